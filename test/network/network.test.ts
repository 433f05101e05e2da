import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ArrayNetwork, NetworkNode, PlaArray } from '../../src/api/array.js';
import { evaluateArray } from '../../src/array/evaluate.js';
import { arrayFault, hasTornInput } from '../../src/array/invariants.js';
import { evaluateNetwork, laneOf, LANES, packed, parallelSimulator } from '../../src/network/evaluate.js';
import { bypassesArrays, networkFault } from '../../src/network/invariants.js';
import { arraysOf } from '../../src/network/model.js';
import { proveArray, proveNetwork } from '../../src/proof/prove.js';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { parseSpec } from '../../src/spec/parse.js';
import { sitesPerTerm } from '../../src/faults/sites.js';
import { withFault } from '../support/faults.js';
import {
  arrayOfNetwork,
  everyVector,
  networkShapes,
  parityCascade,
  randomNetwork,
  specOfNetwork,
  withArray,
} from '../support/networks.js';

const XOR = arraysOf(parityCascade(2))[0].array;
const xor: NetworkNode = { kind: 'array', inputs: [0, 1], array: XOR };
const gate = (...operands: number[]): NetworkNode => ({ kind: 'gate', operands });
const specOf = async (text: string) => (await parseSpec(text, { file: 'pla' })).spec;

test('a random network is sound, and agrees with its spec and its single array in every lane', () => {
  const agrees = fc.property(networkShapes, (shape) => {
    const network = randomNetwork(shape);
    const [spec, array] = [specOfNetwork(network), arrayOfNetwork(network)];
    expect(networkFault(network) ?? arrayFault(array)).toBeUndefined();
    expect(shape.noBypass && bypassesArrays(network)).toBe(false);
    const vectors = everyVector(shape.inputs).slice(-LANES);
    const { outputs } = parallelSimulator(network)(packed(vectors, shape.inputs));
    const wanted = vectors.map((vector) => specEvaluator(spec)(vector).join());
    expect(vectors.map((_, lane) => laneOf(outputs, lane).join())).toEqual(wanted);
    expect(vectors.map((vector) => evaluateArray(array, vector).join())).toEqual(wanted);
    expect(proveNetwork(network, spec) ?? proveArray(array, spec)).toBeUndefined();
  });
  fc.assert(agrees, { seed: 1, numRuns: 60 });
}, 30_000);

test('the proof finds a changed device exactly when some input shows it', () => {
  const finds = fc.property(networkShapes, fc.nat(), (shape, pick) => {
    const good = randomNetwork(shape);
    const { array } = arraysOf(good)[pick % shape.arrays];
    const site = pick % (array.terms.length * sitesPerTerm(array));
    const bad = withArray(good, pick % shape.arrays, withFault(array, site));
    const shows = everyVector(shape.inputs).some(
      (vector) => evaluateNetwork(good, vector).join() !== evaluateNetwork(bad, vector).join(),
    );
    expect(proveNetwork(bad, specOfNetwork(good)) !== undefined).toBe(shows);
  });
  fc.assert(finds, { seed: 1, numRuns: 80 });
}, 30_000);

test('a cascade is proven to be the parity of 64 inputs, and its complement is not', async () => {
  const spec = await specOf('inputs: { a: 64 }\noutputs: { p: 1 }\nlogic:\n  p: ^a\n');
  const network = parityCascade(64);
  expect(proveNetwork(network, spec)).toBeUndefined();
  expect(proveNetwork({ ...network, outputs: [network.outputs[0] ^ 1] }, spec)).toBeDefined();
});

test("a network may do as it likes where the spec doesn't care", async () => {
  const network: ArrayNetwork = { inputCount: 2, nodes: [xor, gate(4, 0)], outputs: [6] };
  expect(proveNetwork(network, await specOf('.i 2\n.o 1\n10 1\n01 -\n'))).toBeUndefined();
  const difference = proveNetwork(network, await specOf('.i 2\n.o 1\n10 1\n01 1\n'));
  expect(difference).toEqual({ inputs: [0, 1], output: 0, expected: 1 });
});

test.each<[string, Partial<ArrayNetwork>]>([
  ['it needs at least one array', { nodes: [gate(0, 2)] }],
  ['node 1: it may read only earlier signals', { nodes: [xor, gate(4, 6)] }],
  ['node 1: it reads a signal twice', { nodes: [xor, gate(4, 5)] }],
  ['node 1: a gate needs two or more operands', { nodes: [xor, gate(4)] }],
  ['node 0: it needs a signal for each input of its array', { nodes: [{ ...xor, inputs: [0] }] }],
  [
    'node 0: only a single array can have three levels',
    { nodes: [{ ...xor, array: { ...XOR, architecture: 'three-level' } }], outputs: [5] },
  ],
  ['node 0: no term uses line 0', { nodes: [{ ...xor, array: { ...XOR, terms: [] } }] }],
  ["output 0 is no signal's literal", { outputs: [6] }],
  ['nothing uses node 1', { nodes: [xor, gate(0, 2)] }],
  ['the placing must name each array once', { placing: [1] }],
])('%s', (fault, change) => {
  expect(networkFault({ inputCount: 2, nodes: [xor], outputs: [4], ...change })).toBe(fault);
});

test('an output bypasses the arrays if it is an input, or a gate that an input reaches', () => {
  const bypasses = (nodes: NetworkNode[], ...outputs: number[]) =>
    bypassesArrays({ inputCount: 2, nodes, outputs });
  expect(bypasses([xor], 4, 1)).toBe(true);
  expect(bypasses([xor, gate(4, 0), gate(4, 7)], 8)).toBe(true);
  expect(bypasses([gate(0, 2), { ...xor, inputs: [0, 2] }, xor, gate(6, 9)], 10)).toBe(false);
});

test('the lines of one input may be on both edges', () => {
  const folded = (...tops: number[]): PlaArray => {
    const lines = XOR.lines.map((_, k) =>
      tops.includes(k) ? { top: k, bottom: null } : { top: null, bottom: k },
    );
    return { ...XOR, folding: { lines, outputs: [{ top: null, bottom: 0 }] } };
  };
  expect(arrayFault(folded(0))).toBeUndefined();
  expect([XOR, folded(0, 1), folded(0)].map(hasTornInput)).toEqual([false, false, true]);
});
