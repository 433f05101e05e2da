import { latestOf, NOMINAL } from './model.js';
import type { Trials } from './trials.js';

interface Line {
  readonly slope: number;
  readonly offset: number;
  /** The farthest time of all. */
  readonly extreme: number;
}

/**
 * Carries a time from the clock of a rehearsal to a corner, by a line that no solved edge lies beyond: after it for
 * last edges, and before it for first ones. The slope is from the quickest input and the least load, which add least.
 */
export class Envelope {
  private readonly lines = new Map<string, Line>();
  private readonly sign: number;

  constructor(
    private readonly trials: Trials,
    private readonly corner: number,
    private readonly end: 'firstNs' | 'lastNs',
  ) {
    this.sign = end === 'lastNs' ? 1 : -1;
  }

  /** Given no number, it is the farthest time that was solved. */
  timeNs(rehearsedNs: number, pinLevel: number, slew: number, load: number): number {
    const key = `${pinLevel} ${slew} ${load}`;
    const { slope, offset, extreme } = this.lines.get(key) ?? this.lineFor(pinLevel, slew, load);
    this.lines.set(key, { slope, offset, extreme });
    const onLine = slope * rehearsedNs + offset;
    return Number.isNaN(onLine) ? extreme : onLine;
  }

  private lineFor(pinLevel: number, slew: number, load: number): Line {
    const { sign } = this;
    const farthest = (values: readonly number[]): number =>
      sign * latestOf(values.map((value) => sign * value));
    const slope = Math.max(
      0,
      farthest(this.pairs(pinLevel, 0, 0).map(([rehearsed, solved]) => solved / rehearsed)),
    );
    const own = this.pairs(pinLevel, slew, load);
    const pairs = own.length > 0 ? own : this.pairs(pinLevel, NOMINAL, load);
    return {
      slope,
      offset: farthest(pairs.map(([rehearsed, solved]) => solved - slope * rehearsed)),
      extreme: farthest(pairs.map(([, solved]) => solved)),
    };
  }

  /** Rehearsed and solved times. Edges from the pin's other direction serve where this one has none. */
  private pairs(pinLevel: number, slew: number, load: number): (readonly [number, number])[] {
    const all = this.trials
      .at({ corner: this.corner, slew })
      .flatMap(({ sightings }) => sightings)
      .filter((seen) => !Number.isNaN(seen[this.end][load]));
    const own = all.filter((seen) => seen.pinLevel === pinLevel);
    return (own.length > 0 ? own : all).map((seen) => [
      seen.rehearsed?.[this.end] ?? NaN,
      seen[this.end][load],
    ]);
  }
}
