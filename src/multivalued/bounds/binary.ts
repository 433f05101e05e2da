/** Bender and Butler's sharper bounds for radix 2, which build on the mean counts of primes. */
import { binomial, Marking, sign, sum, toNumber, type Fixed } from './chance.js';

export interface BinaryBounds {
  readonly essentialPrimes: number;
  /** Adds a term for each corner cell that only pairs cover, none of them essential. */
  readonly cornerLower: number;
  /** Drops each prime that is the middle link of a chain of three pairs. */
  readonly chainUpper: number;
  readonly primes: number;
}

export function binaryBounds(inputs: number, ones: number): BinaryBounds {
  const marking = new Marking(2 ** inputs, ones);
  const cubes = (free: number): bigint => binomial(inputs, free) << BigInt(inputs - free);
  const primes = sum(0, inputs, (free) =>
    sum(0, inputs - free, (grown) => {
      const ways = cubes(free) * binomial(inputs - free, grown);
      return sign(grown) * marking.chance(ways, (grown + 1) * 2 ** free, 0);
    }),
  );
  const essential = sum(0, inputs, (free) => marking.exposed(cubes(free), 2 ** free, inputs - free));
  const corners = (sides: number): Fixed =>
    inputs < 2 ? 0n : marking.chance(cubes(2), 3, inputs - 1 + sides * (inputs - 2));
  return {
    essentialPrimes: toNumber(essential),
    cornerLower: toNumber(essential + corners(0) - 2n * corners(1) + corners(2)),
    chainUpper: toNumber(primes - middleLinks(marking, inputs)),
    primes: toNumber(primes),
  };
}

/** `first` and `last` are the axes of the chain's outer pairs. The middle pair's lies before, between or after. */
function middleLinks(marking: Marking, inputs: number): Fixed {
  return sum(1, inputs, (first) =>
    sum(first + 1, inputs, (last) => {
      const links = (middles: number, later: number, outside: number): Fixed =>
        middles === 0
          ? 0n
          : sum(0, later, (x) => {
              const ways = (BigInt(middles) * binomial(later, x)) << BigInt(inputs);
              return sign(x) * marking.chance(ways, 2 * x + 4, first + last + outside);
            });
      const after = inputs - last;
      return (
        links(first - 1, after, 2 * inputs - 7) +
        links(last - first - 1, after, inputs - 4) +
        links(after, after - 1, -1)
      );
    }),
  );
}
