import type { ArrayNetwork, PlaArray } from '../api/array.js';
import type { Literal } from '../api/spec.js';
import { firstSignals, prefixOf, structureOf } from '../network/model.js';
import { signalNames } from '../network/names.js';

export interface NamedArray {
  readonly kind: 'array';
  /** Its order among the arrays. */
  readonly index: number;
  readonly prefix: string;
  readonly array: PlaArray;
  /** The signals that it reads, and the first that it makes. */
  readonly reads: readonly number[];
  readonly first: number;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export interface NamedGate {
  readonly kind: 'gate';
  readonly signal: number;
  readonly operands: readonly Literal[];
}

/** A network under the names that all views share. */
export interface NamedNetwork {
  readonly isSplit: boolean;
  /** Of each signal. The outputs of a single array go by their pins. */
  readonly names: readonly string[];
  readonly nodes: readonly (NamedArray | NamedGate)[];
  readonly arrays: readonly NamedArray[];
  readonly gates: readonly NamedGate[];
  readonly outputs: readonly { readonly pin: string; readonly literal: Literal }[];
}

export function namedNetwork(
  network: ArrayNetwork,
  ports: Record<'inputs' | 'outputs', readonly { readonly name: string }[]>,
): NamedNetwork {
  const [inputs, outputs] = [ports.inputs, ports.outputs].map((pins) => pins.map(({ name }) => name));
  const isSplit = structureOf(network) === 'split';
  const names = isSplit ? signalNames(network, inputs) : [...inputs, ...outputs];
  const firsts = firstSignals(network);
  let arrayCount = 0;
  const nodes = network.nodes.map((node, k): NamedArray | NamedGate => {
    const first = firsts[k];
    if (node.kind === 'gate') return { kind: 'gate', signal: first, operands: node.operands };
    const index = arrayCount++;
    return {
      kind: 'array',
      index,
      prefix: prefixOf(network, index),
      array: node.array,
      reads: node.inputs,
      first,
      inputs: node.inputs.map((signal) => names[signal]),
      outputs: names.slice(first, first + node.array.inverted.length),
    };
  });
  return {
    isSplit,
    names,
    nodes,
    arrays: nodes.filter((node) => node.kind === 'array'),
    gates: nodes.filter((node) => node.kind === 'gate'),
    outputs: outputs.map((pin, k) => ({ pin, literal: network.outputs[k] })),
  };
}
