import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Meter } from '../../src/base/meter.js';
import { Random } from '../../src/base/random.js';
import { type Cover, coverOf, cubeAt, cubesOf, filterCubes } from '../../src/cube/cover.js';
import { CubeIndex } from '../../src/cube/cube-index.js';
import type { Domain } from '../../src/cube/domain.js';
import { findEssentials } from '../../src/minimize/espresso/essentials.js';
import { Expander } from '../../src/minimize/espresso/expand.js';
import { irredundant } from '../../src/minimize/espresso/irredundant.js';
import { espresso } from '../../src/minimize/espresso/loop.js';
import { reduce } from '../../src/minimize/espresso/reduce.js';
import { Incumbent } from '../../src/minimize/incumbent.js';
import { createProblem, givenCover, type Problem } from '../../src/minimize/problem.js';
import { searchPrimePool } from '../../src/minimize/search/prime-pool.js';
import { searchWitnesses } from '../../src/minimize/search/witnesses.js';
import {
  allPrimes,
  isPrime,
  pointsOf,
  pointsOfCube,
  seeded,
  smallDomains,
  tinyDomains,
  upTo,
} from '../cube/brute-force.js';
import { expectCorrect, minimumRows, type Sample, samplesIn } from './functions.js';

/** The ON points that one cube alone holds. */
function ownPoints(cover: Cover, index: number, { on }: Sample): string[] {
  const others = pointsOf(filterCubes(cover, (other) => other !== index));
  return pointsOfCube(cover.domain, cubeAt(cover, index)).filter(
    (point) => on.has(point) && !others.has(point),
  );
}

describe.each(['auto', 'containment'] as const)('with the %s test of implicants', (method) => {
  function forProblems(
    domains: fc.Arbitrary<Domain>,
    runs: number,
    check: (problem: Problem, cover: CubeIndex, sample: Sample) => void,
  ) {
    const property = fc.property(samplesIn(domains), (sample) => {
      const start = givenCover(sample.fn);
      const problem = createProblem(sample.fn, start, new Meter(), method);
      const cover = new CubeIndex(start, problem.meter);
      new Expander(problem).expandAll(cover);
      check(problem, cover, sample);
    });
    fc.assert(property, seeded(runs));
  }

  it('expand gives a cover of primes', () => {
    forProblems(smallDomains, 60, ({ domain }, cover, sample) => {
      expectCorrect(cover.toCover(), sample);
      expect(cubesOf(cover.toCover()).filter((cube) => !isPrime(domain, cube, sample.off))).toEqual([]);
    });
  });

  it('irredundant leaves no cube that can go, even of all the primes', () => {
    forProblems(tinyDomains, 60, (problem, cover, sample) => {
      cover.reset(coverOf(problem.domain, allPrimes(problem.domain, sample.off)));
      irredundant(problem, cover);
      const result = cover.toCover();
      expectCorrect(result, sample);
      expect(upTo(result.count).filter((index) => ownPoints(result, index, sample).length === 0)).toEqual([]);
    });
  });

  it('reduce leaves a cover in which every value of every cube is needed', () => {
    forProblems(smallDomains, 60, (problem, cover, sample) => {
      reduce(problem, cover, cover.ids());
      const result = cover.toCover();
      expectCorrect(result, sample);
      const values = (points: string[]) =>
        new Set(points.flatMap((point) => point.split(',').map((value, variable) => `${variable}=${value}`)));
      cubesOf(result).forEach((cube, index) => {
        expect(values(ownPoints(result, index, sample))).toEqual(values(pointsOfCube(problem.domain, cube)));
      });
    });
  });

  it('the essentials are the primes that alone hold some ON point', () => {
    forProblems(tinyDomains, 150, (problem, cover, sample) => {
      if (problem.care.isListed) return;
      const primes = coverOf(problem.domain, allPrimes(problem.domain, sample.off));
      const expected = cubesOf(primes).filter((_, index) => ownPoints(primes, index, sample).length > 0);
      const found = findEssentials(problem, cover).map((id) => cubeAt(cover.cubes, id));
      expect(found.map(String).sort()).toEqual(expected.map(String).sort());
    });
  });

  it('witnesses find and prove the minimum without a list of primes', () => {
    forProblems(tinyDomains, 150, (problem, cover, sample) => {
      const best = new Incumbent(problem, cover.toCover());
      searchWitnesses(problem, best, new Random(1));
      expectCorrect(best.cover.toCover(), sample);
      const minimum = minimumRows(sample);
      expect([best.rows, best.lowerBound]).toEqual([minimum, minimum]);
    });
  });

  it('the pool of primes keeps the cover correct and never larger', () => {
    forProblems(smallDomains, 50, (problem, cover, sample) => {
      const best = new Incumbent(problem, cover.toCover());
      espresso(problem, best);
      const before = best.rows;
      searchPrimePool(problem, best, 2, new Random(1));
      best.reunite();
      expectCorrect(best.cover.toCover(), sample);
      expect(best.rows).toBeLessThanOrEqual(before);
    });
  });
});
