import { createControl, type StopFlag } from '../base/control.js';
import { Grid } from './grid.js';
import { TableMinimizer, type TableCover, type TableOptions } from './minimize/minimize-table.js';
import type { Table } from './table.js';

/** One output's table, as plain data that can cross threads. */
export interface TableJob extends Omit<Table, 'grid'> {
  readonly sizes: readonly number[];
  readonly options: TableOptions;
  readonly flag: StopFlag;
  readonly deadline?: number;
}

/** Work that is too brief for a thread calls this directly, with one minimiser for all its jobs. */
export function minimizeJob(
  { sizes, top, values, literals, options }: TableJob,
  minimizer: TableMinimizer,
): Promise<TableCover> {
  return minimizer.minimize({ grid: new Grid(sizes), top, values, literals }, options);
}

/** What a worker thread runs. */
export default function runJob(job: TableJob): Promise<TableCover> {
  return minimizeJob(job, new TableMinimizer(createControl(job)));
}
