/** Minimises a function of few inputs on a list of its points, where every question about a cube is a short scan. */
import { Random } from '../../base/random.js';
import { countBits } from '../../cube/bits.js';
import type { Cover } from '../../cube/cover.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import type { EngineOptions, MinimizeResult } from '../engine.js';
import { Coverage } from './coverage.js';
import { Grower } from './grower.js';
import { BASE, FREE, OUTPUTS, Points } from './points.js';

/** A shorter cover is soon done without a list. */
const LEAST_CUBES = 200;
/** The list may have so many points in all, and so many for each given cube. It takes eight bytes for each. */
const [MOST_POINTS, POINTS_A_CUBE] = [2 ** 24, 1024];
/** Scans are slow where the given cubes have more addresses than this, on average. */
const ADDRESSES_A_CUBE = 1024;
/** A pass that saves no more than this share of the blocks counts as no gain. So many of those in a row end the work. */
const [MIN_GAIN, IDLE_PASSES] = [0.002, 2];
/** The cells visited between two pauses: a few milliseconds. */
const PAUSE_WORK = 1e6;

/** Work that pauses now and then, so that its caller can let other things run. */
export type Pausing<Result> = Generator<void, Result>;

export function suitsDense(fn: LogicFunction): fn is LogicFunction & { on: Cover } {
  const { domain, on } = fn;
  const isBinary = domain.sizes.every((size, variable) => size === 2 || variable === domain.inputCount);
  if (!on || on.count < LEAST_CUBES || !isBinary) return false;
  const width = domain.outputCount > 32 ? 32 * Math.ceil(domain.outputCount / 32) : domain.outputCount;
  if (2 ** domain.inputCount * width > Math.min(MOST_POINTS, POINTS_A_CUBE * on.count)) return false;
  const covers = [on, fn.dc ?? fn.off];
  return addressesOf(covers[0]) + addressesOf(covers[1]) <= ADDRESSES_A_CUBE * (on.count + covers[1].count);
}

function addressesOf({ domain: { inputCount, words }, count, data }: Cover): number {
  const inputBits = (word: number): number =>
    0x55555555 & (2 ** Math.min(32, 2 * inputCount - 32 * word) - 1);
  const [low, high] = [inputBits(0), inputCount > 16 ? inputBits(1) : 0];
  let total = 0;
  for (let at = 0; at < count * words; at += words) {
    const next = high ? data[at + 1] : 0;
    total += 1 << (countBits(data[at] & (data[at] >> 1) & low) + countBits(next & (next >> 1) & high));
  }
  return total;
}

export function* minimizeDense(
  fn: LogicFunction & { on: Cover },
  options: EngineOptions,
): Pausing<MinimizeResult> {
  const search = new DenseSearch(fn, options);
  const steps = search.steps();
  while (!options.control.shouldStop()) {
    if (steps.next().done) return search.result(false);
    yield;
  }
  return search.result(true);
}

/** Its cover is correct at every pause. */
class DenseSearch {
  private readonly points: Points;
  private readonly random: Random;
  /** By cell: the ON points that the first cover does not hold yet. */
  private readonly bare: Int32Array;
  private readonly grower: Grower;
  private coverage: Coverage | undefined = undefined;
  private essentials = 0;
  private lowerBound = 0;
  private nextPause = PAUSE_WORK;

  constructor(
    private readonly fn: LogicFunction & { on: Cover },
    private readonly options: EngineOptions,
  ) {
    this.points = new Points(fn);
    this.random = new Random(options.seed);
    this.bare = this.points.on.slice();
    this.grower = new Grower(this.points, this.random, this.bare);
  }

  result(stopped: boolean): MinimizeResult {
    const { coverage, lowerBound, work } = this;
    const cover = coverage ? this.points.coverOf(coverage.blocks, coverage.ids()) : this.fn.on;
    return { cover, lowerBound, proven: lowerBound === cover.count, stopped, work };
  }

