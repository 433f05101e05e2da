import type { Cube } from '../../../cube/cube.js';
import { CubeSet } from '../../../cube/cube-set.js';
import { type Algebra, leastBy } from '../algebra.js';

/** An ON cell, with the primes of the pool that hold it. */
export interface Cell {
  readonly point: Cube;
  readonly holders: Set<Prime>;
  covered: boolean;
  /** Whether all its primes have been put in the pool. */
  expanded: boolean;
}

export interface Prime {
  readonly cube: Cube;
  /** Its cells that are still uncovered. */
  cells: Cell[];
}

/** The primes that directed search has found and not yet decided on, and the rows that it has accepted. */
export class Pool {
  readonly primes = new Set<Prime>();
  readonly accepted: Cube[] = [];
  /** A prime that was dominated once stays so, and is not let in again. */
  private readonly seen: CubeSet;
  private readonly primesToCheck = new Set<Prime>();
  private readonly cellsToCheck = new Set<Cell>();

  constructor(private readonly algebra: Algebra) {
    this.seen = new CubeSet(algebra.domain);
  }

  /** Takes in all the primes through a cell. */
  expand(cell: Cell, primes: readonly Cube[], cellsOf: (index: number) => Cell[]): void {
    const { seen } = this;
    primes.forEach((cube, index) => {
      const known = seen.cubes.count;
      if (seen.add(cube, 0) < known) return;
      const prime = { cube, cells: cellsOf(index).filter(({ covered }) => !covered) };
      this.algebra.meter.spend(200 + 60 * prime.cells.length);
      this.primes.add(prime);
      for (const held of prime.cells) held.holders.add(prime);
    });
    this.algebra.meter.spend(60 * primes.length);
    cell.expanded = true;
    this.cellsToCheck.add(cell);
    for (const prime of cell.holders) this.primesToCheck.add(prime);
  }

  /** Removes dominated primes and accepts each that is the last through an expanded cell, until none is left. */
  reduce(): void {
    const { primesToCheck, cellsToCheck } = this;
    for (const cell of cellsToCheck) {
      for (const prime of primesToCheck) if (this.isDominated(prime)) this.remove(prime);
      primesToCheck.clear();
      cellsToCheck.delete(cell);
      if (cell.expanded && !cell.covered && cell.holders.size === 1) this.accept([...cell.holders][0]);
    }
  }

  /** Accepts the prime with the most uncovered cells, and of equals the one whose cells have the fewest others. */
  breakCycle(): void {
    let most = 0;
    for (const { cells } of this.primes) most = Math.max(most, cells.length);
    const largest = [...this.primes].filter(({ cells }) => cells.length === most);
    this.algebra.meter.spend(20 * this.primes.size + 10 * most * largest.length);
    const scarcity = ({ cells }: Prime): number =>
      cells.reduce((sum, { holders }) => sum + 1 / holders.size, 0);
    const prime = leastBy(largest, (candidate) => -scarcity(candidate));
    if (prime) this.accept(prime);
  }

  private accept(prime: Prime): void {
    const shrunk = new Set<Prime>();
    this.accepted.push(prime.cube);
    this.remove(prime);
    for (const cell of prime.cells) {
      cell.covered = true;
      for (const holder of cell.holders) shrunk.add(holder);
      this.algebra.meter.spend(30 * cell.holders.size);
    }
    for (const holder of shrunk) {
      this.algebra.meter.spend(100 + 5 * holder.cells.length);
      holder.cells = holder.cells.filter(({ covered }) => !covered);
      this.primesToCheck.add(holder);
    }
  }

  private remove(prime: Prime): void {
    this.algebra.meter.spend(100 + 80 * prime.cells.length);
    this.primes.delete(prime);
    for (const cell of prime.cells) {
      cell.holders.delete(prime);
      this.cellsToCheck.add(cell);
    }
  }

  private isDominated(prime: Prime): boolean {
    const { algebra } = this;
    const rarest = leastBy(prime.cells, ({ holders }) => holders.size);
    if (!rarest) return true;
    const hull = algebra.supercube(prime.cells.map(({ point }) => point));
    for (const other of rarest.holders)
      if (other !== prime && algebra.contains(other.cube, hull)) return true;
    return false;
  }
}
