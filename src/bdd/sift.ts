import { doubled, type Edge, type NodeTable } from './node-table.js';

/** A variable turns back once the diagrams have grown by this factor. */
const GROWTH = 1.2;

/**
 * Rudell's sifting: each variable in turn is moved through the levels and left where the diagrams are
 * smallest. The roots keep their meaning, and all else is freed. Takes up no further variable after
 * `budget` node visits, and returns how many it made.
 */
export function sift(table: NodeTable, roots: readonly Edge[], budget: number): number {
  table.collect(roots);
  const swapper = new LevelSwapper(table, roots);
  const last = table.order.length - 2;
  for (const variable of swapper.variablesByUse()) {
    if (swapper.work > budget) break;
    let best = { level: table.levels[variable], size: table.size };
    const moveTo = (target: number, exploring: boolean): void => {
      while (table.levels[variable] !== target) {
        const level = table.levels[variable];
        swapper.swap(level < target ? level : level - 1);
        if (table.size < best.size) best = { level: table.levels[variable], size: table.size };
        if (exploring && table.size > GROWTH * best.size) return;
      }
    };
    for (const end of best.level > last / 2 ? [last, 0] : [0, last]) {
      moveTo(end, true);
      moveTo(best.level, false);
    }
  }
  return swapper.work;
}

/** Exchanges neighbouring levels in place, counting references so that the size is always exact. */
class LevelSwapper {
  work = 0;
  private references: Int32Array;
  private readonly nodesOf: number[][];

  constructor(
    private readonly table: NodeTable,
    roots: readonly Edge[],
  ) {
    this.references = new Int32Array(table.variables.length);
    this.nodesOf = Array.from({ length: table.order.length - 1 }, () => []);
    for (const root of roots) this.references[root >> 1]++;
    for (let node = 1; node < table.end; node++) if (table.isUsed(node)) this.adopt(node);
  }

  variablesByUse(): number[] {
    const { nodesOf } = this;
    const used = [...nodesOf.keys()].filter((variable) => nodesOf[variable].length > 0);
    return used.sort((a, b) => nodesOf[b].length - nodesOf[a].length);
  }

  swap(level: number): void {
    const { table, nodesOf } = this;
    const upper = table.order[level];
    const lower = table.order[level + 1];
    const upperNodes = nodesOf[upper];
    this.work += 1 + upperNodes.length + nodesOf[lower].length;
    nodesOf[upper] = [];
    const branch = (edge: Edge, children: Int32Array): Edge =>
      table.variables[edge >> 1] === lower ? children[edge >> 1] ^ (edge & 1) : edge;
    for (const node of upperNodes) {
      const low = table.lows[node];
      const high = table.highs[node];
      if (table.variables[low >> 1] !== lower && table.variables[high >> 1] !== lower) {
        nodesOf[upper].push(node);
        continue;
      }
      const newLow = this.reference(upper, branch(low, table.lows), branch(high, table.lows));
      const newHigh = this.reference(upper, branch(low, table.highs), branch(high, table.highs));
      table.unlink(node);
      table.link(node, lower, newLow, newHigh);
      nodesOf[lower].push(node);
      this.references[low >> 1]--;
      this.references[high >> 1]--;
    }
    // Only these can die: the new nodes hold on to everything beneath them.
    nodesOf[lower] = nodesOf[lower].filter((node) => {
      if (this.references[node] > 0) return true;
      this.references[table.lows[node] >> 1]--;
      this.references[table.highs[node] >> 1]--;
      table.unlink(node);
      table.release(node);
      return false;
    });
    table.order[level] = lower;
    table.order[level + 1] = upper;
    table.levels[lower] = level;
    table.levels[upper] = level + 1;
  }

  private reference(variable: number, low: Edge, high: Edge): Edge {
    const sizeBefore = this.table.size;
    const edge = this.table.make(variable, low, high);
    if (this.table.size > sizeBefore) {
      if (edge >> 1 >= this.references.length) this.references = doubled(this.references);
      this.adopt(edge >> 1);
    }
    this.references[edge >> 1]++;
    return edge;
  }

  private adopt(node: number): void {
    this.nodesOf[this.table.variables[node]].push(node);
    this.references[this.table.lows[node] >> 1]++;
    this.references[this.table.highs[node] >> 1]++;
  }
}
