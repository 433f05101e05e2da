import { existsSync } from 'node:fs';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CheckError, InputError } from '../base/errors.js';
import { unknown } from '../spec/messages.js';
import type { CmosTech } from '../tech/tech.js';
import { parseSubcircuit } from './netlist.js';
import { MissingError, processFile, runTool, stoppedEarly, type Tool, type Workspace } from './tool.js';
import { Waveform } from './waveform.js';

const NGSPICE: Tool = { commands: ['ngspice'], debianPackage: 'ngspice' };
const GENERIC = 'generic';

/** A pin's level at the start, then the moments at which its edges pass half the supply, in nanoseconds. */
export interface Drive {
  readonly start: number;
  readonly edges: readonly number[];
}

export interface Simulation {
  /** One subcircuit. */
  readonly netlist: string;
  readonly corner: string;
  readonly drives: ReadonlyMap<string, Drive>;
  /** From 20% to 80%. */
  readonly slewNs: number;
  readonly outputs: readonly string[];
  readonly loadFf: number;
  readonly stopNs: number;
  readonly stepNs: number;
}

export interface Traces {
  readonly outputs: readonly Waveform[];
  /** Amperes drawn from the supply. */
  readonly current: Waveform;
}

export function chosenCorners(tech: CmosTech, wanted?: readonly string[]): string[] {
  const listed = Object.keys(tech.signoff.spice?.corners ?? {});
  const known = listed.length > 0 ? listed : [GENERIC];
  if (wanted?.includes('all')) return known;
  const stranger = wanted?.find((corner) => !known.includes(corner));
  if (stranger !== undefined) throw new InputError(unknown('corner', stranger, known));
  return wanted ? [...wanted] : known.slice(0, 1);
}

/** Whether the process's fitted models are at hand. Without them, generic ones can still judge function. */
export function hasFittedModels(tech: CmosTech, corner: string, { pdkRoot }: Workspace): boolean {
  const file = tech.signoff.spice?.corners?.[corner]?.file;
  return file !== undefined && existsSync(file.replace('$PDK_ROOT', () => pdkRoot ?? '$PDK_ROOT'));
}

function modelLines(tech: CmosTech, corner: string, workspace: Workspace): readonly string[] {
  const { corners, generic } = tech.signoff.spice ?? {};
  if (generic && !hasFittedModels(tech, corner, workspace)) return generic;
  const model = corners?.[corner];
  if (!model) throw new MissingError(`${tech.name} names no device models: add signoff.spice to it`);
  const file = processFile(model.file, workspace.pdkRoot);
  return [model.section ? `.lib "${file}" ${model.section}` : `.include "${file}"`];
}

export async function simulate(
  simulation: Simulation,
  tech: CmosTech,
  workspace: Workspace,
): Promise<Traces> {
  const { netlist, drives, outputs, stepNs, stopNs } = simulation;
  const { volts } = tech.electrical;
  const { name, ports } = parseSubcircuit(netlist, tech);
  // The bench has node names of its own, since ngspice reads brackets in a probe as an index.
  const nodes = new Map([...drives.keys(), ...outputs].map((pin, k) => [pin, `n${k}`]));
  nodes.set(tech.power.vdd, 'supply').set(tech.power.gnd, '0');
  const lost = [...nodes.keys()].find((pin) => !ports.includes(pin));
  if (lost) throw new CheckError(`the extracted circuit has no pin ${lost}`);

  const halfRamp = simulation.slewNs / 0.6 / 2;
  const sources = [...drives].map(([pin, { start, edges }]) => {
    const level = (count: number): number => ((start + count) % 2) * volts;
    const points = edges.map(
      (at, k) =>
        `+ ${(at - halfRamp).toFixed(4)}n ${level(k)} ${(at + halfRamp).toFixed(4)}n ${level(k + 1)}`,
    );
    return [`V${nodes.get(pin)} ${nodes.get(pin)} 0 pwl(0 ${level(0)}`, ...points, '+ )'].join('\n');
  });
  const probes = [...outputs.map((pin) => `v(${nodes.get(pin)})`), 'i(Vsupply)'].join(' ');
  const deck = [
    '* plagen',
    ...modelLines(tech, simulation.corner, workspace),
    netlist,
    `Vsupply supply 0 ${volts}`,
    ...sources,
    ...outputs.map((pin) => `C${nodes.get(pin)} ${nodes.get(pin)} 0 ${simulation.loadFf}f`),
    `Xmacro ${ports.map((pin, k) => nodes.get(pin) ?? `open${k}`).join(' ')} ${name}`,
    `.save ${probes}`,
    // The trapezoidal rule would leave a ripple on the supply current.
    '.options method=gear',
    // The first step lets the circuit settle, which is quicker and surer than a search for its operating point.
    `.tran ${stepNs}n ${stopNs}n uic`,
    ...['.control', 'set wr_singlescale', 'run', `wrdata traces.txt ${probes}`, 'quit', '.endc', '.end', ''],
  ];
  const folder = await mkdtemp(join(workspace.folder, 'ngspice-'));
  await writeFile(join(folder, '.spiceinit'), 'set num_threads=1\n');
  await writeFile(join(folder, 'bench.cir'), deck.join('\n'));
  const output = await runTool(NGSPICE, ['-b', 'bench.cir'], { ...workspace, folder });
  const text = await readFile(join(folder, 'traces.txt'), 'utf8').catch(() => '');
  const rows = text
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const times = rows.map(([seconds]) => seconds * 1e9);
  if (!(times[times.length - 1] >= stopNs * 0.999)) throw stoppedEarly(NGSPICE, output);
  const column = (k: number, scale: number): Waveform =>
    new Waveform(
      times,
      rows.map((row) => row[k + 1] * scale),
    );
  return { outputs: outputs.map((_, k) => column(k, 1 / volts)), current: column(outputs.length, -1) };
}
