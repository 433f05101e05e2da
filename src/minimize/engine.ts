import type { Effort } from '../api/choices.js';
import type { Control } from '../base/control.js';
import type { Cover } from '../cube/cover.js';
import type { LogicFunction } from '../cube/logic-function.js';

export interface MinimizeOptions {
  /** Default `normal`. `low` is one Espresso loop; the others go on to search. */
  readonly effort?: Effort;
  /** `auto` (the default), `none`, or the name of an engine. */
  readonly engine?: string;
  /** Go on until the minimum is proven, or until `budget` or `control` ends the attempt. */
  readonly exact?: boolean;
  readonly seed?: number;
  /** A correct cover of the function to start from. The result has no more rows than it. */
  readonly start?: Cover;
  /**
   * The most work to do, in place of the effort's own limit. A million units are roughly a millisecond.
   * When it runs out, the best cover so far is returned, and it is the same on every machine.
   */
  readonly budget?: number;
  /** Default true. False skips the last step, which removes devices but hardly ever a row. */
  readonly sparse?: boolean;
  readonly control?: Control;
}

export interface MinimizeResult {
  readonly cover: Cover;
  /** No cover of the function has fewer rows. */
  readonly lowerBound: number;
  /** Whether `cover` is proven to have the fewest rows, that is, it meets `lowerBound`. */
  readonly proven: boolean;
  /** Whether `control` cut the work short. The cover is correct even so. */
  readonly stopped: boolean;
  /** The work done, in the units of `budget`. */
  readonly work: number;
}

/** The options with their defaults filled in. */
export type EngineOptions = MinimizeOptions &
  Required<Pick<MinimizeOptions, 'effort' | 'exact' | 'seed' | 'sparse' | 'control'>>;

/** One method of two-level minimisation. */
export interface Engine {
  readonly name: string;
  /** One line for the help text. */
  readonly summary: string;
  run(fn: LogicFunction, options: EngineOptions): MinimizeResult;
}
