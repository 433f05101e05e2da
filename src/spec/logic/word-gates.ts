import type { Literal } from '../../api/spec.js';
import { type GateBuilder, not } from '../gates.js';
import type { BinaryOperator, UnaryOperator } from './syntax.js';

/** An unsigned word, its least significant bit first. */
export type Bits = readonly Literal[];

/** Verilog's operators as gates. Operands that Verilog sizes alike must come with equal widths. */
export class WordGates {
  /** `spend` hears of each pass over a word, and can stop a product that is too wide by throwing. */
  constructor(
    private readonly gates: GateBuilder,
    private readonly spend: (bits: number) => void,
  ) {}

  constant(value: bigint): Bits {
    return [...value.toString(2)].reverse().map((bit) => (bit === '1' ? this.gates.one : this.gates.zero));
  }

  resize(a: Bits, width: number): Bits {
    this.spend(width);
    if (a.length >= width) return a.slice(0, width);
    return a.concat(new Array<Literal>(width - a.length).fill(this.gates.zero));
  }

  choose(condition: Literal, whenTrue: Bits, whenFalse: Bits): Bits {
    this.spend(whenTrue.length);
    return whenTrue.map((bit, at) => this.gates.choose(condition, bit, whenFalse[at]));
  }

  unary(operator: UnaryOperator, a: Bits): Bits {
    const { gates } = this;
    if (operator === '+') return a;
    if (operator === '-') return this.subtract(this.resize([], a.length), a);
    if (operator === '~') return a.map(not);
    if (operator === '!') return [not(gates.any(a))];
    if (operator.startsWith('~')) return this.unary(operator.slice(1) as UnaryOperator, a).map(not);
    if (operator === '^') return [a.reduce((parity, bit) => gates.xor(parity, bit))];
    return [operator === '&' ? gates.all(a) : gates.any(a)];
  }

  binary(operator: BinaryOperator, a: Bits, b: Bits): Bits {
    const { gates } = this;
    switch (operator) {
      case '+':
        return this.add(a, b, gates.zero).slice(0, -1);
      case '-':
        return this.subtract(a, b);
      case '*':
        return this.multiply(a, b);
      case '/':
        return this.divide(a, b).quotient;
      case '%':
        return this.divide(a, b).remainder;
      case '**':
        return this.power(a, b);
      case '<<':
        return this.shiftRight(a.toReversed(), b).toReversed();
      case '>>':
        return this.shiftRight(a, b);
      case '&':
        return a.map((bit, at) => gates.and(bit, b[at]));
      case '|':
        return a.map((bit, at) => gates.or(bit, b[at]));
      case '^':
        return a.map((bit, at) => gates.xor(bit, b[at]));
      case '~^':
        return this.binary('^', a, b).map(not);
      case 'min':
        return this.choose(this.atLeast(a, b), b, a);
      case 'max':
        return this.choose(this.atLeast(a, b), a, b);
      case '<':
        return [not(this.atLeast(a, b))];
      case '<=':
        return [this.atLeast(b, a)];
      case '>':
        return [not(this.atLeast(b, a))];
      case '>=':
        return [this.atLeast(a, b)];
      case '==':
        return [gates.all(this.binary('~^', a, b))];
      case '!=':
        return [gates.any(this.binary('^', a, b))];
      case '&&':
        return [gates.and(gates.any(a), gates.any(b))];
      case '||':
        return [gates.or(gates.any(a), gates.any(b))];
    }
  }

  /** The sum, with the carry out as one more bit. */
  private add(a: Bits, b: Bits, carry: Literal): Bits {
    const { gates } = this;
    this.spend(a.length);
    const sum = a.map((bit, at) => {
      const differ = gates.xor(bit, b[at]);
      const result = gates.xor(differ, carry);
      carry = gates.or(gates.and(bit, b[at]), gates.and(differ, carry));
      return result;
    });
    return [...sum, carry];
  }

  private subtract(a: Bits, b: Bits): Bits {
    return this.add(a, b.map(not), this.gates.one).slice(0, -1);
  }

  private atLeast(a: Bits, b: Bits): Literal {
    return this.add(a, b.map(not), this.gates.one)[a.length];
  }

  private multiply(a: Bits, b: Bits): Bits {
    const { gates } = this;
    let product = this.resize([], a.length);
    b.forEach((bit, shift) => {
      if (bit === gates.zero) return;
      const row = a.map((_, at) => (at < shift ? gates.zero : gates.and(a[at - shift], bit)));
      product = this.binary('+', product, row);
    });
    return product;
  }

  /** Long division. By 0 it gives all ones, and the dividend as the remainder. */
  private divide(a: Bits, b: Bits): { quotient: Bits; remainder: Bits } {
    const { gates } = this;
    const quotient = new Array<Literal>(a.length).fill(not(gates.any(b)));
    let remainder: Bits = [];
    for (let at = a.findLastIndex((bit) => bit !== gates.zero); at >= 0; at--) {
      const partial = [a[at], ...remainder];
      const difference = this.add(partial, b.slice(0, partial.length).map(not), gates.one);
      quotient[at] = gates.and(difference[partial.length], not(gates.any(b.slice(partial.length))));
      remainder = this.choose(quotient[at], difference.slice(0, -1), partial);
    }
    return { quotient, remainder: this.resize(remainder, a.length) };
  }

  private power(a: Bits, exponent: Bits): Bits {
    return exponent.reduceRight<Bits>(
      (result, bit) => {
        const square = this.multiply(result, result);
        return bit === this.gates.zero ? square : this.choose(bit, this.multiply(square, a), square);
      },
      this.resize([this.gates.one], a.length),
    );
  }

  private shiftRight(a: Bits, amount: Bits): Bits {
    return amount.reduce<Bits>(
      (word, bit, at) =>
        bit === this.gates.zero ? word : this.choose(bit, this.resize(word.slice(2 ** at), a.length), word),
      a,
    );
  }
}
