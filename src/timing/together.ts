/**
 * An arc is the time after one input changes. When several change at once, wires that no single input can set
 * against each other may couple, and Liberty has no way to say so. This finds how much later an output can then be.
 */
import type { TimedArcs } from './arcs.js';
import { DIRECTION_TO, latestOf, NOMINAL } from './model.js';
import type { Subject } from './subject.js';

/** Millions of steps. */
const [SEARCHING, SOLVING] = [4, 3];
const MOST_ROUNDS = 150;

interface Climb {
  readonly output: number;
  readonly aloneNs: number;
  levels: Uint8Array;
  flips: Uint8Array;
  timeNs: number;
}

/** The greatest ratio found, at the typical corner, of an output's last edge to the latest arc from the inputs that changed. */
export function togetherFactor(
  subject: Subject,
  { arcs, latest }: TimedArcs,
  outputs: readonly string[],
): number {
  const { rehearsal, network, random, inputCount, pins } = subject;
  const flipped = (flips: Uint8Array): number[] => [...flips.keys()].filter((pin) => flips[pin]);
  const rehearse = (levels: Uint8Array, flips: Uint8Array, output: number): number => {
    subject.stand(levels);
    rehearsal.flip(flipped(flips).map((pin) => pins[pin]));
    return rehearsal.crossedAt[rehearsal.crossed.lastIndexOf(network.outputs[output])] ?? 0;
  };
  const climbs = latest.slowestInto.flatMap((change, output): Climb[] => {
    if (!change) return [];
    const flips = change.levels.map((_, pin) => Number(pin === change.pin));
    const timeNs = rehearse(change.levels, flips, output);
    return timeNs > 0 ? [{ output, levels: change.levels, flips, timeNs, aloneNs: timeNs }] : [];
  });
  const limit = rehearsal.work + subject.budget(SEARCHING);
  for (let round = 0; round < MOST_ROUNDS && rehearsal.work < limit; round++) {
    for (const climb of climbs) {
      const [levels, flips] = [climb.levels.slice(), climb.flips.slice()];
      for (let left = 1 + random.below(2 + (inputCount >> 2)); left > 0; left--) {
        const pin = random.below(inputCount);
        [levels[pin], flips[pin]] = [random.below(2), random.below(2)];
      }
      const timeNs = rehearse(levels, flips, climb.output);
      if (timeNs >= climb.timeNs) Object.assign(climb, { levels, flips, timeNs });
    }
  }

  let [factor, work] = [1, 0];
  for (const { levels, flips, output } of climbs.sort(
    (a, b) => b.timeNs / b.aloneNs - a.timeNs / a.aloneNs,
  )) {
    if (work > subject.budget(SOLVING)) break;
    subject.stand(levels);
    const transient = subject.transient(flipped(flips), [subject.loadsFf[NOMINAL]]);
    transient.rest(network.tables[0]);
    const response = transient.flip(subject.slewsNs[NOMINAL]);
    const [node] = transient.excerpt.probes.get(network.outputs[output]) ?? [];
    const edges = new Set(
      flipped(flips).map((pin) => `${subject.names[pin]} ${DIRECTION_TO[1 - levels[pin]]}`),
    );
    const own = arcs[0].filter(
      ({ from, inputEdge, to }) => to === outputs[output] && edges.has(`${from} ${inputEdge}`),
    );
    const lastNs = node === undefined ? NaN : (response.waveform(node).edges().at(-1)?.time ?? NaN);
    factor = latestOf([factor, lastNs / latestOf(own.map((arc) => arc.latest.delay[NOMINAL][NOMINAL]))]);
    work += transient.work;
  }
  return factor;
}
