import { Random } from '../base/random.js';
import type { PlaArray } from '../array/model.js';
import { randomVector } from '../array/vectors.js';
import { MOST_DECODED_INPUTS } from './decoded-space.js';
import { TestGenerator } from './generate.js';
import { LANES, simulateFaults } from './simulate.js';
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
/** For one pass of simulation, in devices and crossings visited. */
const SIMULATION_WORK = 1e8;
const RANDOM_VECTORS = 1024;
const MOST_PASSES = 4;

/** A compact set of vectors for every single missing or extra device of an array. */
export function productionTest(array: PlaArray, work = GENERATION_WORK): ProductionTest {
  const random = new Random(1);
  const devices = array.terms.reduce((sum, { lines, outputs }) => sum + 1 + lines.length + outputs.length, 0);
  const mostVectors = LANES * Math.ceil(SIMULATION_WORK / (devices + LANES * sitesPerTerm(array)));
  const isListable = array.groups.every((group) => group.length <= MOST_DECODED_INPUTS);
  const generator = isListable ? new TestGenerator(array, work, mostVectors) : undefined;
  const directed = generator?.run(random) ?? [];
  const isUndetectable = (site: number): boolean => generator?.undetectable[site] === 1;

  // The late vectors, made for the faults that nothing else caught, make many early ones needless.
  let { detected, needed } = simulateFaults(array, directed.reverse());
  if (detected.some((found, site) => !found && !isUndetectable(site))) {
    const length = Math.min(RANDOM_VECTORS, mostVectors);
    needed = needed.concat(Array.from({ length }, () => randomVector(array.inputCount, random)));
  }
  for (let pass = 0, before = Infinity; pass < MOST_PASSES && needed.length < before; pass++) {
    before = needed.length;
    ({ detected, needed } = simulateFaults(array, pass === 0 ? needed.reverse() : random.shuffle(needed)));
  }
  const verdicts = detected.map((found, site) =>
    found ? DETECTED : isUndetectable(site) ? UNDETECTABLE : UNDECIDED,
  );
  const sorted = needed
    .map((vector) => ({ vector, key: vector.join('') }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return { vectors: sorted.map(({ vector }) => vector), verdicts };
}
