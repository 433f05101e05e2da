/**
 * A node as plain gates. Factored products and split sums are joined again on the way, since diagrams and
 * solvers are quickest on a flat sum of products.
 */
import type { ArrayNode, NetworkNode } from '../api/array.js';
import type { Literal } from '../api/spec.js';
import { type GateBuilder, not } from '../spec/gates.js';

/** Literals of the builder. A gate node has no lines and no terms. */
export interface NodeGates {
  readonly lines: readonly Literal[];
  readonly terms: readonly Literal[];
  readonly outputs: readonly Literal[];
}

/** `signals` holds the builder's literal for each of the network's signals. */
export function translated(signals: readonly Literal[], literal: Literal): Literal {
  return signals[literal >> 1] ^ (literal & 1);
}

export function nodeGates(node: NetworkNode, signals: readonly Literal[], gates: GateBuilder): NodeGates {
  if (node.kind === 'array') return arrayGates(node, signals, gates);
  const factors = node.operands.flatMap((operand) => factorsOf(translated(signals, operand), gates));
  return { lines: [], terms: [], outputs: [product(factors, gates)] };
}

function arrayGates(
  { array, inputs }: ArrayNode,
  signals: readonly Literal[],
  gates: GateBuilder,
): NodeGates {
  const operands = inputs.map((signal) => signals[signal]);
  const lines = array.lines.map((line) => gates.product(line, operands));
  const whileLow = lines.map((line) => {
    const factors = factorsOf(not(line), gates);
    return factors.every((factor) => factor >> 1 < gates.inputCount) ? factors : [not(line)];
  });
  const feeding = array.inverted.map((): Literal[] => []);
  const terms = array.terms.map((term) => {
    const factors: Literal[] = [];
    for (const line of term.lines) for (const factor of whileLow[line]) factors.push(factor);
    const nor = product(factors, gates);
    for (const output of term.outputs) feeding[output].push(nor);
    return nor;
  });
  return { lines, terms, outputs: feeding.map((own, k) => gates.any(own) ^ Number(array.inverted[k])) };
}

function product(factors: Literal[], gates: GateBuilder): Literal {
  return gates.all(factors.sort((a, b) => a - b).filter((factor, k) => factor !== factors[k - 1]));
}

/** The operands of a literal that is an AND. Any other is its own only factor. */
function factorsOf(literal: Literal, { gates, inputCount }: GateBuilder): readonly Literal[] {
  const isGate = literal % 2 === 0 && literal >> 1 >= inputCount;
  const gate = isGate ? gates[(literal >> 1) - inputCount] : undefined;
  return gate?.operator === 'and' ? gate.operands : [literal];
}
