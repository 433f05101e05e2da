// Logic as BLIF, for a cell mapper. Inputs are n0, n1, ... and outputs y0, y1, ...: no user's name reaches a tool.

import type { PlaArray } from '../../api/array.js';
import type { Literal, Network } from '../../api/spec.js';

/** The digit that a cube asks of each signal. */
type Cube = ReadonlyMap<string, string>;

const signalOf = (literal: Literal): string => `n${literal >> 1}`;

/** The cube in which every demand is met: one, or none if they contradict each other. */
function cubeOf(demands: readonly (readonly [signal: string, digit: string])[]): Cube[] {
  const cube = new Map(demands);
  return demands.every(([signal, digit]) => cube.get(signal) === digit) ? [cube] : [];
}

function allTrue(literals: readonly Literal[]): Cube[] {
  return cubeOf(literals.map((literal) => [signalOf(literal), literal & 1 ? '0' : '1']));
}

/** The OR of some cubes, or its complement. */
function node(name: string, cubes: readonly Cube[], inverted = false): string {
  const isOne = cubes.some((cube) => cube.size === 0);
  if (isOne || cubes.length === 0) return `.names ${name}${isOne === inverted ? '' : '\n1'}`;
  const signals = [...new Set(cubes.flatMap((cube) => [...cube.keys()]))];
  const rows = cubes.map(
    (cube) => `${signals.map((signal) => cube.get(signal) ?? '-').join('')} ${inverted ? 0 : 1}`,
  );
  return [`.names ${signals.join(' ')} ${name}`, ...new Set(rows)].join('\n');
}

function model(inputCount: number, outputCount: number, nodes: readonly string[]): string {
  const names = (prefix: string, length: number): string =>
    Array.from({ length }, (_, k) => prefix + k).join(' ');
  const head = ['.model logic', `.inputs ${names('n', inputCount)}`, `.outputs ${names('y', outputCount)}`];
  return [...head, ...nodes, '.end', ''].join('\n');
}

/** Each output is one sum of products, over the inputs and the decoded lines, which the mapper can factor. */
export function arrayBlif({ inputCount, lines, terms, inverted }: PlaArray): string {
  const products = lines.map((line) =>
    [...line].flatMap((digit, input) => (digit === '-' ? [] : 2 * input + Number(digit === '0'))),
  );
  const lineLiteral = products.map((product, k) =>
    product.length === 1 ? product[0] : 2 * (inputCount + k),
  );
  const decoders = products.flatMap((product, k) =>
    product.length === 1 ? [] : node(signalOf(lineLiteral[k]), allTrue(product)),
  );
  const sums = inverted.map((): Cube[] => []);
  for (const term of terms) {
    const cube = allTrue(term.lines.map((line) => lineLiteral[line] ^ 1));
    for (const output of term.outputs) sums[output].push(...cube);
  }
  return model(inputCount, inverted.length, [
    ...decoders,
    ...sums.map((cubes, k) => node(`y${k}`, cubes, inverted[k])),
  ]);
}

/** A spec's gates as they were written. Where it does not care, they give whatever they give. */
export function networkBlif({ gates, outputs }: Network, inputCount: number): string {
  let spare = inputCount + gates.length;
  const nodes = gates.flatMap(({ operator, operands }, k) => {
    const name = `n${inputCount + k}`;
    if (operator === 'and') return node(name, allTrue(operands));
    if (operator === 'or' || operands.length < 2)
      return node(name, allTrue(operands.map((operand) => operand ^ 1)), true);
    const chain: string[] = [];
    const parity = operands.reduce((a, b) => {
      chain.push(node(`n${spare}`, [...allTrue([a, b ^ 1]), ...allTrue([a ^ 1, b])]));
      return 2 * spare++;
    });
    return [...chain, node(name, allTrue([parity]))];
  });
  return model(inputCount, outputs.length, [
    ...nodes,
    ...outputs.map(({ value }, k) => node(`y${k}`, allTrue([value]))),
  ]);
}
