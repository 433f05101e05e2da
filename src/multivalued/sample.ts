import { Random } from '../base/random.js';
import type { ValuedArray } from './array.js';
import { Grid } from './grid.js';

/**
 * The digits of every cell if there are at most `most`. Otherwise that many: cells inside the terms, then
 * random ones. The order is shuffled, so that charge left over from one cell would show in the next.
 */
export function sampleCells({ radix, inputCount, terms }: ValuedArray, most: number): Uint8Array[] {
  const random = new Random(1);
  if (radix ** inputCount <= most) {
    const grid = Grid.uniform(radix, inputCount);
    return random.shuffle(Array.from({ length: grid.count }, (_, cell) => grid.digitsOf(cell)));
  }
  const inside = random
    .shuffle([...terms])
    .slice(0, most / 2)
    .map(({ windows }) => Uint8Array.from(windows, ([low, high]) => low + random.below(high - low + 1)));
  const anywhere = Array.from({ length: most - inside.length }, () =>
    Uint8Array.from({ length: inputCount }, () => random.below(radix)),
  );
  return [...inside, ...anywhere];
}
