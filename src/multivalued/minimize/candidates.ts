import type { Meter } from '../../base/meter.js';
import { DONT_CARE } from '../../spec/spec.js';
import { addableValues, lowestValue, type Box } from '../grid.js';
import { looseCells, type Table, type Term } from '../table.js';
import { BoxFinder } from './boxes.js';

/** A term that a minimum cover may need, with those of its cells that are specified. */
export interface Candidate extends Term {
  readonly cells: Int32Array;
}

/**
 * Terms among which some minimum cover lies. A sum may need terms that are not prime, so a box is left out
 * only if it could grow over loose cells alone. Gives up, through the meter, beyond `mostEntries` cells in all.
 */
export function candidatesOf(table: Table, mostEntries: number, meter: Meter): Candidate[] {
  const { values, top } = table;
  const room = values.map((value) => (value === DONT_CARE ? top : value));
  const loose = looseCells(table);
  const candidates: Candidate[] = [];
  let entries = 0;
  new BoxFinder(table, meter).all(room, (box, buffer, count) => {
    if (growsFreely(table, loose, box, buffer, count)) return;
    const cells = buffer.subarray(0, count).filter((cell) => values[cell] !== DONT_CARE);
    if (cells.length === 0) return;
    const most = cells.reduce((least, cell) => Math.min(least, values[cell]), top);
    for (let constant = most === top ? top : 1; constant <= most; constant++) {
      candidates.push({ constant, box: [...box], cells });
      if ((entries += cells.length) > mostEntries) meter.giveUp();
    }
  });
  return candidates;
}

function growsFreely(table: Table, loose: Uint8Array, box: Box, cells: Int32Array, count: number): boolean {
  const { grid, literals } = table;
  return box.some((mask, axis) => {
    for (let rest = addableValues(mask, grid.sizes[axis], literals); rest; rest &= rest - 1) {
      const value = lowestValue(rest);
      let at = 0;
      while (at < count && loose[grid.moved(cells[at], axis, value)]) at++;
      if (at === count) return true;
    }
    return false;
  });
}

/** The term grown over loose cells as far as it goes. It stays right in any cover, and needs no more gates. */
export function widened(table: Table, loose: Uint8Array, term: Term): Term {
  const { grid, literals } = table;
  const box = [...term.box];
  box.forEach((_, axis) => {
    for (let refused = 0, rest; (rest = addableValues(box[axis], grid.sizes[axis], literals) & ~refused);) {
      const value = rest & -rest;
      if (grid.cellsOf(box.with(axis, value)).every((cell) => loose[cell])) box[axis] |= value;
      else refused |= value;
    }
  });
  return { constant: term.constant, box };
}
