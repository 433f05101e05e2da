import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Meter } from '../../src/base/meter.js';
import { complement } from '../../src/cube/complement.js';
import { type Cover, coverOf, cubesOf } from '../../src/cube/cover.js';
import { blankCube, type Cube, valuesOf } from '../../src/cube/cube.js';
import { CubeIndex } from '../../src/cube/cube-index.js';
import { CubeSet, mergeAlong } from '../../src/cube/cube-set.js';
import { binaryDomain, createDomain, type Domain } from '../../src/cube/domain.js';
import { findGap, GapFinder, isTautology } from '../../src/cube/gaps.js';
import { listPrimes } from '../../src/cube/primes.js';
import { contains, MANY_CONFLICTS, meet, NO_CONFLICT, soleConflict } from '../../src/cube/relations.js';
import { coverFromRows, formatCube, parseCube, rowsFromCover } from '../../src/cube/text.js';
import {
  allPrimes,
  coverOfPoints,
  coversIn,
  cubesIn,
  isPrime,
  pointsOf,
  pointsOfCube,
  pointsOutside,
  seeded,
  smallDomains,
  tinyDomains,
  upTo,
} from './brute-force.js';

function forCoverAndCube(check: (cover: Cover, cube: Cube, domain: Domain) => void, maxCubes = 12) {
  const cases = smallDomains.chain((domain) => fc.tuple(coversIn(domain, maxCubes), cubesIn(domain)));
  fc.assert(
    fc.property(cases, ([cover, cube]) => void check(cover, cube, cover.domain)),
    seeded(250),
  );
}

function conflicts(domain: Domain, a: Cube, b: Cube): number[] {
  return upTo(domain.sizes.length).filter(
    (variable) =>
      !valuesOf(domain, a, variable).some((value) => valuesOf(domain, b, variable).includes(value)),
  );
}

function positional(sizes: number[], ...cubes: string[]): Cover {
  const domain = createDomain(sizes.slice(0, -1), sizes.at(-1)!);
  return coverOf(
    domain,
    cubes.map((text) => parseCube(domain, text)),
  );
}

describe('text', () => {
  it('reads back the positional notation that it writes', () => {
    forCoverAndCube((_, cube, domain) => expect(parseCube(domain, formatCube(domain, cube))).toEqual(cube));
  });

  it('keeps rows in order, and leaves out those that feed no output', () => {
    const rows = [
      { inputs: '01-', outputs: '10' },
      { inputs: '111', outputs: '00' },
      { inputs: '--0', outputs: '11' },
    ];
    expect(rowsFromCover(coverFromRows(binaryDomain(3, 2), rows))).toEqual([rows[0], rows[2]]);
  });

  it('refuses a cube of the wrong shape, and a variable with no values', () => {
    expect(() => parseCube(createDomain([2], 3), '10-01')).toThrow('fields of 2, 3 bits');
    expect(() => createDomain([2], 0)).toThrow('at least one value');
  });
});

describe('two cubes', () => {
  it('meet, conflict and contain each other as their values say', () => {
    forCoverAndCube((cover, cube, domain) => {
      const points = new Set(pointsOfCube(domain, cube));
      for (const other of cubesOf(cover)) {
        const apart = conflicts(domain, cube, other);
        expect(meet(domain, cube, 0, other, 0)).toBe(apart.length === 0);
        expect(soleConflict(domain, cube, 0, other, 0)).toBe(
          apart.length > 1 ? MANY_CONFLICTS : (apart[0] ?? NO_CONFLICT),
        );
        expect(contains(domain, cube, 0, other, 0)).toBe(
          pointsOfCube(domain, other).every((point) => points.has(point)),
        );
      }
    }, 4);
  });
});

describe('an index', () => {
  it('finds what a scan finds, after cubes are replaced and removed', () => {
    forCoverAndCube((cover, cube, domain) => {
      const index = new CubeIndex(cover, new Meter());
      const cubes = cubesOf(cover).reverse();
      cubes.forEach((other, id) => (id % 5 === 4 ? index.remove(id) : index.replace(id, other, 0)));
      const hits = (count: number) => [...index.hits.subarray(0, count)];
      const scan = (test: (other: Cube) => boolean) =>
        upTo(cover.count).filter((id) => id % 5 < 4 && test(cubes[id]));
      expect(hits(index.meeting(cube, 0))).toEqual(scan((other) => meet(domain, cube, 0, other, 0)));
      expect(hits(index.near(cube, 0))).toEqual(
        scan((other) => soleConflict(domain, cube, 0, other, 0) !== MANY_CONFLICTS),
      );
      expect(hits(index.inside(cube, 0))).toEqual(scan((other) => contains(domain, cube, 0, other, 0)));
    }, 70);
  });
});