  *steps(): Pausing<void> {
    const { points, fn, options } = this;
    // Where the outputs have little in common, as in a random table, the given rows are the better start.
    const blocks: number[] = [];
    const most = fn.on.count * points.stride;
    for (
      let cell = 0;
      (cell = this.coverFrom(cell, blocks, most)) < points.on.length && blocks.length < most;
    )
      yield;
    const coverage = new Coverage(
      points,
      blocks.length < most ? new Int32Array(blocks) : points.blocksOf(fn.on),
    );
    this.grower.rival((this.coverage = coverage));

    const isEssential = new Uint8Array(coverage.size);
    for (let idle = 0; idle < IDLE_PASSES && coverage.size > this.lowerBound;) {
      const before = coverage.size;
      options.control.report({ stage: 'reshaping', rows: before, lowerBound: this.lowerBound });
      const order = this.random.shuffle(coverage.ids());
      coverage.dropRedundant(order);
      while (this.reshapeSome(coverage, order, isEssential)) yield;
      // An irredundant cover with another block shows that the essential ones leave something.
      this.lowerBound = Math.min(coverage.size, this.essentials + 1);
      idle = before - coverage.size > before * MIN_GAIN ? 0 : idle + 1;
    }
    while (options.sparse && this.makeSparse(coverage)) yield;
  }

  private get work(): number {
    return this.grower.work + (this.coverage?.work ?? 0);
  }

  private wantsPause(): boolean {
    if (this.work < this.nextPause) return false;
    this.nextPause = this.work + PAUSE_WORK;
    return true;
  }

  /** Grows a prime from each point that is still bare. Returns the cell at which it paused. */
  private coverFrom(first: number, blocks: number[], most: number): number {
    const { points, grower, bare } = this;
    const { block } = grower;
    for (let cell = first; cell < bare.length; cell++) {
      while (bare[cell] !== 0) {
        if (blocks.length >= most || this.wantsPause()) return cell;
        block.fill(0);
        block[BASE] = cell & ((1 << points.inputCount) - 1);
        block[OUTPUTS + (cell >> points.inputCount)] = bare[cell] & -bare[cell];
        grower.begin(true);
        grower.finish();
        points.paint(bare, block, 0, 0);
        for (let word = 0; word < block.length; word++) blocks.push(block[word]);
      }
    }
    return bare.length;
  }

  /** Shrinks each block to what it alone holds, and grows it afresh. True if it paused before the end. */
  private reshapeSome(coverage: Coverage, waiting: number[], isEssential: Uint8Array): boolean {
    const { grower } = this;
    for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
      if (!coverage.isLive[id] || isEssential[id]) continue;
      coverage.enclose(id, grower.block);
      grower.begin(true);
      if (grower.endsAt(coverage.blocks, id * this.points.stride)) {
        this.essentials += isEssential[id] = Number(coverage.isEssential(id));
      } else {
        coverage.remove(id);
        grower.swallow(coverage);
        grower.finish();
        coverage.put(id, grower.block);
      }
      if (this.wantsPause()) return true;
    }
    return false;
  }

  /** Each block gives up the outputs that others supply, and then the literals that it can. True if any lost a literal. */
  private makeSparse(coverage: Coverage): boolean {
    const { grower } = this;
    const [{ block }, { blocks }, { stride }] = [grower, coverage, this.points];
    let hasGrown = false;
    for (const id of coverage.ids()) {
      if (!coverage.isLive[id]) continue;
      coverage.enclose(id, block);
      let dropped = 0;
      for (let word = OUTPUTS; word < stride; word++) dropped |= block[word] ^ blocks[id * stride + word];
      if (dropped === 0) continue;
      block[BASE] = blocks[id * stride + BASE];
      block[FREE] = blocks[id * stride + FREE];
      coverage.remove(id);
      if (grower.begin(false)) hasGrown = true;
      grower.finish();
      coverage.put(id, block);
    }
    return hasGrown;
  }
}
