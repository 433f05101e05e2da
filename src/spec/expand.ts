import type { Gate, Literal } from '../api/spec.js';
import { dependencyOrder } from './dependency-order.js';
import { not } from './gates.js';

/** Literals of inputs, ascending. */
type Product = readonly Literal[];

/** Literals that an expansion may write, and how many more for each operand of the gates. */
const BUDGET = 1_000_000;
const BUDGET_PER_OPERAND = 4;

/**
 * Each root as 0/1/- cubes, by De Morgan's laws and, if `multiplyOut`, the distributive law. Gives
 * nothing if that is not enough, or grows too large. Unlike a diagram, it is no larger for a sum of
 * products over many inputs than the sum itself.
 */
export function expandGates(
  gates: readonly Gate[],
  inputCount: number,
  roots: readonly Literal[],
  multiplyOut: boolean,
): string[][] | undefined {
  let budget = gates.reduce((sum, gate) => sum + BUDGET_PER_OPERAND * gate.operands.length, BUDGET);
  const sums = new Map<Literal, readonly Product[]>();
  const sumOf = (literal: Literal): readonly Product[] => sums.get(literal) ?? [[literal]];
  const gateOf = (literal: Literal): Gate | undefined => gates[(literal >> 1) - inputCount];

  const multiply = (factors: readonly (readonly Product[])[]): Product[] => {
    const common = factors.flatMap((factor) => (factor.length === 1 ? factor[0] : []));
    let products = joinProducts(common, []);
    budget -= common.length;
    for (const factor of factors.filter(({ length }) => length !== 1)) {
      if (!multiplyOut && factor.length > 1) budget = -1;
      const distinct = new Map<string, Product>();
      for (const left of products) {
        for (const right of factor) {
          if ((budget -= 1 + left.length + right.length) < 0) return [];
          for (const product of joinProducts(left, right)) distinct.set(product.join(), product);
        }
      }
      products = [...distinct.values()];
    }
    return products;
  };
  const expand = ({ operator, operands }: Gate, negated: boolean): readonly Product[] => {
    if (operator !== 'xor') {
      const parts = operands.map((operand) => sumOf(negated ? not(operand) : operand));
      return (operator === 'and') !== negated ? multiply(parts) : parts.flat();
    }
    let [odd, even]: Product[][] = [[], [[]]];
    for (const operand of operands) {
      const [high, low] = [sumOf(operand), sumOf(not(operand))];
      [odd, even] = [
        multiply([even, high]).concat(multiply([odd, low])),
        multiply([even, low]).concat(multiply([odd, high])),
      ];
    }
    return negated ? even : odd;
  };

  const needs = (literal: Literal): Literal[] => {
    const gate = gateOf(literal);
    if (gate?.operator === 'xor') return gate.operands.flatMap((operand) => [operand, not(operand)]);
    return gate?.operands.map((operand) => operand ^ (literal & 1)) ?? [];
  };
  for (const literal of dependencyOrder(roots, needs)) {
    const gate = gateOf(literal);
    if (!gate) continue;
    sums.set(literal, expand(gate, literal % 2 === 1));
    if ((budget -= sumOf(literal).length) < 0) return undefined;
  }
  if (roots.reduce((count, root) => count + sumOf(root).length, 0) > budget) return undefined;
  return roots.map((root) => sumOf(root).map((product) => cubeOf(product, inputCount)));
}

/** The product of two, or none if they hold a literal and its opposite. */
function joinProducts(left: Product, right: Product): Product[] {
  const literals = [...new Set([...left, ...right])].sort((a, b) => a - b);
  return literals.some((literal, at) => literals[at + 1] === not(literal)) ? [] : [literals];
}

function cubeOf(product: Product, inputCount: number): string {
  const cube = new Array<string>(inputCount).fill('-');
  for (const literal of product) cube[literal >> 1] = literal & 1 ? '0' : '1';
  return cube.join('');
}
