import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ArrayNetwork } from '../../src/api/array.js';
import { Random } from '../../src/base/random.js';
import { completeTest } from '../../src/faults/complete.js';
import { DETECTED, productionTest, UNDECIDED, UNDETECTABLE } from '../../src/faults/production-test.js';
import { FaultSimulator } from '../../src/faults/simulate.js';
import { networkSites } from '../../src/faults/sites.js';
import { networkSimulator, nodeSteps, signalCount, wordOf } from '../../src/network/evaluate.js';
import { firstSignals } from '../../src/network/model.js';
import { vectorsFor } from '../../src/signoff/checks/subject.js';
import { randomArray } from '../support/arrays.js';
import { withFault } from '../support/faults.js';
import { everyVector, networkShapes, parityCascade, randomNetwork, withArray } from '../support/networks.js';

/** The outputs of a network that has the fault of one site. */
function faulty(network: ArrayNetwork, site: number): (vector: Uint8Array) => string {
  const { arrays, firstStuck, stuck } = networkSites(network);
  const outputsOf = (changed: ArrayNetwork) => {
    const simulate = networkSimulator(changed);
    return (vector: Uint8Array) => simulate(vector).outputs.join();
  };
  if (site < firstStuck) {
    const k = arrays.findLastIndex(({ firstSite }) => firstSite <= site);
    return outputsOf(withArray(network, k, withFault(arrays[k].node.array, site - arrays[k].firstSite)));
  }
  const { signal, value, operand } = stuck[site - firstStuck];
  if (operand !== undefined) {
    const place = firstSignals(network).indexOf(signal);
    const nodes = network.nodes.map((node, k) =>
      k === place && node.kind === 'gate'
        ? { ...node, operands: node.operands.filter((other) => other !== operand) }
        : node,
    );
    return outputsOf({ ...network, nodes });
  }
  const steps = nodeSteps(network);
  return (vector) => {
    const signals = new Int32Array(signalCount(network));
    signals.set(vector);
    signals[signal] = value;
    for (const step of steps) {
      step(signals);
      signals[signal] = value;
    }
    return network.outputs.map((literal) => wordOf(signals, literal) & 1).join();
  };
}

test('every verdict is what evaluating the faulty network on every input gives', () => {
  const agrees = fc.property(networkShapes, (shape) => {
    const network = randomNetwork({ ...shape, inputs: Math.min(shape.inputs, 5), rows: 4 });
    const { vectors, verdicts } = productionTest(network);
    const good = networkSimulator(network);
    const wanted = new Map(
      everyVector(network.inputCount).map((vector) => [vector, good(vector).outputs.join()]),
    );
    const chosen = new Set(vectors.map(String));
    const truth = Array.from(verdicts, (_, site) => {
      const outputsAt = faulty(network, site);
      const showing = [...wanted.keys()].filter((vector) => outputsAt(vector) !== wanted.get(vector));
      return showing.some((vector) => chosen.has(String(vector)))
        ? DETECTED
        : showing.length
          ? 'missed'
          : UNDETECTABLE;
    });
    expect([...verdicts]).toEqual(truth);
  });
  fc.assert(agrees, { seed: 1, numRuns: 50 });
}, 60_000);

test('the solver alone decides every fault, as simulating every input does', () => {
  const agrees = fc.property(networkShapes, (shape) => {
    const network = randomNetwork(shape);
    const simulator = new FaultSimulator(network);
    const [detected, undetectable] = [0, 1].map(() => new Uint8Array(simulator.sites.count));
    completeTest(network, simulator, { detected, undetectable }, new Random(1), {
      work: 1e9,
      vectors: Infinity,
    });
    const truth = simulator.run(everyVector(shape.inputs)).detected;
    expect([detected.join(), undetectable.join()]).toEqual([
      truth.join(),
      truth.map((found) => 1 - found).join(),
    ]);
  });
  fc.assert(agrees, { seed: 2, numRuns: 50 });
}, 60_000);

test('every fault of a parity cascade is detected, with far fewer vectors than faults', () => {
  const { vectors, verdicts } = productionTest(parityCascade(24));
  expect(new Set(verdicts)).toEqual(new Set([DETECTED]));
  expect(vectors.length).toBeLessThan(verdicts.length / 10);
});

test('what the work does not reach in a network is undecided, and never called undetectable', () => {
  const network = randomNetwork({
    inputs: 30,
    outputs: 4,
    arrays: 5,
    rows: 20,
    gatesBefore: 12,
    gatesAfter: 6,
  });
  const [full, cut] = [productionTest(network), productionTest(network, 1e5)];
  expect(full.verdicts).not.toContain(UNDECIDED);
  expect(cut.verdicts).toContain(UNDECIDED);
  expect(
    cut.verdicts.every((verdict, site) => verdict === UNDECIDED || verdict === full.verdicts[site]),
  ).toBe(true);
});

test('the check of a wide macro tries every device of the arrays that were laid out', () => {
  const network = parityCascade(16);
  const { vectors, exhaustive } = vectorsFor({
    array: randomArray({ inputs: 16, outputs: 1, rows: 1 }),
    network,
  });
  expect(exhaustive).toBe(false);
  expect(vectors.map(String)).toEqual(expect.arrayContaining(productionTest(network).vectors.map(String)));
});
