/** The functions that the multiple-valued minimisers are tested and measured on. */
import type { Literals } from '../../src/api/choices.js';
import { Random } from '../../src/base/random.js';
import { Grid } from '../../src/multivalued/grid.js';
import type { Table } from '../../src/multivalued/table.js';

export function tableOf(
  radix: number,
  inputCount: number,
  value: (digits: number[]) => number,
  literals: Literals = 'window',
): Table {
  const grid = Grid.uniform(radix, inputCount);
  const values = Int8Array.from({ length: grid.count }, (_, cell) => value([...grid.digitsOf(cell)]));
  return { grid, top: radix - 1, values, literals };
}

/** A map such as `1330/0331/1021/0000` has a row for each value of the second input. */
export function tableOfMap(map: string, literals: Literals = 'window'): Table {
  const rows = map.split('/');
  return tableOf(rows.length, 2, ([x1, x2]) => Number(rows[x2][x1]), literals);
}

export function randomTable(radix: number, inputCount: number, seed: number, literals?: Literals): Table {
  const random = new Random(seed);
  return tableOf(radix, inputCount, () => random.below(radix), literals);
}

/** The four-valued families in Dueck's thesis. */
export const FAMILIES = {
  min: (digits: number[]) => Math.min(...digits),
  max: (digits: number[]) => Math.max(...digits),
  'max with 1': (digits: number[]) => Math.max(1, ...digits),
  sum: (digits: number[]) => digits.reduce((a, b) => a + b) % 4,
} as const;
