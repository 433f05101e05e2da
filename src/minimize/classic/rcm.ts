/**
 * Recursive consensus, from Dueck, "Algorithms for the Minimization of Binary and Multiple-Valued Logic
 * Functions", 1988. Two things that the thesis lacks make it right for more than two values: cubes that
 * meet have consensus cubes too, and a chosen cube is never taken back.
 */
import type { Effort } from '../../api/choices.js';
import { blankCube, type Cube } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { CubeSet } from '../../cube/cube-set.js';
import type { Algebra } from './algebra.js';
import { Chart } from './chart.js';
import type { Method } from './method.js';
import type { Task } from './task.js';

/** After this much work no more consensus cubes are formed, and the rows are chosen from those at hand. */
const CONSENSUS_WORK: Readonly<Record<Effort, number>> = { low: 2e8, normal: 1.5e9, high: 2e10 };
/** What is left of a cube is kept as disjoint pieces, which on wide functions can multiply with each choice. */
const MAX_PIECES = 3000;

export const rcm: Method = {
  name: 'rcm',
  summary: "Dueck's recursive consensus: finds primes depth first, choosing rows as it goes",
  maxRows: 10_000,
  solve(task) {
    new RecursiveConsensus(task).run();
    task.offer();
  },
};

class RecursiveConsensus {
  private readonly algebra: Algebra;
  /** The work list: ON cubes, don't cares, consensus cubes and chosen rows. All are consensus partners. */
  private readonly list: CubeIndex;
  private readonly cubes: Cube[] = [];
  /** Every consensus ever formed, so that one which was deleted does not come back for ever. */
  private readonly formed: CubeSet;
  private readonly chart: Chart;
  /** The chart has only the cubes with points to cover, under ids of its own. */
  private readonly chartIds = new Map<number, number>();
  private readonly listIds: number[] = [];
  /** The chart ids of the cubes that have met all their partners. */
  private readonly candidates = new Set<number>();

  constructor(private readonly task: Task) {
    this.algebra = task.algebra;
    this.list = task.index();
    this.formed = new CubeSet(task.domain);
    this.chart = new Chart(task, MAX_PIECES);
  }

  run(): void {
    const { task, algebra, chart, list } = this;
    for (const cube of algebra.copies(algebra.merged(task.dc))) this.cubes[list.add(cube, 0)] = cube;
    const given = algebra.copies(task.on).flatMap((cube) => this.admit(cube) ?? []);
    const limit = task.meter.spent + CONSENSUS_WORK[task.options.effort];
    // The recursion can go thousands deep, so it has a stack of its own.
    const stack = given.reverse().map((id) => this.expand(id));
    while (stack.length > 0 && task.meter.spent < limit) {
      const step = stack[stack.length - 1].next();
      if (step.done) stack.pop();
      else stack.push(this.expand(step.value));
    }
    const chosen = chart.kept.length;
    chart.reduce();
    chart.breakCycles(chart.open.ids());
    for (const id of chart.kept.slice(chosen)) task.settle(chart.cubes[id]);
  }

  /** Yields each new consensus of a cube, to be expanded at once, and then checks the cube. */
  private *expand(id: number): Generator<number, void> {
    const { algebra, list, cubes } = this;
    if (!list.has(id)) return;
    const cube = cubes[id];
    const consensus = blankCube(algebra.domain);
    for (const partner of algebra.find(list, 'near', cube)) {
      if (!list.has(partner)) continue;
      for (const variable of algebra.consensusVariables(cube, cubes[partner])) {
        if (algebra.containsIn(variable, cubes[partner], cube)) continue;
        const added = this.admit(algebra.join(variable, cube, cubes[partner], consensus));
        if (added === undefined) continue;
        yield added;
        if (!list.has(id)) return;
      }
    }
    const chartId = this.chartIds.get(id);
    if (chartId !== undefined) this.check(chartId);
  }

  /**
   * Puts a prime over the implicant on the list, unless it is known. The thesis gets there by a chain of ever
   * larger consensus cubes. Returns the prime's id if it has points to cover, and so is to be expanded.
   */
  private admit(implicant: Cube): number | undefined {
    const { algebra, list, cubes } = this;
    if (!this.isFirstSight(implicant)) return undefined;
    const count = list.meeting(implicant, 0);
    for (let i = 0; i < count; i++) if (algebra.contains(cubes[list.hits[i]], implicant)) return undefined;
    const prime = this.task.primeOver(implicant);
    if (!algebra.contains(implicant, prime) && !this.isFirstSight(prime)) return undefined;

    for (const held of algebra.find(list, 'inside', prime)) list.remove(held);
    const id = list.add(prime, 0);
    cubes[id] = prime;
    const chartId = this.chart.add(prime);
    if (chartId === undefined) return undefined;
    this.chartIds.set(id, chartId);
    this.listIds[chartId] = id;
    return id;
  }

  private isFirstSight(cube: Cube): boolean {
    const known = this.formed.cubes.count;
    this.algebra.meter.spend(50);
    return this.formed.add(cube, 0) === known;
  }

  /** Deletes what a candidate dominates, and chooses it if it then has a point to itself. */
  private check(first: number): void {
    const { algebra, chart, candidates } = this;
    candidates.add(first);
    const waiting = new Set([first]);
    for (const id of waiting) {
      waiting.delete(id);
      if (!chart.open.has(id)) continue;
      for (const other of algebra.find(chart.open, 'inside', chart.rests[id].hull)) {
        if (other === id) continue;
        chart.drop(other);
        this.list.remove(this.listIds[other]);
      }
      if (!chart.isNeeded(id)) continue;
      this.task.settle(chart.cubes[id]);
      for (const shrunk of chart.keep(id)) {
        const dominator = chart.dominator(shrunk, (other) => candidates.has(other));
        if (dominator !== undefined) waiting.add(dominator);
      }
    }
  }
}
