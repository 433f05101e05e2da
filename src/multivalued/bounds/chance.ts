/**
 * Chances about cells that are marked at random, in fixed point on BigInt. The bounds are alternating sums
 * that cancel heavily, and doubles would lose them.
 */

/** A real number times 2 ** FRACTION_BITS. */
export type Fixed = bigint;

const FRACTION_BITS = 256n;
const ONE: Fixed = 1n << FRACTION_BITS;

export function toNumber(value: Fixed): number {
  return Number(value) / Number(ONE);
}

/** 0 unless `chosen` is from 0 to `all`. */
export function binomial(all: number, chosen: number): bigint {
  if (chosen < 0 || chosen > all) return 0n;
  let ways = 1n;
  for (let k = 0; k < Math.min(chosen, all - chosen); k++) ways = (ways * BigInt(all - k)) / BigInt(k + 1);
  return ways;
}

/** The total over whole numbers from `first` to `last`, both included. */
export function sum(first: number, last: number, term: (index: number) => Fixed): Fixed {
  let total = 0n;
  for (let index = first; index <= last; index++) total += term(index);
  return total;
}

/** 1 for an even power, -1 for an odd one. */
export function sign(power: number): bigint {
  return power % 2 === 0 ? 1n : -1n;
}

/** `value` times the chance that `drawn` given cells out of `all` are all among the `marked` ones. */
export function timesAllAmong(value: Fixed, drawn: number, marked: number, all: number): Fixed {
  if (drawn > marked) return 0n;
  // It is also the chance that the unmarked cells miss the drawn ones, which may be the shorter product.
  const [factors, favourable] = drawn <= all - marked ? [drawn, marked] : [all - marked, all - drawn];
  let result = value;
  for (let k = 0; k < factors && result !== 0n; k++)
    result = (result * BigInt(favourable - k)) / BigInt(all - k);
  return result;
}

/** A table of `cells` cells, of which `marked` are chosen at random. */
export class Marking {
  constructor(
    readonly cells: number,
    readonly marked: number,
  ) {}

  /** `ways` times the chance that `inside` given cells are marked, and `outside` others are not. */
  chance(ways: bigint, inside: number, outside: number): Fixed {
    const { cells, marked } = this;
    const allInside = timesAllAmong(ways * ONE, inside, marked, cells);
    return allInside === 0n ? 0n : timesAllAmong(allInside, outside, cells - marked, cells - inside);
  }

  /**
   * `ways` times the chance that a block of `size` cells is marked, and that some cell of it has none of its
   * own `rim` neighbours marked: inclusion and exclusion over the block's cells.
   */
  exposed(ways: bigint, size: number, rim: number): Fixed {
    const { cells, marked } = this;
    if (rim === 0) return this.chance(ways, size, 0);
    let term = this.chance(ways, size, 0);
    let total = 0n;
    for (let count = 1; count <= size && term !== 0n; count++) {
      const taken = (count - 1) * rim;
      term = (term * BigInt(size - count + 1)) / BigInt(count);
      term = timesAllAmong(term, rim, cells - marked - taken, cells - size - taken);
      total -= sign(count) * term;
    }
    return total;
  }
}
