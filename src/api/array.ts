import type { StructureChoice } from './choices.js';
import type { Literal } from './spec.js';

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

/** One AND and one OR plane, several arrays and gates, or a ROM. */
export type Structure = Exclude<StructureChoice, 'auto'>;

/** The AND of two or more literals. It makes one signal. An OR is the complement of the AND of complements. */
export interface GateNode {
  readonly kind: 'gate';
  readonly operands: readonly Literal[];
}

/** An array whose input k is the signal `inputs[k]`. It makes a signal for each of its outputs, after any inversion. */
export interface ArrayNode {
  readonly kind: 'array';
  /** No signal stands twice. */
  readonly inputs: readonly number[];
  readonly array: PlaArray;
}

export type NetworkNode = GateNode | ArrayNode;

/**
 * What is laid out. The macro's inputs are the first signals, and each node adds its own, from earlier ones alone.
 * A literal is twice a signal's number, plus one if negated. There is at least one array, and every node is used.
 */
export interface ArrayNetwork {
  readonly inputCount: number;
  readonly nodes: readonly NetworkNode[];
  /** One for each of the macro's outputs. */
  readonly outputs: readonly Literal[];
  /** The arrays as they stand from left to right, by their order among the nodes. Absent, they stand in that order. */
  readonly placing?: readonly number[];
  /** Whether the macro lies on its side, with upright rows and its pins at the left and right. */
  readonly turned?: boolean;
  /** Where the network is one array, that its function is built as a ROM in its place. */
  readonly rom?: RomShape;
}

export interface RomShape {
  /** The inputs of each level of the multiplexer, from the bit lines on. The others choose a word line. */
  readonly selects: readonly (readonly number[])[];
  /** For each output, whether its complement is stored. */
  readonly inverted: readonly boolean[];
  /** Whether it has every word line and bit line, so that only contacts depend on the contents. */
  readonly isSwappable?: boolean;
}
