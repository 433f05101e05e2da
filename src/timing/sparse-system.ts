import { grouped, groupOf } from '../base/grouped.js';
import { Partition } from '../base/partition.js';

const MOST_SWEEPS = 30;

/**
 * The linear equations of a circuit. Nodes that channels join are tightly bound, and are solved together, exactly,
 * as a tree. What binds the trees to each other is weak or runs one way, so a few sweeps over them settle it.
 */
export class SparseSystem {
  /** Slot 0 takes whatever is of no use. Slot 1 + n is node n's own coefficient, and the others are made by `slot`. */
  values = new Float64Array();
  readonly rightSide: Float64Array;
  readonly solution: Float64Array;

  private readonly slots = new Map<number, number>();
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  /** The free nodes, tree by tree, each after its children. */
  private order = new Int32Array();
  private readonly parent: Int32Array;
  private readonly toParent: Int32Array;
  private readonly fromParent: Int32Array;
  /** By row, the entries that are in no tree. */
  private start: Int32Array = new Int32Array();
  private entrySlots: Int32Array = new Int32Array();
  private entryColumns: Int32Array = new Int32Array();
  private readonly partial: Float64Array;

  /** Nodes before `firstFree` have equations, but no unknowns. */
  constructor(
    private readonly size: number,
    private readonly firstFree: number,
  ) {
    [this.rightSide, this.solution, this.partial] = [0, 1, 2].map(() => new Float64Array(size));
    [this.parent, this.toParent, this.fromParent] = [-1, 0, 0].map((value) =>
      new Int32Array(size).fill(value),
    );
  }

  slot(row: number, column: number): number {
    if (row === 0 || column < this.firstFree) return 0;
    if (row === column) return 1 + row;
    const key = row * this.size + column;
    let slot = this.slots.get(key);
    if (slot === undefined) {
      slot = this.size + this.rows.push(row);
      this.columns.push(column);
      this.slots.set(key, slot);
    }
    return slot;
  }

  /** Ends the making of slots. `bonds` holds the two nodes of each tight link. */
  close(bonds: readonly number[]): void {
    const { size, firstFree, parent } = this;
    const trees = new Partition(size);
    const ends: number[] = [];
    for (let k = 0; k < bonds.length; k += 2) {
      if (Math.min(bonds[k], bonds[k + 1]) >= firstFree && trees.join(bonds[k], bonds[k + 1]))
        ends.push(bonds[k], bonds[k + 1]);
    }
    const branches = grouped(ends, size);
    const order: number[] = [];
    for (let root = firstFree; root < size; root++) {
      if (trees.find(root) !== root) continue;
      const tree = [root];
      for (const node of tree) {
        for (const end of groupOf(branches, node)) {
          const child = ends[end ^ 1];
          if (child === parent[node]) continue;
          [parent[child], this.toParent[child], this.fromParent[child]] = [
            node,
            this.slot(child, node),
            this.slot(node, child),
          ];
          tree.push(child);
        }
      }
      while (tree.length > 0) order.push(tree.pop() as number);
    }
    const { rows, columns } = this;
    const loose = grouped(
      rows.map((row, k) => (parent[row] === columns[k] || parent[columns[k]] === row ? -1 : row)),
      size,
    );
    this.order = Int32Array.from(order);
    this.start = loose.start;
    this.entrySlots = loose.items.map((k) => 1 + size + k);
    this.entryColumns = loose.items.map((k) => columns[k]);
    this.values = new Float64Array(1 + size + rows.length);
  }

  /** What is left of a row's right side under the solution. For a node with a given voltage, that is what it must supply. */
  leftOver(row: number): number {
    const { values, solution, start, entrySlots, entryColumns } = this;
    let sum = this.rightSide[row];
    for (let k = start[row]; k < start[row + 1]; k++)
      sum -= values[entrySlots[k]] * solution[entryColumns[k]];
    return sum;
  }

  /** Sweeps until no unknown moves by more than the tolerance, and returns the largest. It spoils `values`. */
  solve(tolerance: number): number {
    const { values, solution, order, parent, toParent, fromParent, partial } = this;
    for (let k = 0; k < order.length; k++) {
      const node = order[k];
      solution[node] = partial[node] = 0;
      values[1 + node] = 1 / values[1 + node];
      if (parent[node] < 0) continue;
      values[fromParent[node]] *= values[1 + node];
      values[1 + parent[node]] -= values[fromParent[node]] * values[toParent[node]];
    }
    let largest = 0;
    for (let sweep = 0, moved = Infinity; moved > tolerance && sweep < MOST_SWEEPS; sweep++) {
      moved = largest = 0;
      for (let first = 0, k = 0; k < order.length; k++) {
        const node = order[k];
        partial[node] += this.leftOver(node);
        if (parent[node] >= 0) {
          partial[parent[node]] -= values[fromParent[node]] * partial[node];
          continue;
        }
        for (let back = k; back >= first; back--) {
          const member = order[back];
          const above = back === k ? 0 : values[toParent[member]] * solution[parent[member]];
          const value = (partial[member] - above) * values[1 + member];
          moved = Math.max(moved, Math.abs(value - solution[member]));
          largest = Math.max(largest, Math.abs(value));
          solution[member] = value;
          partial[member] = 0;
        }
        first = k + 1;
      }
    }
    return largest;
  }
}
