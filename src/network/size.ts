import type { ArrayNetwork, PlaArray } from '../api/array.js';
import { arraysOf } from './model.js';

export function gateCount({ nodes }: ArrayNetwork): number {
  return nodes.filter(({ kind }) => kind === 'gate').length;
}

/** Of all the arrays together. */
export function totalOf(network: ArrayNetwork, measure: (array: PlaArray) => number): number {
  return arraysOf(network).reduce((sum, { array }) => sum + measure(array), 0);
}

/** A measure of the work of simulating it: the devices and rows of its arrays, and the operands of its gates. */
export function deviceCount({ nodes }: ArrayNetwork): number {
  return nodes.reduce(
    (count, node) =>
      node.kind === 'gate'
        ? count + node.operands.length
        : node.array.terms.reduce(
            (sum, { lines, outputs }) => sum + 1 + lines.length + outputs.length,
            count,
          ),
    0,
  );
}
