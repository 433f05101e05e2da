import type { Literals } from '../../api/choices.js';
import type { Meter } from '../../base/meter.js';
import { highestValue, lowestValue, windowMask, type Box } from '../grid.js';
import type { Table } from '../table.js';

/** The box, and its cells at the head of a buffer. Both are reused, so a visitor copies what it keeps. */
export type BoxVisitor = (box: Box, cells: Int32Array, count: number) => void;

/** Lists the boxes of a table that hold only admitted cells, growing them an axis at a time. */
export class BoxFinder {
  private readonly cells: Int32Array;
  /** By axis and value, the literals that hold the value, and those that start at it. */
  private readonly holding: readonly (readonly number[])[][];
  private readonly starting: readonly (readonly number[])[][];

  constructor(
    private readonly table: Table,
    private readonly meter: Meter,
  ) {
    const { grid, literals } = table;
    this.cells = new Int32Array(grid.count);
    this.holding = grid.sizes.map((size) =>
      Array.from({ length: size }, (_, value) => literalsHolding(value, size, literals)),
    );
    this.starting = this.holding.map((byValue) =>
      byValue.map((masks, value) => masks.filter((mask) => lowestValue(mask) === value)),
    );
  }

  /** Every box that holds the cell and only cells with at least `least` room. */
  through(cell: number, room: Int8Array, least: number, visit: BoxVisitor): void {
    this.grow(cell, this.holding, room, least, visit);
  }

  /** Every box of cells with some room, each once. */
  all(room: Int8Array, visit: BoxVisitor): void {
    for (let cell = 0; cell < room.length; cell++)
      if (room[cell] > 0) this.grow(cell, this.starting, room, 1, visit);
  }

  private grow(
    anchor: number,
    choices: BoxFinder['holding'],
    room: Int8Array,
    least: number,
    visit: BoxVisitor,
  ): void {
    const { cells, meter } = this;
    const { grid } = this.table;
    const box = new Array<number>(grid.axes).fill(0);
    cells[0] = anchor;
    const extend = (axis: number, count: number): void => {
      meter.spend(4 * count + 40);
      if (axis === grid.axes) return visit(box, cells, count);
      const own = grid.digit(anchor, axis);
      const [size, stride] = [grid.sizes[axis], grid.strides[axis]];
      let admitted = 0;
      for (let value = 0; value < size; value++) {
        const shift = (value - own) * stride;
        let at = 0;
        while (at < count && room[cells[at] + shift] >= least) at++;
        if (at === count) admitted |= 1 << value;
      }
      for (const mask of choices[axis][own]) {
        if (mask & ~admitted) continue;
        let length = count;
        for (let others = mask & ~(1 << own); others; others &= others - 1) {
          const shift = (lowestValue(others) - own) * stride;
          for (let at = 0; at < count; at++) cells[length++] = cells[at] + shift;
        }
        box[axis] = mask;
        extend(axis + 1, length);
      }
    };
    extend(0, 1);
  }
}

/** Windows come by falling lower end, then rising upper end: the order that Dueck's ties follow. */
function literalsHolding(value: number, size: number, literals: Literals): number[] {
  const sets = [...Array(1 << size).keys()].filter((mask) => (mask >> value) & 1);
  if (literals === 'set') return sets;
  return sets
    .filter((mask) => mask === windowMask(lowestValue(mask), highestValue(mask)))
    .sort((a, b) => lowestValue(b) - lowestValue(a) || a - b);
}
