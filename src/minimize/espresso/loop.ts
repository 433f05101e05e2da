import { concatCovers } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import type { Incumbent } from '../incumbent.js';
import type { Problem } from '../problem.js';
import { findEssentials } from './essentials.js';
import { Expander } from './expand.js';
import { irredundant } from './irredundant.js';
import { gaspPrimes } from './last-gasp.js';
import { clustered, lightestFirst } from './order.js';
import { reduce } from './reduce.js';

/** A pass that saves no more than this share of the cubes counts as no gain. */
const MIN_GAIN = 0.002;

/** The Espresso-MV loop. It leaves an irredundant cover of primes, with the essential ones set aside. */
export function espresso(problem: Problem, best: Incumbent): void {
  const { cover } = best;
  const expander = new Expander(problem);
  best.report('expanding');
  cover.reset(clustered(cover.toCover()));
  expander.expandAll(cover);
  cover.reset(clustered(cover.toCover()));
  irredundant(problem, cover);
  if (!problem.care.isListed) best.setAside(findEssentials(problem, cover));
  // An irredundant cover that is not empty shows that something is left to cover.
  best.raiseBound(Math.min(cover.size, 1));

  for (let pass = 0; !best.proven; pass++) {
    best.report('reshaping');
    cover.reset(clustered(cover.toCover()));
    const before = cover.size;
    const order = lightestFirst(cover, cover.ids());
    expander.expandAll(cover, reduce(problem, cover, pass % 2 === 0 ? order.reverse() : order));
    irredundant(problem, cover);
    if (before - cover.size > before * MIN_GAIN) continue;

    const primes = gaspPrimes(problem, expander, cover);
    if (primes.count === 0) return;
    const pooled = new CubeIndex(concatCovers(cover.toCover(), primes), problem.meter);
    irredundant(problem, pooled);
    best.offer(pooled.toCover());
    if (before - cover.size <= before * MIN_GAIN) return;
  }
}
