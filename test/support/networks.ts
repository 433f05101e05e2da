import fc from 'fast-check';
import type { ArrayNetwork, NetworkNode, PlaArray } from '../../src/api/array.js';
import { SPEC_FORMAT, type Spec } from '../../src/api/spec.js';
import { Random } from '../../src/base/random.js';
import { networkSimulator } from '../../src/network/evaluate.js';
import { arraysOf, signalCountOf } from '../../src/network/model.js';
import { GateBuilder } from '../../src/spec/gates.js';
import { randomArray } from './arrays.js';

export interface NetworkShape {
  /** Two or more. */
  inputs: number;
  /** The least number: a signal that would be left unused becomes a further output. */
  outputs: number;
  arrays: number;
  /** The most rows of an array. */
  rows?: number;
  gatesBefore?: number;
  gatesAfter?: number;
  /** Each array reads an output of the one before, directly or through a gate. */
  cascade?: boolean;
  folded?: boolean;
  /** No output depends on an input by gates alone, as the dynamic style needs. */
  noBypass?: boolean;
  seed?: number;
}

/** Randomly programmed arrays, with gates before and after them. Every signal of a node is used. */
export function randomNetwork(shape: NetworkShape): ArrayNetwork {
  const { inputs, outputs, arrays, rows = 8, gatesBefore = 2, gatesAfter = 2, seed = 1 } = shape;
  const random = new Random(seed);
  const nodes: NetworkNode[] = [];
  const unused = new Set<number>();
  let next = inputs;
  const add = (node: NetworkNode) => {
    nodes.push(node);
    const made = Array.from({ length: signalCountOf(node) }, () => next++);
    for (const signal of made) unused.add(signal);
    return made;
  };
  const take = (pool: number[], count: number, needed: number[] = []) => {
    const taken = [...new Set([...needed, ...random.shuffle([...pool])])].slice(
      0,
      Math.max(count, needed.length),
    );
    for (const signal of taken) unused.delete(signal);
    return random.shuffle(taken);
  };
  const literal = (signal: number) => 2 * signal + random.below(2);
  const gate = (pool: number[], needed?: number[]) =>
    add({ kind: 'gate', operands: take(pool, 2 + random.below(3), needed).map(literal) });

  const early = [...Array(inputs).keys()];
  for (let k = 0; k < gatesBefore; k++) early.push(...gate(early));
  const late: number[] = [];
  for (let k = 0; k < arrays; k++) {
    const before = shape.cascade && k > 0 ? late.slice(-1) : [];
    const fed = before.length > 0 && random.below(2) ? gate(early, before) : before;
    const read = take(early, 2 + random.below(5), [...fed, ...early.filter((signal) => unused.has(signal))]);
    const array = randomArray({
      inputs: read.length,
      outputs: 1 + random.below(3),
      rows: 1 + random.below(rows),
      group: 1 + random.below(3),
      folded: shape.folded && random.below(3) > 0,
      seed: random.bits(),
    });
    const architecture = array.architecture === 'three-level' ? 'wide-decoders' : array.architecture;
    late.push(...add({ kind: 'array', inputs: read, array: { ...array, architecture } }));
  }
  const pool = () => (shape.noBypass ? late : [...late, ...random.shuffle([...early]).slice(0, 1)]);
  for (let k = 0; k < gatesAfter && late.length > 1; k++) late.push(...gate(pool()));
  const results = [...unused];
  while (results.length < outputs) results.push(...take(pool(), 1));
  return {
    inputCount: inputs,
    nodes,
    outputs: random.shuffle(results).map(literal),
    ...(random.below(2) ? { placing: random.shuffle([...Array(arrays).keys()]) } : {}),
  };
}

export const networkShapes: fc.Arbitrary<NetworkShape> = fc.record({
  inputs: fc.integer({ min: 2, max: 7 }),
  outputs: fc.integer({ min: 1, max: 5 }),
  arrays: fc.integer({ min: 1, max: 4 }),
  gatesBefore: fc.integer({ min: 0, max: 3 }),
  gatesAfter: fc.integer({ min: 0, max: 3 }),
  cascade: fc.boolean(),
  folded: fc.boolean(),
  noBypass: fc.boolean(),
  seed: fc.nat(),
});

