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

/** The entry of a worker thread. Work that is too brief for one calls it directly. */
export default function minimizeJob(
  { sizes, top, values, literals, options, ...limits }: TableJob,
  minimizer = new TableMinimizer(createControl(limits)),
): Promise<TableCover> {
  return minimizer.minimize({ grid: new Grid(sizes), top, values, literals }, options);
}
