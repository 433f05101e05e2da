import type { ArrayNetwork, ArrayNode } from '../api/array.js';
import { Random } from '../base/random.js';
import { randomVector } from '../array/vectors.js';
import { LANES } from '../network/evaluate.js';
import { firstSignals, structureOf } from '../network/model.js';
import { deviceCount, totalOf } from '../network/size.js';
import { completeTest } from './complete.js';
import { MOST_DECODED_INPUTS } from './decoded-space.js';
import { TestGenerator } from './generate.js';
import { FaultSimulator } from './simulate.js';
import { sitesPerTerm } from './sites.js';

export const DETECTED = 1;
export const UNDETECTABLE = 2;
/** No vector detects it, and the work ran out before a test or a proof was found. */
export const UNDECIDED = 0;

export interface ProductionTest {
  readonly vectors: readonly Uint8Array[];
  /** DETECTED, as fault simulation of these vectors finds, UNDETECTABLE or UNDECIDED for each site. */
  readonly verdicts: Uint8Array;
}

/** For the search, in the units of a Meter. */
const GENERATION_WORK = 1e9;
/** A solver's unit of work takes about as long as so many of a Meter's. */
const SOLVER_UNIT = 8;
/** For one pass of simulation, in devices and crossings visited. */
const SIMULATION_WORK = 1e8;
const RANDOM_VECTORS = 1024;
const MOST_PASSES = 4;

/**
 * A compact set of vectors for every single fault of a network. Each array is first tested as if it stood
 * alone. A fault that is undetectable even so is so anywhere, and in a single array that decides them all.
 */
export function productionTest(network: ArrayNetwork, work = GENERATION_WORK): ProductionTest {
  const random = new Random(1);
  const simulator = new FaultSimulator(network);
  const { arrays, count } = simulator.sites;
  const batchWork = deviceCount(network) + LANES * totalOf(network, sitesPerTerm);
  const mostVectors = LANES * Math.ceil(SIMULATION_WORK / batchWork);
  const undetectable = new Uint8Array(count);
  const rows = totalOf(network, ({ terms }) => terms.length);
  const directed = arrays.flatMap(({ node, firstSite }) => {
    if (node.array.groups.some((group) => group.length > MOST_DECODED_INPUTS)) return [];
    const share = rows === 0 ? 1 : node.array.terms.length / rows;
    const generator = new TestGenerator(node.array, share * work, share * mostVectors);
    const vectors = generator.run(random);
    undetectable.set(generator.undetectable, firstSite);
    return vectors.map(atPins(network, node, random));
  });

  // The late vectors, made for the faults that nothing else caught, make many early ones needless.
  let { detected, needed } = simulator.run(directed.reverse());
  if (structureOf(network) === 'split') {
    const limits = { work: work / SOLVER_UNIT, vectors: mostVectors };
    needed = needed.concat(completeTest(network, simulator, { detected, undetectable }, random, limits));
  }
  if (detected.some((found, site) => !found && !undetectable[site])) {
    const length = Math.min(RANDOM_VECTORS, mostVectors);
    needed = needed.concat(Array.from({ length }, () => randomVector(network.inputCount, random)));
  }
  for (let pass = 0, before = Infinity; pass < MOST_PASSES && needed.length < before; pass++) {
    before = needed.length;
    ({ detected, needed } = simulator.run(pass === 0 ? needed.reverse() : random.shuffle(needed)));
  }
  const verdicts = detected.map((found, site) =>
    found ? DETECTED : undetectable[site] ? UNDETECTABLE : UNDECIDED,
  );
  const sorted = needed
    .map((vector) => ({ vector, key: vector.join('') }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return { vectors: sorted.map(({ vector }) => vector), verdicts };
}

/** Turns a vector of one array into one of the macro. What the array gets from other nodes is only aimed at. */
function atPins(
  network: ArrayNetwork,
  { inputs }: ArrayNode,
  random: Random,
): (own: Uint8Array) => Uint8Array {
  const { inputCount, nodes } = network;
  const nodeAt = new Map(firstSignals(network).map((first, k) => [first, nodes[k]]));
  return (own) => {
    const values = new Map(inputs.map((signal, k) => [signal, own[k]]));
    // The loop reaches what it adds, and so works back through gates that feed gates.
    for (const [signal, value] of values) {
      const node = nodeAt.get(signal);
      if (node?.kind !== 'gate' || value === 0) continue;
      for (const operand of node.operands)
        if (!values.has(operand >> 1)) values.set(operand >> 1, 1 - (operand & 1));
    }
    return new Uint8Array(inputCount).map((_, input) => values.get(input) ?? random.below(2));
  };
}
