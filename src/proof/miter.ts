import { GateBuilder, not } from '../spec/gates.js';
import type { Gate, Literal, Network } from '../spec/spec.js';
import type { ArrayNetwork, ArrayNode } from '../network/model.js';

/** A spec and a network on the same inputs, with a gate for each output that is 1 where they differ. */
export interface Miter {
  readonly inputCount: number;
  readonly gates: readonly Gate[];
  readonly differences: readonly Literal[];
  /** The spec's own value of each output. */
  readonly expected: readonly Literal[];
}

/**
 * Factored products and split sums are joined again on the way, since the deciders are quickest on a flat
 * sum of products.
 */
export function miterOf(network: ArrayNetwork, spec: Network): Miter {
  const { inputCount } = network;
  const gates = new GateBuilder(inputCount, spec.gates);
  const signals = Array.from({ length: inputCount }, (_, input) => gates.input(input));
  const valueOf = (literal: Literal): Literal => signals[literal >> 1] ^ (literal & 1);
  for (const node of network.nodes) {
    if (node.kind === 'array') signals.push(...arrayOutputs(node, signals, gates));
    else signals.push(product(node.operands.map(valueOf).flatMap(factorsIn(gates)), gates));
  }
  const differences = spec.outputs.map(({ value, dontCare = gates.zero }, output) =>
    gates.and(gates.xor(valueOf(network.outputs[output]), value), not(dontCare)),
  );
  return { inputCount, gates: gates.gates, differences, expected: spec.outputs.map(({ value }) => value) };
}

function arrayOutputs(
  { array, inputs }: ArrayNode,
  signals: readonly Literal[],
  gates: GateBuilder,
): Literal[] {
  const operands = inputs.map((signal) => signals[signal]);
  const whileLow = array.lines.map((line) => {
    const low = not(gates.product(line, operands));
    const factors = factorsIn(gates)(low);
    return factors.every((factor) => factor >> 1 < gates.inputCount) ? factors : [low];
  });
  const feeding = array.inverted.map((): Literal[] => []);
  for (const term of array.terms) {
    const factors: Literal[] = [];
    for (const line of term.lines) for (const factor of whileLow[line]) factors.push(factor);
    const nor = product(factors, gates);
    for (const output of term.outputs) feeding[output].push(nor);
  }
  return feeding.map((terms, output) => gates.any(terms) ^ Number(array.inverted[output]));
}

function product(factors: Literal[], gates: GateBuilder): Literal {
  return gates.all(factors.sort((a, b) => a - b).filter((factor, k) => factor !== factors[k - 1]));
}

/** The operands of a literal that is an AND. Any other is its own only factor. */
function factorsIn({ gates, inputCount }: GateBuilder): (literal: Literal) => readonly Literal[] {
  return (literal) => {
    const isGate = literal % 2 === 0 && literal >> 1 >= inputCount;
    const gate = isGate ? gates[(literal >> 1) - inputCount] : undefined;
    return gate?.operator === 'and' ? gate.operands : [literal];
  };
}
