import type { ArrayNetwork, ArrayNode, NetworkNode, PlaArray, Structure } from '../api/array.js';
import { hasTornInput } from '../array/invariants.js';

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
