import type { Meter } from '../../base/meter.js';
import type { Random } from '../../base/random.js';
import type { Table, Term } from '../table.js';
import { Grower, type ListedTerm } from './grower.js';

const MOST_LIFTED = 5;
/** The chance that a step may add a term, at the start and at the end of a run. */
const [HOT, COLD] = [0.04, 0.0005];
/** The chance that a term leaves part of its first cell's value to others. */
const STACKING = 0.25;

/**
 * Local search over correct covers. A step lifts a few neighbouring terms and covers the hole again at
 * random. It stands if it needs no more terms, and now and then if it needs one more.
 */
export class Annealer {
  best: readonly Term[];
  private readonly grower: Grower;
  private readonly terms: ListedTerm[] = [];
  private readonly positions = new Map<ListedTerm, number>();
  /** The terms that lie on each cell. */
  private readonly owners: ListedTerm[][];
  private readonly slopes: Float64Array;

  constructor(
    private readonly table: Table,
    start: readonly Term[],
    private readonly random: Random,
    private readonly meter: Meter,
  ) {
    this.best = start;
    this.grower = new Grower(table, random);
    this.owners = Array.from({ length: table.grid.count }, () => []);
    this.slopes = new Float64Array(table.grid.axes);
    for (const term of start) {
      const listed = { ...term, cells: table.grid.cellsOf(term.box) };
      this.grower.place(listed);
      this.enter(listed);
    }
  }

  /** Cools once over this much work, or until the cover is as small as `lowerBound`. */
  run(work: number, lowerBound: number): void {
    const { meter, random, terms } = this;
    const began = meter.spent;
    meter.attempt(work, () => {
      while (this.best.length > lowerBound) {
        const heat = HOT * (COLD / HOT) ** ((meter.spent - began) / work);
        const cost = this.step(Number(random.fraction() < heat));
        if (terms.length < this.best.length)
          this.best = terms.map(({ constant, box }) => ({ constant, box }));
        meter.spend(cost);
      }
    });
  }

  /** Returns the work that it took. */
  private step(allowance: number): number {
    const { grower, random, slopes } = this;
    const lifted = this.neighbours(2 + random.below(MOST_LIFTED - 1));
    let open: number[] = [];
    let touched = 0;
    for (const term of lifted) {
      for (const cell of term.cells) {
        const before = grower.need[cell];
        if (before <= 0 && before + term.constant > 0) open.push(cell);
      }
      grower.lift(term);
      touched += term.cells.length;
    }
    for (let axis = 0; axis < slopes.length; axis++) slopes[axis] = 2 * random.fraction() - 1;
    const lowFirst = 4 * random.fraction() - 1;

    const added: ListedTerm[] = [];
    while (open.length > 0 && added.length < lifted.length + allowance) {
      const anchor = this.corner(open, lowFirst);
      const term = grower.grow(anchor, this.constantFor(anchor), true);
      grower.place(term);
      added.push(term);
      touched += open.length + term.cells.length;
      open = open.filter((cell) => grower.need[cell] > 0);
    }
    if (open.length === 0) {
      for (const term of lifted) this.leave(term);
      for (const term of added) this.enter(term);
    } else {
      for (const term of added) grower.lift(term);
      for (const term of lifted) grower.place(term);
    }
    return (slopes.length + 2) * (8 * touched + 100 * (lifted.length + added.length));
  }

  /** A random term, and others that overlap or adjoin the ones already taken. */
  private neighbours(wanted: number): ListedTerm[] {
    const { random, terms } = this;
    const { grid, literals } = this.table;
    const taken = [terms[random.below(terms.length)]];
    for (let tries = 4 * wanted; tries > 0 && taken.length < wanted; tries--) {
      const { cells } = taken[random.below(taken.length)];
      const cell = cells[random.below(cells.length)];
      const axis = random.below(grid.axes);
      const size = grid.sizes[axis];
      const value = literals === 'set' ? random.below(size) : grid.digit(cell, axis) + random.below(3) - 1;
      if (value < 0 || value >= size) continue;
      const there = this.owners[grid.moved(cell, axis, value)];
      // Don't cares can part terms that one term could replace.
      const pool = there.length > 0 || this.table.values[grid.moved(cell, axis, value)] === 0 ? there : terms;
      const term = pool.at(random.below(pool.length));
      if (term && !taken.includes(term)) taken.push(term);
    }
    return taken;
  }

  /** The open cell that lies furthest in this step's direction. Few terms can reach a corner. */
  private corner(open: readonly number[], lowFirst: number): number {
    const { slopes } = this;
    const { grid } = this.table;
    let best = open[0];
    let least = Infinity;
    for (const cell of open) {
      let height = lowFirst * (this.grower.need[cell] + 2 * this.grower.loose[cell]);
      for (let axis = 0; axis < slopes.length; axis++) height += slopes[axis] * grid.digit(cell, axis);
      if (height >= least) continue;
      best = cell;
      least = height;
    }
    return best;
  }

  private constantFor(cell: number): number {
    const { random, grower } = this;
    const need = grower.need[cell];
    if (random.fraction() < STACKING) return 1 + random.below(need);
    return grower.loose[cell] ? need + random.below(this.table.top - need + 1) : need;
  }

  private enter(term: ListedTerm): void {
    this.positions.set(term, this.terms.push(term) - 1);
    for (const cell of term.cells) this.owners[cell].push(term);
  }

  private leave(term: ListedTerm): void {
    const { terms, positions } = this;
    const position = positions.get(term) ?? terms.indexOf(term);
    positions.set(terms[terms.length - 1], position);
    positions.delete(term);
    removeAt(terms, position);
    for (const cell of term.cells) removeAt(this.owners[cell], this.owners[cell].indexOf(term));
  }
}

function removeAt(terms: ListedTerm[], position: number): void {
  terms[position] = terms[terms.length - 1];
  terms.pop();
}
