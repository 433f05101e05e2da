import type { Meter } from '../../base/meter.js';
import { entryCount, lengthOf, type Table } from './table.js';

/**
 * A cover with no needless column, as column indices. It completes `start`, taking the rows from the
 * shortest and giving each the column that does most for other short rows.
 */
export function greedyCover(table: Table, meter: Meter, start: readonly number[] = []): number[] {
  const { rows, columns } = table;
  meter.spend(500 + 6 * entryCount(table) + 40 * rows.count);
  const gains = new Float64Array(columns.count);
  const credit = (row: number, sign: number): void => {
    const share = sign / lengthOf(rows, row);
    for (let i = rows.starts[row]; i < rows.starts[row + 1]; i++) gains[rows.entries[i]] += share;
  };
  const order: number[] = [];
  for (let row = 0; row < rows.count; row++) {
    credit(row, 1);
    order.push(row);
  }
  order.sort((a, b) => lengthOf(rows, a) - lengthOf(rows, b));

  const coverage = new Int32Array(rows.count);
  const chosen: number[] = [];
  const choose = (column: number): void => {
    chosen.push(column);
    for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
      if (coverage[columns.entries[i]]++ === 0) credit(columns.entries[i], -1);
    }
  };
  start.forEach(choose);
  for (const row of order) {
    if (coverage[row] > 0) continue;
    let best = rows.entries[rows.starts[row]];
    for (let i = rows.starts[row]; i < rows.starts[row + 1]; i++) {
      if (gains[rows.entries[i]] > gains[best]) best = rows.entries[i];
    }
    choose(best);
  }

  return chosen.filter((column) => {
    const [from, to] = [columns.starts[column], columns.starts[column + 1]];
    for (let i = from; i < to; i++) if (coverage[columns.entries[i]] === 1) return true;
    for (let i = from; i < to; i++) coverage[columns.entries[i]]--;
    return false;
  });
}
