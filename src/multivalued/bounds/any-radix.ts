/**
 * Bounds on the mean number of terms, from Bender and Butler, "On the Size of PLA's Required to Realize Binary
 * and Multiple-Valued Functions" (1989). They are for one output in MAX form with window literals.
 */
import { binomial, Marking, sign, sum, timesAllAmong, toNumber, type Fixed } from './chance.js';

/** All the functions that take each value on just so many cells. */
export interface Population {
  readonly radix: number;
  readonly inputs: number;
  /** The cells of value 1, 2 and so on up to the top. The rest are 0. */
  readonly counts: readonly number[];
}

export function cellCount({ radix, inputs }: Population): number {
  return Number(BigInt(radix) ** BigInt(inputs));
}

export function nonZeroCount({ counts }: Pick<Population, 'counts'>): number {
  return counts.reduce((a, b) => a + b, 0);
}

/** Sums over the ways to fix some coordinates. Each gives one neighbour at an edge, and two elsewhere. */
function overPlaces(radix: number, fixed: number, term: (ways: bigint, neighbours: number) => Fixed): Fixed {
  return sum(0, fixed, (inner) => {
    const ways = binomial(fixed, inner) * 2n ** BigInt(fixed - inner) * BigInt(radix - 2) ** BigInt(inner);
    return term(ways, fixed + inner);
  });
}

/** A term for each cell, less one for each equal pair that has no equal neighbour on an earlier axis. */
export function pairUpperBound(population: Population): number {
  const { radix, inputs, counts } = population;
  const saved = sum(0, counts.length - 1, (level) => {
    const marking = new Marking(cellCount(population), counts[level]);
    return sum(1, inputs, (axis) => {
      const pairs = BigInt(radix - 1) * BigInt(radix) ** BigInt(inputs - axis);
      return overPlaces(radix, axis - 1, (ways, neighbours) =>
        marking.chance(ways * pairs, 2, 2 * neighbours),
      );
    });
  });
  return nonZeroCount(population) - toNumber(saved);
}

/** The cells that a term of one constant may lie on: those of its value, and the higher ones. */
class Level {
  readonly marking: Marking;

  constructor(
    readonly population: Population,
    private readonly index: number,
  ) {
    this.marking = new Marking(
      cellCount(population),
      nonZeroCount({ counts: population.counts.slice(index) }),
    );
  }

  /** Times the chance that this many of its cells all have the level's own value. */
  ownValue(value: Fixed, cells: number): Fixed {
    return timesAllAmong(value, cells, this.population.counts[this.index], this.marking.marked);
  }

  /** A block with `ends` cells that close it off, in which some cell of the level's own value is exposed. */
  essential(ways: bigint, size: number, rim: number, ends: number): Fixed {
    return sum(1, size, (exposed) => {
      const chance = this.marking.chance(ways * binomial(size, exposed), size, exposed * rim + ends);
      return -sign(exposed) * this.ownValue(chance, exposed);
    });
  }

  singleCells(): Fixed {
    const { radix, inputs } = this.population;
    return overPlaces(radix, inputs, (ways, rim) => this.essential(ways, 1, rim, 0));
  }

  /** As published: a line counts only if one chosen cell of it has the level's value. */
  publishedLines(): Fixed {
    const { radix, inputs } = this.population;
    const lines = overPlaces(radix, inputs - 1, (places, rim) => {
      const ways = places * BigInt(inputs);
      const byEnds = (length: number, term: (count: bigint, ends: number) => Fixed): Fixed =>
        term(ways, 0) + term(ways * BigInt(radix - length), 1);
      const firstExposed = (length: number): Fixed =>
        byEnds(length, (count, ends) =>
          sum(
            1,
            length,
            (x) =>
              -sign(x) * this.marking.chance(count * binomial(length - 1, x - 1), length, x * rim + ends),
          ),
        );
      return (
        byEnds(2, (count, ends) => this.marking.chance(count, 2, rim + ends)) + sum(2, radix, firstExposed)
      );
    });
    return this.ownValue(lines, 1);
  }

  allLines(): Fixed {
    const { radix, inputs } = this.population;
    return overPlaces(radix, inputs - 1, (ways, rim) =>
      sum(2, radix, (length) =>
        sum(0, radix - length, (start) =>
          this.essential(
            ways * BigInt(inputs),
            length,
            rim,
            Number(start > 0) + Number(start + length < radix),
          ),
        ),
      ),
    );
  }

  /** As published: a square counts only if all its exposed cells have the level's value. */
  publishedSquares(): Fixed {
    return this.overSquares((ways, rim, ends) =>
      sum(1, 4, (exposed) => {
        const exactly = sum(exposed, 4, (x) => {
          const choices = binomial(4, exposed) * binomial(4 - exposed, x - exposed);
          return sign(x - exposed) * this.marking.chance(ways * choices, 4, x * rim + ends);
        });
        return this.ownValue(exactly, exposed);
      }),
    );
  }

  allSquares(): Fixed {
    return this.overSquares((ways, rim, ends) => this.essential(ways, 4, rim, ends));
  }

  private overSquares(term: (ways: bigint, rim: number, ends: number) => Fixed): Fixed {
    const { radix, inputs } = this.population;
    return overPlaces(radix, inputs - 2, (places, rim) => {
      const ways = places * binomial(inputs, 2);
      if (radix === 2) return term(ways, rim, 0);
      return sum(0, 2, (atEdge) => {
        const positions =
          binomial(2, atEdge) * 2n ** BigInt(atEdge) * BigInt(radix - 3) ** BigInt(2 - atEdge);
        return term(ways * positions, rim, 8 - 2 * atEdge);
      });
    });
  }
}

function overLevels(population: Population, count: (level: Level) => Fixed): number {
  return toNumber(sum(0, population.counts.length - 1, (index) => count(new Level(population, index))));
}

/** The mean count of essential primes that are single cells, lines or 2 by 2 squares, as published. */
export function shapeLowerBound(population: Population): number {
  return overLevels(
    population,
    (level) => level.singleCells() + level.publishedLines() + level.publishedSquares(),
  );
}

/** The same shapes, with those that the paper passes over because they hold higher values. */
export function fullShapeLowerBound(population: Population): number {
  return overLevels(population, (level) => level.singleCells() + level.allLines() + level.allSquares());
}
