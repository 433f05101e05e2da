import type { Cube } from '../cube/cube.js';

/** One implicant on its way to a prime. It hides how a cube is known to hold no OFF point. */
export interface Growth {
  /** The implicant so far. */
  readonly cube: Cube;
  /** The cube with every part that could be raised on its own. Any prime over the cube lies inside it. */
  readonly limit: Cube;
  /** Starts from an implicant. Parts outside `ceiling` will not be raised. */
  begin(source: Int32Array, at: number, ceiling: Cube): void;
  /**
   * Whether the cube can grow to hold another, which lies inside `limit`.
   * If so, `nextLimit` is set to what `limit` would become, or to a cube round that.
   */
  admits(source: Int32Array, at: number, nextLimit: Cube): boolean;
  /** Grows to hold a cube that it admits. */
  absorb(source: Int32Array, at: number): void;
  /** Raises one part of `limit`. */
  raise(part: number): void;
  /** Grows to a prime, with as many parts as it can. */
  finish(): void;
}
