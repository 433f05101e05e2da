import { availableParallelism } from 'node:os';
import type { Progress } from '../../api/options.js';
import { inParallel } from '../../base/in-parallel.js';
import { CLOCK, ENABLE } from '../../netlist/ports.js';
import {
  arcKey,
  latestOf,
  NOMINAL,
  type Arc,
  type CornerTiming,
  type Table,
  type Timing,
} from '../../timing/model.js';
import { writeGds } from '../../views/gds.js';
import type { Macro } from '../../views/macro.js';
import { runMagic } from '../tools/magic.js';
import { measureArcs, type MeasuredArc } from './measure-arcs.js';
import { requireTimingModels } from '../tools/models.js';
import { withParasitics } from './parasitics.js';
import type { Workspace } from '../tools/tool.js';

type Measurements = ReadonlyMap<string, MeasuredArc>;

/** What is left of the margin once the model's own error is gone: a change that the search missed may be slower. */
const SEARCH_MARGIN = 1.03;
/** A step of a simulation lasts two delays or more, and a whole cycle must end well within it. */
const SHARE_OF_CYCLE = 0.7;

/** The extracted layout, with all its capacitance and the resistance of its wires. */
export async function extractForTiming({ layout, name, tech }: Macro, workspace: Workspace): Promise<string> {
  const gds = writeGds(layout, tech);
  return withParasitics(await runMagic(gds, name, tech, workspace, true), gds, name, tech);
}

/** The longest that a corner's arcs and clock take, at a slew and a load. */
export function slowestNs(
  { arcs, clock }: Pick<CornerTiming, 'arcs' | 'clock'>,
  slew: number,
  load: number,
): number {
  return latestOf([
    0,
    (clock?.leastLow ?? 0) / 2,
    SHARE_OF_CYCLE * (clock?.leastPeriod ?? 0),
    ...arcs.map((arc) => arc.latest.delay[slew][load]),
  ]);
}

/**
 * The macro's timing with its latest times measured, on the changes that the model found slowest. Each slew is run at
 * the nominal load and each load at the nominal slew; the two effects lie at opposite ends of a path, so they add.
 */
export async function characterize(
  macro: Macro,
  workspace: Workspace,
  {
    jobs = availableParallelism(),
    onProgress,
  }: { readonly jobs?: number; readonly onProgress?: (progress: Progress) => void },
): Promise<Timing> {
  const { timing, ports, tech } = macro;
  for (const { corner } of timing.corners) requireTimingModels(tech, corner, workspace);
  onProgress?.({ stage: 'characterizing', fraction: 0 });
  const netlist = await extractForTiming(macro, workspace);
  const points = [
    ...timing.slewsNs.map((_, slew) => [slew, NOMINAL] as const),
    ...timing.loadsFf.flatMap((_, load) => (load === NOMINAL ? [] : [[NOMINAL, load] as const])),
  ];
  const corners: CornerTiming[] = [];
  let done = 0;
  for (const modelled of timing.corners) {
    const runs = await inParallel(points, jobs, async ([slew, load]) => {
      const rig = {
        netlist,
        ports,
        tech,
        corner: modelled.corner,
        slewNs: timing.slewsNs[slew],
        loadFf: timing.loadsFf[load],
      };
      const measured = await measureArcs(rig, timing.witnesses, slowestNs(modelled, slew, load), workspace);
      onProgress?.({ stage: 'characterizing', fraction: ++done / points.length / timing.corners.length });
      return [[slew, load].join(), measured] as const;
    });
    corners.push({ ...modelled, arcs: measuredArcs(modelled.arcs, new Map(runs)) });
  }
  return { ...timing, source: 'ngspice', corners };
}

/** The arcs into one edge of an output move together, until the slowest of them is at the slowest that was measured. */
function measuredArcs(arcs: readonly Arc[], runs: ReadonlyMap<string, Measurements>): Arc[] {
  const targetOf = ({ from, inputEdge, to, outputEdge }: Arc): string =>
    `${to} ${outputEdge} ${from === CLOCK || from === ENABLE ? inputEdge : ''}`;
  const byTarget = new Map<string, Arc[]>();
  for (const arc of arcs) if (!byTarget.get(targetOf(arc))?.push(arc)) byTarget.set(targetOf(arc), [arc]);
  const measured = (
    own: readonly Arc[],
    figure: (arc: MeasuredArc) => number,
    slew: number,
    load: number,
  ): number => {
    const at = (...point: number[]): number =>
      latestOf(own.flatMap((arc) => runs.get(point.join())?.get(arcKey(arc)) ?? []).map(figure));
    return at(slew, NOMINAL) + at(NOMINAL, load) - at(NOMINAL, NOMINAL);
  };
  const changed = (table: Table, change: (value: number, slew: number, load: number) => number): Table =>
    table.map((row, slew) => row.map((value, load) => change(value, slew, load) || value));

  return arcs.map((arc): Arc => {
    const kin = byTarget.get(targetOf(arc)) ?? [];
    const delay = changed(arc.latest.delay, (value, slew, load) => {
      const slack = latestOf(kin.map((other) => other.latest.delay[slew][load])) - value;
      const [all, own] = [kin, [arc]].map((some) => measured(some, ({ lastNs }) => lastNs, slew, load));
      return SEARCH_MARGIN * latestOf([all - slack, own]);
    });
    const transition = changed(arc.latest.transition, (_, slew, load) =>
      measured(kin, ({ slewNs }) => slewNs || NaN, slew, load),
    );
    const earliest = changed(arc.earliest.delay, (value, slew, load) =>
      Math.min(value, -measured([arc], ({ firstNs }) => -firstNs, slew, load)),
    );
    return { ...arc, latest: { delay, transition }, earliest: { ...arc.earliest, delay: earliest } };
  });
}
