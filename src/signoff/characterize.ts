import { availableParallelism } from 'node:os';
import type { Progress } from '../base/control.js';
import type { Arrival, Direction } from '../circuit/delay-graph.js';
import { NOMINAL, type Arc, type Table, type Timing } from '../circuit/timing.js';
import { writeGds } from '../views/gds.js';
import type { Macro } from '../views/macro.js';
import { runMagic } from './magic.js';
import { chosenCorners, hasFittedModels, simulate } from './ngspice.js';
import { withParasitics } from './parasitics.js';
import { arcKey, experimentsFor, type Experiment } from './sensitize.js';
import { drivesOf, type PinLevels } from './stimulus.js';
import { processFile, type Workspace } from './tool.js';

/** The worst delay and transition seen on each arc, by `arcKey`. */
export type Measurements = ReadonlyMap<string, Arrival>;

/** Each step lasts this many of the model's delays, so that the slow wires settle. */
const DELAYS_A_STEP = 2.2;
const POINTS_A_STEP = 50;

/** The extracted layout with substrate capacitance and line resistance. */
export async function extractForTiming(macro: Macro, workspace: Workspace): Promise<string> {
  const { layout, name, tech } = macro;
  const [corner] = chosenCorners(tech);
  // Generic models will do for timing only where the process has no others.
  const fitted = tech.signoff.spice?.corners?.[corner];
  if (fitted && !hasFittedModels(tech, corner, workspace)) processFile(fitted.file, workspace.pdkRoot);
  return withParasitics(await runMagic(writeGds(layout, tech), name, tech, workspace, true), tech, macro);
}

/** Runs the experiments in ngspice, at the tables' slew and load of the given numbers. */
export async function measureArcs(
  { tech, ports, timing }: Macro,
  netlist: string,
  experiments: readonly Experiment[],
  [slew, load]: readonly [number, number],
  workspace: Workspace,
): Promise<Measurements> {
  const [slewNs, loadFf] = [timing.slewsNs[slew], timing.loadsFf[load]];
  const slowest = timing.arcs.reduce(
    (most, arc) => Math.max(most, arc.delay[slew][load]),
    timing.clock?.leastHigh ?? 0,
  );
  const period = DELAYS_A_STEP * slowest + 2 * slewNs;
  const steps: PinLevels[] = [];
  const flips: { step: number; pin: number }[] = [];
  for (const { setUp, pin } of experiments) {
    const settled = setUp[setUp.length - 1];
    steps.push(...setUp, settled.with(pin, 1 - settled[pin]), settled);
    flips.push({ step: steps.length - 2, pin }, { step: steps.length - 1, pin });
  }
  const measured = new Map<string, Arrival>();
  if (steps.length === 0) return measured;
  const outputs = ports.outputs.map((port) => port.name);
  const bench = {
    netlist,
    outputs,
    slewNs,
    loadFf,
    corner: chosenCorners(tech)[0],
    drives: drivesOf(ports, steps, period),
  };
  const traces = await simulate(
    { ...bench, stopNs: steps.length * period, stepNs: period / POINTS_A_STEP },
    tech,
    workspace,
  );

  const pins = [...ports.inputs, ...ports.controls];
  const direction = (high: boolean): Direction => (high ? 'rise' : 'fall');
  for (const { step, pin } of flips) {
    const [from, to] = [step * period - slewNs, (step + 1) * period - slewNs];
    traces.outputs.forEach((trace, output) => {
      const high = trace.at(to) > 0.5;
      const [low, middle, top] = [0.2, 0.5, 0.8].map((level) => trace.lastCrossing(level, from, to));
      if (high === trace.at(from) > 0.5 || low === undefined || middle === undefined || top === undefined)
        return;
      const key = arcKey(pins[pin].name, direction(steps[step][pin] === 1), outputs[output], direction(high));
      const known = measured.get(key) ?? { time: 0, slew: 0 };
      measured.set(key, {
        time: Math.max(known.time, middle - step * period),
        slew: Math.max(known.slew, Math.abs(top - low)),
      });
    });
  }
  return measured;
}

/**
 * The macro's timing with its tables measured. Each slew is run at the nominal load and each load at the
 * nominal slew; the two effects lie at opposite ends of a path, so they add. An arc that no input change
 * exercises, and the clock's constraints, keep the model's figures.
 */
export async function characterize(
  macro: Macro,
  workspace: Workspace,
  {
    jobs = availableParallelism(),
    onProgress,
  }: { readonly jobs?: number; readonly onProgress?: (progress: Progress) => void },
): Promise<Timing> {
  const { timing } = macro;
  onProgress?.({ stage: 'characterizing', fraction: 0 });
  const netlist = await extractForTiming(macro, workspace);
  const experiments = experimentsFor(macro);
  const waiting = [
    ...timing.slewsNs.map((_, slew) => [slew, NOMINAL] as const),
    ...timing.loadsFf.flatMap((_, load) => (load === NOMINAL ? [] : [[NOMINAL, load] as const])),
  ];
  const total = waiting.length;
  const runs = new Map<string, Measurements>();
  const work = async (): Promise<void> => {
    for (let point = waiting.pop(); point; point = waiting.pop()) {
      runs.set(point.join(), await measureArcs(macro, netlist, experiments, point, workspace));
      onProgress?.({ stage: 'characterizing', fraction: runs.size / total });
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, total) }, work));

  const arcs = timing.arcs.map((arc): Arc => {
    const key = arcKey(arc.from, arc.inputEdge, arc.to, arc.outputEdge);
    if (![...runs.values()].every((run) => run.has(key))) return arc;
    const table = (figure: keyof Arrival): Table => {
      const at = (slew: number, load: number): number =>
        runs.get([slew, load].join())?.get(key)?.[figure] ?? 0;
      return timing.slewsNs.map((_, slew) =>
        timing.loadsFf.map((_, load) =>
          Math.max(0, at(slew, NOMINAL) + at(NOMINAL, load) - at(NOMINAL, NOMINAL)),
        ),
      );
    };
    return { ...arc, delay: table('time'), transition: table('slew') };
  });
  return { ...timing, source: 'ngspice', arcs };
}
