import type { Meter } from '../../base/meter.js';
import type { Random } from '../../base/random.js';
import { addableValues, lowestValue } from '../grid.js';
import { looseCells, type Table, type Term } from '../table.js';

/** A term with its cells listed. */
export interface ListedTerm extends Term {
  readonly cells: readonly number[];
}

/** What a slice of cells would do for a term that took it in. */
const [FORBIDDEN, IDLE, HELPS, FINISHES] = [0, 1, 2, 3];

/** By kind of slice, the chance that a term with whims passes it over. */
const PASS_OVER = [1, 0.2, 0.25, 0.03];

/** Keeps what each cell still needs, and grows single terms greedily within that. */
export class Grower {
  /** Below zero where a loose cell has more than enough. */
  readonly need: Int32Array;
  readonly loose: Uint8Array;
  private readonly moves: number[] = [];
  private readonly idleMoves: number[] = [];

  constructor(
    private readonly table: Table,
    private readonly random: Random,
  ) {
    this.need = Int32Array.from(table.values, (value) => Math.max(0, value));
    this.loose = looseCells(table);
  }

  place({ constant, cells }: ListedTerm): void {
    for (const cell of cells) this.need[cell] -= constant;
  }

  lift({ constant, cells }: ListedTerm): void {
    for (const cell of cells) this.need[cell] += constant;
  }

  /** Adds slices in a random order, those that help before those that do not. Whims leave some out. */
  grow(anchor: number, constant: number, whims: boolean): ListedTerm {
    const { grid, literals } = this.table;
    const { random, moves, idleMoves } = this;
    const box: number[] = [];
    const cells = [anchor];
    // A move is an axis times 8, plus the value that it would add.
    const offer = (axis: number, values: number): void => {
      for (let rest = values; rest; rest &= rest - 1) moves.push(8 * axis + lowestValue(rest));
    };
    for (let axis = 0; axis < grid.axes; axis++) {
      box.push(1 << grid.digit(anchor, axis));
      offer(axis, addableValues(box[axis], grid.sizes[axis], literals));
    }
    while (moves.length + idleMoves.length > 0) {
      const from = moves.length > 0 ? moves : idleMoves;
      const at = random.below(from.length);
      const move = from[at];
      from[at] = from[from.length - 1];
      from.pop();
      const axis = move >> 3;
      const own = grid.digit(anchor, axis);
      const shift = ((move & 7) - own) * grid.strides[axis];
      const kind = this.judge(cells, axis, own, shift, constant);
      if (kind === IDLE && from === moves) {
        idleMoves.push(move);
        continue;
      }
      if (kind === FORBIDDEN || (whims && random.fraction() < PASS_OVER[kind])) continue;
      for (let k = 0, count = cells.length; k < count; k++)
        if (grid.digit(cells[k], axis) === own) cells.push(cells[k] + shift);
      const before = addableValues(box[axis], grid.sizes[axis], literals);
      box[axis] |= 1 << (move & 7);
      offer(axis, addableValues(box[axis], grid.sizes[axis], literals) & ~before);
    }
    return { constant, box, cells };
  }

  private judge(
    cells: readonly number[],
    axis: number,
    own: number,
    shift: number,
    constant: number,
  ): number {
    const { need, loose } = this;
    const { grid } = this.table;
    let kind = IDLE;
    for (const inside of cells) {
      if (grid.digit(inside, axis) !== own) continue;
      const wanted = need[inside + shift];
      if (wanted < constant && !loose[inside + shift]) return FORBIDDEN;
      if (wanted > 0) kind = Math.max(kind, wanted <= constant ? FINISHES : HELPS);
    }
    return kind;
  }
}

/** A cover in one pass over the cells. It takes no notice of the meter's limit, so there always is one. */
export function quickCover(table: Table, random: Random, meter: Meter): Term[] {
  const grower = new Grower(table, random);
  const terms: Term[] = [];
  for (let cell = 0; cell < table.grid.count; cell++) {
    if (grower.need[cell] <= 0) continue;
    const term = grower.grow(cell, grower.need[cell], false);
    grower.place(term);
    terms.push({ constant: term.constant, box: term.box });
    meter.spent += term.cells.length;
  }
  return terms;
}
