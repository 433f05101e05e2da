/** Combinational Verilog, which Yosys turns into BLIF. */
import type { VerilogOptions } from '../../../api/options.js';
import { type Network, SPEC_FORMAT } from '../../../api/spec.js';
import { InputError, type Location } from '../../../base/errors.js';
import { plural, quote, unknown } from '../../../base/messages.js';
import { TRUE } from '../../../bdd/node-table.js';
import { specDiagrams } from '../../diagrams.js';
import { readBlif } from '../blif.js';
import type { Mention } from '../signals.js';
import { type Draft, Source } from '../source.js';
import { Design, IDENTIFIER } from './design.js';
import { withMemoriesInOrder } from './memories.js';
import { checkedVectors } from './simulate.js';
import { DESIGN_FILE, runYosys } from './yosys.js';

/** Yosys's `proc` without `proc_rmdead`, whose time doubles with each bit of a `casez`. */
const PROCESSES = ['clean', 'prune', 'init', 'arst', 'mux', 'dlatch', 'dff', 'memwr', 'clean'].map(
  (step) => `proc_${step}`,
);
/** Nothing here optimises, so an x in the source is still there to be read as a don't care. */
const TO_GATES = [
  ...['tribuf', 'flatten', 'opt_clean', 'memory_collect', 'memory_map', 'opt_expr -keepdc'],
  ...['techmap', 'opt_expr -keepdc', 'opt_clean', 'write_blif gates.blif'],
];
const LATCH = /^\.latch (\S+) (\S+) a([hl]) (\S+) \d$/gm;

export async function readVerilog(
  text: string,
  source: Source,
  folder: string,
  options: VerilogOptions,
): Promise<Draft> {
  const design = new Design(text, source.file, folder, options);
  const [{ code, parameters }, { top }] = [design, source.options];
  const modules = new Map(
    [...code.matchAll(/\bmodule\s+([A-Za-z_][\w$]*)/g)].map((match) => [match[1], match.index]),
  );
  if (top !== undefined && !(modules.has(top) && IDENTIFIER.test(top)))
    source.fail(unknown('module', top, modules.keys()), 1);
  const elaborate = (name: string | undefined): string[] => [
    `read_verilog -sv ${parameters.length > 0 ? '-defer ' : ''}${DESIGN_FILE}`,
    `hierarchy -check ${name === undefined ? '-auto-top' : `-top ${name}`}${parameters.map((own) => ` -chparam ${own.name} ${own.value}`).join('')}`,
  ];
  const script = [
    ...elaborate(top ?? (parameters.length > 0 ? soleTop(modules, code, source) : undefined)),
    ...PROCESSES,
  ];
  const [rtlil, first] = await runYosys(
    [...script, 'write_rtlil design.il', ...TO_GATES],
    ['design.il', 'gates.blif'],
    design,
    source,
  );
  const ordered = withMemoriesInOrder(rtlil, design, source);
  const [blif] =
    ordered === rtlil
      ? [first]
      : await runYosys(['read_rtlil design.il', ...TO_GATES], ['gates.blif'], design, source, [
          ['design.il', ordered],
        ]);

  const model =
    /^\.model (\S+)/m.exec(blif)?.[1] ?? source.fail('Yosys found no module with anything in it', 1);
  const name = [...modules.keys()].find((own) => model === own || model.endsWith(`\\${own}`)) ?? top ?? model;
  const location = design.originAt(modules.get(name) ?? 0);
  if (top === undefined && modules.size > 1)
    source.warnAt(`${quote(name)} is taken as the top. --top picks another.`, location);
  const placeOf = (signal: string): Location => {
    const at = assignmentOf(code, signal);
    return at < 0 ? location : design.originAt(at);
  };
  const gates = withoutOpenLatches(blif, (own) => networkOf(own, location));
  refuseOtherCells(gates, placeOf);
  const draft = networkOf(gates, location);
  const checked = await checkedVectors(
    { ...draft, top: name, network: draft.behaviour as Network, location },
    design,
    source,
  );
  const readAs = `the Verilog module ${quote(name)}${checked ? `, as Icarus runs it on ${plural(checked, 'input')}` : ''}`;
  return { ...draft, name, readAs };
}

