import type { Meter } from '../../base/meter.js';
import type { Random } from '../../base/random.js';
import { BranchAndBound } from './branch-and-bound.js';
import { greedyCover } from './greedy.js';
import { LocalSearch } from './local-search.js';
import { simplify } from './simplify.js';
import { countUp, entryCount, splitIntoBlocks, type Table } from './table.js';

/** Solves a covering table by turns of local search, which finds covers, and branching, which proves them. */
export class CoveringSolver {
  private readonly forced: readonly number[];
  private readonly blocks: readonly Block[];

  /** `hint` has the labels of a good cover, to start from. */
  constructor(
    table: Table,
    hint: readonly number[],
    random: Random,
    private readonly meter: Meter,
  ) {
    const { forced, core } = simplify(table, meter);
    const hinted = new Set(hint);
    this.forced = forced;
    this.blocks = splitIntoBlocks(core).map((block) => new Block(block, hinted, random, meter));
  }

  /** The labels of the best cover so far. */
  get solution(): number[] {
    return this.forced.concat(this.blocks.flatMap((block) => block.labels));
  }

  get size(): number {
    return this.blocks.reduce((sum, block) => sum + block.size, this.forced.length);
  }

  get lowerBound(): number {
    return this.blocks.reduce((sum, block) => sum + block.lowerBound, this.forced.length);
  }

  /** The entries of the blocks that are not yet solved, which measures how hard the rest is. */
  get openEntries(): number {
    return this.blocks.reduce((sum, block) => sum + (block.solved ? 0 : block.entries), 0);
  }

  /** Shares out about this much work on each method among the open blocks. */
  advance(searchWork: number, proofWork: number): void {
    const total = this.openEntries;
    for (const block of this.blocks) {
      if (!block.solved) block.search((searchWork * block.entries) / total);
      if (!block.solved && proofWork > 0) block.prove((proofWork * block.entries) / total);
    }
    this.meter.spend(100 * this.blocks.length);
  }
}

/** A connected part of the table, with its columns labelled by their own indices. */
class Block {
  readonly entries: number;
  private readonly table: Table;
  private readonly localSearch: LocalSearch;
  private proof?: BranchAndBound;
  /** Proof work that is owed, or when negative paid in advance: one node can take longer than a turn. */
  private proofCredit = 0;

  constructor(
    private readonly original: Table,
    hinted: ReadonlySet<number>,
    random: Random,
    private readonly meter: Meter,
  ) {
    this.table = { ...original, labels: countUp(original.columns.count) };
    this.entries = entryCount(original);
    const start = Array.from(this.table.labels).filter((column) => hinted.has(original.labels[column]));
    this.localSearch = new LocalSearch(this.table, greedyCover(this.table, meter, start), random, meter);
  }

  get labels(): number[] {
    return this.best.map((column) => this.original.labels[column]);
  }

  get size(): number {
    return this.best.length;
  }

  /** One column alone would have dominated the others, so a block needs two. */
  get lowerBound(): number {
    return Math.min(this.size, Math.max(2, this.proof?.lowerBound ?? 0));
  }

  get solved(): boolean {
    return this.lowerBound === this.size;
  }

  search(units: number): void {
    this.localSearch.run(this.lowerBound, units);
  }

  prove(units: number): void {
    const { meter } = this;
    this.proof ??= new BranchAndBound(this.table, this.best, meter);
    this.proof.best = this.best;
    const before = meter.spent;
    this.proof.run((this.proofCredit += units));
    this.proofCredit -= meter.spent - before;
  }

  private get best(): readonly number[] {
    const { best } = this.localSearch;
    return this.proof && this.proof.best.length < best.length ? this.proof.best : best;
  }
}
