import type { Literals } from '../api/choices.js';

/** A product of literals: for each input, a mask with bit `v` set where the literal holds value `v`. */
export type Box = readonly number[];

export function windowMask(low: number, high: number): number {
  return (2 << high) - (1 << low);
}

export function lowestValue(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function highestValue(mask: number): number {
  return 31 - Math.clz32(mask);
}

export function valuesOf(mask: number): number[] {
  return [...Array(highestValue(mask) + 1).keys()].filter((value) => (mask >> value) & 1);
}

export function maskOf(values: Iterable<number | string>): number {
  return [...values].reduce<number>((mask, value) => mask | (1 << Number(value)), 0);
}

/** The fewest windows that together hold exactly these values. */
export function windowsIn(mask: number): number[] {
  if (mask === 0) return [];
  const rest = mask & (mask + (mask & -mask));
  return [mask ^ rest, ...windowsIn(rest)];
}

/** The values that could join a literal one at a time, and leave it a literal. */
export function addableValues(mask: number, size: number, literals: Literals): number {
  const reach = literals === 'set' ? -1 : (mask << 1) | (mask >> 1);
  return reach & ~mask & windowMask(0, size - 1);
}

/** The cells of a table, numbered as `specCells` does: the first input is the most significant. */
export class Grid {
  readonly count: number;
  readonly axes: number;
  readonly strides: readonly number[];
  /** The digit of a cell on an axis is at `cell * axes + axis`. */
  readonly digits: Uint8Array;

  /** `sizes` has the number of values of each input. */
  constructor(readonly sizes: readonly number[]) {
    this.axes = sizes.length;
    this.strides = sizes.map((_, axis) => sizes.slice(axis + 1).reduce((a, b) => a * b, 1));
    this.count = sizes.reduce((a, b) => a * b, 1);
    this.digits = new Uint8Array(this.count * this.axes);
    for (let cell = 0, at = 0; cell < this.count; cell++) {
      for (let axis = 0; axis < this.axes; axis++)
        this.digits[at++] = Math.floor(cell / this.strides[axis]) % sizes[axis];
    }
  }

  static uniform(radix: number, inputCount: number): Grid {
    return new Grid(new Array<number>(inputCount).fill(radix));
  }

  digit(cell: number, axis: number): number {
    return this.digits[cell * this.axes + axis];
  }

  digitsOf(cell: number): Uint8Array {
    return this.digits.subarray(cell * this.axes, (cell + 1) * this.axes);
  }

  /** The cell that differs from this one only in having `value` on `axis`. */
  moved(cell: number, axis: number, value: number): number {
    return cell + (value - this.digit(cell, axis)) * this.strides[axis];
  }

  cellsOf(box: Box): number[] {
    let cells = [0];
    box.forEach((mask, axis) => {
      const wider: number[] = [];
      const values = valuesOf(mask);
      for (const cell of cells) for (const value of values) wider.push(cell + value * this.strides[axis]);
      cells = wider;
    });
    return cells;
  }
}