/** Parameters are given before Yosys can look for the top. */
function soleTop(modules: ReadonlyMap<string, number>, code: string, source: Source): string {
  const words = code.match(/[A-Za-z_][\w$]*(?=\s*(#|[A-Za-z_][\w$]*\s*\())/g) ?? [];
  const declared = (name: string): number =>
    Number(new RegExp(`\\bmodule\\s+${name.replaceAll('$', '\\$')}\\s*#`).test(code));
  const tops = [...modules.keys()].filter(
    (name) => words.filter((word) => word === name).length === declared(name),
  );
  return tops.length === 1 ? tops[0] : source.fail('give --top, to say whose parameters these are', 1);
}

function networkOf(blif: string, location: Location): Draft {
  try {
    const draft = readBlif(blif, new Source(location.file), highBitFirst);
    const network = draft.behaviour as Network;
    const outputs = network.outputs.map((output) => ({ ...output, line: location.line }));
    return { ...draft, behaviour: { ...network, outputs } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Lines of the BLIF mean nothing to the user, and a signal unknown there is one that nothing drives.
    const problem = error.problem
      .replace(/^unknown signal ("[^"]*").*/, 'nothing drives $1')
      .replace(/was already defined.*/, 'has more than one driver');
    throw new InputError(problem, location);
  }
}

/** A `case` that lists every value and has no default leaves a latch that is always open, and so a wire. */
function withoutOpenLatches(blif: string, read: (blif: string) => Draft): string {
  const latches = [...blif.matchAll(LATCH)];
  if (latches.length === 0) return blif;
  const wired = blif.replace(LATCH, '.names $1 $2\n1 1');
  const enables = [...new Map(latches.map(([, , , level, enable]) => [enable, level]))];
  const allOpen = `.names ${enables.map(([enable]) => enable).join(' ')} $open\n${enables.map(([, level]) => Number(level === 'h')).join('')} 1\n.end`;
  try {
    const { inputs, outputs, behaviour } = read(
      wired.replace(/^\.outputs .*/m, () => '.outputs $open').replace(/^\.end$/m, () => allOpen),
    );
    const question = {
      format: SPEC_FORMAT,
      name: '',
      file: '',
      radix: 2,
      inverted: [null],
      groups: [],
      options: {},
    } as const;
    return specDiagrams({ ...question, inputs, outputs, behaviour }).on[0] === TRUE ? wired : blif;
  } catch (error) {
    if (error instanceof InputError) return blif;
    throw error;
  }
}

function refuseOtherCells(blif: string, placeOf: (signal: string) => Location): void {
  const refuse = (problem: string, signal: string): never => {
    throw new InputError(problem, placeOf(signal));
  };
  const ports = (side: string): string[] =>
    new RegExp(`^\\.${side} (.*)`, 'm').exec(blif)?.[1].split(' ') ?? [];
  const inputs = new Set(ports('inputs'));
  const twoWay = ports('outputs').find((name) => inputs.has(name));
  if (twoWay) refuse(`${quote(twoWay)} is inout. Split it into an input and an output.`, twoWay);
  const cell = /^\.(?:latch \S+ (\S+)|subckt (\S+)(?:.* Q=(\S+))?)/m.exec(blif);
  if (!cell) return;
  const register = cell[1] ?? cell[3];
  if (register !== undefined) {
    const advice = 'Assign it on every path, as with a default case, and keep registers outside.';
    refuse(`${quote(register)} holds state, and a PLA has none. ${advice}`, register);
  }
  const what = cell[2] === '$_TBUF_' ? 'a z value' : quote(cell[2]);
  refuse(`${what} is not plain combinational logic, which is all that a PLA holds`, cell[2]);
}

/** Where a signal is first assigned, or -1. */
function assignmentOf(code: string, signal: string): number {
  const name = /(\w+)(\[\d+\])?$/.exec(signal)?.[1];
  return name === undefined ? -1 : code.search(new RegExp(`\\b${name}\\s*(\\[[^\\]\\n]*\\]\\s*)?<?=(?!=)`));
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
