/** Suspects are ranked at the middle slew and load. These changes may overtake them elsewhere in the tables. */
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

/** Solves them, the slowest first, within a budget. */
export function solveRivals(trials: Trials, found: Survey, points: readonly Point[], budget: number): void {
  const limit = trials.work + budget;
  for (const { change, target, isMoot } of rivalsOf(found)) {
    if (trials.work >= limit) break;
    const seenAt = (point: Point): Sighting[] =>
      trials.at(point).flatMap(({ sightings }) => sightings.filter((seen) => seen.target === target));
    trials.run(
      change,
      points.filter((point) => !isMoot(seenAt(point))),
    );
  }
}
