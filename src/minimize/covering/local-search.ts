import type { Meter } from '../../base/meter.js';
import type { Random } from '../../base/random.js';
import type { Table } from './table.js';

/** In a larger solution, the column to drop is the best of this many random ones, not of all. */
const SAMPLE_SIZE = 256;

/**
 * Local search with row weights. It holds one column fewer than the best cover, and swaps columns to
 * cover a random bare row. Rows that stay bare grow heavier, which pushes it out of local minima.
 * The search can be resumed, and `best` is valid whenever the meter ends it.
 */
export class LocalSearch {
  /** The smallest cover found, as column indices. */
  best: readonly number[];
  private step = 0;
  private work = 0;
  private lastAdded = -1;
  private readonly chosen: IndexSet;
  private readonly bare: IndexSet;
  private readonly weights: Int32Array;
  private readonly coverage: Int32Array;
  /** The exclusive-or of the chosen columns of each row, which names the column when there is one. */
  private readonly coverers: Int32Array;
  /** The weight that a column would cover if added or, for a chosen one, lay bare if dropped. */
  private readonly scores: Int32Array;
  private readonly changedAt: Int32Array;

  constructor(
    private readonly table: Table,
    start: readonly number[],
    private readonly random: Random,
    private readonly meter: Meter,
  ) {
    const { rows, columns } = table;
    this.best = start;
    this.chosen = new IndexSet(columns.count);
    this.bare = new IndexSet(rows.count);
    this.weights = new Int32Array(rows.count).fill(1);
    this.coverage = new Int32Array(rows.count);
    this.coverers = new Int32Array(rows.count);
    this.scores = new Int32Array(columns.count);
    this.changedAt = new Int32Array(columns.count);
    for (let row = 0; row < rows.count; row++) {
      this.bare.add(row);
      this.credit(row, 1);
    }
    for (const column of start) this.add(column);
  }

  /** Searches until `best` has at most `goal` columns, which is at least 1, or for this much work. */
  run(goal: number, units: number): void {
    const { chosen, bare, meter } = this;
    for (const end = meter.spent + units; this.best.length > goal && meter.spent < end;) {
      if (bare.size === 0) {
        if (chosen.size <= this.best.length) this.best = Array.from(chosen.members.subarray(0, chosen.size));
        this.drop(this.cheapestToDrop());
        continue;
      }
      this.step++;
      if (chosen.size > 0 && chosen.size >= this.best.length - 1) this.drop(this.cheapestToDrop());
      this.lastAdded = this.bestToAdd(bare.members[this.random.below(bare.size)]);
      this.add(this.lastAdded);
      for (let i = 0; i < bare.size; i++) {
        this.weights[bare.members[i]]++;
        this.credit(bare.members[i], 1);
      }
      const { work } = this;
      this.work = 0;
      meter.spend(60 + work);
    }
  }

  private cheapestToDrop(): number {
    const { members, size } = this.chosen;
    const { scores, changedAt, lastAdded } = this;
    const sampled = size > SAMPLE_SIZE;
    const tries = sampled ? SAMPLE_SIZE : size;
    let best = members[0];
    let bestScore = 0x7fffffff;
    for (let i = 0, at = sampled ? this.random.below(size) : 0; i < tries; i++, at++) {
      if (at === size) at = 0;
      const column = members[at];
      const score = scores[column];
      if (score > bestScore || column === lastAdded) continue;
      if (score < bestScore || changedAt[column] < changedAt[best]) {
        best = column;
        bestScore = score;
      }
    }
    this.work += tries;
    return best;
  }

  /** Ties go to the column left alone longest. The one just dropped is a last resort. */
  private bestToAdd(row: number): number {
    const { starts, entries } = this.table.rows;
    const { scores, changedAt } = this;
    let best = -1;
    let bestScore = -1;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      const column = entries[i];
      if (scores[column] < bestScore) continue;
      const score = changedAt[column] === this.step ? 0 : scores[column];
      if (score > bestScore || (score === bestScore && changedAt[column] < changedAt[best])) {
        best = column;
        bestScore = score;
      }
    }
    this.work += starts[row + 1] - starts[row];
    return best;
  }

  private add(column: number): void {
    const { starts, entries } = this.table.columns;
    const { coverage, coverers, weights, scores } = this;
    const gain = scores[column];
    for (let i = starts[column]; i < starts[column + 1]; i++) {
      const row = entries[i];
      const before = coverage[row]++;
      if (before === 0) {
        this.bare.remove(row);
        this.credit(row, -weights[row]);
      } else if (before === 1) {
        scores[coverers[row]] -= weights[row];
      }
      coverers[row] ^= column;
    }
    scores[column] = gain;
    this.chosen.add(column);
    this.changedAt[column] = this.step;
    this.work += 4 * (starts[column + 1] - starts[column]);
  }

  private drop(column: number): void {
    const { starts, entries } = this.table.columns;
    const { coverage, coverers, weights, scores } = this;
    scores[column] = 0;
    for (let i = starts[column]; i < starts[column + 1]; i++) {
      const row = entries[i];
      const after = --coverage[row];
      coverers[row] ^= column;
      if (after === 0) {
        this.bare.add(row);
        this.credit(row, weights[row]);
      } else if (after === 1) {
        scores[coverers[row]] += weights[row];
      }
    }
    this.chosen.remove(column);
    this.changedAt[column] = this.step;
    this.work += 4 * (starts[column + 1] - starts[column]);
  }

  private credit(row: number, weight: number): void {
    const { starts, entries } = this.table.rows;
    const { scores } = this;
    const end = starts[row + 1];
    for (let i = starts[row]; i < end; i++) scores[entries[i]] += weight;
    this.work += 8 + end - starts[row];
  }
}

/** A set of small integers, listed in no order in the first `size` places of `members`. */
class IndexSet {
  size = 0;
  readonly members: Int32Array;
  private readonly places: Int32Array;

  constructor(limit: number) {
    this.members = new Int32Array(limit);
    this.places = new Int32Array(limit);
  }

  add(member: number): void {
    this.places[member] = this.size;
    this.members[this.size++] = member;
  }

  remove(member: number): void {
    const last = this.members[--this.size];
    this.members[this.places[member]] = last;
    this.places[last] = this.places[member];
  }
}
