import { GateBuilder, not } from '../spec/gates.js';
import type { Gate, Literal, Network } from '../spec/spec.js';
import type { PlaArray } from '../array/model.js';

/** A spec and an array on the same inputs, with a gate for each output that is 1 where they differ. */
export interface Miter {
  readonly inputCount: number;
  readonly gates: readonly Gate[];
  readonly differences: readonly Literal[];
  /** The spec's own value of each output. */
  readonly expected: readonly Literal[];
}

export function miterOf(array: PlaArray, spec: Network): Miter {
  const gates = new GateBuilder(array.inputCount, spec.gates);
  const lines = array.lines.map((line) => gates.product(line));
  const feeding = array.inverted.map((): Literal[] => []);
  for (const term of array.terms) {
    const nor = gates.all(term.lines.map((line) => not(lines[line])).sort((a, b) => a - b));
    for (const output of term.outputs) feeding[output].push(nor);
  }
  const differences = spec.outputs.map(({ value, dontCare = gates.zero }, output) => {
    const sum = gates.any(feeding[output]);
    return gates.and(gates.xor(array.inverted[output] ? not(sum) : sum, value), not(dontCare));
  });
  return {
    inputCount: array.inputCount,
    gates: gates.gates,
    differences,
    expected: spec.outputs.map(({ value }) => value),
  };
}
