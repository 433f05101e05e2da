/** A macro is drawn from estimates, and again with wider margins until its masks pass. */
import type { Latitude } from '../netlist/circuit.js';
import type { Timing } from '../timing/model.js';

/** Multiples of the supplies' estimated current. */
const SUPPLY_MARGINS = [1, 1.25, 1.6, 2.2];
/** Multiples of the time that a synchronous cycle's planes are expected to take. */
const TIMING_MARGINS = [1, 1.25, 1.6, 2.2, 3];
/**
 * As shares of the supply: a true row must keep the first, is held for the second, and gains about the third from a pair of
 * inverters. From about 0.7 down, a slow and cold device on it loses to a fast pull-up.
 */
const [LEAST_STORED, AIMED_AT, GAIN_A_PAIR] = [0.77, 0.8, 0.05];
const MOST_PAIRS = 24;

/** Each method says whether it widened a margin. None does once its margin is at its widest. */
export class Margins {
  private widened = 0;
  private slowed = 0;
  private longerHold = 0;

  get areLeast(): boolean {
    return this.widened + this.slowed + this.longerHold === 0;
  }

  get latitude(): Omit<Latitude, 'mayCross'> {
    const { widened, slowed, longerHold } = this;
    return { supplyMargin: SUPPLY_MARGINS[widened], timingMargin: TIMING_MARGINS[slowed], longerHold };
  }

  widenSupplies({ worstRatio }: { readonly worstRatio?: number | null }): boolean {
    if ((worstRatio ?? 0) <= 1 || this.widened + 1 === SUPPLY_MARGINS.length) return false;
    this.widened++;
    return true;
  }

  holdLonger(leastStored: number): boolean {
    if (leastStored >= LEAST_STORED || this.longerHold >= MOST_PAIRS) return false;
    this.longerHold += Math.ceil((AIMED_AT - leastStored) / GAIN_A_PAIR);
    return true;
  }

  /** A result may also be late because the row that should hold its wire has sagged. */
  waitLonger({ slackNs = 0 }: Timing): boolean {
    if (slackNs >= 0 || this.slowed + 1 === TIMING_MARGINS.length) return false;
    this.longerHold += this.slowed++;
    return true;
  }
}
