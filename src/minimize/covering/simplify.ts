import type { Meter } from '../../base/meter.js';
import { entryCount, lengthOf, type Lists, markRows, subTable, type Table } from './table.js';

export interface Simplified {
  /** The labels of columns that some minimum solution has. */
  readonly forced: number[];
  /** What is left to cover: no row has one column, and no row or column lies inside another. */
  readonly core: Table;
}

/** Applies the reductions that keep the minimum, until none applies. No row may be empty. */
export function simplify(table: Table, meter: Meter): Simplified {
  const forced: number[] = [];
  let core = table;
  for (let idle = 0, step = 0; idle < 3 && core.rows.count > 0; step = (step + 1) % 3) {
    meter.spend(500 + 4 * entryCount(core) + 4 * core.columns.count);
    const rows = new Uint8Array(core.rows.count);
    const columns = new Uint8Array(core.columns.count);
    let changed: boolean;
    if (step === 0) changed = takeSoleColumns(core, rows, columns, forced);
    else if (step === 1) changed = dropNested(core.rows, core.columns, 'outer', rows, meter);
    else changed = dropNested(core.columns, core.rows, 'inner', columns, meter);
    if (changed) core = subTable(core, rows, columns);
    idle = changed ? 1 : idle + 1;
  }
  return { forced, core };
}

function takeSoleColumns(table: Table, covered: Uint8Array, taken: Uint8Array, forced: number[]): boolean {
  const before = forced.length;
  for (let row = 0; row < table.rows.count; row++) {
    if (covered[row] || lengthOf(table.rows, row) !== 1) continue;
    const column = table.rows.entries[table.rows.starts[row]];
    taken[column] = 1;
    forced.push(table.labels[column]);
    markRows(table, column, covered);
  }
  return forced.length > before;
}

/**
 * Wherever one list lies inside another, drops one of them: the outer of two rows, which the inner
 * implies, or the inner of two columns, which the outer can replace.
 */
function dropNested(
  lists: Lists,
  crossing: Lists,
  loser: 'inner' | 'outer',
  dropped: Uint8Array,
  meter: Meter,
): boolean {
  const { starts, entries } = lists;
  const signatures = new Int32Array(lists.count);
  for (let list = 0; list < lists.count; list++) {
    for (let i = starts[list]; i < starts[list + 1]; i++) signatures[list] |= 1 << entries[i];
  }
  const memberOf = new Int32Array(crossing.count).fill(-1);
  let changed = false;
  for (let inner = lists.count - 1; inner >= 0; inner--) {
    if (dropped[inner]) continue;
    const length = lengthOf(lists, inner);
    if (length === 0) {
      dropped[inner] = 1;
      changed = true;
      continue;
    }
    // Any list around this one also crosses its rarest entry.
    let rarest = entries[starts[inner]];
    for (let i = starts[inner]; i < starts[inner + 1]; i++) {
      memberOf[entries[i]] = inner;
      if (lengthOf(crossing, entries[i]) < lengthOf(crossing, rarest)) rarest = entries[i];
    }
    let steps = length + lengthOf(crossing, rarest);
    for (let k = crossing.starts[rarest]; k < crossing.starts[rarest + 1] && !dropped[inner]; k++) {
      const outer = crossing.entries[k];
      if (signatures[inner] & ~signatures[outer] || outer === inner || dropped[outer]) continue;
      let spare = lengthOf(lists, outer) - length;
      for (let i = starts[outer]; i < starts[outer + 1] && spare >= 0; i++, steps++) {
        if (memberOf[entries[i]] !== inner) spare--;
      }
      if (spare < 0) continue;
      dropped[loser === 'inner' ? inner : outer] = 1;
      changed = true;
    }
    meter.spend(2 * steps);
  }
  return changed;
}
