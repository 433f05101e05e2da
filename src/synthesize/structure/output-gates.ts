// Saves columns by gates behind the arrays.

import type { Literal } from '../../api/spec.js';
import { without } from './divisors.js';
import { ascending, type Row, rowsBy, tidyRows } from './draft.js';
import { GATE_AREA } from './estimate.js';
import type { Prices } from './prices.js';
import type { Signals } from './signals.js';

const MOST_JOINED_SUMS = 4;

/** A sum that equals another, or is the OR of a few others, gives up its column. */
export function shareSums(rows: readonly Row[], signals: Signals, prices: Prices): Row[] {
  const feeders = rowsBy(rows, 'sums');
  const longestFirst = [...feeders].sort(([a, first], [b, second]) => second.length - first.length || b - a);
  const dropped: Literal[] = [];
  longestFirst.forEach(([sum, own], at) => {
    const open = new Set(own);
    const parts: Literal[] = [];
    for (const [other, theirs] of longestFirst.slice(at + 1)) {
      const isWithin = theirs.every((row) => row.sums.includes(sum)) && signals.extrasOf(other).length === 0;
      if (!isWithin || !theirs.some((row) => open.has(row))) continue;
      parts.push(other);
      for (const row of theirs) open.delete(row);
    }
    if (open.size > 0 || parts.length > MOST_JOINED_SUMS) return;
    if (GATE_AREA * (parts.length - 1) >= prices.output(own.length)) return;
    for (const part of parts) signals.addToSum(sum, part);
    dropped.push(sum);
  });
  return rows.map(({ factors, sums }) => ({ factors, sums: without(sums, dropped) }));
}

/**
 * Where every row that feeds some sums has a factor, and no other row has it, a gate for each of those sums
 * replaces its line. `rows` may be one array's part of a stage.
 */
export function pullCommonFactors(
  start: readonly Row[],
  signals: Signals,
  linePrice: (devices: number) => number,
  fixedFactors: ReadonlySet<Literal>,
): readonly Row[] {
  const feeders = rowsBy(start, 'sums');
  const pulled = new Map<Literal, Literal[]>();
  const left = new Map(start.map((row) => [row, row.factors]));
  for (const [factor, users] of rowsBy(start, 'factors')) {
    const sums = ascending(users.flatMap((row) => row.sums));
    if (fixedFactors.has(factor) || GATE_AREA * sums.length >= linePrice(users.length)) continue;
    if (!sums.every((sum) => feeders.get(sum)?.every((row) => row.factors.includes(factor)))) continue;
    if (users.some((row) => left.get(row)?.length === 1)) continue;
    for (const sum of sums) pulled.set(sum, [...(pulled.get(sum) ?? []), factor]);
    for (const row of users) left.set(row, without(left.get(row) ?? [], [factor]));
  }
  if (pulled.size === 0) return start;

  const rests = new Map<Literal, Literal>();
  for (const [sum, factors] of pulled) {
    const rest = signals.newSum();
    rests.set(sum, rest);
    signals.addToSum(sum, signals.and(signals.all(factors), rest));
  }
  const rows = [...left].map(([{ sums }, factors]) => ({
    factors,
    sums: ascending(sums.map((sum) => rests.get(sum) ?? sum)),
  }));
  return tidyRows(rows, signals);
}
