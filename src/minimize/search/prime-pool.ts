import type { Random } from '../../base/random.js';
import { type Cover, pickCubes } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { CubeSet } from '../../cube/cube-set.js';
import { CoveringSolver } from '../covering/solver.js';
import { Expander } from '../espresso/expand.js';
import { irredundant } from '../espresso/irredundant.js';
import { reduce, reduceEachAlone } from '../espresso/reduce.js';
import type { Incumbent } from '../incumbent.js';
import type { Problem } from '../problem.js';

/** Random reshapings of the cover in each round. */
const RESHAPES = 3;
/** The pool starts afresh when it has this many primes for each cube of the cover. */
const POOL_PER_CUBE = 12;
/** The work allowed for the table, as a multiple of what making the round's primes took. */
const TABLE_WORK_RATIO = 10;
const SEARCH_WORK_PER_ENTRY = 2000;

/**
 * For functions with too many primes to list. Each round adds primes that lie near the cover to a pool, and
 * covers the function from the pool. A cover of the same size is taken too, so the search drifts.
 */
export function searchPrimePool(problem: Problem, best: Incumbent, idleRounds: number, random: Random): void {
  const { domain, meter, care } = problem;
  const expander = new Expander(problem, random);
  let pool = new CubeSet(domain);
  for (let idle = 0; idle < idleRounds && !best.proven; idle++) {
    best.report('searching');
    const [before, began] = [best.rows, meter.spent];
    if (pool.cubes.count > POOL_PER_CUBE * best.cover.size) pool = new CubeSet(domain);
    pool.addAll(best.cover.toCover());
    addGaspPrimes(problem, expander, best.cover, pool);
    for (let pass = 0; pass < RESHAPES; pass++) {
      const reshaped = reshape(problem, expander, best.cover.toCover(), random);
      pool.addAll(reshaped);
      best.offer(reshaped);
    }

    const roundWork = meter.spent - began;
    const solver = meter.attempt(TABLE_WORK_RATIO * roundWork, () => {
      const hint = pool.addAll(best.cover.toCover());
      const table = care.tabulate(best.cover, best.cover.ids(), new CubeIndex(pool.cubes, meter));
      return new CoveringSolver(table, hint, random, meter);
    });
    if (solver) {
      solver.advance(Math.min(SEARCH_WORK_PER_ENTRY * solver.openEntries, meter.spent - began), 0);
      best.offer(pickCubes(pool.cubes, solver.solution));
    } else {
      pool = new CubeSet(domain);
    }
    if (best.rows < before) idle = -1;
  }
}

/** A super gasp: primes over what each cube alone must hold, whether or not they swallow anything. */
function addGaspPrimes(problem: Problem, expander: Expander, cover: CubeIndex, pool: CubeSet): void {
  const shrunk = reduceEachAlone(problem, cover);
  for (const id of shrunk.ids()) {
    expander.complete(shrunk, expander.swallow(shrunk, expander.aim(shrunk, id)));
    pool.add(problem.growth.cube, 0);
  }
}

function reshape(problem: Problem, expander: Expander, start: Cover, random: Random): Cover {
  const cover = new CubeIndex(start, problem.meter);
  expander.expandAll(cover, reduce(problem, cover, random.shuffle(cover.ids())));
  irredundant(problem, cover);
  return cover.toCover();
}
