import type { CubeIndex } from '../../cube/cube-index.js';
import { CubeSet } from '../../cube/cube-set.js';
import type { Cover } from '../../cube/cover.js';
import type { Problem } from '../problem.js';
import type { Expander } from './expand.js';
import { reduceEachAlone } from './reduce.js';

/** New primes that each hold the points of two or more cubes that no other cube holds. */
export function gaspPrimes(problem: Problem, expander: Expander, cover: CubeIndex): Cover {
  const shrunk = reduceEachAlone(problem, cover);
  const primes = new CubeSet(problem.domain);
  for (const id of shrunk.ids()) {
    const near = expander.aim(shrunk, id);
    const refused = expander.swallow(shrunk, near);
    if (!near.some((other) => expander.holds(shrunk, other))) continue;
    expander.complete(shrunk, refused);
    primes.add(problem.growth.cube, 0);
  }
  return primes.cubes;
}
