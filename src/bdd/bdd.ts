import { BddLimitError, type Edge, FALSE, hashTriple, NodeTable, TRUE } from './node-table.js';
import { sift } from './sift.js';

export { BddLimitError, type Edge, FALSE, TRUE };

/** Both count work, not seconds, so a function is accepted or refused alike on every machine. */
export interface BddLimits {
  /** Nodes at any one time, about 36 bytes each. */
  readonly nodes: number;
  /** Recursive steps of all operations together. */
  readonly steps: number;
}

const AND = 1;
const XOR = 2;
/** A cache entry holds an operator, two operands and the result. */
const ENTRY = 4;

/**
 * Reduced ordered binary decision diagrams with complemented edges. Nothing is freed or moved except
 * in `collect` and `sift`, so edges stay valid until then. Passing a limit throws BddLimitError and
 * leaves the earlier edges usable.
 */
export class Bdd {
  steps = 0;
  private readonly table: NodeTable;
  private cache = new Int32Array(ENTRY << 10);

  /** `order` lists the variables 0 to n - 1, from the root down. */
  constructor(
    order: readonly number[],
    public limits: BddLimits = { nodes: 1 << 22, steps: Infinity },
  ) {
    this.table = new NodeTable(order);
  }

  get variableCount(): number {
    return this.table.order.length - 1;
  }

  /** Nodes in use, including those that `collect` would free. */
  get size(): number {
    return this.table.size;
  }

  get order(): number[] {
    return [...this.table.order.subarray(0, -1)];
  }

  variable(variable: number): Edge {
    return this.table.make(variable, FALSE, TRUE);
  }

  /** The variable that a function tests first; `variableCount` for a constant. */
  topVariable(f: Edge): number {
    return this.table.variables[f >> 1];
  }

  levelOf(variable: number): number {
    return this.table.levels[variable];
  }

  /** The variable that comes first in either function. */
  firstVariable(f: Edge, g: Edge): number {
    const { variables, levels } = this.table;
    return levels[variables[f >> 1]] < levels[variables[g >> 1]] ? variables[f >> 1] : variables[g >> 1];
  }

  /** The function where a variable is 0. The variable must not lie below the function's top one. */
  low(f: Edge, variable: number): Edge {
    return this.table.variables[f >> 1] === variable ? this.table.lows[f >> 1] ^ (f & 1) : f;
  }

  /** As `low`, where the variable is 1. */
  high(f: Edge, variable: number): Edge {
    return this.table.variables[f >> 1] === variable ? this.table.highs[f >> 1] ^ (f & 1) : f;
  }

  /** The inverse of `low` and `high`. */
  branch(variable: number, low: Edge, high: Edge): Edge {
    if (++this.steps > this.limits.steps) throw new BddLimitError('too much work');
    if (this.table.size >= this.limits.nodes) throw new BddLimitError('too many nodes');
    return this.table.make(variable, low, high);
  }

  not(f: Edge): Edge {
    return f ^ 1;
  }

  and(f: Edge, g: Edge): Edge {
    if (f === g || g === TRUE) return f;
    if (f === TRUE) return g;
    if (f === FALSE || g === FALSE || f === (g ^ 1)) return FALSE;
    return f < g ? this.apply(AND, f, g) : this.apply(AND, g, f);
  }

  or(f: Edge, g: Edge): Edge {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  xor(f: Edge, g: Edge): Edge {
    if (f <= TRUE || g <= TRUE) return f ^ g;
    const flip = (f ^ g) & 1;
    if (f >> 1 === g >> 1) return flip;
    return this.apply(XOR, Math.min(f, g) & ~1, Math.max(f, g) & ~1) ^ flip;
  }

  /** A product of literals, each twice its variable, plus one if negated. No variable may repeat. */
  cube(literals: readonly number[]): Edge {
    const { levels } = this.table;
    let product = TRUE;
    for (const literal of literals.toSorted((a, b) => levels[b >> 1] - levels[a >> 1])) {
      const variable = literal >> 1;
      product = literal & 1 ? this.branch(variable, product, FALSE) : this.branch(variable, FALSE, product);
    }
    return product;
  }

  /** A value for each variable that makes the function true, if there is one. */
  satisfy(f: Edge): Uint8Array | undefined {
    if (f === FALSE) return undefined;
    const values = new Uint8Array(this.variableCount);
    while (f !== TRUE) {
      const variable = this.topVariable(f);
      values[variable] = this.low(f, variable) === FALSE ? 1 : 0;
      f = values[variable] ? this.high(f, variable) : this.low(f, variable);
    }
    return values;
  }

  /** Frees all but the roots. */
  collect(roots: readonly Edge[]): void {
    this.table.collect(roots);
    this.cache.fill(0);
  }

  /** Frees all but the roots and looks for a better order. Returns the part of the budget that it spent. */
  sift(roots: readonly Edge[], budget = Infinity): number {
    this.cache.fill(0);
    return sift(this.table, roots, budget);
  }

  private apply(operator: number, f: Edge, g: Edge): Edge {
    if (ENTRY * this.table.size > 2 * this.cache.length) this.cache = new Int32Array(2 * this.cache.length);
    const { cache } = this;
    const at = (hashTriple(operator, f, g) * ENTRY) & (cache.length - 1);
    if (cache[at + 1] === f && cache[at + 2] === g && cache[at] === operator) return cache[at + 3];
    const variable = this.firstVariable(f, g);
    const f0 = this.low(f, variable);
    const g0 = this.low(g, variable);
    const f1 = this.high(f, variable);
    const g1 = this.high(g, variable);
    const result =
      operator === AND
        ? this.branch(variable, this.and(f0, g0), this.and(f1, g1))
        : this.branch(variable, this.xor(f0, g0), this.xor(f1, g1));
    cache[at] = operator;
    cache[at + 1] = f;
    cache[at + 2] = g;
    cache[at + 3] = result;
    return result;
  }
}
