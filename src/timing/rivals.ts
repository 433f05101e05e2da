/** Suspects are ranked at the middle slew and load. These changes may overtake them elsewhere in the tables. */
import { latestOf, type Change } from './model.js';
import type { Suspect, Survey } from './survey.js';
import type { Point, Sighting, Trials } from './trials.js';

interface Rival extends Suspect {
  readonly target: number;
  /** Whether what is solved at a point already leaves nothing for it to show. */
  isMoot(solved: readonly Sighting[]): boolean;
}

/** A glitch that ends before this share of a whole edge's time is passed over. */
const LEAST_GLITCH_SHARE = 0.7;
/** A solved edge stands for a rival if it was rehearsed at this share of its time. */
const AS_SLOW = 0.95;
const CLEAR_LEAD = 1.1;

/**
 * A heavy load delays a whole edge, or a wide glitch, and swallows a narrow one. And a gate switches above or
 * below half the supply, so an input's ramp delays one direction of a pin more than the other.
 */
function rivalsOf({ wholeEdges, widestGlitches }: Survey): Rival[] {
  const whole = wholeEdges.flatMap((list, key) =>
    list.map((suspect): Rival => {
      const [target, pinLevel] = [key >> 1, key & 1];
      const isMoot = (solved: readonly Sighting[]): boolean =>
        solved.some(
          (seen) =>
            !seen.isGlitch &&
            (seen.rehearsed?.lastNs ?? 0) >= AS_SLOW * suspect.rehearsedNs &&
            seen.pinLevel === pinLevel,
        );
      return { ...suspect, target, isMoot };
    }),
  );
  const glitches = widestGlitches.flatMap((suspect, target): Rival[] => {
    const edges = [...wholeEdges[2 * target], ...wholeEdges[2 * target + 1]];
    if (!suspect || edges.some((edge) => suspect.rehearsedNs < LEAST_GLITCH_SHARE * edge.rehearsedNs))
      return [];
    return [{ ...suspect, target, isMoot: (solved) => !solved.some((seen) => seen.isGlitch) }];
  });
  return [...whole, ...glitches].sort((a, b) => b.rehearsedNs - a.rehearsedNs);
}

/** Solves them, the slowest first, within a budget. Returns those that overtook all others somewhere. */
export function solveRivals(
  trials: Trials,
  found: Survey,
  points: readonly Point[],
  budget: number,
): Change[] {
  const limit = trials.work + budget;
  const winners: Change[] = [];
  for (const { change, target, isMoot } of rivalsOf(found)) {
    if (trials.work >= limit) break;
    const seenAt = (point: Point): Sighting[] =>
      trials.at(point).flatMap(({ sightings }) => sightings.filter((seen) => seen.target === target));
    const open = points.filter((point) => !isMoot(seenAt(point)));
    const latest = (): number[] =>
      open.map((point) => latestOf(seenAt(point).flatMap(({ lastNs }) => lastNs)));
    const before = latest();
    trials.run(change, open);
    if (latest().some((time, k) => time > CLEAR_LEAD * before[k])) winners.push(change);
  }
  return winners;
}