describe('a set of cubes', () => {
  it('keeps one of each, and merging along a variable keeps the points', () => {
    forCoverAndCube((cover, _, domain) => {
      const set = new CubeSet(domain);
      expect(set.addAll(cover)).toEqual(set.addAll(cover));
      expect(cubesOf(set.cubes).map(String)).toEqual([...new Set(cubesOf(cover).map(String))]);
      expect(pointsOf(mergeAlong(cover, domain.inputCount))).toEqual(pointsOf(cover));
    }, 40);
  });
});

describe('gaps', () => {
  it("decide Sasao's examples of tautology", () => {
    expect(isTautology(positional([2, 3], '10-101', '01-010', '11-110'))).toBe(false);
    expect(isTautology(positional([2, 3], '10-101', '10-110', '01-110', '11-011'))).toBe(true);
  });

  it('are found exactly where a cube is not covered', () => {
    forCoverAndCube((cover, cube, domain) => {
      const outside = pointsOutside(cover);
      const missed = new Set(pointsOfCube(domain, cube).filter((point) => outside.has(point)));
      const gap = findGap(cover, cube);
      expect(gap !== undefined).toBe(missed.size > 0);
      if (gap)
        expect(pointsOfCube(domain, gap).map((point) => missed.has(point))).toSatisfy(
          (all: boolean[]) => all.length > 0 && !all.includes(false),
        );
    });
  });

  it('are enclosed by the smallest cube that holds them', () => {
    forCoverAndCube((cover, cube, domain) => {
      const outside = pointsOutside(cover);
      const missed = coverOfPoints(
        domain,
        pointsOfCube(domain, cube).filter((point) => outside.has(point)),
      );
      const expected = cubesOf(missed).reduce(
        (a, b) => a.map((parts, word) => parts | b[word]),
        blankCube(domain),
      );
      const finder = new GapFinder(domain, new Meter());
      const hull = blankCube(domain);
      finder.stack.begin(cube, 0);
      finder.stack.addCover(cover);
      finder.enclose(cube, 0, hull);
      expect(hull).toEqual(expected);
    });
  });
});

describe('the complement', () => {
  it('holds exactly the other points', () => {
    forCoverAndCube((cover) =>
      expect([...pointsOf(complement(cover))].sort()).toEqual([...pointsOutside(cover)].sort()),
    );
  });

  it('gives up inside an attempt when it explodes', () => {
    const rows = upTo(30).map((term) => ({
      inputs: '11'.padStart(2 * term + 2, '-').padEnd(60, '-'),
      outputs: '1',
    }));
    const meter = new Meter();
    expect(
      meter.attempt(1e6, () => complement(coverFromRows(binaryDomain(60, 1), rows), meter)),
    ).toBeUndefined();
  });
});

describe('the list of primes', () => {
  it('has each prime that meets the wanted cubes, once', () => {
    const cases = tinyDomains.chain((domain) => fc.tuple(coversIn(domain, 6), coversIn(domain, 4)));
    const property = fc.property(cases, ([off, wanted]) => {
      const { domain } = off;
      const expected = allPrimes(domain, pointsOf(off)).filter((prime) =>
        cubesOf(wanted).some((cube) => meet(domain, prime, 0, cube, 0)),
      );
      expect(cubesOf(listPrimes(off, wanted)).map(String).sort()).toEqual(expected.map(String).sort());
    });
    fc.assert(property, seeded(250));
  });

  it('covers the function with distinct primes in wide domains too', () => {
    forCoverAndCube((off, _, domain) => {
      const primes = listPrimes(off, coverOf(domain, [domain.full]));
      expect(pointsOf(primes).size).toBe(pointsOutside(off).size);
      expect(new Set(cubesOf(primes).map(String)).size).toBe(primes.count);
      if (primes.count > 0) expect(isPrime(domain, cubesOf(primes).at(-1)!, pointsOf(off))).toBe(true);
    }, 4);
  });
});
