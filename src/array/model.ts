export const ARCHITECTURES = ['two-level', 'pairs', 'wide-decoders', 'three-level'] as const;

/** How the lines are made: by buffers, by gates of two inputs or of any group, or by a third NOR plane. */
export type Architecture = (typeof ARCHITECTURES)[number];

/** One row: the NOR of its lines, feeding its outputs. Both lists ascend. */
export interface Term {
  readonly lines: readonly number[];
  readonly outputs: readonly number[];
}

/** One track of a plane: the line or output reached from the top edge, and the one from the bottom edge. */
export interface Column {
  readonly top: number | null;
  readonly bottom: number | null;
}

/**
 * The columns of both planes, left to right. Every line and output stands in exactly one.
 * In a shared column, every term of `top` comes before every term of `bottom`.
 * Any line may be on either edge, whatever its inputs.
 */
export interface Folding {
  readonly lines: readonly Column[];
  readonly outputs: readonly Column[];
}

/** Every binary PLA: two-level, decoded or three-level, folded or not. */
export interface PlaArray {
  readonly inputCount: number;
  readonly architecture: Architecture;
  /** The inputs that are decoded together, two or more to a group. Plain inputs are not listed. */
  readonly groups: readonly (readonly number[])[];
  /** Products of literals, as 0/1/- strings over all inputs. Each is used, and a group's lines are adjacent. */
  readonly lines: readonly string[];
  /** The rows from top to bottom. A term with no line is constant 1. */
  readonly terms: readonly Term[];
  /** For each output, whether the OR of its terms is inverted on the way to the pin. */
  readonly inverted: readonly boolean[];
  /** Absent when each line and output has a column to itself, in order. */
  readonly folding?: Folding;
}
