import { type Control, unattended } from './control.js';

/** Thrown by `Meter.spend` to unwind to the nearest `Meter.attempt`. */
class OutOfWork extends Error {}

/** Units of work between two polls of the control: about a millisecond. */
const POLL_INTERVAL = 1e6;

/**
 * Counts work, so that limits fall at the same step on every machine. A unit is about one operation on
 * one word. Work that may run out goes inside `attempt`, and keeps its state valid wherever it spends.
 */
export class Meter {
  spent = 0;
  /** Whether the control asked for a stop. */
  stopped = false;
  private windingUp = false;
  private nextCheck = 0;

  constructor(
    readonly control: Control = unattended,
    private limit = Infinity,
  ) {}

  /** The work left under the innermost limit. */
  get remaining(): number {
    return this.stopped && !this.windingUp ? 0 : Math.max(0, this.limit - this.spent);
  }

  spend(units: number): void {
    this.spent += units;
    if (this.spent >= this.nextCheck) this.check();
  }

  /** Runs `work`, or gives undefined if it needs more than `units`, an outer limit is hit, or a stop comes. */
  attempt<Result>(units: number, work: () => Result): Result | undefined {
    const outerLimit = this.limit;
    this.limit = Math.min(outerLimit, this.spent + units);
    this.nextCheck = Math.min(this.nextCheck, this.limit);
    try {
      return work();
    } catch (error) {
      if (error instanceof OutOfWork) return undefined;
      throw error;
    } finally {
      this.limit = outerLimit;
    }
  }

  /** An attempt that no stop ends, for a little tidying after one. */
  windUp(units: number, work: () => void): void {
    this.windingUp = true;
    this.attempt(units, work);
    this.windingUp = false;
  }

  /** Abandons the innermost attempt, for work that finds itself too large in some other way, such as memory. */
  giveUp(): never {
    throw new OutOfWork();
  }

  private check(): void {
    this.stopped ||= this.control.shouldStop();
    if (this.remaining === 0) this.giveUp();
    this.nextCheck = Math.min(this.limit, this.spent + POLL_INTERVAL);
  }
}
