/** Holds a Liberty file to ngspice on the extracted layout. */
import { CLOCK } from '../../netlist/ports.js';
import type { Evaluator } from '../../spec/evaluate.js';
import { DONT_CARE } from '../../spec/spec.js';
import { latestOf, type Change } from '../../timing/model.js';
import { measureArcs, type MeasuredArc, type Rig } from '../simulation/measure-arcs.js';
import { simulate, type Drive } from '../tools/ngspice.js';
import type { StatedTiming } from './stated-timing.js';
import type { Workspace } from '../tools/tool.js';

/** An edge may be later than stated by this share, and earlier by this time. */
export const [LATE_SHARE, EARLY_NS] = [0.03, 0.02];
const MOST_FAULTS = 4;
const POINTS_A_CYCLE = 120;

export function slowestStated({ arcs, clock }: StatedTiming): number {
  return latestOf([
    0,
    (clock?.leastPeriodNs ?? clock?.leastLowNs ?? 0) / 2,
    ...[...arcs.values()].map(({ latestNs }) => latestNs),
  ]);
}

export function arcFaults(stated: StatedTiming, measured: ReadonlyMap<string, MeasuredArc>): string[] {
  const ns = (time: number): string => `${time.toFixed(3)} ns`;
  return [...measured].flatMap(([key, { from, inputEdge, to, outputEdge, firstNs, lastNs }]) => {
    const what = (time: number): string => `${to} ${outputEdge}s ${ns(time)} after ${from} ${inputEdge}s`;
    const arc = stated.arcs.get(key);
    if (!arc) return `${what(lastNs)}, and the Liberty has no such arc`;
    if (arc.latestNs < lastNs - LATE_SHARE * Math.abs(lastNs))
      return `${what(lastNs)}, and the Liberty says ${ns(arc.latestNs)} at most`;
    return arc.earliestNs > firstNs + EARLY_NS
      ? `${what(firstNs)}, and the Liberty says ${ns(arc.earliestNs)} at least`
      : [];
  });
}

/** Returns the faults, and how much was checked. */
export async function checkTiming(
  rig: Rig,
  stated: StatedTiming,
  cases: {
    readonly changes: readonly Change[];
    readonly vectors: readonly Uint8Array[];
    readonly expected: Evaluator;
  },
  workspace: Workspace,
): Promise<{ faults: string[]; extent: string }> {
  const measured = await measureArcs(rig, cases.changes, slowestStated(stated), workspace);
  const faults = arcFaults(stated, measured);
  if (faults.length > MOST_FAULTS)
    faults.splice(MOST_FAULTS, Infinity, `and ${faults.length - MOST_FAULTS} more arcs`);
  if (stated.clock)
    faults.push(...(await clockFaults(rig, stated, cases.vectors, cases.expected, workspace)));
  const slowest = latestOf([0, ...[...measured.values()].map(({ lastNs }) => lastNs)]);
  const clocked = stated.clock
    ? `; right in ${cases.vectors.length} cycles at the least setup, hold${stated.clock.leastPeriodNs ? ', period' : ''} and pulse widths`
    : '';
  return {
    faults,
    extent: `${measured.size} of ${stated.arcs.size} arcs run and in time, the slowest ${slowest.toFixed(2)} ns${clocked}`,
  };
}

/**
 * Clocks the macro at exactly its stated limits. Outside the window that they protect, every input is at its other level.
 * A synchronous macro gets the shortest high pulse and the shortest low one by turns, and is read as the next edge comes.
 */
export async function clockFaults(
  rig: Rig,
  { clock }: StatedTiming,
  vectors: readonly Uint8Array[],
  expected: Evaluator,
  workspace: Workspace,
): Promise<string[]> {
  if (!clock) return [];
  const { ports, slewNs } = rig;
  const { setupNs, holdNs, leastHighNs, leastLowNs, leastPeriodNs } = clock;
  const longestSetup = latestOf([...setupNs.values()].flatMap(({ rise, fall }) => [rise, fall]));
  // A short cycle is lengthened only as far as the inputs' own edges need room.
  const period = Math.max(leastPeriodNs ?? leastHighNs + leastLowNs, holdNs + longestSetup + 2 * slewNs);
  // A synchronous macro may run a cycle of its own as the power comes.
  const rises = vectors.map((_, k) => (k + (leastPeriodNs ? 2 : 1)) * period);
  const highNs = (cycle: number): number =>
    leastPeriodNs && cycle % 2 === 1 ? period - leastLowNs : leastHighNs;
  const drives = new Map<string, Drive>(
    ports.inputs.map(({ name }, input) => {
      const levels = vectors.flatMap((vector, k) => [
        { at: rises[k] - (setupNs.get(name)?.[vector[input] ? 'rise' : 'fall'] ?? 0), level: vector[input] },
        { at: rises[k] + holdNs, level: 1 - vector[input] },
      ]);
      const start = 1 - vectors[0][input];
      return [
        name,
        {
          start,
          edges: levels
            .filter(({ level }, k) => level !== (levels[k - 1]?.level ?? start))
            .map(({ at }) => at),
        },
      ];
    }),
  ).set(CLOCK, { start: 0, edges: rises.flatMap((at, k) => [at, at + highNs(k)]) });
  const outputs = ports.outputs.map(({ name }) => name);
  const stopNs = rises[rises.length - 1] + period;
  const traces = await simulate(
    { ...rig, drives, outputs, stopNs, stepNs: period / POINTS_A_CYCLE },
    rig.tech,
    workspace,
  );
  for (const [k, vector] of vectors.entries()) {
    const wrong = expected(vector).findIndex(
      (wanted, output) =>
        wanted !== DONT_CARE &&
        Math.abs(traces.outputs[output].at(rises[k] + (leastPeriodNs ? period : leastHighNs)) - wanted) > 0.2,
    );
    if (wrong >= 0)
      return [
        `${outputs[wrong]} is wrong at input ${vector.join('')}, clocked at the least setup, hold and pulse widths`,
      ];
  }
  return [];
}
