import type { Random } from '../../base/random.js';
import { pickCubes } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { CubeSet } from '../../cube/cube-set.js';
import { listPrimes } from '../../cube/primes.js';
import { CoveringSolver } from '../covering/solver.js';
import type { Incumbent } from '../incumbent.js';
import type { Problem } from '../problem.js';
import type { Plan } from './plan.js';

/** The work of the first turn for each entry of the table, and the most for any turn. Turns double. */
const FIRST_TURN_PER_ENTRY = 100;
const MAX_TURN = 2e8;

/** Chooses among all the primes, which can prove the minimum. False if they or their table are too large. */
export function searchAllPrimes(problem: Problem, best: Incumbent, plan: Plan, random: Random): boolean {
  const { meter, care, off } = problem;
  if (!off) return false;
  best.report('listing primes');
  const pool = new CubeSet(problem.domain);
  const solver = meter.attempt(Math.min(plan.tableWork, meter.remaining / 2), () => {
    const current = best.cover.toCover();
    const hint = pool.addAll(current);
    pool.addAll(listPrimes(off, care.listedCubes ?? current, meter, plan.maxPrimes));
    const table = care.tabulate(best.cover, best.cover.ids(), new CubeIndex(pool.cubes, meter));
    return new CoveringSolver(table, hint, random, meter);
  });
  if (!solver) return false;

  const harvest = (): void => {
    if (solver.size < best.cover.size) best.offer(pickCubes(pool.cubes, solver.solution));
    best.raiseBound(solver.lowerBound);
    best.report('covering');
  };
  let turn = FIRST_TURN_PER_ENTRY * solver.openEntries;
  let lastGain = meter.spent;
  for (harvest(); !best.proven; turn = Math.min(2 * turn, MAX_TURN)) {
    if (meter.spent - lastGain > Math.min(plan.maxPatience, plan.patiencePerEntry * solver.openEntries))
      break;
    const before = solver.size;
    try {
      solver.advance(turn, turn * plan.proofShare);
    } finally {
      harvest();
    }
    if (solver.size < before) lastGain = meter.spent;
  }
  return true;
}
