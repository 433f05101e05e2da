import type { Cube } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { contains } from '../../cube/relations.js';
import { type Algebra, leastBy } from './algebra.js';
import type { Task } from './task.js';

/** What is left for a cube to cover: disjoint pieces, their supercube, and the number of their points. */
interface Rest {
  readonly pieces: readonly Cube[];
  readonly hull: Cube;
  readonly points: number;
}

/**
 * A covering problem on cubes, with no table of points. Each cube is undecided, kept or dropped, and
 * knows its rest: its points that are neither don't care nor in a kept cube. Decisions can be undone.
 */
export class Chart {
  readonly cubes: Cube[] = [];
  readonly rests: Rest[] = [];
  /** The undecided cubes, each as the hull of its rest. */
  readonly open: CubeIndex;
  readonly kept: number[] = [];
  private readonly algebra: Algebra;
  private readonly trail: (() => void)[] = [];
  /** The two events that can change a standing: a rest has shrunk, or these points have lost a cube. */
  private readonly shrunk = new Set<number>();
  private thinned: Cube[] = [];

  /** A rest of more than `maxPieces` pieces refuses the function. */
  constructor(
    private readonly task: Task,
    private readonly maxPieces = Infinity,
  ) {
    this.algebra = task.algebra;
    this.open = task.index();
  }

  /** Returns the cube's id, or undefined if the task has nothing for it to cover. */
  add(cube: Cube): number | undefined {
    const pieces = this.algebra.outside(cube, this.task.care.excused);
    if (pieces.length === 0) return undefined;
    const rest = this.restOf(pieces);
    this.cubes.push(cube);
    this.rests.push(rest);
    return this.open.add(rest.hull, 0);
  }

  /** Returns the undecided cubes whose rests it shrank. */
  keep(id: number): number[] {
    const { algebra, open, rests } = this;
    const { hull } = rests[id];
    this.close(id);
    this.kept.push(id);
    this.trail.push(() => this.kept.pop());
    return algebra.find(open, 'meeting', hull).filter((other) => {
      const before = rests[other];
      if (!before.pieces.some((piece) => algebra.meet(piece, hull))) return false;
      const pieces = algebra.subtract(before.pieces, hull);
      if (pieces.length === 0) {
        this.close(other);
        return false;
      }
      this.setRest(other, this.restOf(pieces));
      this.trail.push(() => this.setRest(other, before));
      this.shrunk.add(other);
      return true;
    });
  }

  drop(id: number): void {
    this.close(id);
    for (const piece of this.rests[id].pieces) this.thinned.push(piece);
  }

  /** Another undecided cube that holds all of this one's rest, and passes the test. */
  dominator(id: number, isEligible?: (other: number) => boolean): number | undefined {
    const { open, rests, task } = this;
    const { pieces, hull } = rests[id];
    const count = open.meeting(pieces[0], 0);
    task.meter.spend(8 * count);
    for (let i = 0; i < count; i++) {
      const other = open.hits[i];
      if (other === id || !contains(task.domain, rests[other].hull, 0, hull, 0)) continue;
      if (isEligible?.(other) ?? true) return other;
    }
    return undefined;
  }

  /** Whether the cube has a point that no other undecided cube has. */
  isNeeded(id: number): boolean {
    return this.rests[id].pieces.some((piece) => !this.task.isHeld(piece, this.open, id));
  }

  /** The one of these cubes with the most points left to cover. */
  largest(ids: readonly number[]): number | undefined {
    this.task.meter.spend(10 * ids.length);
    return leastBy(ids, (id) => -this.rests[id].points);
  }

  /** Looks at every cube once, and then follows up as `propagate` does. What it decides cannot be undone. */
  reduce(): void {
    const { open } = this;
    for (const id of open.ids()) if (this.dominator(id) !== undefined) this.drop(id);
    this.thinned = [];
    this.shrunk.clear();
    for (const id of open.ids()) if (open.has(id) && this.isNeeded(id)) this.keep(id);
    this.propagate();
    this.trail.length = 0;
  }

  /** Drops dominated cubes and keeps needed ones, until the decisions so far force nothing more. */
  propagate(): void {
    const { open, shrunk } = this;
    while (shrunk.size > 0 || this.thinned.length > 0) {
      for (const id of shrunk) if (open.has(id) && this.dominator(id) !== undefined) this.drop(id);
      shrunk.clear();
      const piece = this.thinned.pop();
      if (piece) this.keepSoleHolders(piece);
    }
  }

  /** Decides all of these cubes, keeping the largest whenever nothing is forced. */
  breakCycles(ids: readonly number[]): void {
    for (let left = ids; ;) {
      left = left.filter((id) => this.open.has(id));
      const largest = this.largest(left);
      if (largest === undefined) return;
      this.keep(largest);
      this.propagate();
    }
  }

  /** Runs `explore`, and then takes back every decision that it made. */
  tentatively<Result>(explore: () => Result): Result {
    const mark = this.trail.length;
    const result = explore();
    for (const undo of this.trail.splice(mark).reverse()) undo();
    return result;
  }

  private keepSoleHolders(region: Cube): void {
    const { algebra, open, rests, task } = this;
    const ids = algebra.find(open, 'meeting', region);
    const holdsAll = (id: number): boolean => algebra.contains(rests[id].hull, region);
    if (ids.findIndex(holdsAll) !== ids.findLastIndex(holdsAll)) return;
    for (const id of ids) {
      const isAlone = (piece: Cube): boolean =>
        algebra.meet(piece, region) && !task.isHeld(algebra.intersection(piece, region), open, id);
      if (open.has(id) && rests[id].pieces.some(isAlone)) this.keep(id);
    }
  }

  private close(id: number): void {
    this.open.remove(id);
    this.trail.push(() => this.open.restore(id));
  }

  private setRest(id: number, rest: Rest): void {
    this.rests[id] = rest;
    this.open.replace(id, rest.hull, 0);
  }

  private restOf(pieces: readonly Cube[]): Rest {
    const { algebra } = this;
    this.task.refuseAbove(
      this.maxPieces,
      pieces.length,
      'pieces of one row once overlapping rows are cut apart',
    );
    const points = pieces.reduce((sum, piece) => sum + algebra.volume(piece), 0);
    return { pieces, hull: algebra.supercube(pieces), points };
  }
}
