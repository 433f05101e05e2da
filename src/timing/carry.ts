/** Where the budget left a target's slowest change unsolved, its time is carried over from where it is known. */
import { latestOf, NOMINAL, type Change } from './model.js';
import type { Survey } from './survey.js';
import { SCREEN, type Point, type Trial, type Trials } from './trials.js';

/** One edge's time in two places. */
interface Pair {
  readonly target: number;
  readonly from: number;
  readonly to: number;
}

/** A time goes as those within this ratio of it went, and as the one at this rank among them. */
const [KINDRED, QUANTILE] = [1.2, 0.85];

export function carriedTimes(
  trials: Trials,
  slowest: Survey['slowest'],
  best: readonly (Change | undefined)[],
): (target: number, point: Point, load: number) => number {
  const solved = remembered((point: Point, load: number) => {
    const times = slowest.map(() => NaN);
    for (const { sightings } of trials.at(point))
      for (const { target, lastNs } of sightings) times[target] = latestOf([times[target], lastNs[load]]);
    return times;
  });
  const pairs = remembered((from: Point, fromLoad: number, to: Point, load: number) =>
    trials.at(to).flatMap((trial) => {
      const before = lastEdges(trials.find(trial.change, from), fromLoad);
      return [...lastEdges(trial, load)].map(([target, time]): Pair => ({
        target,
        from: before.get(target) ?? NaN,
        to: time,
      }));
    }),
  );
  const rehearsed = trials
    .at(SCREEN)
    .flatMap(({ sightings }) => sightings)
    .map(({ target, rehearsed, lastNs }): Pair => ({
      target,
      from: rehearsed?.lastNs ?? NaN,
      to: lastNs[NOMINAL],
    }));
  const screened = solved(SCREEN, NOMINAL);
  const atScreen = slowest.map(([first], target) =>
    !first || trials.find(first.change, SCREEN)
      ? screened[target]
      : latestOf([screened[target], carried(first.rehearsedNs, target, rehearsed, scaled)]),
  );

  const timeNs = (target: number, point: Point, load: number): number => {
    const known = solved(point, load)[target];
    const change = best[target];
    // Where the slowest change's glitch dies out, another's may live on.
    const isSolvedAt = (at: Point): boolean =>
      change !== undefined &&
      Boolean(trials.find(change, at)?.sightings.some((seen) => seen.target === target)) &&
      !(atScreen[target] > screened[target]);
    if (isSolvedAt(point)) return known;
    const nominal = { corner: point.corner, slew: NOMINAL };
    // A heavy load may swallow a glitch, so the same load tells most.
    const base = isSolvedAt(nominal) ? load : NOMINAL;
    return latestOf([
      known,
      point.slew === NOMINAL && load === NOMINAL
        ? carried(atScreen[target], target, pairs(SCREEN, NOMINAL, point, load), scaled)
        : carried(timeNs(target, nominal, base), target, pairs(nominal, base, point, load), shifted),
    ]);
  };
  return timeNs;
}

/** By target. */
function lastEdges(trial: Trial | undefined, load: number): Map<number, number> {
  const times = new Map<number, number>();
  for (const { target, lastNs } of trial?.sightings ?? [])
    times.set(target, latestOf([times.get(target) ?? NaN, lastNs[load]]));
  return times;
}

const scaled = (time: number, { from, to }: Pair): number => (time * to) / from;
const shifted = (time: number, { from, to }: Pair): number => time + to - from;

/** The target's own edges tell most, then those of its direction at about its time. */
function carried(time: number, target: number, pairs: readonly Pair[], move: typeof scaled): number {
  const isNear = ({ from }: Pair): boolean => from > time / KINDRED && from < time * KINDRED;
  const isAlike = (pair: Pair): boolean => pair.target % 4 === target % 4;
  const choices = [
    (pair: Pair) => pair.target === target && isNear(pair),
    (pair: Pair) => isAlike(pair) && isNear(pair),
    isAlike,
    () => true,
  ];
  for (const isCounted of choices) {
    const times = pairs.flatMap((pair) =>
      isCounted(pair) && !Number.isNaN(move(time, pair)) ? move(time, pair) : [],
    );
    if (times.length > 0) return times.sort((a, b) => a - b)[Math.floor(QUANTILE * times.length)];
  }
  return NaN;
}

function remembered<Args extends unknown[], Value>(make: (...args: Args) => Value): (...args: Args) => Value {
  const known = new Map<string, Value>();
  return (...args) => {
    const key = JSON.stringify(args);
    if (!known.has(key)) known.set(key, make(...args));
    return known.get(key) as Value;
  };
}
