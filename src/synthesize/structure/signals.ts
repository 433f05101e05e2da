import type { Literal } from '../../api/spec.js';
import { not } from '../../spec/gates.js';

/** A sum is the OR of the rows that feed it, in whichever arrays they end up, and of its `extras`. */
export type Signal =
  | { readonly kind: 'input' }
  | { readonly kind: 'sum'; readonly extras: readonly Literal[] }
  | { readonly kind: 'and'; readonly operands: readonly [Literal, Literal]; readonly depth: number };

const KEY_BASE = 2 ** 26;

/** The signals of a network in the making. Equal gates are one signal, and a gate costs nothing until it is used. */
export class Signals {
  readonly list: Signal[];
  /** The sum that follows the inputs. Nothing ever feeds it. */
  readonly zero: Literal;
  private readonly gates = new Map<number, Literal>();

  constructor(list: readonly Signal[]) {
    this.list = [...list];
    this.zero = 2 * list.findIndex(({ kind }) => kind === 'sum');
    list.forEach((signal, index) => {
      if (signal.kind === 'and') this.gates.set(keyOf(...signal.operands), 2 * index);
    });
  }

  static ofInputs(count: number): Signals {
    return new Signals([...new Array<Signal>(count).fill({ kind: 'input' }), { kind: 'sum', extras: [] }]);
  }

  newSum(): Literal {
    return 2 * (this.list.push({ kind: 'sum', extras: [] }) - 1);
  }

  extrasOf(sum: Literal): readonly Literal[] {
    const signal = this.list[sum >> 1];
    return signal.kind === 'sum' ? signal.extras : [];
  }

  addToSum(sum: Literal, extra: Literal): void {
    this.list[sum >> 1] = { kind: 'sum', extras: [...this.extrasOf(sum), extra] };
  }

  /** Nothing unless the signal is a gate. */
  operandsOf(literal: Literal): readonly Literal[] {
    const signal = this.list[literal >> 1];
    return signal.kind === 'and' ? signal.operands : [];
  }

  /** The levels of gates since an input or a sum. */
  depthOf(literal: Literal): number {
    const signal = this.list[literal >> 1];
    return signal.kind === 'and' ? signal.depth : 0;
  }

  and(a: Literal, b: Literal): Literal {
    if (a === b || b === not(this.zero)) return a;
    if (a === not(this.zero)) return b;
    if (a === this.zero || b === this.zero || a === not(b)) return this.zero;
    if (a & b & 1) {
      const [first, second] = [this.operandsOf(a), this.operandsOf(b)];
      const isXor = first.length > 0 && second.length > 0 && first.every((one) => second.includes(not(one)));
      if (isXor) return this.xor(first[0], first[1]);
    }
    return this.gate(a, b);
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  /** Always in one form, so that an XOR and its complement are known as one signal. */
  xor(a: Literal, b: Literal): Literal {
    const [x, y] = [a & ~1, b & ~1];
    return this.gate(not(this.gate(x, y)), not(this.gate(not(x), not(y)))) ^ ((a ^ b) & 1);
  }

  /** By halves, which products that begin or end alike then share. */
  all(literals: readonly Literal[]): Literal {
    if (literals.length <= 1) return literals[0] ?? not(this.zero);
    const half = (literals.length + 1) >> 1;
    return this.and(this.all(literals.slice(0, half)), this.all(literals.slice(half)));
  }

  private gate(a: Literal, b: Literal): Literal {
    const key = keyOf(a, b);
    let gate = this.gates.get(key);
    if (gate === undefined) {
      const depth = 1 + Math.max(this.depthOf(a), this.depthOf(b));
      this.gates.set(key, (gate = 2 * (this.list.push({ kind: 'and', operands: [a, b], depth }) - 1)));
    }
    return gate;
  }
}

function keyOf(a: Literal, b: Literal): number {
  return Math.min(a, b) * KEY_BASE + Math.max(a, b);
}
