// Finds the small pieces of a set of rows that one gate signal could stand for.

import type { Literal } from '../../api/spec.js';
import { type Row, rowsBy } from './draft.js';
import type { Signals } from './signals.js';

/** `row` takes the divisor in place of its factors `replaced`, and then covers `absorbed` too. */
export interface Use {
  readonly row: Row;
  readonly replaced: readonly Literal[];
  readonly absorbed?: Row;
}

/** The uses of each divisor, by its literal. */
export type Divisors = Map<Literal, Use[]>;

/** In both cubes of a double cube together. */
const MOST_LITERALS = 5;
/** Each row meets only its nearest neighbours where there would be more pairs than this. */
const MOST_PAIRS = 40_000;
/** Two lines are worth merging only if they meet in this share of the rarer one's rows. */
const LEAST_OVERLAP = 0.6;

/** Rajski and Vasudevamurthy's double cubes: P·a and P·b, which feed the same sums, are the one row P·(a + b). */
export function doubleCubes(rows: readonly Row[], signals: Signals): Divisors {
  const classes = new Map<string, Row[]>();
  for (const row of rows) append(classes, row.sums.join(), row);
  const reach = Math.ceil(MOST_PAIRS / rows.length);
  const divisors: Divisors = new Map();
  for (const alike of classes.values()) {
    if (alike.length > reach) alike.sort(byFactors);
    alike.forEach((row, at) => {
      for (const absorbed of alike.slice(at + 1, at + 1 + reach)) {
        if (!areClose(row.factors, absorbed.factors)) continue;
        const replaced = without(row.factors, absorbed.factors);
        const divisor = signals.or(
          signals.all(replaced),
          signals.all(without(absorbed.factors, row.factors)),
        );
        append(divisors, divisor, { row, replaced, absorbed });
      }
    });
  }
  return divisors;
}

/** Two lines that mostly appear together. */
export function linePairs(rows: readonly Row[], signals: Signals): Divisors {
  const users = rowsBy(rows, 'factors');
  const divisors: Divisors = new Map();
  const meetings = new Int32Array(2 * signals.list.length);
  for (const [factor, own] of users) {
    const partners: Literal[] = [];
    for (const { factors } of own)
      for (const other of factors) if (meetings[other]++ === 0) partners.push(other);
    for (const other of partners) {
      const isRarer = (own.length - (users.get(other)?.length ?? 0) || factor - other) < 0;
      if (isRarer && meetings[other] >= LEAST_OVERLAP * own.length) {
        const replaced = [factor, other];
        const divisor = signals.and(factor, other);
        for (const row of own) if (row.factors.includes(other)) append(divisors, divisor, { row, replaced });
      }
      meetings[other] = 0;
    }
  }
  return divisors;
}

export function without(literals: readonly Literal[], dropped: readonly Literal[]): Literal[] {
  return literals.filter((literal) => !dropped.includes(literal));
}

function areClose(a: readonly Literal[], b: readonly Literal[]): boolean {
  let [i, j, unshared] = [0, 0, 0];
  while (i < a.length && j < b.length && unshared <= MOST_LITERALS) {
    const order = a[i] - b[j];
    if (order <= 0) i++;
    if (order >= 0) j++;
    if (order !== 0) unshared++;
  }
  return unshared + a.length - i + b.length - j <= MOST_LITERALS;
}

function byFactors(a: Row, b: Row): number {
  const at = a.factors.findIndex((factor, k) => factor !== b.factors[k]);
  return at < 0 ? a.factors.length - b.factors.length : a.factors[at] - (b.factors[at] ?? -1);
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