export function everyVector(inputCount: number): Uint8Array[] {
  return Array.from({ length: 2 ** inputCount }, (_, value) =>
    Uint8Array.from({ length: inputCount }, (_, input) => (value >> (inputCount - 1 - input)) & 1),
  );
}

/** A spec of any network, as gates, with the pins `x0`… and `y0`…. */
export function specOfNetwork(network: ArrayNetwork): Spec {
  const gates = new GateBuilder(network.inputCount);
  const signals = Array.from({ length: network.inputCount }, (_, input) => gates.input(input));
  const valueOf = (literal: number) => signals[literal >> 1] ^ (literal & 1);
  for (const node of network.nodes) {
    if (node.kind === 'gate') {
      signals.push(gates.all(node.operands.map(valueOf)));
      continue;
    }
    const { lines, terms, inverted } = node.array;
    const operands = node.inputs.map((signal) => signals[signal]);
    const products = lines.map((line) => gates.product(line, operands));
    const rows = terms.map((term) => gates.any(term.lines.map((line) => products[line])) ^ 1);
    inverted.forEach((isInverted, k) =>
      signals.push(gates.any(rows.filter((_, row) => terms[row].outputs.includes(k))) ^ Number(isInverted)),
    );
  }
  const words = (prefix: string, length: number) =>
    Array.from({ length }, (_, k) => ({ name: `${prefix}${k}`, width: 1 }));
  const outputs = network.outputs.map((literal) => ({ value: valueOf(literal) }));
  return {
    format: SPEC_FORMAT,
    name: 'pla',
    file: 'pla',
    radix: 2,
    inputs: words('x', network.inputCount),
    outputs: words('y', outputs.length),
    behaviour: { kind: 'network', gates: gates.gates, outputs },
    inverted: outputs.map(() => null),
    groups: [],
    options: {},
  };
}

/** One array for the function of a network of few inputs: a row for each vector that sets an output. */
export function arrayOfNetwork(network: ArrayNetwork): PlaArray {
  const { inputCount } = network;
  const simulate = networkSimulator(network);
  const rows = everyVector(inputCount)
    .map((vector) => ({
      lines: [...vector].map((bit, input) =>
        '-'
          .repeat(input)
          .concat(String(1 - bit))
          .padEnd(inputCount, '-'),
      ),
      outputs: [...simulate(vector).outputs].flatMap((bit, output) => (bit ? [output] : [])),
    }))
    .filter(({ outputs }) => outputs.length > 0);
  const lines = [...new Set(rows.flatMap((row) => row.lines))].sort().reverse();
  return {
    inputCount,
    architecture: 'two-level',
    groups: [],
    lines,
    terms: rows.map((row) => ({
      ...row,
      lines: row.lines.map((line) => lines.indexOf(line)).sort((a, b) => a - b),
    })),
    inverted: network.outputs.map(() => false),
  };
}

/** Parity in a chain of arrays, each taking three more inputs and the result so far. */
export function parityCascade(inputCount: number): ArrayNetwork {
  const nodes: NetworkNode[] = [];
  for (let first = 1; first < inputCount; first += 3) {
    const sofar = first === 1 ? 0 : inputCount + nodes.length - 1;
    const inputs = [sofar, ...[first, first + 1, first + 2].filter((input) => input < inputCount)];
    const lines = inputs.flatMap((_, k) =>
      ['1', '0'].map((bit) => ('-'.repeat(k) + bit).padEnd(inputs.length, '-')),
    );
    const terms = everyVector(inputs.length)
      .filter((vector) => vector.reduce((a, b) => a ^ b))
      .map((vector) => ({ lines: [...vector].map((bit, k) => 2 * k + bit), outputs: [0] }));
    const array: PlaArray = {
      inputCount: inputs.length,
      architecture: 'two-level',
      groups: [],
      lines,
      terms,
      inverted: [false],
    };
    nodes.push({ kind: 'array', inputs, array });
  }
  return { inputCount, nodes, outputs: [2 * (inputCount + nodes.length - 1)] };
}

/** The network with one of its arrays, counted among the arrays, replaced. */
export function withArray(network: ArrayNetwork, index: number, array: PlaArray): ArrayNetwork {
  const old = arraysOf(network)[index];
  return { ...network, nodes: network.nodes.map((node) => (node === old ? { ...old, array } : node)) };
}
