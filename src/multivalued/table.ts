import type { Combine, Literals } from '../api/choices.js';
import { DONT_CARE } from '../spec/spec.js';
import type { Box, Grid } from './grid.js';

/** Equal to its constant on its box, and 0 elsewhere. */
export interface Term {
  readonly constant: number;
  readonly box: Box;
}

/** One output, cell by cell, and the literals that its terms may use. */
export interface Table {
  readonly grid: Grid;
  /** The largest output value, at which a sum is truncated. */
  readonly top: number;
  /** A value, or DONT_CARE, for each cell. */
  readonly values: Int8Array;
  readonly literals: Literals;
}

/** 1 for each cell that no total is too large for: a don't care, or a cell at the top value. */
export function looseCells({ values, top }: Table): Uint8Array {
  return Uint8Array.from(values, (value) => Number(value === top || value === DONT_CARE));
}

export function evaluateTerms(
  { grid, top }: Pick<Table, 'grid' | 'top'>,
  terms: readonly Term[],
  combine: Combine,
): Int8Array {
  const values = new Int8Array(grid.count);
  for (const { constant, box } of terms) {
    for (const cell of grid.cellsOf(box)) {
      values[cell] =
        combine === 'max' ? Math.max(values[cell], constant) : Math.min(top, values[cell] + constant);
    }
  }
  return values;
}

/** The first specified cell on which the terms differ from the table. */
export function firstWrongCell(
  table: Omit<Table, 'literals'>,
  terms: readonly Term[],
  combine: Combine,
): { readonly cell: number; readonly found: number; readonly wanted: number } | undefined {
  const found = evaluateTerms(table, terms, combine);
  const cell = table.values.findIndex((wanted, at) => wanted !== DONT_CARE && wanted !== found[at]);
  return cell < 0 ? undefined : { cell, found: found[cell], wanted: table.values[cell] };
}

/**
 * The two-valued table that the terms with one constant must cover under MAX: they reach every cell of that
 * value, and may lie over higher ones. With a top of 1 a truncated sum is an OR, so one solver serves both.
 */
export function levelTable(table: Table, level: number): Table {
  const values = table.values.map((value) =>
    value === DONT_CARE || value > level ? DONT_CARE : Number(value === level),
  );
  return { ...table, top: 1, values };
}
