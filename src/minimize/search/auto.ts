import { Random } from '../../base/random.js';
import type { Engine } from '../engine.js';
import { espresso } from '../espresso/loop.js';
import type { Incumbent } from '../incumbent.js';
import { runPipeline } from '../pipeline.js';
import type { Problem } from '../problem.js';
import { searchAllPrimes } from './all-primes.js';
import { type Plan, planFor } from './plan.js';
import { searchPrimePool } from './prime-pool.js';
import { searchWitnesses } from './witnesses.js';

/** The work of the first try at listing primes, which settles most functions. */
const QUICK_TABLE_WORK = 5e7;
const FIRST_WITNESS_WORK = 3e9;

export const autoEngine: Engine = {
  name: 'auto',
  summary: 'the Espresso loop, then a search among the primes as far as the effort allows',
  run: (fn, options) =>
    runPipeline(fn, options, (problem, best) => {
      espresso(problem, best);
      const plan = planFor(options.effort, options.exact);
      if (!plan || best.proven) return;
      const random = new Random(options.seed);
      problem.meter.attempt(options.budget ?? plan.budget, () => search(problem, best, plan, random));
    }),
};

/**
 * Listing all primes suits dense tables, and witnesses suit wide, sparse logic. Nothing cheap tells the two
 * apart, so each gets a short try before either gets a long one.
 */
function search(problem: Problem, best: Incumbent, plan: Plan, random: Random): void {
  const { meter } = problem;
  if (searchAllPrimes(problem, best, { ...plan, tableWork: QUICK_TABLE_WORK }, random)) return;
  meter.attempt(Math.min(FIRST_WITNESS_WORK, meter.remaining / 2), () =>
    searchWitnesses(problem, best, random, 'while close'),
  );
  if (best.proven || searchAllPrimes(problem, best, plan, random)) return;
  searchPrimePool(problem, best, plan.idleRounds, random);
  if (best.proven || !plan.endsWithWitnesses) return;
  meter.attempt(Infinity, () => searchWitnesses(problem, best, random));
}
