import type { PlaArray } from '../api/array.js';
import type { DecoderChoice, FoldChoice, Goal, PhaseChoice } from '../api/choices.js';
import type { SearchOptions } from '../api/options.js';
import type { Meter } from '../base/meter.js';

/** What an array really costs, such as its laid-out area. `Infinity` marks one that cannot be built. The meter is charged with the work of finding out. */
export type ArrayCost = (array: PlaArray, meter?: Meter) => number;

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
