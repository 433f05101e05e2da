import { InputError } from '../../base/errors.js';
import type { Meter } from '../../base/meter.js';
import { Random } from '../../base/random.js';
import { complement } from '../../cube/complement.js';
import { concatCovers, type Cover, coverOf, CubeList, emptyCover } from '../../cube/cover.js';
import type { Cube } from '../../cube/cube.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { mergeAlong } from '../../cube/cube-set.js';
import type { Domain } from '../../cube/domain.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import { CareSet } from '../care-set.js';
import { ContainmentGrowth } from '../containment-growth.js';
import type { EngineOptions } from '../engine.js';
import type { Growth } from '../growth.js';
import { OffSetGrowth } from '../off-set-growth.js';
import type { Problem } from '../problem.js';
import { Algebra } from './algebra.js';

/** The work allowed for a complement, which shows within a second whether it explodes. */
export const COMPLEMENT_WORK = 4e8;

/** The function is too large for the chosen method, though not for the minimiser as a whole. */
export class BeyondReachError extends InputError {
  override readonly name: string = 'BeyondReachError';

  constructor(engine: string, reason: string) {
    super(`this function is beyond the reach of engine ${engine}: ${reason}; use --engine auto or espresso`);
  }
}

/** A function as the papers pose it, by its ON and don't-care cubes, and the best that a method has made of it. */
export class Task implements Problem {
  readonly domain: Domain;
  readonly algebra: Algebra;
  readonly random: Random;
  readonly dc: Cover;
  /** Exactly the points that are not OFF. */
  readonly allowed: Cover;
  /** It excuses the don't cares and the settled rows. */
  readonly care: CareSet;
  /** Needs no OFF set, until `growAgainst` gives it one. */
  growth: Growth;
  /** Rows that are final. */
  readonly settled: CubeList;
  /** The smallest cover that the method has offered. */
  result?: Cover;
  lowerBound = 0;
  private readonly allowedIndex: CubeIndex;
  private readonly everyPoint: CareSet;

  constructor(
    private readonly engine: string,
    private readonly fn: LogicFunction,
    /** Any correct cover of the function. */
    readonly on: Cover,
    readonly options: EngineOptions,
    readonly meter: Meter,
  ) {
    const { domain } = fn;
    this.domain = domain;
    this.algebra = new Algebra(domain, meter);
    this.random = new Random(options.seed);
    this.dc =
      fn.dc ??
      this.within(COMPLEMENT_WORK, "its don't cares are too many to list", () =>
        complement(concatCovers(fn.on, fn.off), meter),
      );
    this.allowed = mergeAlong(concatCovers(on, this.dc), domain.inputCount);
    this.care = new CareSet(this.dc, undefined, meter);
    this.growth = new ContainmentGrowth(this.allowed, meter);
    this.settled = new CubeList(domain);
    this.allowedIndex = this.index(this.allowed);
    this.everyPoint = new CareSet(emptyCover(domain), undefined, meter);
  }

  /** Whether the result is known to be a minimum. */
  get proven(): boolean {
    return this.result !== undefined && this.result.count <= this.lowerBound;
  }

  refuse(reason: string): never {
    throw new BeyondReachError(this.engine, reason);
  }

  refuseAbove(limit: number, count: number, things: string): void {
    if (count > limit) this.refuse(`it has more than ${limit} ${things}`);
  }

  /** Refuses the function if a step needs more work than this. A stop or a spent budget is no refusal. */
  within<Result>(units: number, reason: string, step: () => Result): Result {
    const done = this.meter.attempt(units, () => ({ result: step() }));
    if (done) return done.result;
    return this.meter.remaining === 0 ? this.meter.giveUp() : this.refuse(reason);
  }

  /** Lists the OFF set, or refuses the function. */
  listOffSet(): Cover {
    const { fn, allowed, meter } = this;
    if (fn.on && fn.off) return fn.off;
    return this.within(COMPLEMENT_WORK, 'its OFF set is too large to list', () => complement(allowed, meter));
  }

  growAgainst(off: Cover): void {
    this.growth = new OffSetGrowth(off, this.meter);
  }

  index(cover: Cover = emptyCover(this.domain)): CubeIndex {
    return new CubeIndex(cover, this.meter);
  }

  isImplicant(cube: Cube): boolean {
    return this.isHeld(cube, this.allowedIndex);
  }

  /** Whether the cubes of the index, but for the one with id `except`, hold all of this cube. */
  isHeld(cube: Cube, index: CubeIndex, except = -1): boolean {
    return this.everyPoint.findGap(cube, 0, index, except) === undefined;
  }

  /** The over-expanded cube: the supercube of all the primes that hold this implicant. */
  overExpanded(cube: Cube): Cube {
    this.growth.begin(cube, 0, this.domain.full);
    return this.algebra.copy(this.growth.limit);
  }

  /** Any one prime over an implicant. */
  primeOver(cube: Cube): Cube {
    this.growth.begin(cube, 0, this.domain.full);
    this.growth.finish();
    return this.algebra.copy(this.growth.cube);
  }

  /** Makes a row final. Its points are don't cares from here on. */
  settle(row: Cube): void {
    this.settled.add(row);
    this.care.excused.add(row, 0);
  }

  /** Takes the rows that make a cover together with the settled ones. */
  offer(rows: Cover | readonly Cube[] = []): void {
    const cover = concatCovers(this.settled, 'data' in rows ? rows : coverOf(this.domain, rows));
    if (!this.result || cover.count <= this.result.count) this.result = cover;
    const { engine: stage, lowerBound } = this;
    this.meter.control.report({ stage, rows: Math.min(this.on.count, this.result.count), lowerBound });
  }
}
