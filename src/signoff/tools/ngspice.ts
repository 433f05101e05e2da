import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CheckError, InputError } from '../../base/errors.js';
import { unknown } from '../../base/messages.js';
import { allCorners, type Corner } from '../../tech/corners.js';
import type { CmosTech } from '../../tech/tech.js';
import { modelsAt } from './models.js';
import { parseSubcircuit } from './netlist.js';
import { MissingError, runTool, stoppedEarly, type Tool, type Workspace } from './tool.js';
import { Waveform } from '../../timing/waveform.js';

const NGSPICE: Tool = { commands: ['ngspice'], debianPackage: 'ngspice' };

/** A pin's level at the start, then the moments at which its edges pass half the supply, in nanoseconds. */
export interface Drive {
  readonly start: number;
  readonly edges: readonly number[];
}

export interface Simulation {
  /** One subcircuit. */
  readonly netlist: string;
  readonly corner: Corner;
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
  /** Amperes drawn from the supply, and through each driven pin. */
  readonly current: Waveform;
  readonly pinCurrents: readonly Waveform[];
}

/** By key, or by the kit's name. With no wish, the typical one. */
export function chosenCorners(tech: CmosTech, wanted?: readonly string[]): Corner[] {
  const known = allCorners(tech);
  if (wanted?.includes('all')) return known;
  return (wanted ?? [known[0].key]).map((wish) => {
    const corner = known.find(({ key, name }) => wish === key || wish === name);
    if (!corner)
      throw new InputError(
        unknown(
          'corner',
          wish,
          known.map(({ key }) => key),
        ),
      );
    return corner;
  });
}

/** Runs a circuit and its commands, which write rows of numbers to `results.txt`. */
export async function runNgspice(
  { circuit, commands }: { readonly circuit: readonly string[]; readonly commands: readonly string[] },
  isComplete: (rows: readonly number[][]) => boolean,
  corner: Corner,
  tech: CmosTech,
  workspace: Workspace,
): Promise<number[][]> {
  const { lines, compiled } = modelsAt(tech, corner, workspace);
  const deck = [
    ...['* plagen', ...lines, `.temp ${corner.celsius}`, ...circuit],
    // The default conductance across each junction would pass more than a device leaks.
    '.options gmin=1e-15',
    // From version 42 on this solver is several times faster. Earlier ones pass over the word.
    '.options klu',
    ...[
      '.control',
      ...compiled.map((file) => `pre_osdi ${file}`),
      'set wr_singlescale',
      'set appendwrite',
      ...commands,
      'quit',
      '.endc',
      '.end',
      '',
    ],
  ];
  const folder = await mkdtemp(join(workspace.folder, 'ngspice-'));
  await writeFile(join(folder, '.spiceinit'), 'set num_threads=1\n');
  await writeFile(join(folder, 'bench.cir'), deck.join('\n'));
  const output = await runTool(NGSPICE, ['-b', 'bench.cir'], { ...workspace, folder });
  const text = await readFile(join(folder, 'results.txt'), 'utf8').catch(() => '');
  const rows = text
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  if (isComplete(rows)) return rows;
  if (
    compiled.length > 0 &&
    /pre_osdi|osdi: no such command|could not be loaded|Error opening osdi/i.test(output)
  )
    throw new MissingError(
      `this ngspice cannot load the OSDI models of ${tech.name}. Debian 12's has no OSDI, and its backport has`,
    );
  throw stoppedEarly(NGSPICE, output);
}

export async function simulate(
  simulation: Simulation,
  tech: CmosTech,
  workspace: Workspace,
): Promise<Traces> {
  const { netlist, drives, outputs, stepNs, stopNs } = simulation;
  const { volts } = simulation.corner;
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
  const currents = ['supply', ...[...drives.keys()].map((pin) => nodes.get(pin))].map(
    (node) => `i(V${node})`,
  );
  const probes = [...outputs.map((pin) => `v(${nodes.get(pin)})`), ...currents].join(' ');
  const circuit = [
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
  ];
  const rows = await runNgspice(
    { circuit, commands: ['run', `wrdata results.txt ${probes}`] },
    (found) => found[found.length - 1][0] * 1e9 >= stopNs * 0.999,
    simulation.corner,
    tech,
    workspace,
  );
  const times = rows.map(([seconds]) => seconds * 1e9);
  const column = (k: number, scale: number): Waveform =>
    new Waveform(
      times,
      rows.map((row) => row[k + 1] * scale),
    );
  const [current, ...pinCurrents] = currents.map((_, k) => column(outputs.length + k, -1));
  return { outputs: outputs.map((_, k) => column(k, 1 / volts)), current, pinCurrents };
}
