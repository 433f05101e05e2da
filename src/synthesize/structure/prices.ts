// What a row and a column cost before the rows are dealt or folded, for steering the steps that come first.

import { type Row, rowsBy } from './draft.js';
import { ARRAY_MARGIN, OUTPUT_WIDTH, planeHeight, ROW_HEIGHT } from './estimate.js';

/** The width of a column with one device, as a share of a full one. Folded, two of them share a track. */
const LEAST_WIDTH = { folded: 0.45, unfolded: 0.75 };
/** The share of an array's rows at which a column has half the rest of its width. */
const HALF_FULL = 0.25;
/** The share of an array's rows at which a column reaches half the other arrays. */
const HALF_SPREAD = 2;

/** The shape that the rows are meant for. */
export interface Shape {
  readonly arrays: number;
  readonly isFolded: boolean;
}

/**
 * The width that a column takes in one array. It grows with the devices even where nothing is folded,
 * which leads a search towards emptying the column.
 */
export function columnWidth(devices: number, rows: number, isFolded: boolean): number {
  if (devices === 0) return 0;
  const least = isFolded ? LEAST_WIDTH.folded : LEAST_WIDTH.unfolded;
  return least + ((1 + HALF_FULL - least) * (devices - 1)) / (devices - 1 + HALF_FULL * rows * 2);
}

export class Prices {
  readonly row: number;
  /** Of all the planes. */
  readonly total: number;
  private readonly height: number;
  private readonly rowsEach: number;

  constructor(
    rows: readonly Row[],
    private readonly shape: Shape,
  ) {
    this.rowsEach = Math.max(1, rows.length / shape.arrays);
    this.height = planeHeight(this.rowsEach, shape.isFolded);
    this.total = ARRAY_MARGIN * shape.arrays * this.height;
    for (const users of rowsBy(rows, 'factors').values()) this.total += this.line(users.length);
    for (const users of rowsBy(rows, 'sums').values()) this.total += this.output(users.length);
    this.row = (ROW_HEIGHT * this.total) / (this.height * shape.arrays);
  }

  /** In all the arrays that so many devices are likely to reach. */
  line(devices: number): number {
    if (devices === 0) return 0;
    const { arrays, isFolded } = this.shape;
    const reached = 1 + ((arrays - 1) * (devices - 1)) / (devices - 1 + HALF_SPREAD * this.rowsEach);
    return this.height * reached * columnWidth(devices / reached, this.rowsEach, isFolded);
  }

  output(devices: number): number {
    return OUTPUT_WIDTH * this.line(devices);
  }
}
