import { DONT_CARE } from '../../spec/spec.js';
import { highestValue, lowestValue, type Box } from '../grid.js';
import type { Table, Term } from '../table.js';

const STALE = 0;

/** What a direct cover has yet to build, with the measures that Dueck (1988) takes of it. */
export class Remainder {
  /** What each cell still needs. A free cell holds one more than the top, so it admits any constant. */
  readonly left: Int8Array;
  readonly free: number;
  /** The unfinished cells, with the first input changing fastest. */
  open: number[] = [];
  /** The least that any cell below the top value still needs. */
  level = 0;
  private readonly clustering: Int16Array;
  private readonly directionWeight: number;

  constructor(readonly table: Table) {
    const { grid, values, top } = table;
    this.free = top + 1;
    this.left = values.map((value) => (value === DONT_CARE ? this.free : value));
    this.clustering = new Int16Array(grid.count);
    this.directionWeight = Math.max(...grid.sizes) - 1;
    this.open = grid.sizes.reduceRight(
      (cells, size, axis) =>
        cells.flatMap((cell) =>
          Array.from({ length: size }, (_, value) => cell + value * grid.strides[axis]),
        ),
      [0],
    );
    this.settle();
  }

  saturates(cell: number): boolean {
    return this.table.values[cell] === this.table.top;
  }

  subtract({ constant, box }: Term): void {
    const { left, free } = this;
    const { grid } = this.table;
    for (const cell of grid.cellsOf(box)) {
      if (left[cell] === free) continue;
      left[cell] -= constant;
      if (left[cell] === 0 && this.saturates(cell)) left[cell] = free;
      grid.sizes.forEach((size, axis) => {
        for (let value = 0; value < size; value++) this.clustering[grid.moved(cell, axis, value)] = STALE;
      });
    }
    this.settle();
  }

  /** The first of the cells that has the least company: the reciprocal of Dueck's isolation factor. */
  mostIsolated(isContender: (cell: number) => boolean): number {
    let [best, least] = [-1, Infinity];
    for (const cell of this.open) {
      if (!isContender(cell)) continue;
      const score = (this.clustering[cell] ||= this.clusteringOf(cell));
      if (score >= least) continue;
      best = cell;
      least = score;
    }
    return best;
  }

  /** How many fewer unequal neighbours there would be after subtracting a term. */
  breakReduction(constant: number, box: Box, cells: Int32Array, count: number): number {
    const { left, free } = this;
    const { grid, literals } = this.table;
    let reduction = 0;
    for (let at = 0; at < count; at++) {
      const cell = cells[at];
      const value = left[cell];
      if (value === free) continue;
      const penalty = this.saturates(cell) ? 0 : 1;
      for (let axis = 0; axis < grid.axes; axis++) {
        const own = grid.digit(cell, axis);
        const near = literals === 'set' ? -1 : (5 << own) >> 1;
        let joins = 0;
        let parts = 0;
        for (let rest = near & ~box[axis] & ((1 << grid.sizes[axis]) - 1); rest; rest &= rest - 1) {
          const other = left[cell + (lowestValue(rest) - own) * grid.strides[axis]];
          if (other === value - constant) joins++;
          if (other === value) parts += penalty;
        }
        // With sets an axis counts once, and finishing the cell earns as much as a join.
        reduction +=
          literals === 'set' ? Number(joins > 0 || value === constant) - Number(parts > 0) : joins - parts;
      }
    }
    return reduction;
  }

  private clusteringOf(cell: number): number {
    const { grid, literals } = this.table;
    let score = 1;
    for (let axis = 0; axis < grid.axes; axis++) {
      const [own, size] = [grid.digit(cell, axis), grid.sizes[axis]];
      let lacking = 0;
      for (let value = 0; value < size; value++)
        if (this.left[grid.moved(cell, axis, value)] < this.left[cell]) lacking |= 1 << value;
      const runs =
        literals === 'set'
          ? [size - 1 - lacking.toString(2).replaceAll('0', '').length]
          : [
              own - 1 - highestValue(lacking & ((1 << own) - 1)),
              lowestValue((lacking | (1 << size)) >> (own + 1)),
            ];
      for (const run of runs) score += run > 0 ? this.directionWeight + run : 0;
    }
    return score;
  }

  /** Drops the finished cells. A saturating cell may overshoot, so it is raised to the level. */
  private settle(): void {
    const { left, free } = this;
    this.open = this.open.filter((cell) => left[cell] !== 0 && left[cell] !== free);
    let level = this.table.top;
    for (const cell of this.open) if (left[cell] < level && !this.saturates(cell)) level = left[cell];
    if (level !== this.level) this.clustering.fill(STALE);
    this.level = level;
    for (const cell of this.open) if (left[cell] < level) left[cell] = level;
  }
}
