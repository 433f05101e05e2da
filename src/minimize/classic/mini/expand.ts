import type { Cube } from '../../../cube/cube.js';
import type { CubeIndex } from '../../../cube/cube-index.js';
import type { Random } from '../../../base/random.js';
import { lightestFirst } from '../../espresso/order.js';
import type { Growth } from '../../growth.js';
import { type Algebra, sortedBy } from '../algebra.js';

/** Raises one whole variable after another, first those in which the most cubes within reach stick out. */
export function primeByVariables(algebra: Algebra, growth: Growth, cover: CubeIndex, id: number): Cube {
  const cube = algebra.copy(cover.cubes.data, id);
  growth.begin(cube, 0, algebra.domain.full);
  const free = algebra.overhangs(cube, growth.limit);
  const others = free.length < 2 ? [] : algebra.findCubes(cover, 'inside', growth.limit);
  const alreadyHeld = (variable: number): number =>
    others.filter((other) => algebra.containsIn(variable, cube, other)).length;
  for (const variable of sortedBy(free, alreadyHeld)) {
    if (algebra.containsIn(variable, growth.cube, growth.limit)) continue;
    growth.absorb(algebra.raised(growth.cube, variable, growth.limit), 0);
  }
  return algebra.copy(growth.cube);
}

/** Raises one value at a time, which can reach primes that raising whole variables never does. */
function primeByChance(algebra: Algebra, growth: Growth, cube: Cube, random: Random): Cube {
  const isFree = (part: number): boolean =>
    (growth.limit[part >> 5] & ~growth.cube[part >> 5] & (1 << part)) !== 0;
  growth.begin(cube, 0, algebra.domain.full);
  const parts = [...algebra.domain.variableAt.keys()].filter(isFree);
  for (const part of random.shuffle(parts)) if (isFree(part)) growth.raise(part);
  return algebra.copy(growth.cube);
}

/**
 * MINI's expansion. Each cube's prime swallows or trims what it can, and is then cut back to the supercube
 * of what it took, so that a later prime may swallow it in turn. With `random` it is a shake-up instead:
 * the primes are chosen by chance and kept whole, which leaves the next reduction more to work with.
 */
export function expand(algebra: Algebra, growth: Growth, cover: CubeIndex, random?: Random): void {
  const order = random?.shuffle(cover.ids()) ?? lightestFirst(cover, cover.ids());
  for (const id of order) {
    if (!cover.has(id)) continue;
    const prime = random
      ? primeByChance(algebra, growth, algebra.copy(cover.cubes.data, id), random)
      : primeByVariables(algebra, growth, cover, id);
    const taken: Cube[] = [];
    for (const other of algebra.find(cover, 'meeting', prime)) {
      const cube = algebra.copy(cover.cubes.data, other);
      const overhangs = algebra.overhangs(prime, cube);
      if (overhangs.length > 1) continue;
      taken.push(cube);
      if (overhangs.length === 1) cover.replace(other, algebra.lowered(cube, overhangs[0], prime), 0);
      else if (other !== id) cover.remove(other);
    }
    cover.replace(id, random ? prime : algebra.intersection(prime, algebra.supercube(taken)), 0);
  }
}
