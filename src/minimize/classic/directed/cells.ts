import type { Cover } from '../../../cube/cover.js';
import { addValue, type Cube, cubeOf, valuesOf } from '../../../cube/cube.js';
import { type Algebra, sortedBy } from '../algebra.js';

const OFF = 0;
const ON = 1;
const FREE = 2;

/** A step from a cell to a neighbour that is not OFF. `offset` is the difference of their numbers. */
export interface Move {
  readonly variable: number;
  readonly value: number;
  readonly offset: number;
}

/** A cube together with the numbers of its ON cells. */
export interface Box {
  readonly cube: Cube;
  readonly cells: number[];
}

/** The function as a table. A cell's number has its values as digits, the first variable's lowest. */
export class CellTable {
  private readonly states: Uint8Array;
  private readonly strides: number[] = [];
  private readonly axes: number[];

  constructor(
    private readonly algebra: Algebra,
    on: Cover,
    dc: Cover,
  ) {
    let size = 1;
    for (const values of algebra.domain.sizes) {
      this.strides.push(size);
      size *= values;
    }
    this.axes = sortedBy(algebra.variables, (variable) => algebra.domain.sizes[variable]);
    this.states = new Uint8Array(size);
    for (const cube of algebra.copies(on)) this.paint(cube, ON);
    for (const cube of algebra.copies(dc)) this.paint(cube, FREE);
  }

  onCells(): number[] {
    const cells: number[] = [];
    this.states.forEach((state, cell) => state === ON && cells.push(cell));
    return cells;
  }

  cubeAt(cell: number): Cube {
    const { domain, variables, meter } = this.algebra;
    meter.spend(50 * variables.length);
    return cubeOf(
      domain,
      variables.map((variable) => [this.valueAt(cell, variable)]),
    );
  }

  /** Grouped by variable. The one with the most values comes last, where its subsets need no search. */
  movesFrom(cell: number): Move[] {
    const { domain, meter } = this.algebra;
    const moves: Move[] = [];
    for (const variable of this.axes) {
      const size = domain.sizes[variable];
      meter.spend(15 * size);
      for (let value = 0; value < size; value++) {
        const offset = (value - this.valueAt(cell, variable)) * this.strides[variable];
        if (offset !== 0 && this.states[cell + offset] !== OFF) moves.push({ variable, value, offset });
      }
    }
    return moves;
  }

  /**
   * All the primes through a cell, by a depth-first search over its moves that adds only later ones.
   * A prime is met before any box inside it, so a leaf that no earlier prime holds is itself prime.
   */
  primesThrough(cell: number): Box[] {
    const { algebra, states } = this;
    const primes: Box[] = [];
    const cells = [cell];

    /** The first `base` cells are the box as it was before it grew along `axis`. A move there shifts only them. */
    const search = (cube: Cube, moves: readonly Move[], axis: number, base: number): void => {
      const size = cells.length;
      const shifted = (move: Move): number => (move.variable === axis ? base : size);
      const open = moves.filter((move) => this.isClear(cells, shifted(move), move.offset));
      const reach = algebra.copy(cube);
      for (const { variable, value } of open) addValue(algebra.domain, reach, variable, value);
      if (primes.findLast((prime) => algebra.contains(prime.cube, reach))) return;
      if (open.length === 0) primes.push({ cube, cells: cells.filter((held) => states[held] === ON) });
      algebra.meter.spend(100 + 5 * size);
      for (const [position, move] of open.entries()) {
        const count = shifted(move);
        for (let i = 0; i < count; i++) cells.push(cells[i] + move.offset);
        const grown = algebra.copy(cube);
        addValue(algebra.domain, grown, move.variable, move.value);
        const found = primes.length;
        search(grown, open.slice(position + 1), move.variable, count);
        cells.length = size;
        if (primes.length > found && algebra.contains(primes[found].cube, reach)) return;
      }
    };
    search(this.cubeAt(cell), this.movesFrom(cell), -1, 1);
    return primes;
  }

  private isClear(cells: readonly number[], count: number, offset: number): boolean {
    let i = 0;
    while (i < count && this.states[cells[i] + offset] !== OFF) i++;
    this.algebra.meter.spend(15 + 2 * i);
    return i === count;
  }

  private valueAt(cell: number, variable: number): number {
    return Math.floor(cell / this.strides[variable]) % this.algebra.domain.sizes[variable];
  }

  private paint(cube: Cube, state: number): void {
    const { domain, variables, meter } = this.algebra;
    meter.spend(100 * variables.length + 10 * this.algebra.volume(cube));
    const values = variables.map((variable) => valuesOf(domain, cube, variable));
    const fill = (variable: number, cell: number): void => {
      if (variable < 0) this.states[cell] = state;
      else for (const value of values[variable]) fill(variable - 1, cell + value * this.strides[variable]);
    };
    fill(domain.inputCount, 0);
  }
}
