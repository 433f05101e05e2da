/** What a clocked macro asks of its pins. Each limit is the time that the signals take to settle after the edge before. */
import type { TimedArcs } from './arcs.js';
import { DIRECTION_TO, latestOf, NOMINAL, type ClockTiming, type Direction } from './model.js';
import type { Subject } from './subject.js';
import { settlingTimes } from './trials.js';

/** Settling is judged on a few changes, which the search did not choose for it. */
export const SETTLING_MARGIN = 1.1;
/** Millions of steps, and the most vectors, for the setup times. */
const [SETUP_BUDGET, MOST_VECTORS] = [8, 8];

/** By corner. */
export function clockTimings(subject: Subject, { arcs, latest }: TimedArcs): ClockTiming[] {
  const setups = setupTimes(subject);
  return arcs.map((own, corner) => {
    // The flips are the clock's rise and then its fall. An output's edge may be known to be later than any that was solved.
    const [high, low] = (['rise', 'fall'] as const).map((edge, flip) => {
      const solved = (slew: number): number =>
        latestOf(latest.trials.at({ corner, slew }).map(({ settledNs }) => settledNs[flip]));
      const first = (slew: number): number =>
        latest.trials.find(latest.witnesses[0], { corner, slew })?.settledNs[flip] ?? NaN;
      return subject.slewsNs.map((_, slew) => {
        const outputs = own
          .filter(({ inputEdge }) => inputEdge === edge)
          .map(({ latest: { delay, transition } }) => delay[slew][NOMINAL] + transition[slew][NOMINAL]);
        return latestOf([0, SETTLING_MARGIN * (solved(NOMINAL) + first(slew) - first(NOMINAL)), ...outputs]);
      });
    });
    // An edge begins to act half its slew before it is counted.
    const beforeNextEdge = (times: readonly number[]): number =>
      latestOf(times.map((time, slew) => time + subject.slewsNs[slew] / 2));
    const hold = high.map((time) => subject.slewsNs.map((slewNs) => time + slewNs / 2));
    return { setup: setups[corner], hold, leastHigh: beforeNextEdge(high), leastLow: beforeNextEdge(low) };
  });
}

/** All inputs flip at once, as they may before an edge, and each is charged with the signals that it reaches. */
export function setupTimes(subject: Subject, within?: number): ClockTiming['setup'][] {
  const { network, graph, pins, inputCount, slewsNs, names } = subject;
  const inputs = [...Array(inputCount).keys()];
  const reaches = inputs.map((pin) => graph.from([2 * pins[pin], 2 * pins[pin] + 1]).latest);
  const setups = network.tables.map(() =>
    inputs.map((): Record<Direction, number[]> => ({
      rise: slewsNs.map(() => 0),
      fall: slewsNs.map(() => 0),
    })),
  );
  for (let vector = 0, work = 0; vector < MOST_VECTORS && work < subject.budget(SETUP_BUDGET); vector++) {
    const levels = subject.randomLevels();
    subject.stand(levels);
    const transient = subject.transient(inputs, [0]);
    network.tables.forEach((tables, corner) => {
      transient.rest(tables);
      slewsNs.forEach((slewNs, slew) => {
        for (const flip of [1, 0]) {
          const response = transient.flip(slewNs);
          const settled = settlingTimes(response, transient, subject, within);
          inputs.forEach((pin) => {
            const reached = settled.filter(
              ({ net }) => Math.max(reaches[pin][2 * net], reaches[pin][2 * net + 1]) >= 0,
            );
            const times = setups[corner][pin][DIRECTION_TO[levels[pin] ^ flip]];
            times[slew] = latestOf([times[slew], ...reached.map(({ timeNs }) => SETTLING_MARGIN * timeNs)]);
          });
        }
      });
    });
    work += transient.work;
  }
  return setups.map((byPin) => new Map(byPin.map((times, pin) => [names[pin], times])));
}
