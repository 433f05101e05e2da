import { FIXED } from '../../cube/cofactor-stack.js';
import { blankCube } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { GapFinder } from '../../cube/gaps.js';
import { raiseField, soleConflict } from '../../cube/relations.js';
import type { Problem } from '../problem.js';

/**
 * The ids of the essential primes in a cover of primes. The care set must have all the don't cares.
 *
 * A point of a prime lies in another prime exactly when it has a neighbour outside this one that is not OFF.
 * So each other cube, ON or don't care, claims the points of the prime that are next to its own points
 * outside it. The prime is essential when it has a care point that none claims.
 */
export function findEssentials({ domain, meter, care }: Problem, cover: CubeIndex): number[] {
  const { words } = domain;
  const finder = new GapFinder(domain, meter);
  const claim = blankCube(domain);
  const primes = cover.cubes.data;

  /** Adds the claims of the cube at `other` on the prime at `prime`. */
  function addClaims(prime: number, data: Int32Array, other: number): void {
    const claimAlong = (variable: number): void => {
      for (let word = 0; word < words; word++) claim[word] = data[other + word];
      raiseField(domain, variable, claim, 0, domain.full, 0);
      finder.stack.add(claim, 0, FIXED);
    };
    const conflict = soleConflict(domain, primes, prime, data, other);
    if (conflict >= 0) return claimAlong(conflict);
    for (let word = 0; word < words; word++) {
      for (let outside = data[other + word] & ~primes[prime + word]; outside;) {
        const variable = domain.variableAt[word * 32 + 31 - Math.clz32(outside)];
        claimAlong(variable);
        outside &= ~domain.masks[variable];
      }
    }
  }

  return cover.ids().filter((id) => {
    finder.stack.begin(primes, id * words);
    finder.stack.addMeeting(care.excused);
    for (const index of [cover, care.excused]) {
      const count = index.near(primes, id * words);
      meter.spend(count * 10 * words);
      for (let i = 0; i < count; i++) addClaims(id * words, index.cubes.data, index.hits[i] * words);
    }
    return finder.find(domain.full, 0);
  });
}
