/** Runs the installed Yosys, or else the one that npm brings. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, locate } from '../../../base/errors.js';
import { packagePath } from '../../../base/package-root.js';
import { TooLargeError } from '../../limits.js';
import type { Source } from '../source.js';
import type { Design } from './design.js';
import { runTool, TIME_LIMIT_SECONDS, withFiles, type Outcome } from './run-tool.js';

export const DESIGN_FILE = 'design.v';
const NOT_INSTALLED = 127;
const PLACE = String.raw`(?:${DESIGN_FILE}:(\d+)\S* )?`;

/** Returns the files that the script writes. It finds the design, its images and `inputs` in its folder. */
export function runYosys(
  script: readonly string[],
  outputs: readonly string[],
  design: Design,
  source: Source,
  inputs: readonly (readonly [string, string])[] = [],
): Promise<string[]> {
  const files = new Map<string, string | Uint8Array>([
    [DESIGN_FILE, design.text],
    ...design.images,
    ...inputs,
  ]);
  return withFiles(files, { beside: design.folder, made: outputs }, async (folder) => {
    const args = ['-q', '-p', script.join('; ')];
    let outcome = await runTool('yosys', args, folder);
    const wasm = packagePath('dist/spec/readers/verilog/wasm-yosys.js');
    if (outcome.error?.code === 'ENOENT' && existsSync(wasm))
      outcome = await runTool(process.execPath, ['--no-warnings', wasm, ...args], folder);
    if (outcome.error) throw refusalOf(outcome, design, source);
    for (const [, line, message] of outcome.stderr.matchAll(new RegExp(`^${PLACE}Warning: (.*)`, 'gm'))) {
      const plain = message.replace(new RegExp(`${DESIGN_FILE}:(\\d+)\\S*`, 'g'), (_, at: string) =>
        locate('', design.origin(Number(at))).replace(/: $/, ''),
      );
      source.warnAt(`Yosys: ${plain}`, design.origin(Number(line)));
    }
    return outputs.map((name) => readFileSync(join(folder, name), 'utf8'));
  });
}

function refusalOf({ error, stderr }: Outcome, design: Design, source: Source): InputError {
  if (error?.code === 'ENOENT' || error?.code === NOT_INSTALLED) {
    const advice = '"npm install @yowasp/yosys", "sudo apt install yosys" or "brew install yosys"';
    return new InputError(`reading Verilog needs Yosys. Install it with ${advice}.`, source.at());
  }
  if (error?.killed || error?.code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER')
    return new TooLargeError(`Yosys needs more than ${TIME_LIMIT_SECONDS} s. Split the design.`, source.at());
  const [, line, message] = new RegExp(`${PLACE}ERROR: (.*)`).exec(stderr) ?? [];
  const advice = /is not part of the design/.test(message ?? '')
    ? ' Name its file too.'
    : /open (include )?file/.test(message ?? '')
      ? ' Give its folder with --include, and its name as one string.'
      : '';
  const problem = message ?? `it stopped with ${error?.signal ?? error?.code}`;
  return new InputError(`Yosys: ${problem}${advice}`, design.origin(Number(line)));
}
