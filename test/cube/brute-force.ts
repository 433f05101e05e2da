/** Generators of small functions, and slow but plain definitions to hold the cube algebra against. */
import fc from 'fast-check';
import { type Cover, coverOf, cubesOf } from '../../src/cube/cover.js';
import { type Cube, cubeOf, valuesOf } from '../../src/cube/cube.js';
import { createDomain, type Domain } from '../../src/cube/domain.js';

/** Points are written as their values joined by commas. */
export type Points = Set<string>;

export const seeded = (numRuns: number) => ({ seed: 1985, numRuns });

export const upTo = (length: number) => Array.from({ length }, (_, index) => index);

const domainOf = (sizes: number[]) => createDomain(sizes.slice(0, -1), sizes.at(-1)!);

/** Few enough cubes exist in these to try them all. */
export const tinyDomains = fc
  .constantFrom(
    [2, 1],
    [3],
    [2, 2, 2, 2, 1],
    [2, 2, 2, 3],
    [2, 2, 2, 2, 2],
    [4, 4, 2],
    [3, 2, 4, 2],
    [5, 3, 3],
    [3, 3, 3, 1],
  )
  .map(domainOf);

/** These add cubes of several words, a field that fills a word, and fields wider than a word. */
export const smallDomains = fc.oneof(
  tinyDomains,
  fc
    .constantFrom(
      [2, 2, 2, 2, 2, 2, 2, 2],
      [4, 4, 4, 3],
      [2, 2, 2, 35],
      [16, 15, 2, 2],
      [32, 2, 3],
      [70, 2, 2],
      [33, 34],
    )
    .map(domainOf),
);

export function cubesIn(domain: Domain): fc.Arbitrary<Cube> {
  const field = (size: number) =>
    fc.oneof(
      fc.constant(upTo(size)),
      fc.nat(size - 1).map((value) => [value]),
      fc.subarray(upTo(size), { minLength: 1 }),
    );
  return fc.tuple(...domain.sizes.map(field)).map((values) => cubeOf(domain, values));
}

export function coversIn(domain: Domain, maxLength = 12): fc.Arbitrary<Cover> {
  return fc.array(cubesIn(domain), { maxLength, size: 'max' }).map((cubes) => coverOf(domain, cubes));
}

function product<Item>(choices: Item[][]): Item[][] {
  return choices.reduce<Item[][]>(
    (all, items) => all.flatMap((head) => items.map((item) => [...head, item])),
    [[]],
  );
}

export function pointsOfCube(domain: Domain, cube: Cube): string[] {
  return product(domain.sizes.map((_, variable) => valuesOf(domain, cube, variable))).map(String);
}

export function pointsOf(cover: Cover): Points {
  return new Set(cubesOf(cover).flatMap((cube) => pointsOfCube(cover.domain, cube)));
}

export function pointsOutside(cover: Cover): Points {
  const inside = pointsOf(cover);
  return new Set(pointsOfCube(cover.domain, cover.domain.full).filter((point) => !inside.has(point)));
}

export function coverOfPoints(domain: Domain, points: Iterable<string>): Cover {
  const cubes = [...points].map((point) => point.split(',').map((value) => [Number(value)]));
  return coverOf(
    domain,
    cubes.map((values) => cubeOf(domain, values)),
  );
}

/** Whether the cube misses `off`, and would not with any one value more. */
export function isPrime(domain: Domain, cube: Cube, off: Points): boolean {
  const isImplicant = (candidate: Cube) => pointsOfCube(domain, candidate).every((point) => !off.has(point));
  const larger = upTo(domain.words * 32)
    .filter((bit) => domain.full[bit >> 5] & ~cube[bit >> 5] & (1 << bit))
    .map((bit) => cube.map((parts, word) => (word === bit >> 5 ? parts | (1 << bit) : parts)));
  return isImplicant(cube) && !larger.some(isImplicant);
}

/** For tiny domains only. */
export function allPrimes(domain: Domain, off: Points): Cube[] {
  const subsets = (size: number) =>
    upTo(2 ** size - 1).map((mask) => upTo(size).filter((value) => ((mask + 1) >> value) & 1));
  const cubes = product(domain.sizes.map(subsets)).map((values) => cubeOf(domain, values));
  return cubes.filter((cube) => isPrime(domain, cube, off));
}

/** The fewest of the sets that hold all the items, by trying each set for the item that the fewest hold. */
export function fewestSets<Item>(
  items: readonly Item[],
  sets: readonly ReadonlySet<Item>[],
  limit = Infinity,
): number {
  if (items.length === 0) return 0;
  const choices = items.map((item) => sets.filter((set) => set.has(item)));
  let best = limit;
  for (const set of choices.reduce((a, b) => (b.length < a.length ? b : a))) {
    if (best <= 1) break;
    best = Math.min(
      best,
      1 +
        fewestSets(
          items.filter((item) => !set.has(item)),
          sets,
          best - 1,
        ),
    );
  }
  return best;
}
