import type { ArrayNetwork } from '../api/array.js';
import type { Literal } from '../api/spec.js';
import { prefixOf } from './model.js';

/** What the views call each signal: its pin, `_gate3` or `_a1_out0`. No pin's name starts with an underscore. */
export function signalNames(network: ArrayNetwork, inputs: readonly string[]): string[] {
  let [gates, arrays] = [0, 0];
  const made = network.nodes.flatMap((node) => {
    if (node.kind === 'gate') return `_gate${gates++}`;
    const prefix = prefixOf(network, arrays++);
    return node.array.inverted.map((_, output) => `${prefix}_out${output}`);
  });
  return [...inputs, ...made];
}

export function literalName(names: readonly string[], literal: Literal, negation = '!'): string {
  return (literal & 1 ? negation : '') + names[literal >> 1];
}
