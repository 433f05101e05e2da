import type { Gate, Literal } from '../api/spec.js';
import { type Bdd, BddLimitError, type Edge, FALSE, TRUE } from '../bdd/bdd.js';
import { dependencyOrder } from './dependency-order.js';

/** Garbage is left alone, and so is the order, while there are fewer nodes than these. */
const FIRST_COLLECTION = 1 << 15;
const FIRST_SIFT = 1 << 12;
/** With so few inputs no order is bad enough to repay the search for a better one. */
export const NARROW = 16;

/** The signals that the roots depend on, each after its operands. */
export function coneOf(gates: readonly Gate[], inputCount: number, roots: readonly Literal[]): number[] {
  const signalsOf = (literals: readonly Literal[]): number[] => literals.map((literal) => literal >> 1);
  return dependencyOrder(signalsOf(roots), (signal) =>
    signal < inputCount ? [] : signalsOf(gates[signal - inputCount].operands),
  );
}

/**
 * Turns gates into diagrams, root by root. A gate's diagram is dropped after its last use, and the
 * variables are sifted whenever the diagrams have doubled, until `siftBudget` is spent.
 */
export class GateDiagrams {
  private readonly inputCount: number;
  private readonly edges = new Map<number, Edge>();
  /** For each signal, the gates and roots that have still to read it. */
  private readonly readers: Int32Array;
  /** Results of the gate in hand, which no collection may free. */
  private partials: Edge[] = [];
  private collectAt = FIRST_COLLECTION;
  private siftAt = FIRST_SIFT;

  constructor(
    private readonly bdd: Bdd,
    private readonly gates: readonly Gate[],
    roots: readonly Literal[],
    private siftBudget: number,
  ) {
    this.inputCount = bdd.variableCount;
    this.readers = new Int32Array(this.inputCount + gates.length);
    for (const root of roots) this.readers[root >> 1]++;
    for (let gate = gates.length - 1; gate >= 0; gate--) {
      if (this.readers[this.inputCount + gate] === 0) continue;
      for (const operand of gates[gate].operands) this.readers[operand >> 1]++;
    }
    if (this.inputCount <= NARROW) this.siftBudget = 0;
  }

  /** The diagram of one of the roots. It stays valid while others are built. */
  build(root: Literal): Edge {
    const stack = [root >> 1];
    while (stack.length > 0) {
      const signal = stack[stack.length - 1];
      const depth = stack.length;
      if (!this.isReady(signal)) {
        const { operands } = this.gates[signal - this.inputCount];
        for (let at = operands.length - 1; at >= 0; at--) {
          if (!this.isReady(operands[at] >> 1)) stack.push(operands[at] >> 1);
        }
        if (stack.length === depth) this.combine(signal);
      }
      if (stack.length === depth) stack.pop();
    }
    const edge = this.guarded(() => this.edgeOf(root));
    this.edges.set(root >> 1, edge ^ (root & 1));
    return edge;
  }

  /** A product of inputs is cheaper to make again than to keep, and a million of them would mislead sifting. */
  private isReady(signal: number): boolean {
    if (signal < this.inputCount || this.edges.has(signal)) return true;
    const { operator, operands } = this.gates[signal - this.inputCount];
    const distinctInput = (operand: Literal, at: number): boolean =>
      operand >> 1 < this.inputCount && (at === 0 || operand >> 1 > operands[at - 1] >> 1);
    return operator === 'and' && operands.every(distinctInput);
  }

  private edgeOf(literal: Literal): Edge {
    const signal = literal >> 1;
    if (signal < this.inputCount) return this.bdd.variable(signal) ^ (literal & 1);
    const edge = this.edges.get(signal) ?? this.bdd.cube(this.gates[signal - this.inputCount].operands);
    return edge ^ (literal & 1);
  }

  /** Joins the operands as a balanced tree, which keeps the sum of many products near linear. */
  private combine(signal: number): void {
    const { bdd, partials } = this;
    const { operator, operands } = this.gates[signal - this.inputCount];
    const joinLastTwo = (): void => {
      const joined = this.guarded(() =>
        bdd[operator](partials[partials.length - 2], partials[partials.length - 1]),
      );
      partials.pop();
      partials[partials.length - 1] = joined;
    };
    operands.forEach((operand, at) => {
      partials.push(this.guarded(() => this.edgeOf(operand)));
      for (let count = at + 1; count % 2 === 0; count /= 2) joinLastTwo();
    });
    while (partials.length > 1) joinLastTwo();
    this.edges.set(signal, partials.pop() ?? (operator === 'and' ? TRUE : FALSE));
    for (const operand of operands) if (--this.readers[operand >> 1] === 0) this.edges.delete(operand >> 1);
  }

  /** An operation that outgrows its room is dropped, and begun again after a tidy-up with twice as much. */
  private guarded(operation: () => Edge): Edge {
    const { bdd } = this;
    const { limits } = bdd;
    for (;;) {
      const room = Math.min(this.collectAt, limits.nodes);
      const before = bdd.size;
      bdd.limits = { nodes: room, steps: limits.steps };
      try {
        return operation();
      } catch (error) {
        if (!(error instanceof BddLimitError) || bdd.steps > limits.steps) throw error;
        const needed = Math.max(room - before, 0);
        this.tidy(needed > room / 2);
        if (room === limits.nodes && bdd.size + needed > 0.75 * room) throw error;
        this.collectAt = Math.max(this.collectAt, 2 * (bdd.size + needed));
      } finally {
        bdd.limits = limits;
      }
    }
  }

  private tidy(exploding: boolean): void {
    const roots = [...this.edges.values(), ...this.partials];
    this.bdd.collect(roots);
    if (this.siftBudget <= 0 || (this.bdd.size < this.siftAt && !exploding)) return;
    this.siftBudget -= this.bdd.sift(roots, this.siftBudget);
    this.siftAt = Math.max(FIRST_SIFT, 2 * this.bdd.size);
  }
}
