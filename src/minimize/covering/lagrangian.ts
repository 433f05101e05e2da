import type { Meter } from '../../base/meter.js';
import { entryCount, lengthOf, listAt, type Table } from './table.js';

/** Rounding error is far below this, so a bound that is lowered by it before rounding up is safe. */
const TOLERANCE = 1e-6;
/** The weight of the newest relaxed solution in the running average. */
const BLEND = 0.02;
const FAILURES_TO_SLOW = 3;

export interface Relaxation {
  /** No cover has fewer columns, nor has the linear programme a smaller value. */
  readonly value: number;
  /** What using a column adds to the value or, when negative, what doing without it adds. */
  readonly reducedCosts: Float64Array;
  /** An estimate of each column's share in the linear programme's solution. */
  readonly shares: Float64Array;
}

/** The fewest columns that a relaxation's value allows. */
export function roundBound(value: number): number {
  return Math.ceil(value - TOLERANCE);
}

/** Prices to start from, which overpay no column. */
export function initialPrices({ rows, columns }: Table): Float64Array {
  return Float64Array.from({ length: rows.count }, (_, row) => {
    const longest = listAt(rows, row).reduce((most, column) => Math.max(most, lengthOf(columns, column)), 1);
    return 1 / longest;
  });
}

/** A quick bound: rows that share no column need a column each. The least crowded rows are taken first. */
export function independentRows({ rows, columns }: Table): number {
  const crowding = Array.from({ length: rows.count }, (_, row) =>
    listAt(rows, row).reduce((sum, column) => sum + lengthOf(columns, column), 0),
  );
  const used = new Uint8Array(columns.count);
  let count = 0;
  for (const row of [...crowding.keys()].sort((a, b) => crowding[a] - crowding[b])) {
    if (listAt(rows, row).some((column) => used[column])) continue;
    for (const column of listAt(rows, row)) used[column] = 1;
    count++;
  }
  return count;
}

/**
 * A Lagrangian lower bound. Any prices on the rows give one; they are improved along the shortfall of a running
 * average of the relaxed solutions (the volume algorithm). `pricesByLabel` is the start, and takes the result.
 * It stops on showing that no cover has fewer than `goal` columns, or after `patience` steps of little gain.
 */
export function relax(
  table: Table,
  pricesByLabel: Float64Array,
  goal: number,
  patience: number,
  meter: Meter,
): Relaxation {
  const { rows, columns, rowLabels } = table;
  let best = new Float64Array(rows.count);
  let trial = new Float64Array(rows.count);
  for (let row = 0; row < rows.count; row++) best[row] = pricesByLabel[rowLabels[row]];
  const reducedCosts = new Float64Array(columns.count);
  const shares = new Float64Array(columns.count);
  const shortfall = new Float64Array(rows.count);
  const direction = new Float64Array(rows.count);

  let value = evaluate(table, best, reducedCosts, direction);
  for (let column = 0; column < columns.count; column++) shares[column] = reducedCosts[column] < 0 ? 1 : 0;
  let pace = 0.1;
  let milestone = value;
  for (let step = 1, idle = 0, failures = 0; idle < patience && roundBound(value) < goal; step++, idle++) {
    meter.spend(50 + 1.5 * entryCount(table) + 8 * rows.count + 6 * columns.count);
    let norm = 0;
    for (let row = 0; row < rows.count; row++) {
      if (best[row] > 0 || direction[row] > 0) norm += direction[row] * direction[row];
    }
    if (norm === 0) break;
    const length = (pace * (goal - value)) / norm;
    for (let row = 0; row < rows.count; row++) trial[row] = Math.max(0, best[row] + length * direction[row]);
    const trialValue = evaluate(table, trial, reducedCosts, shortfall);

    const blend = Math.max(BLEND, 1 / (step + 1));
    let agreement = 0;
    for (let row = 0; row < rows.count; row++) {
      agreement += shortfall[row] * direction[row];
      direction[row] += blend * (shortfall[row] - direction[row]);
    }
    for (let column = 0; column < columns.count; column++) {
      shares[column] += blend * ((reducedCosts[column] < 0 ? 1 : 0) - shares[column]);
    }
    if (trialValue > value) {
      [best, trial, value, failures] = [trial, best, trialValue, 0];
      if (agreement >= 0) pace = Math.min(2, pace * 1.2);
    } else if (++failures % FAILURES_TO_SLOW === 0) {
      pace *= 0.66;
    }
    if (value - milestone > 0.05 * (Math.floor(value) + 1 - milestone)) [milestone, idle] = [value, 0];
  }
  for (let row = 0; row < rows.count; row++) pricesByLabel[rowLabels[row]] = best[row];
  return { value: evaluate(table, best, reducedCosts, shortfall), reducedCosts, shares };
}

/** Takes every column that its rows overpay. `shortfall` gets how far each row then is from being covered once. */
function evaluate(
  table: Table,
  prices: Float64Array,
  reducedCosts: Float64Array,
  shortfall: Float64Array,
): number {
  const { count, starts, entries } = table.columns;
  let value = 0;
  for (let row = 0; row < table.rows.count; row++) {
    value += prices[row];
    shortfall[row] = 1;
  }
  for (let column = 0; column < count; column++) {
    const end = starts[column + 1];
    let cost = 1;
    for (let i = starts[column]; i < end; i++) cost -= prices[entries[i]];
    reducedCosts[column] = cost;
    if (cost >= 0) continue;
    value += cost;
    for (let i = starts[column]; i < end; i++) shortfall[entries[i]]--;
  }
  return value;
}
