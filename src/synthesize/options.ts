import type { PlaArray } from '../array/model.js';
import type { Progress } from '../base/control.js';
import type { Meter } from '../base/meter.js';
import type { Effort } from '../minimize/engine.js';
import type { DecoderChoice, FoldChoice, Goal, PhaseChoice } from '../spec/choices.js';

export type { DecoderChoice, FoldChoice, Goal, PhaseChoice };

/** What an array really costs, such as its laid-out area. `Infinity` marks one that cannot be built. The meter is charged with the work of finding out. */
export type ArrayCost = (array: PlaArray, meter?: Meter) => number;

/** How hard to work, and how the work is stopped and watched. */
export interface SearchOptions {
  /** Default `normal`. It is a budget of work, so the result is the same on every machine. */
  readonly effort?: Effort;
  /** `auto` (the default), the name of a minimiser, or `none` to take the spec's rows as they stand. */
  readonly engine?: string;
  /** Prove the fewest rows for the decoders and phases that the search ends with. */
  readonly exact?: boolean;
  readonly seed?: number;
  /** Worker threads; by default one a processor. It never changes the result. */
  readonly jobs?: number;
  /** Seconds after which the best result so far is returned. */
  readonly timeLimit?: number;
  /** Aborting returns the best result so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Each choice defaults to the first of its list. */
export interface SynthesisOptions extends SearchOptions {
  readonly decoders?: DecoderChoice;
  readonly phase?: PhaseChoice;
  readonly fold?: FoldChoice;
  readonly goal?: Goal;
  /**
   * The delay when the goal is `delay`, else the area. It is asked about some tens of finalists.
   * Without it the search's own estimate decides.
   */
  readonly cost?: ArrayCost;
}

export interface Synthesis {
  readonly array: PlaArray;
  /** The rows as given, where the spec is a table. */
  readonly rowsBefore?: number;
  /** Whether no array with these decoders and phases has fewer rows. */
  readonly proven: boolean;
  /** Whether the time limit or the signal cut the work short. The array is correct even so. */
  readonly stopped: boolean;
}
