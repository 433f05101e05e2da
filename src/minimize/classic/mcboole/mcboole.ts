/**
 * Dagenais, Agarwal and Rumin, "McBOOLE: A New Procedure for Exact Logic Minimization", 1986.
 * The paper's graph of ancestors only finds the primes that meet a cube, which an index does here.
 */
import type { Effort } from '../../../api/choices.js';
import { Chart } from '../chart.js';
import type { Method } from '../method.js';
import { Branching } from './branching.js';
import { primesBySplitting } from './primes.js';

const MAX_PRIMES = 40_000;
/** The work allowed for the primes. It follows the rows, so that a small cover which explodes is soon refused. */
const PRIME_WORK = { base: 2e8, perRow: 1.5e6, most: 2e9 };
/** The work spent on branching before settling for a cover that is not proven. `exact` lifts the limit. */
const BRANCHING_WORK: Readonly<Record<Effort, number>> = { low: 0, normal: 5e8, high: 2e10 };

export const mcboole: Method = {
  name: 'mcboole',
  summary: 'McBOOLE: all the primes, then exact covering by branching, with no table',
  maxRows: 20_000,
  solve(task) {
    const { algebra, meter, options } = task;
    const allowance = Math.min(PRIME_WORK.base + PRIME_WORK.perRow * task.allowed.count, PRIME_WORK.most);
    const isPatient = options.exact || options.effort === 'high';
    const primes = task.within(
      isPatient ? PRIME_WORK.most : allowance,
      'its primes are too many to list',
      () => primesBySplitting(algebra, task.allowed, MAX_PRIMES),
    );
    const chart = new Chart(task);
    for (const prime of algebra.copies(primes)) chart.add(prime);
    chart.reduce();
    for (const id of chart.kept) task.settle(chart.cubes[id]);
    task.lowerBound = task.settled.count;

    const core = chart.open.ids();
    const branching = new Branching(algebra, chart);
    let fewest = Infinity;
    const offer = (rows: readonly number[]): void => {
      fewest = rows.length;
      task.offer(rows.map((id) => chart.cubes[id]));
    };
    offer(branching.greedyRows(core));
    meter.attempt(options.exact ? Infinity : BRANCHING_WORK[options.effort], () => {
      for (let depth = 1; !task.proven; depth += Math.ceil(depth / 4)) {
        const { rows, bound } = branching.solve(core, depth, fewest);
        task.lowerBound = Math.max(task.lowerBound, task.settled.count + bound);
        if (rows) offer(rows);
      }
    });
  },
};
