import { LIMITS, TooLargeError } from '../limits.js';
import { quote } from '../../base/messages.js';
import { columnCount, DONT_CARE } from '../spec.js';
import type { Program, Statement } from './program.js';
import type { BinaryOperator, Node, UnaryOperator } from './syntax.js';

const WIDEST = BigInt(LIMITS.wordWidth);
const LARGEST = 1n << WIDEST;

/**
 * Runs word-level logic on integers. It shares no arithmetic with the gates that covers are made from,
 * so each checks the other. In radix 2 every result wraps at its Verilog width. Above it, results are
 * exact, and wrap only where they are assigned or joined.
 */
export function interpreter(program: Program): (inputs: ArrayLike<number>) => Int8Array {
  const { words, inputWords, outputWords } = program;
  const arithmetic = new Arithmetic(program.radix);
  const base = BigInt(program.radix);
  const outputs = words.slice(inputWords, inputWords + outputWords);
  const outputCount = columnCount(outputs);
  let end = 0;
  const lastColumns = outputs.map(({ width }) => (end += width) - 1);

  return (inputs) => {
    const values = new Array<bigint>(words.length).fill(0n);
    for (let word = 0, column = 0; word < inputWords; word++) {
      for (let left = words[word].width; left > 0; left--) {
        values[word] = values[word] * base + BigInt(inputs[column++]);
      }
    }
    for (const statement of program.assignments) {
      let rest = arithmetic.run(statement, values);
      for (const { word, low, width } of statement.targets.toReversed()) {
        const part = arithmetic.wrap(rest, width);
        values[word] += part * arithmetic.scale(low);
        rest = (rest - part) / arithmetic.scale(width);
      }
    }
    const digits = new Int8Array(outputCount);
    outputs.forEach(({ width }, output) => {
      const text = values[inputWords + output].toString(program.radix).padStart(width, '0');
      for (let at = 0; at < width; at++) digits[lastColumns[output] - at] = Number(text[width - 1 - at]);
    });
    for (const condition of program.dontCares) {
      if (arithmetic.run(condition, values) === 0n) continue;
      for (const { word, low, width } of condition.targets) {
        const last = lastColumns[word - inputWords] - low;
        digits.fill(DONT_CARE, last - width + 1, last + 1);
      }
    }
    return digits;
  };
}

class Arithmetic {
  private readonly scales: bigint[] = [];

  constructor(private readonly radix: number) {}

  /** The number of values that a word of this width has. */
  scale(width: number): bigint {
    return (this.scales[width] ??= BigInt(this.radix) ** BigInt(width));
  }

  wrap(value: bigint, width: number): bigint {
    if (this.radix === 2) return BigInt.asUintN(width, value);
    const scale = this.scale(width);
    return ((value % scale) + scale) % scale;
  }

  run(statement: Statement, words: readonly bigint[]): bigint {
    const results: bigint[] = [];
    statement.expression.forEach((node, position) => {
      const result = this.evaluate(node, position, statement, results, words);
      if (this.radix === 2) {
        results.push(this.wrap(result, statement.widths.used[position]));
      } else if (result < LARGEST && -result < LARGEST) {
        results.push(result);
      } else {
        const problem = `a value in ${quote(statement.label)} grows beyond ${WIDEST} bits`;
        throw new TooLargeError(problem, statement.location);
      }
    });
    return results[results.length - 1];
  }

  private evaluate(
    node: Node,
    position: number,
    { widths: { own, used } }: Statement,
    results: readonly bigint[],
    words: readonly bigint[],
  ): bigint {
    const [first, second, third] = node.operands;
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'slice':
        return this.wrap(words[node.slice.word] / this.scale(node.slice.low), node.slice.width);
      case 'index': {
        const index = Number(results[second]);
        return index >= 0 && index < own[first] ? this.wrap(results[first] / this.scale(index), 1) : 0n;
      }
      case 'join': {
        let joined = 0n;
        for (let copy = 0; copy < node.copies; copy++) {
          for (const at of node.operands)
            joined = joined * this.scale(own[at]) + this.wrap(results[at], own[at]);
        }
        return joined;
      }
      case 'unary':
        return this.unary(node.operator, results[first], (this.radix === 2 ? used : own)[first]);
      case 'binary':
        return this.binary(node.operator, results[first], results[second], used[position]);
      case 'choice':
        return results[results[first] !== 0n ? second : third];
    }
  }

  private unary(operator: UnaryOperator, a: bigint, width: number): bigint {
    if (operator === '+') return a;
    if (operator === '-') return -a;
    if (operator === '~') return this.scale(width) - 1n - a;
    if (operator === '!') return BigInt(a === 0n);
    const ones = a.toString(2).replaceAll('0', '').length;
    const reduced = operator.endsWith('&')
      ? ones === width
      : operator.endsWith('|')
        ? ones > 0
        : ones % 2 === 1;
    return BigInt(reduced !== operator.startsWith('~'));
  }

  private binary(operator: BinaryOperator, a: bigint, b: bigint, width: number): bigint {
    switch (operator) {
      case '+':
        return a + b;
      case '-':
        return a - b;
      case '*':
        return a * b;
      case '/':
        return b === 0n ? -1n : a / b;
      case '%':
        return b === 0n ? a : a % b;
      case '**':
        return this.power(a, b, width);
      case '<<':
        return b < 0n ? 0n : a << (b < WIDEST ? b : WIDEST);
      case '>>':
        return b < 0n ? 0n : a >> (b < WIDEST ? b : WIDEST);
      case '&':
        return a & b;
      case '|':
        return a | b;
      case '^':
        return a ^ b;
      case '~^':
        return ~(a ^ b);
      case 'min':
        return a < b ? a : b;
      case 'max':
        return a > b ? a : b;
      case '<':
        return BigInt(a < b);
      case '<=':
        return BigInt(a <= b);
      case '>':
        return BigInt(a > b);
      case '>=':
        return BigInt(a >= b);
      case '==':
        return BigInt(a === b);
      case '!=':
        return BigInt(a !== b);
      case '&&':
        return BigInt(a !== 0n && b !== 0n);
      case '||':
        return BigInt(a !== 0n || b !== 0n);
    }
  }

  private power(base: bigint, exponent: bigint, width: number): bigint {
    if (exponent < 0n) return 0n;
    let result = 1n;
    for (const bit of exponent.toString(2)) {
      result *= bit === '1' ? result * base : result;
      if (this.radix === 2) result = this.wrap(result, width);
      else if (result >= LARGEST || -result >= LARGEST) break;
    }
    return result;
  }
}
