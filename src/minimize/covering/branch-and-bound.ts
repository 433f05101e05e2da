import type { Meter } from '../../base/meter.js';
import { greedyCover } from './greedy.js';
import { independentRows, initialPrices, relax, type Relaxation, roundBound } from './lagrangian.js';
import { simplify } from './simplify.js';
import { entryCount, lengthOf, listAt, markRows, subTable, type Table } from './table.js';

const ROOT_PATIENCE = 100;
const NODE_PATIENCE = 25;
/** Branching pauses while the open nodes' tables have more entries than this in all. */
const MAX_OPEN_ENTRIES = 2e7;

/** An open subproblem: `table` with some columns taken and some banned. */
interface Node {
  readonly table: Table;
  readonly taken: readonly number[];
  readonly banned: readonly number[];
  /** The labels chosen on the way to `table`. */
  readonly chosen: readonly number[];
  readonly prices: Float64Array;
  readonly bound: number;
  readonly patience: number;
}

/** A depth-first proof of the minimum, with Lagrangian bounds. It can be resumed, and given better covers. */
export class BranchAndBound {
  private readonly open: Node[];

  /** `best` is the smallest cover known, as labels. */
  constructor(
    table: Table,
    public best: readonly number[],
    private readonly meter: Meter,
  ) {
    const prices = initialPrices(table);
    const bound = independentRows(table);
    this.open = [{ table, taken: [], banned: [], chosen: [], prices, bound, patience: ROOT_PATIENCE }];
  }

  get lowerBound(): number {
    return this.open.reduce((least, node) => Math.min(least, node.bound), this.best.length);
  }

  /** Goes on for about this much work, always finishing the node that it is on. */
  run(units: number): void {
    const { open, meter } = this;
    for (const end = meter.spent + units; open.length > 0 && meter.spent < end;) {
      if (open.reduce((sum, node) => sum + entryCount(node.table), 0) > MAX_OPEN_ENTRIES) return;
      // The node stays open until its children are known, in case the meter ends the work.
      const children = this.expand(open[open.length - 1]);
      open.splice(-1, 1, ...children);
    }
  }

  private expand(node: Node): Node[] {
    if (node.bound >= this.best.length) return [];
    const decided = applyDecisions(node);
    if (!decided) return [];
    const { forced, core: table } = simplify(decided, this.meter);
    const chosen = node.chosen.concat(
      node.taken.map((column) => node.table.labels[column]),
      forced,
    );
    if (table.rows.count === 0) this.offer(chosen);
    if (table.rows.count === 0 || chosen.length + 1 >= this.best.length) return [];

    const prices = node.prices.slice();
    const relaxation = relax(table, prices, this.best.length - chosen.length, node.patience, this.meter);
    const bound = Math.max(node.bound, chosen.length + roundBound(relaxation.value));
    if (bound < this.best.length) this.round(table, chosen, relaxation);
    if (bound >= this.best.length) return [];

    const child = { table, chosen, prices, bound, patience: NODE_PATIENCE };
    const { taken, banned } = fixByCost(table, relaxation, this.best.length - chosen.length);
    if (taken.length > 0 || banned.length > 0.05 * table.columns.count) return [{ ...child, taken, banned }];
    const column = branchColumn(table, relaxation, banned);
    return [
      { ...child, taken: [], banned: [...banned, column] },
      { ...child, taken: [column], banned },
    ];
  }

  /** Completes the columns that the relaxation mostly uses into a cover. */
  private round(table: Table, chosen: readonly number[], { shares }: Relaxation): void {
    const likely: number[] = [];
    for (let column = 0; column < shares.length; column++) if (shares[column] > 0.5) likely.push(column);
    this.offer(chosen.concat(greedyCover(table, this.meter, likely).map((column) => table.labels[column])));
  }

  private offer(labels: readonly number[]): void {
    if (labels.length < this.best.length) this.best = labels;
  }
}

/** Undefined if some row is left with no column. */
function applyDecisions({ table, taken, banned }: Node): Table | undefined {
  const rows = new Uint8Array(table.rows.count);
  const columns = new Uint8Array(table.columns.count);
  for (const column of taken) markRows(table, column, rows);
  for (const column of taken.concat(banned)) columns[column] = 1;
  const rest = subTable(table, rows, columns);
  for (let row = 0; row < rest.rows.count; row++) if (lengthOf(rest.rows, row) === 0) return undefined;
  return rest;
}

/** The columns that every cover smaller than `goal` has, and those that none has. */
function fixByCost(
  table: Table,
  { value, reducedCosts }: Relaxation,
  goal: number,
): { taken: number[]; banned: number[] } {
  const taken: number[] = [];
  const banned: number[] = [];
  for (let column = 0; column < table.columns.count; column++) {
    const cost = reducedCosts[column];
    if (roundBound(value + Math.abs(cost)) >= goal) (cost < 0 ? taken : banned).push(column);
  }
  return { taken, banned };
}

/** An undecided column with many short rows, so that both branches raise the bound. */
function branchColumn(table: Table, { shares }: Relaxation, banned: readonly number[]): number {
  const excluded = new Set(banned);
  let best = 0;
  let bestScore = -1;
  for (let column = 0; column < table.columns.count; column++) {
    const urgency = listAt(table.columns, column).reduce(
      (sum, row) => sum + 1 / lengthOf(table.rows, row),
      0,
    );
    const score = shares[column] * (1 - shares[column]) * urgency;
    if (score > bestScore && !excluded.has(column)) [best, bestScore] = [column, score];
  }
  return best;
}
