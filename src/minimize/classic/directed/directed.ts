/**
 * Directed search (DSA-MV), from Dueck, "Algorithms for the Minimization of Binary and Multiple-Valued Logic
 * Functions", 1988. Primes are found only around chosen cells, and the cover is picked along the way.
 */
import type { Effort } from '../../../api/choices.js';
import { sortedBy } from '../algebra.js';
import type { Method } from '../method.js';
import type { Task } from '../task.js';
import { CellTable } from './cells.js';
import { type Cell, Pool } from './pool.js';

const MAX_CELLS = 1 << 22;
const MAX_ON_CELLS = 30_000;
/** The work allowed for the primes through one cell. */
const CELL_WORK = 3e8;
/** A pool larger than its cap is treated as a cycle. No one cap is best, so more effort tries more. */
const CAPS: Readonly<Record<Effort, readonly number[]>> = {
  low: [1000],
  normal: [1000, Infinity, 300, 100, 30],
  high: [1000, Infinity, 300, 3000, 2000, 1400, 700, 500, 200, 100, 30],
};

export const directed: Method = {
  name: 'directed',
  summary: "Dueck's directed search: primes around the most isolated cells of the truth table",
  maxRows: MAX_ON_CELLS,
  solve(task) {
    const { algebra, domain } = task;
    task.refuseAbove(MAX_CELLS, algebra.volume(domain.full), 'cells in its truth table');
    const table = new CellTable(algebra, task.on, task.dc);
    const onCells = table.onCells();
    task.refuseAbove(MAX_ON_CELLS, onCells.length, 'ON cells');
    const lightestFirst = sortedBy(onCells, (cell) => {
      const moves = table.movesFrom(cell);
      return new Set(moves.map(({ variable }) => variable)).size * domain.words * 32 + moves.length;
    });
    for (const cap of CAPS[task.options.effort]) {
      search(task, table, lightestFirst, cap);
      if (task.proven) return;
    }
  },
};

function search(task: Task, table: CellTable, order: readonly number[], cap: number): void {
  const { algebra, meter } = task;
  const pool = new Pool(algebra);
  const cells = new Map<number, Cell>(
    order.map((number) => [
      number,
      { point: table.cubeAt(number), holders: new Set(), covered: false, expanded: false },
    ]),
  );
  let waiting = [...cells];
  let forced: number | undefined;
  for (;;) {
    pool.reduce();
    waiting = waiting.filter(([, { covered, expanded }]) => !covered && !expanded);
    meter.spend(10 * waiting.length);
    const isEmpty = pool.primes.size === 0;
    const next =
      pool.primes.size > cap ? undefined : waiting.find(([, cell]) => isEmpty || cell.holders.size > 0);
    if (next) {
      const boxes = task.within(CELL_WORK, 'a cell lies in too many primes', () =>
        table.primesThrough(next[0]),
      );
      pool.expand(
        next[1],
        boxes.map(({ cube }) => cube),
        (index) => boxes[index].cells.flatMap((number) => cells.get(number) ?? []),
      );
    } else if (isEmpty) {
      break;
    } else {
      forced ??= pool.accepted.length;
      pool.breakCycle();
    }
  }
  // Up to the first cycle, every row belongs to some minimum cover.
  task.lowerBound = Math.max(task.lowerBound, forced === undefined ? pool.accepted.length : forced + 1);
  task.offer(pool.accepted);
}
