import type { Gate, Literal } from '../api/spec.js';

/** Builds gates over numbered inputs, folding constants and sharing equal two-input gates. */
export class GateBuilder {
  readonly gates: Gate[];
  readonly one: Literal;
  readonly zero: Literal;
  private readonly shared = { and: new Map<number, Literal>(), xor: new Map<number, Literal>() };

  /** Goes on from `gates`, whose literals stay valid. */
  constructor(
    readonly inputCount: number,
    gates: readonly Gate[] = [],
  ) {
    this.gates = [...gates];
    this.one = this.add('and', []);
    this.zero = not(this.one);
  }

  input(column: number): Literal {
    return 2 * column;
  }

  and(a: Literal, b: Literal): Literal {
    if (a === b || b === this.one) return a;
    if (a === this.one) return b;
    if (a === this.zero || b === this.zero || a === not(b)) return this.zero;
    return this.share('and', a, b);
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    if (a >> 1 === b >> 1) return a === b ? this.zero : this.one;
    if (a >> 1 === this.one >> 1) return a === this.one ? not(b) : b;
    if (b >> 1 === this.one >> 1) return this.xor(b, a);
    return this.share('xor', a & ~1, b & ~1) ^ ((a ^ b) & 1);
  }

  choose(condition: Literal, whenTrue: Literal, whenFalse: Literal): Literal {
    if (whenTrue === whenFalse) return whenTrue;
    return this.or(this.and(condition, whenTrue), this.and(not(condition), whenFalse));
  }

  all(operands: readonly Literal[]): Literal {
    if (operands.length === 2) return this.and(operands[0], operands[1]);
    if (operands.includes(this.zero)) return this.zero;
    const open = operands.includes(this.one) ? operands.filter((one) => one !== this.one) : operands;
    return open.length > 1 ? this.add('and', open) : (open[0] ?? this.one);
  }

  any(operands: readonly Literal[]): Literal {
    return not(this.all(operands.map(not)));
  }

  /** The product that a 0/1/- string describes, over the inputs unless other signals are given. */
  product(cube: string, signals?: readonly Literal[]): Literal {
    const operands: Literal[] = [];
    for (let column = 0; column < (signals?.length ?? this.inputCount); column++) {
      const signal = signals?.[column] ?? this.input(column);
      if (cube[column] !== '-') operands.push(cube[column] === '1' ? signal : not(signal));
    }
    return this.all(operands.slice());
  }

  private share(operator: 'and' | 'xor', a: Literal, b: Literal): Literal {
    const key = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    let gate = this.shared[operator].get(key);
    if (gate === undefined) this.shared[operator].set(key, (gate = this.add(operator, [a, b])));
    return gate;
  }

  private add(operator: Gate['operator'], operands: readonly Literal[]): Literal {
    return 2 * (this.inputCount + this.gates.push({ operator, operands }) - 1);
  }
}

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

/** Gives the value of every gate for one input vector, as a function from a literal to 0 or 1. */
export function simulateGates(
  gates: readonly Gate[],
  inputs: ArrayLike<number>,
): (literal: Literal) => number {
  const values = new Uint8Array(inputs.length + gates.length);
  values.set(inputs);
  const valueOf = (literal: Literal): number => values[literal >> 1] ^ (literal & 1);
  gates.forEach(({ operator, operands }, gate) => {
    let value: number;
    if (operator === 'and') value = Number(operands.every(valueOf));
    else if (operator === 'or') value = Number(operands.some(valueOf));
    else value = operands.reduce((parity, operand) => parity ^ valueOf(operand), 0);
    values[inputs.length + gate] = value;
  });
  return valueOf;
}
