import { hasTornInput } from '../array/invariants.js';
import type { PlaArray } from '../array/model.js';
import type { StructureChoice } from '../spec/choices.js';
import type { Literal } from '../spec/spec.js';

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

/** The inputs of one level of the multiplexer, of both, and of the word lines, and the bits in all. */
export const ROM_LIMITS = { level: 3, selects: 6, decoded: 10, bits: 2 ** 19 } as const;

export function networkOfArray(array: PlaArray): ArrayNetwork {
  const { inputCount, inverted } = array;
  return {
    inputCount,
    nodes: [{ kind: 'array', inputs: [...Array(inputCount).keys()], array }],
    outputs: inverted.map((_, output) => 2 * (inputCount + output)),
  };
}

export function signalCountOf(node: NetworkNode): number {
  return node.kind === 'gate' ? 1 : node.array.inverted.length;
}

/** The number of each node's first signal. */
export function firstSignals({ inputCount, nodes }: ArrayNetwork): number[] {
  let next = inputCount;
  return nodes.map((node) => (next += signalCountOf(node)) - signalCountOf(node));
}

export function arraysOf({ nodes }: ArrayNetwork): ArrayNode[] {
  return nodes.filter((node) => node.kind === 'array');
}

/** It is `single` only or `rom` if it is what `networkOfArray` gives. */
export function structureOf({ inputCount, nodes, outputs, rom }: ArrayNetwork): Structure {
  const [only] = nodes;
  const isSingle =
    nodes.length === 1 &&
    only.kind === 'array' &&
    only.inputs.length === inputCount &&
    only.inputs.every((signal, k) => signal === k) &&
    only.array.inverted.length === outputs.length &&
    outputs.every((literal, k) => literal === 2 * (inputCount + k));
  return isSingle ? (rom ? 'rom' : 'single') : 'split';
}

/** Whether nets may have to go from array to array, or from one edge to the other. */
export function crosses(network: ArrayNetwork): boolean {
  return structureOf(network) !== 'single' || hasTornInput(arraysOf(network)[0].array);
}

/** Goes before the names of an array's nets and traces, such as `_term3`, so that they differ between arrays. */
export function prefixOf(network: ArrayNetwork, array: number): string {
  return arraysOf(network).length === 1 ? '' : `_a${array}`;
}
