/** Solves whole cycles of a synchronous macro, from the clock's rise until all is at rest again. */
import type { Latches } from './latches.js';
import { latestOf, NOMINAL } from './model.js';
import { storedSignals, whenEvaluated } from './stored-charge.js';
import type { Subject } from './subject.js';
import type { Response, Transient } from './transient.js';
import { settlingTimes, type Point } from './trials.js';
import type { Edge } from './waveform.js';

/** Times are from the clock's edge. */
export interface Cycle extends Point {
  readonly levels: Uint8Array;
  /** When the inputs' latches have closed, and have opened again. */
  readonly closedNs: number;
  readonly reopenedNs: number;
  /** When the last result reached its latch, and when those latches opened. */
  readonly resultNs: number;
  readonly captureNs: number;
  readonly settledNs: number;
  /** The lowest level, as a share of the supply, of the signals that float high at the capture. */
  readonly leastStored: number;
  /** By load, the edges of all outputs. */
  readonly edges: readonly (readonly Edge[])[];
  /** The outputs that ended at another level than their logic says. */
  readonly wrong: readonly number[];
}

/** Millions of steps, and the most vectors, for the rehearsals. */
const [BUDGET, MOST_VECTORS, FEWEST_VECTORS] = [6, 512, 8];

/** Input vectors, by turns that whose result came latest, that which was captured latest, and that which sets most outputs otherwise. */
export function tellingVectors(subject: Subject, latches: Latches): Uint8Array[] {
  const { rehearsal, random, inputCount, pins } = subject;
  const [data, capture] = [new Set(latches.outputs.map((latch) => latch.data)), latches.outputs[0].enable];
  const tried = new Map<
    string,
    { levels: Uint8Array; lateNs: number; captureNs: number; result: number[] }
  >();
  const limit = rehearsal.work + subject.budget(BUDGET);
  let worst: Uint8Array | undefined;
  let worstNs = -Infinity;
  for (let round = 0; round < MOST_VECTORS && (round < FEWEST_VECTORS || rehearsal.work < limit); round++) {
    const levels =
      worst && round % 3 === 2
        ? worst.map((level, pin) => level ^ Number(pin < inputCount && random.below(inputCount) < 2))
        : subject.randomLevels();
    if (tried.has(levels.join(''))) continue;
    subject.stand(levels);
    rehearsal.flip([pins[inputCount]]);
    const { crossed, crossedAt } = rehearsal;
    const [captureNs, closingNs] = [crossed.indexOf(capture), crossed.lastIndexOf(capture)].map(
      (k) => crossedAt[k],
    );
    const lateNs =
      latestOf([0, ...crossedAt.filter((time, k) => time < closingNs && data.has(crossed[k]))]) - captureNs;
    const result = latches.outputs.map(({ value }) => rehearsal.levels[value]);
    tried.set(levels.join(''), { levels, lateNs, captureNs, result });
    if (lateNs > worstNs) [worst, worstNs] = [levels, lateNs];
  }
  const all = [...tried.values()];
  const byLateness = all.toSorted((a, b) => b.lateNs - a.lateNs);
  const unlike = ({ result }: (typeof all)[number]): number =>
    result.filter((level, k) => level !== byLateness[0].result[k]).length;
  const lists = [
    byLateness,
    all.toSorted((a, b) => unlike(b) - unlike(a) || b.captureNs - a.captureNs),
    all.toSorted((a, b) => b.captureNs - a.captureNs),
  ];
  return [...new Set(all.flatMap((_, rank) => lists.map((list) => list[rank].levels)))];
}

/** Every output starts at the other level than it will end at. `wiring` scales the wires' capacitance. */
export function solveCycles(
  subject: Subject,
  latches: Latches,
  levels: Uint8Array,
  points: readonly Point[],
  wiring = 1,
): { cycles: Cycle[]; work: number } {
  const { rehearsal, network, pins, inputCount, loadsFf } = subject;
  const clock = pins[inputCount];
  subject.stand(levels);
  rehearsal.flip([clock]);
  const patienceNs = rehearsal.crossedAt.at(-1) ?? 0;
  // A rehearsal's races are rough, so the result is found with the capture held back.
  const result = whenEvaluated(subject, latches, levels, () =>
    latches.outputs.map(({ data }) => rehearsal.levels[data]),
  );
  const stored = new Set(storedSignals(subject, latches, levels));
  subject.stand(levels);
  rehearsal.set(
    latches.outputs.flatMap(({ value, complement }, k) => [
      [value, 1 - result[k]] as const,
      [complement, result[k]] as const,
    ]),
  );
  const loadOrder = [NOMINAL, ...[...loadsFf.keys()].filter((load) => load !== NOMINAL)];
  const transient = subject.transient(
    [inputCount],
    loadOrder.map((load) => loadsFf[load]),
  );
  transient.patienceNs = patienceNs;
  const cycles = points.map((point): Cycle => {
    transient.rest(network.tables[point.corner], wiring);
    const response = transient.flip(subject.slewsNs[point.slew]);
    const probes = network.outputs.map((net) => transient.excerpt.probes.get(net) ?? []);
    const times = latchTimes(response, transient, latches);
    return {
      ...point,
      levels,
      ...times,
      leastStored: transient.excerpt.nodes.reduce(
        (least, { net }, node) =>
          stored.has(net) ? Math.min(least, response.waveform(node).at(times.captureNs)) : least,
        1,
      ),
      settledNs: latestOf(settlingTimes(response, transient, subject).map(({ timeNs }) => timeNs)),
      edges: loadsFf.map((_, load) =>
        probes.flatMap((copies) => response.waveform(copies[loadOrder.indexOf(load)]).edges()),
      ),
      wrong: [...probes.keys()].filter((k) => Math.round(response.waveform(probes[k][0]).last) === result[k]),
    };
  });
  return { cycles, work: transient.work };
}

function latchTimes(
  response: Response,
  { excerpt }: Transient,
  { inputs, outputs }: Latches,
): Pick<Cycle, 'closedNs' | 'reopenedNs' | 'resultNs' | 'captureNs'> {
  const nodes = new Map(excerpt.nodes.map(({ net, farEnd }, node) => [net, farEnd ?? node]));
  const timesOf = (net: number, level: number): number[] => {
    const node = nodes.get(net);
    return node === undefined
      ? []
      : response
          .waveform(node)
          .crossings(level)
          .map(({ time }) => time);
  };
  const [captureNs, closingNs] = timesOf(outputs[0].enable, 0.5);
  const arrivals = outputs.flatMap(({ data }) => timesOf(data, 0.5)).filter((time) => time < closingNs);
  const enable = inputs.at(0)?.enable;
  const [closedNs = captureNs / 2, reopenedNs = 0] =
    enable === undefined ? [] : [timesOf(enable, 0.5).at(0), timesOf(enable, 0.7).at(-1)];
  return { closedNs, reopenedNs, captureNs, resultNs: latestOf([0, ...arrivals]) };
}
