/** The latest time of each output's edge: the slowest that solving the survey's suspects brings to light. */
import { carriedTimes } from './carry.js';
import { latestOf, NOMINAL, type Change } from './model.js';
import { solveRivals } from './rivals.js';
import type { Subject } from './subject.js';
import type { Source, Suspect, Survey } from './survey.js';
import { SCREEN, Trials, type Point } from './trials.js';

/** Millions of steps, for the three rounds. */
const [SCREENING, CONFIRMING, RIVALS] = [20, 36, 12];
/** A finalist is solved within this share of the slowest. */
const [FINALIST_SHARE, MOST_FINALISTS] = [0.93, 4];
/** A suspect's promise is its rehearsed time over the slowest that is solved. Each that was tried before it takes a little off. */
const [LEAST_PROMISE, EACH_TRY] = [0.8, 0.98];
/** The quicker of an output's two edges may be given this much more time, which costs its slower one nothing. */
export const QUICKER_EDGE_MARGIN = 1.2;

export interface Latest {
  readonly trials: Trials;
  /** Not a number where no change made that edge. */
  timeNs(target: number, point: Point, load: number): number;
  /** The slowest first. */
  readonly witnesses: readonly Change[];
  /** Those that are slowest only at some other slew or load. */
  readonly rivals: readonly Change[];
  /** By output. */
  readonly slowestInto: readonly (Change | undefined)[];
}

export function pointsOf({ network, slewsNs }: Subject): Point[] {
  return network.tables.flatMap((_, corner) => slewsNs.map((_, slew) => ({ corner, slew })));
}

/** The first of every list, then the second, and so on. Lists that start with a later time come first. */
export function byRank<Item>(lists: readonly (readonly Item[])[], timeOf: (item: Item) => number): Item[] {
  const sorted = lists.filter((list) => list.length > 0).sort((a, b) => timeOf(b[0]) - timeOf(a[0]));
  const ranks = sorted.reduce((most, list) => Math.max(most, list.length), 0);
  return Array.from({ length: ranks }, (_, rank) => sorted.flatMap((list) => list[rank] ?? [])).flat();
}

export function findLatest(subject: Subject, source: Source, found: Survey): Latest {
  const { slowest } = found;
  const trials = new Trials(subject, source);
  screen(trials, slowest, subject.budget(SCREENING));
  const screened = slowest.map((): { change: Change; timeNs: number }[] => []);
  for (const { change, sightings } of trials.at(SCREEN)) {
    for (const { target, lastNs } of sightings)
      screened[target].push({ change, timeNs: latestOf(lastNs.slice(0, NOMINAL + 1)) });
  }
  const finalists = screened.map((list) =>
    list
      .sort((a, b) => b.timeNs - a.timeNs)
      .filter(({ timeNs }, rank) => rank < MOST_FINALISTS && timeNs >= FINALIST_SHARE * list[0].timeNs),
  );
  // The quicker of an output's edges has margin to spare, and so has its first finalist alone.
  const worth = finalists.map((list, target) =>
    list.filter(
      ({ timeNs }, rank) => rank === 0 || !(timeNs < FINALIST_SHARE * finalists[target ^ 2][0]?.timeNs),
    ),
  );
  const witnesses = [...new Set(byRank(worth, ({ timeNs }) => timeNs).map(({ change }) => change))];
  const points = pointsOf(subject);
  const limit = trials.work + subject.budget(CONFIRMING);
  witnesses.forEach((change, k) => {
    // The control pin's slew only shifts what follows, so one change tells it for all.
    const needsSlews = source === 'inputs' || k === 0;
    if (trials.work < limit)
      trials.run(
        change,
        points.filter(({ slew }) => needsSlews || slew === NOMINAL),
      );
  });
  const rivals = source === 'inputs' ? solveRivals(trials, found, points, subject.budget(RIVALS)) : [];
  const best = finalists.map((list) => list.at(0)?.change);
  const slowestInto = subject.network.outputs.map(
    (_, output) =>
      finalists
        .slice(4 * output, 4 * output + 4)
        .flat()
        .sort((a, b) => b.timeNs - a.timeNs)
        .at(0)?.change,
  );
  return { trials, witnesses, rivals, slowestInto, timeNs: carriedTimes(trials, slowest, best) };
}

/** Solves the most promising suspect, again and again. */
function screen(trials: Trials, slowest: Survey['slowest'], budget: number): void {
  const [solved, tried] = [slowest.map(() => 0), slowest.map(() => 0)];
  const promiseOf = (list: readonly Suspect[], target: number): number => {
    const rehearsedNs = list[tried[target]]?.rehearsedNs ?? 0;
    if (tried[target] === 0) return rehearsedNs && 1000 + rehearsedNs;
    const toBeat = Math.max(
      solved[target],
      Math.min(solved[target ^ 2], QUICKER_EDGE_MARGIN * solved[target]),
    );
    return (rehearsedNs * EACH_TRY ** tried[target]) / (toBeat || rehearsedNs / 2 || 1);
  };
  while (trials.work < budget) {
    const promises = slowest.map(promiseOf);
    const target = promises.indexOf(latestOf(promises));
    if (!(promises[target] > LEAST_PROMISE)) return;
    const { change } = slowest[target][tried[target]++];
    trials.run(change, [SCREEN]);
    for (const seen of trials.find(change, SCREEN)?.sightings ?? [])
      solved[seen.target] = latestOf([solved[seen.target], seen.lastNs[NOMINAL]]);
  }
}
