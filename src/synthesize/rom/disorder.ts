import type { Contents } from '../../rom/contents.js';
import { DONT_CARE } from '../../spec/spec.js';

/** A smaller table is soon minimised, whatever it holds. */
const FEWEST_BITS = 4096;
/** Of the bits, and of the nodes that a random table would have. */
const [MOST_DONT_CARES, LEAST_DISORDER] = [0.05, 0.8];

/**
 * Whether a table is so large, and so near to random, that no cover of it could rival a ROM. The measure is the size of
 * its decision diagram, in the worse for us of the two plain orders.
 */
export function isBeyondCovers({ inputCount, outputs }: Contents): boolean {
  const bits = outputs.length * 2 ** inputCount;
  const free = outputs.reduce(
    (sum, values) => values.reduce((count, value) => count + Number(value === DONT_CARE), sum),
    0,
  );
  if (bits < FEWEST_BITS || free > MOST_DONT_CARES * bits) return false;
  let random = 0;
  for (let level = 1; level <= inputCount; level++) {
    const [places, functions] = [bits / 2 ** level, 2 ** (2 ** level)];
    random += functions > places * places ? places : functions * (1 - Math.exp(-places / functions));
  }
  const nodes = [true, false].map((isLastFirst) => nodeCount(outputs, isLastFirst));
  return Math.min(...nodes) >= LEAST_DISORDER * random;
}

/** The different functions that are left at each level, from the bottom up. */
function nodeCount(outputs: readonly Int8Array[], isLastFirst: boolean): number {
  let tables = outputs.map((values) => Int32Array.from(values, (value) => Number(value === 1)));
  let count = 0;
  while (tables[0].length > 1) {
    const numbers = new Map<number, number>();
    const half = tables[0].length >> 1;
    tables = tables.map((table) =>
      new Int32Array(half).map((_, k) => {
        const [low, high] = isLastFirst ? [table[2 * k], table[2 * k + 1]] : [table[k], table[k + half]];
        const key = low * 2 ** 24 + high;
        if (!numbers.has(key)) numbers.set(key, numbers.size);
        return numbers.get(key) ?? 0;
      }),
    );
    count += numbers.size;
  }
  return count;
}
