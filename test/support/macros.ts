import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished, type TestContext } from 'vitest';
import type { ArrayNetwork, PlaArray } from '../../src/api/array.js';
import type { BuildOptions, CircuitOptions } from '../../src/api/options.js';
import type { Report } from '../../src/api/report.js';
import { evaluateArray } from '../../src/array/evaluate.js';
import { buildCircuit } from '../../src/netlist/circuit.js';
import { networkOfArray } from '../../src/network/model.js';
import { masksOf } from '../../src/extract/masks.js';
import { build } from '../../src/flow/build.js';
import { CmosBuilder } from '../../src/flow/cmos.js';
import { circuitOptions } from '../../src/flow/options.js';
import { writeViews } from '../../src/flow/write.js';
import { planMacro } from '../../src/layout/assemble/lay-out.js';
import { drawMacro } from '../../src/layout/assemble/macro.js';
import { parseSpec } from '../../src/spec/parse.js';
import { synthesize } from '../../src/synthesize/synthesize.js';
import { loadTech } from '../../src/tech/load.js';
import { asCmos } from '../../src/tech/tech.js';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { timeMacro } from '../../src/timing/time-macro.js';
import { wordsOf } from './arrays.js';
import { pdkRoot, requirePaths, requireTools } from './requires.js';

export const root = resolve(import.meta.dirname, '../..');
export const CMOS = ['sky130', 'scmos', 'scmos-180', 'sg13g2'];
export const ADDER = 'name: adder\ninputs: { a: 2, b: 2 }\noutputs: { sum: 3 }\nlogic:\n  sum: a + b\n';

export const cmosTech = (name: string) => asCmos(loadTech(name));

export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'plagen-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function run(
  folder: string,
  command: string,
  args: string[],
  env: NodeJS.ProcessEnv = {},
  input = '',
) {
  const options = { cwd: folder, input, env: { ...process.env, PDK_ROOT: pdkRoot, ...env } };
  const { status, stdout, stderr } = spawnSync(command, args, { ...options, encoding: 'utf8' });
  return { status, stdout, stderr, all: stdout + stderr };
}

export const plagen = (folder: string, args: string[], env: NodeJS.ProcessEnv = {}, input = '') =>
  run(folder, process.execPath, [join(root, 'dist/plagen.js'), ...args], env, input);

export function requireCheckers(context: TestContext, tech: string, ...others: string[]) {
  requireTools(context, 'magic', 'netgen-lvs', 'klayout', ...others);
  requirePaths(context, cmosTech(tech).signoff.magic!.tech.replace('$PDK_ROOT', pdkRoot));
}

/** Builds a spec's text quickly, and writes all its views to a scratch folder. */
export async function built(text: string, options: BuildOptions = {}) {
  const { spec } = await parseSpec(text, { file: 'pla' });
  const macro = await build(spec, { effort: 'low', jobs: 1, pdkRoot, ...options });
  const folder = scratch();
  writeViews(macro, folder);
  return { ...macro, report: macro.report as Report, folder };
}

/** The macro behind the views, for tests that look inside it or tamper with it. */
export async function macroOf(text: string, tech: string, options: BuildOptions = {}) {
  const { spec } = await parseSpec(text, { file: 'pla' });
  const builder = new CmosBuilder(spec, cmosTech(tech), circuitOptions(options));
  return builder.macro(
    spec.name,
    await synthesize(spec, { effort: 'low', jobs: 1, fold: 'none', ...options }),
  );
}

function networkAndWords(given: PlaArray | ArrayNetwork) {
  const network = 'nodes' in given ? given : networkOfArray(given);
  return { network, words: wordsOf({ inputCount: network.inputCount, inverted: network.outputs }) };
}

export function circuitOf(
  given: PlaArray | ArrayNetwork,
  tech: string,
  options: Partial<CircuitOptions> = {},
) {
  const { network, words } = networkAndWords(given);
  return buildCircuit(words, network, cmosTech(tech), circuitOptions(options));
}

export const evaluatorOf = (array: PlaArray) => (inputs: ArrayLike<number>) =>
  Int8Array.from(evaluateArray(array, inputs));

export function layoutOf(
  given: PlaArray | ArrayNetwork,
  name: string,
  options: Partial<CircuitOptions> = {},
) {
  const [{ network, words }, tech] = [networkAndWords(given), cmosTech(name)];
  const { circuit, plan } = planMacro(words, network, tech, circuitOptions(options))!;
  const layout = drawMacro('pla', plan, tech);
  return { circuit, plan, layout, tech, masks: masksOf(layout, tech) };
}

export function timingOf(array: PlaArray, process: string, options: Partial<CircuitOptions> = {}) {
  const { circuit, masks, tech } = layoutOf(array, process, options);
  return timeMacro(masks, circuit.ports, circuit.options.drive, tech, timingDataOf(tech));
}
