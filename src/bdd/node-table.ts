/** A function: twice a node's number, plus one if it is that node's complement. Equal functions are equal. */
export type Edge = number;

export const FALSE: Edge = 0;
export const TRUE: Edge = 1;

/** The diagrams need more nodes or more work than they were allowed. */
export class BddLimitError extends Error {
  override readonly name: string = 'BddLimitError';
}

const FIRST_CAPACITY = 1 << 10;
const FREE = -1;

/**
 * The nodes of a set of diagrams, each stored once. Node 0 is the constant, and tests a variable one
 * past the last, so that it has a level like any other. A node's low edge is never complemented.
 */
export class NodeTable {
  variables = new Int32Array(FIRST_CAPACITY);
  lows = new Int32Array(FIRST_CAPACITY);
  highs = new Int32Array(FIRST_CAPACITY);
  /** Each variable's depth, and the variable at each depth. */
  readonly levels: Int32Array;
  readonly order: Int32Array;
  /** Nodes in use, reachable or not, without the constant. */
  size = 0;
  /** No node from here on has ever been used. */
  end = 1;
  /** Links both the hash chains and the free list. */
  private next = new Int32Array(FIRST_CAPACITY);
  private buckets = new Int32Array(FIRST_CAPACITY);
  private firstFree = 0;

  constructor(order: readonly number[]) {
    this.order = Int32Array.from([...order, order.length]);
    this.levels = new Int32Array(this.order.length);
    this.order.forEach((variable, level) => (this.levels[variable] = level));
    this.variables[0] = order.length;
  }

  /** The function that is `low` where the variable is 0 and `high` where it is 1. Both lie below it. */
  make(variable: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    const flip = low & 1;
    low ^= flip;
    high ^= flip;
    const { variables, lows, highs, next } = this;
    for (let node = this.buckets[this.bucketOf(variable, low, high)]; node !== 0; node = next[node]) {
      if (lows[node] === low && highs[node] === high && variables[node] === variable) return 2 * node + flip;
    }
    const node = this.allocate();
    this.link(node, variable, low, high);
    return 2 * node + flip;
  }

  isUsed(node: number): boolean {
    return this.variables[node] !== FREE;
  }

  /** Gives an unlinked node its contents. */
  link(node: number, variable: number, low: Edge, high: Edge): void {
    const bucket = this.bucketOf(variable, low, high);
    this.variables[node] = variable;
    this.lows[node] = low;
    this.highs[node] = high;
    this.next[node] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  unlink(node: number): void {
    const bucket = this.bucketOf(this.variables[node], this.lows[node], this.highs[node]);
    let before = this.buckets[bucket];
    if (before === node) {
      this.buckets[bucket] = this.next[node];
      return;
    }
    while (this.next[before] !== node) before = this.next[before];
    this.next[before] = this.next[node];
  }

  /** Takes back an unlinked node. */
  release(node: number): void {
    this.variables[node] = FREE;
    this.next[node] = this.firstFree;
    this.firstFree = node;
    this.size--;
  }

  /** Frees every node that the roots do not reach. */
  collect(roots: Iterable<Edge>): void {
    const reached = new Uint8Array(this.end);
    const visit = (node: number): void => {
      for (; node !== 0 && !reached[node]; node = this.highs[node] >> 1) {
        reached[node] = 1;
        visit(this.lows[node] >> 1);
      }
    };
    for (const root of roots) visit(root >> 1);
    for (let node = this.end - 1; node > 0; node--) {
      if (!reached[node] && this.isUsed(node)) this.release(node);
    }
    this.rehash();
  }

  private allocate(): number {
    this.size++;
    const reused = this.firstFree;
    if (reused !== 0) {
      this.firstFree = this.next[reused];
      return reused;
    }
    if (this.end === this.variables.length) {
      this.variables = doubled(this.variables);
      this.lows = doubled(this.lows);
      this.highs = doubled(this.highs);
      this.next = doubled(this.next);
      this.buckets = new Int32Array(this.next.length);
      this.rehash();
    }
    return this.end++;
  }

  private rehash(): void {
    this.buckets.fill(0);
    for (let node = 1; node < this.end; node++) {
      if (this.isUsed(node)) this.link(node, this.variables[node], this.lows[node], this.highs[node]);
    }
  }

  private bucketOf(variable: number, low: Edge, high: Edge): number {
    return hashTriple(variable, low, high) & (this.buckets.length - 1);
  }
}

export function hashTriple(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x27d4eb2f) + Math.imul(b, 0x9e3779b1) + Math.imul(c, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

export function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}
