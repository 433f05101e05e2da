// Deals rows among arrays of about equal height, so that each needs few of the lines and sums.

import type { Control } from '../../base/control.js';
import type { Random } from '../../base/random.js';
import { acceptanceThreshold } from '../acceptance.js';
import { type Row, rowsBy } from './draft.js';
import { ARRAY_MARGIN, GATE_AREA, INVERTER_AREA, OUTPUT_WIDTH, planeHeight, ROW_HEIGHT } from './estimate.js';
import { columnWidth, type Shape } from './prices.js';

export interface Dealing extends Shape {
  readonly moves: number;
}

/** In line columns. */
const TEMPERATURE = { first: 0.55, last: 0.03 };
const STEPS = 40;
/** The weight of the variance of the heights, which shows the way where the tallest alone does not. */
const EVENNESS = 3;
/** A column's rows move together only if they are at most so many. */
const MOST_MOVED = 6;

export function dealRows(rows: readonly Row[], dealing: Dealing, random: Random, control: Control): Row[][] {
  if (dealing.arrays === 1) return [[...rows]];
  const dealer = new Dealer(rows, dealing, random);
  for (let step = 0; step < STEPS && !control.shouldStop(); step++) {
    dealer.anneal(dealing.moves / STEPS, step / (STEPS - 1));
  }
  const parts = Array.from({ length: dealing.arrays }, (): Row[] => []);
  rows.forEach((row, at) => parts[dealer.homes[at]].push(row));
  return parts.filter((part) => part.length > 0);
}

/** Lines and sums are both columns here. Energies are in the area of a line's column. */
class Dealer {
  /** The array of each row. */
  readonly homes: Int32Array;
  private readonly columnsOf: Int32Array[];
  private readonly rowsOf: Int32Array[];
  private readonly lineCount: number;
  /** By array, then column. */
  private readonly devices: Int32Array;
  private readonly heights: Int32Array;
  /** What one more device adds to a column that has so many: for lines, then from `sumOffset` for sums. */
  private readonly increments: Float64Array;
  private readonly sumOffset: number;
  private readonly rowShare: number;
  private readonly moved = new Int32Array(MOST_MOVED);
  private width = 0;

  constructor(
    rows: readonly Row[],
    { arrays, isFolded }: Dealing,
    private readonly random: Random,
  ) {
    const numbers = new Map(rows.map((row, at) => [row, at]));
    const lines = [...rowsBy(rows, 'factors').values()];
    const columns = [...lines, ...rowsBy(rows, 'sums').values()];
    this.lineCount = lines.length;
    this.rowsOf = columns.map((users) => Int32Array.from(users, (row) => numbers.get(row) ?? 0));
    const columnsOf = rows.map((): number[] => []);
    this.rowsOf.forEach((users, column) => users.forEach((row) => columnsOf[row].push(column)));
    this.columnsOf = columnsOf.map((list) => Int32Array.from(list));

    const rowsEach = rows.length / arrays;
    const height = planeHeight(rowsEach, isFolded);
    this.rowShare = ROW_HEIGHT / height;
    this.sumOffset = rows.length;
    const increments = (width: number, driver: number): number[] =>
      rows.map(
        (_, devices) =>
          width * (columnWidth(devices + 1, rowsEach, isFolded) - columnWidth(devices, rowsEach, isFolded)) +
          (devices === 0 ? driver / height : 0),
      );
    this.increments = Float64Array.from([
      ...increments(1, INVERTER_AREA),
      ...increments(OUTPUT_WIDTH, GATE_AREA),
    ]);

    this.devices = new Int32Array(arrays * columns.length);
    this.heights = new Int32Array(arrays);
    this.homes = new Int32Array(rows.length);
    for (let row = 0; row < rows.length; row++) this.enter(row, Math.floor(row / rowsEach) % arrays);
  }

  /** `progress` runs from 0 to 1. The heights matter more as it does. */
  anneal(moves: number, progress: number): void {
    const { random, homes, heights } = this;
    const temperature =
      TEMPERATURE.last + (TEMPERATURE.first - TEMPERATURE.last) * (1 - progress) * (1 - progress);
    const rowPrice = this.rowShare * (this.width + ARRAY_MARGIN * heights.length);
    let unevenness = this.unevenness(progress);
    for (let move = 0; move < moves; move++) {
      const row = random.below(homes.length);
      const from = homes[row];
      const to = this.destinationOf(row);
      const kind = random.below(4);
      const count = this.gather(row, kind === 0);
      const partner = kind >= 2 ? this.someRowOf(to) : -1;

      const before = this.width;
      for (let k = 0; k < count; k++) this.move(this.moved[k], to);
      if (partner >= 0) this.move(partner, from);
      const tried = partner >= 0 ? unevenness : this.unevenness(progress);
      if (
        this.width - before + rowPrice * (tried - unevenness) <=
        temperature * acceptanceThreshold(random)
      ) {
        unevenness = tried;
      } else {
        for (let k = 0; k < count; k++) this.move(this.moved[k], from);
        if (partner >= 0) this.move(partner, to);
      }
    }
  }

  /** Mostly the array of a row that shares a column. */
  private destinationOf(row: number): number {
    const { random, homes, heights } = this;
    const neighbours = this.someColumnOf(row);
    const to = homes[neighbours[random.below(neighbours.length)]];
    return to === homes[row] ? (to + 1 + random.below(heights.length - 1)) % heights.length : to;
  }

  /** Fills `moved` with the row, or with all its array's rows on one of its columns. Returns their number. */
  private gather(row: number, isWholeColumn: boolean): number {
    const { homes, moved } = this;
    if (isWholeColumn) {
      const users = this.someColumnOf(row);
      let count = 0;
      for (let k = 0; k < users.length && count <= MOST_MOVED; k++) {
        if (homes[users[k]] === homes[row] && count++ < MOST_MOVED) moved[count - 1] = users[k];
      }
      if (count <= MOST_MOVED) return count;
    }
    moved[0] = row;
    return 1;
  }

  private someColumnOf(row: number): Int32Array {
    const columns = this.columnsOf[row];
    return this.rowsOf[columns[this.random.below(columns.length)]];
  }

  private someRowOf(array: number): number {
    if (this.heights[array] === 0) return -1;
    for (;;) {
      const row = this.random.below(this.homes.length);
      if (this.homes[row] === array) return row;
    }
  }

  /** In rows. */
  private unevenness(progress: number): number {
    const { heights, homes } = this;
    let tallest = 0;
    let squares = 0;
    for (let array = 0; array < heights.length; array++) {
      tallest = Math.max(tallest, heights[array]);
      squares += heights[array] * heights[array];
    }
    return progress * tallest + (EVENNESS * squares) / homes.length;
  }

  private move(row: number, to: number): void {
    const { devices, increments, lineCount, sumOffset } = this;
    const columns = this.columnsOf[row];
    const source = this.homes[row] * this.rowsOf.length;
    const target = to * this.rowsOf.length;
    let change = 0;
    for (let k = 0; k < columns.length; k++) {
      const column = columns[k];
      const offset = column < lineCount ? 0 : sumOffset;
      change +=
        increments[offset + devices[target + column]++] - increments[offset + --devices[source + column]];
    }
    this.width += change;
    this.heights[this.homes[row]]--;
    this.heights[to]++;
    this.homes[row] = to;
  }

  private enter(row: number, array: number): void {
    for (const column of this.columnsOf[row]) {
      const offset = column < this.lineCount ? 0 : this.sumOffset;
      this.width += this.increments[offset + this.devices[array * this.rowsOf.length + column]++];
    }
    this.heights[array]++;
    this.homes[row] = array;
  }
}
