/** How many terms a function is likely to need, when only its size is known. */
import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { formatCount } from '../../spec/limits.js';
import { Grid } from '../grid.js';
import { TableMinimizer } from '../minimize/minimize-table.js';
import {
  cellCount,
  fullShapeLowerBound,
  nonZeroCount,
  pairUpperBound,
  shapeLowerBound,
  type Population,
} from './any-radix.js';
import { binaryBounds, type BinaryBounds } from './binary.js';

export type { Population } from './any-radix.js';

export interface MeanBounds {
  /** The best of the bounds below. */
  readonly lower: number;
  readonly upper: number;
  readonly shapeLower: number;
  readonly fullShapeLower: number;
  readonly pairUpper: number;
  readonly binary?: BinaryBounds;
}

export type Fit = 'certain' | 'likely' | 'undecided' | 'unlikely';

const RADICES = [2, 8] as const;
/** The binary sums run over cubes of every size, which takes too long beyond this. */
const MOST_INPUTS_FOR_PRIMES = 24;
const MOST_SAMPLED_CELLS = 4096;

export function checkPopulation(population: Population): void {
  const { radix, inputs, counts } = population;
  if (!Number.isInteger(radix) || radix < RADICES[0] || radix > RADICES[1])
    throw new InputError(`the radix must be from ${RADICES.join(' to ')}`);
  if (!Number.isInteger(inputs) || inputs < 1) throw new InputError('there must be at least one input');
  if (radix ** inputs > Number.MAX_SAFE_INTEGER)
    throw new InputError(
      `${inputs} inputs of radix ${radix} make too many cells: there must be fewer than 2^53`,
    );
  if (counts.length !== radix - 1 || !counts.every((count) => Number.isInteger(count) && count >= 0))
    throw new InputError(`radix ${radix} needs a whole count for each value from 1 to ${radix - 1}`);
  if (nonZeroCount(population) > cellCount(population)) {
    const [wanted, cells] = [nonZeroCount(population), cellCount(population)].map(formatCount);
    throw new InputError(
      `the counts total ${wanted}, and ${inputs} inputs of radix ${radix} have only ${cells} cells`,
    );
  }
}

/** Bounds on the mean, over the population, of the fewest terms in MAX form with window literals. */
export function meanBounds(population: Population): MeanBounds {
  checkPopulation(population);
  const { radix, inputs, counts } = population;
  const shapeLower = shapeLowerBound(population);
  const fullShapeLower = fullShapeLowerBound(population);
  const pairUpper = pairUpperBound(population);
  const binary =
    radix === 2 && inputs <= MOST_INPUTS_FOR_PRIMES ? binaryBounds(inputs, counts[0]) : undefined;
  // Each value that occurs needs a term of its own.
  const values = counts.filter((count) => count > 0).length;
  return {
    lower: Math.max(values, fullShapeLower, binary?.cornerLower ?? 0),
    upper: Math.min(pairUpper, binary?.chainUpper ?? Infinity),
    shapeLower,
    fullShapeLower,
    pairUpper,
    binary,
  };
}

/** `cells` is the count of those that are not 0, each of which could have a term to itself. */
export function fitOf(
  { lower, upper }: Pick<MeanBounds, 'lower' | 'upper'>,
  cells: number,
  rows: number,
): Fit {
  if (cells <= rows) return 'certain';
  return upper <= rows ? 'likely' : lower > rows ? 'unlikely' : 'undecided';
}

/** The same mix of values on another number of cells. With no mix to go by, the values are equally common. */
export function rescaled(population: Population, nonZero: number): Population {
  const weights = nonZeroCount(population) > 0 ? population.counts : population.counts.map(() => 1);
  const whole = nonZeroCount({ counts: weights });
  const upTo = (end: number): number =>
    Math.round(nonZero * (nonZeroCount({ counts: weights.slice(0, end) }) / whole));
  return { ...population, counts: weights.map((_, level) => upTo(level + 1) - upTo(level)) };
}

/** The count of non-zero cells, in the same mix, at which the lower bound first passes `rows`, if it ever does. */
export function overflowThreshold(population: Population, rows: number): number | undefined {
  const overflows = (nonZero: number): boolean => meanBounds(rescaled(population, nonZero)).lower > rows;
  // The bound rises and then falls, so it is approached from below in small strides before halving.
  let fitting = rows;
  let beyond = rows + 1;
  for (; beyond <= cellCount(population) && !overflows(beyond); beyond = Math.ceil(1.1 * beyond))
    fitting = beyond;
  if (beyond > cellCount(population)) return undefined;
  while (beyond - fitting > 1) {
    const middle = Math.floor((fitting + beyond) / 2);
    if (overflows(middle)) beyond = middle;
    else fitting = middle;
  }
  return beyond;
}

/** The terms that the minimiser needs for random members of the population, in MAX form. */
export async function sampleTerms(population: Population, samples: number, seed: number): Promise<number[]> {
  const { radix, inputs, counts } = population;
  if (cellCount(population) > MOST_SAMPLED_CELLS)
    throw new InputError(`only functions of up to ${formatCount(MOST_SAMPLED_CELLS)} cells can be sampled`);
  const grid = Grid.uniform(radix, inputs);
  const values = new Int8Array(grid.count);
  values.set(counts.flatMap((count, level) => new Array<number>(count).fill(level + 1)));
  const [random, minimizer] = [new Random(seed), new TableMinimizer()];
  const found: number[] = [];
  while (found.length < samples) {
    const table = { grid, top: radix - 1, values: random.shuffle(values), literals: 'window' } as const;
    found.push((await minimizer.minimize(table, { combine: 'max', effort: 'low' })).terms.length);
  }
  return found;
}
