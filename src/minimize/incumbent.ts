import { concatCovers, type Cover, emptyCover, pickCubes } from '../cube/cover.js';
import { CubeIndex } from '../cube/cube-index.js';
import type { Problem } from './problem.js';

/** The best cover so far, which is correct at every step, and what is known about the minimum. */
export class Incumbent {
  /** The cover without its essential primes. Steps change it in place, and never add to its size for long. */
  readonly cover: CubeIndex;
  private essentials: Cover;
  private excusedIds: number[] = [];
  private bound = 0;

  constructor(
    private readonly problem: Problem,
    start: Cover,
  ) {
    this.cover = new CubeIndex(start, problem.meter);
    this.essentials = emptyCover(problem.domain);
  }

  get rows(): number {
    return this.essentials.count + this.cover.size;
  }

  get lowerBound(): number {
    return this.essentials.count + this.bound;
  }

  /** A lower bound for `cover`, that is, without the essential primes. */
  get coverBound(): number {
    return this.bound;
  }

  get proven(): boolean {
    return this.cover.size <= this.bound;
  }

  /** Records that `cover` cannot have fewer cubes than this. */
  raiseBound(bound: number): void {
    this.bound = Math.max(this.bound, bound);
  }

  /** Takes a replacement for `cover`, unless it is larger. */
  offer(cover: Cover): void {
    if (cover.count <= this.cover.size) this.cover.reset(cover);
  }

  /** Moves essential primes out of the cover and into the don't cares. */
  setAside(ids: readonly number[]): void {
    const { cover, problem } = this;
    this.essentials = pickCubes(cover.cubes, ids);
    this.excusedIds = ids.map((id) => problem.care.excused.add(cover.cubes.data, id * problem.domain.words));
    for (const id of ids) cover.remove(id);
  }

  /** Undoes `setAside`. */
  reunite(): void {
    for (const id of this.excusedIds) this.problem.care.excused.remove(id);
    this.bound = this.lowerBound;
    this.cover.reset(concatCovers(this.essentials, this.cover.toCover()));
    this.essentials = emptyCover(this.problem.domain);
    this.excusedIds = [];
  }

  report(stage: string): void {
    this.problem.meter.control.report({ stage, rows: this.rows, lowerBound: this.lowerBound });
  }
}
