/** Combinational Verilog, which Yosys turns into BLIF. The text goes in on a pipe, never into a script. */
import { execFile } from 'node:child_process';
import { InputError } from '../../base/errors.js';
import { lineAt } from '../decode.js';
import { LIMITS, TooLargeError } from '../limits.js';
import { quote, unknown } from '../../base/messages.js';
import type { Network } from '../spec.js';
import { readBlif } from './blif.js';
import type { Mention } from './signals.js';
import { type Draft, Source } from './source.js';

export interface VerilogOptions {
  /** Where `include` and `$readmemh` look. */
  readonly folder: string;
  readonly top?: string;
}

const TIME_LIMIT_SECONDS = 60;

export async function readVerilog(
  text: string,
  source: Source,
  { folder, top }: VerilogOptions,
): Promise<Draft> {
  const code = text.replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, (comment) => comment.replace(/[^\n]+/g, ' '));
  const modules = new Map(
    [...code.matchAll(/\bmodule\s+([A-Za-z_][\w$]*)/g)].map((match) => [match[1], match.index]),
  );
  if (top !== undefined && !modules.has(top)) source.fail(unknown('module', top, modules.keys()), 1);
  // Nothing here optimises, so an x in the source is still there to be read as a don't care.
  const script = [
    `hierarchy -check ${top === undefined ? '-auto-top' : `-top ${top}`}`,
    'proc -noopt -norom',
    'tribuf',
    'flatten',
    'opt_clean',
    'memory_collect',
    'memory_map',
    'opt_expr -keepdc',
    'techmap',
    'opt_expr -keepdc',
    'opt_clean',
    'write_blif',
  ];
  const blif = await runYosys(text, script.join('; '), folder, source);
  const name =
    /^\.model (\S+)/m.exec(blif)?.[1] ?? source.fail('Yosys found no module with anything in it', 1);
  const line = lineAt(code, modules.get(name) ?? 0);
  if (top === undefined && modules.size > 1)
    source.warn(`${quote(name)} is taken as the top. --top picks another.`, line);
  refuseOtherCells(blif, source, (signal) => lineOfSignal(code, signal) ?? line);

  try {
    const draft = readBlif(blif, new Source(source.file), highBitFirst);
    const network = draft.behaviour as Network;
    return {
      ...draft,
      behaviour: { ...network, outputs: network.outputs.map((output) => ({ ...output, line })) },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Lines of the BLIF mean nothing to the user, and a signal unknown there is one that nothing drives.
    const problem = error.problem
      .replace(/^unknown signal ("[^"]*").*/, 'nothing drives $1')
      .replace(/was already defined.*/, 'has more than one driver');
    return source.fail(problem, line);
  }
}

function runYosys(text: string, script: string, folder: string, source: Source): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd: folder, timeout: 1000 * TIME_LIMIT_SECONDS, maxBuffer: LIMITS.fileBytes };
    const yosys = execFile(
      'yosys',
      ['-q', '-f', 'verilog -sv', '-p', script, '-'],
      options,
      (error, stdout, stderr) => {
        if (!error) {
          for (const [, line, message] of stderr.matchAll(/^(?:<stdin>:(\d+)\S* )?Warning: (.*)/gm)) {
            source.warn(`Yosys: ${message}`, line === undefined ? undefined : Number(line));
          }
          return resolve(stdout);
        }
        if (error.code === 'ENOENT') {
          const problem =
            'reading Verilog needs Yosys. Install it with "sudo apt install yosys" or "brew install yosys".';
          return reject(new InputError(problem, source.at()));
        }
        if (error.killed || error.code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER') {
          const problem = `Yosys needs more than ${TIME_LIMIT_SECONDS} s or gives too many gates. Split the design.`;
          return reject(new TooLargeError(problem, source.at()));
        }
        const [, file, line, message] = /^(?:(.*?):(\d+)\S* )?ERROR: (.*)/m.exec(stderr) ?? [];
        const location = {
          file: !file || file === '<stdin>' ? source.file : file,
          line: Number(line) || undefined,
        };
        reject(
          new InputError(`Yosys: ${message ?? `it stopped with ${error.signal ?? error.code}`}`, location),
        );
      },
    );
    // Yosys may stop reading at its first error, which the callback then reports.
    yosys.stdin?.on('error', () => undefined).end(text);
  });
}

function refuseOtherCells(blif: string, source: Source, lineOf: (signal: string) => number): void {
  const ports = (side: string): string[] =>
    new RegExp(`^\\.${side} (.*)`, 'm').exec(blif)?.[1].split(' ') ?? [];
  const inputs = new Set(ports('inputs'));
  const twoWay = ports('outputs').find((name) => inputs.has(name));
  if (twoWay) source.fail(`${quote(twoWay)} is inout. Split it into an input and an output.`, lineOf(twoWay));
  const cell = /^\.(?:latch \S+ (\S+)|subckt (\S+)(?:.* Q=(\S+))?)/m.exec(blif);
  if (!cell) return;
  const register = cell[1] ?? cell[3];
  if (register !== undefined) {
    const advice = 'Assign it on every path, as with a default case, and keep registers outside.';
    source.fail(`${quote(register)} holds state, and a PLA has none. ${advice}`, lineOf(register));
  }
  const what = cell[2] === '$_TBUF_' ? 'a z value' : quote(cell[2]);
  source.fail(`${what} is not plain combinational logic, which is all that a PLA holds`, lineOf(cell[2]));
}

/** Where a signal is first assigned. */
function lineOfSignal(code: string, signal: string): number | undefined {
  const name = /(\w+)(\[\d+\])?$/.exec(signal)?.[1];
  const at =
    name === undefined ? -1 : code.search(new RegExp(`\\b${name}\\s*(\\[[^\\]\\n]*\\]\\s*)?<?=(?!=)`));
  return at < 0 ? undefined : lineAt(code, at);
}

/** Yosys lists a port's bits from the least significant. */
function highBitFirst(ports: Mention[]): Mention[] {
  const byPort = new Map<string, Mention[]>();
  for (const bit of ports) {
    const port = bit.name.replace(/\[-?\d+\]$/, '');
    byPort.set(port, [bit, ...(byPort.get(port) ?? [])]);
  }
  return [...byPort.values()].flat();
}
