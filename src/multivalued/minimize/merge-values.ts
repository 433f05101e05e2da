import { DONT_CARE } from '../../spec/spec.js';
import { Grid, maskOf, valuesOf } from '../grid.js';
import type { Table, Term } from '../table.js';

/** A smaller table with the same minimum, and the way there and back for its terms. */
export interface Merged {
  readonly table: Table;
  shrink(terms: readonly Term[]): Term[];
  restore(terms: readonly Term[]): Term[];
}

/**
 * Makes one value of those that an output cannot tell apart, and with windows only of neighbours. An input
 * that does not matter is left with a single value. A value that is wholly don't care joins another.
 */
export function mergeValues(table: Table): Merged {
  const { grid, values } = table;
  const classes = grid.sizes.map((_, axis) => classesOn(table, axis));
  const small = new Grid(classes.map((list) => list.length));
  const smallValues = Int8Array.from({ length: small.count }, (_, cell) => {
    const digits = small.digitsOf(cell);
    return values[classes.reduce((at, list, axis) => at + list[digits[axis]][0] * grid.strides[axis], 0)];
  });
  const mapped = (terms: readonly Term[], map: (mask: number, list: number[][]) => number[]): Term[] =>
    terms
      .map(({ constant, box }) => ({
        constant,
        box: box.map((mask, axis) => maskOf(map(mask, classes[axis]))),
      }))
      .filter(({ box }) => !box.includes(0));
  return {
    table: { ...table, grid: small, values: smallValues },
    shrink: (terms) =>
      mapped(terms, (mask, list) => list.flatMap(([first], merged) => ((mask >> first) & 1 ? merged : []))),
    restore: (terms) => mapped(terms, (mask, list) => valuesOf(mask).flatMap((merged) => list[merged])),
  };
}

/** Each class starts with the value that stands for it. */
function classesOn({ grid, values, literals }: Table, axis: number): number[][] {
  const everyCell = (value: number, holds: (cell: number) => boolean): boolean =>
    values.every((_, cell) => grid.digit(cell, axis) !== value || holds(cell));
  const classes: number[][] = [];
  const leading: number[] = [];
  for (let value = 0; value < grid.sizes[axis]; value++) {
    if (everyCell(value, (cell) => values[cell] === DONT_CARE)) {
      (classes.at(-1) ?? leading).push(value);
      continue;
    }
    const twin = (literals === 'set' ? classes : classes.slice(-1)).find(([first]) =>
      everyCell(value, (cell) => values[cell] === values[grid.moved(cell, axis, first)]),
    );
    if (twin) twin.push(value);
    else classes.push([value, ...leading.splice(0)]);
  }
  return classes.length > 0 ? classes : [leading];
}
