/** One word of a ROM, in any base and in the notations of C, Verilog and assemblers. */
import { quote } from '../../../base/messages.js';
import { checkLimit, LIMITS } from '../../limits.js';
import type { Source } from '../source.js';

export interface Numeral {
  /** Absent where the text does not mark it. */
  readonly base?: number;
  /** In lower case. An `x` is don't care. */
  readonly digits: string;
  readonly isNegative?: boolean;
  /** The bits that Verilog's notation gives it. */
  readonly size?: number;
}

const BASE_NAMES: Readonly<Record<number, string>> = {
  2: 'binary',
  8: 'octal',
  10: 'decimal',
  16: 'hexadecimal',
};
const BASE_OF_LETTER: Readonly<Record<string, number>> = { b: 2, o: 8, d: 10, h: 16, x: 16 };

export const baseName = (base: number): string => BASE_NAMES[base] ?? `base ${base}`;

/** With `isHexFirst`, a word such as `0b10` has four hexadecimal digits and no mark. Undefined if it is no number. */
export function numeralOf(token: string, isHexFirst: boolean): Numeral | undefined {
  const text = token.toLowerCase().replace(/(?<=.)_/g, '');
  const isNegative = text.startsWith('-');
  const rest = text.replace(/^[-+]/, '');
  if (/^0x[\da-f]+$/.test(rest)) return { base: 16, digits: rest.slice(2), isNegative };
  const marked = /^0([bo])([0-7]+)$/.exec(rest);
  if (marked && !(isHexFirst && marked[1] === 'b'))
    return { base: BASE_OF_LETTER[marked[1]], digits: marked[2], isNegative };
  if (/^[\da-fx]+$/.test(rest)) return { digits: rest, isNegative };
  const verilog = /^(\d*)'s?([bodh])([\da-fx?]+)$/.exec(rest);
  if (verilog) {
    const [, size, letter, digits] = verilog;
    const base = BASE_OF_LETTER[letter];
    return { base, digits: digits.replaceAll('?', 'x'), isNegative, size: Number(size) || undefined };
  }
  const hex = /^(?:[$#]|&h)([\da-f]+)$|^([\da-f]+)h$/.exec(rest);
  if (hex) return { base: 16, digits: hex[1] ?? hex[2], isNegative };
  return /^%[01]+$/.test(rest) ? { base: 2, digits: rest.slice(1), isNegative } : undefined;
}

/** Turns numerals into 0, 1 and -, the high bit first. */
export class Speller {
  /** The bits of the longest word so far: all its digits' in base 2, 4, 8 or 16, and else what its value needs. */
  widest = 0;

  /** `widthName` says where the width came from. */
  constructor(
    private readonly source: Source,
    private readonly width = source.options.width,
    private readonly widthName = '--width',
  ) {}

  spell(token: string, numeral: Numeral | undefined, usualBase: number, line?: number): string {
    const { source, width } = this;
    const base = numeral?.base ?? usualBase;
    const refuse = (): never => {
      const name = baseName(base);
      return source.fail(`${quote(token)} is not ${name === 'octal' ? 'an' : 'a'} ${name} word`, line);
    };
    const { digits, isNegative, size } = numeral ?? refuse();
    checkLimit(
      Math.max(size ?? 0, digits.length * Math.log2(base)),
      2 * LIMITS.outputs,
      'bits in a word',
      source.at(line),
    );
    let bits =
      (Number.isInteger(Math.log2(base)) ? byDigit(digits, base) : byValue(digits, base)) ?? refuse();
    const room = size ?? width;
    if (isNegative && bits.includes('1')) {
      if (room === undefined)
        return source.fail(`${quote(token)} is negative. Give --width, for its two's complement.`, line);
      if (bits.includes('-')) refuse();
      const value = BigInt(`0b${bits}`);
      bits = value > 1n << BigInt(room - 1) ? '1'.repeat(room + 1) : BigInt.asUintN(room, -value).toString(2);
    }
    for (const [most, name] of [
      [size, 'its size'],
      [width, this.widthName],
    ] as const)
      if (most !== undefined && bits.slice(0, -most).includes('1'))
        source.fail(`${quote(token)} does not fit the ${most} bits of ${name}`, line);
    if (size !== undefined) bits = bits.padStart(size, bits[0] === '-' ? '-' : '0').slice(-size);
    this.widest = Math.max(this.widest, bits.length);
    return bits;
  }
}

function byDigit(digits: string, base: number): string | undefined {
  const size = Math.log2(base);
  let bits = '';
  for (const digit of digits) {
    const value = parseInt(digit, base);
    if (digit !== 'x' && Number.isNaN(value)) return undefined;
    bits += digit === 'x' ? '-'.repeat(size) : value.toString(2).padStart(size, '0');
  }
  return bits;
}

function byValue(digits: string, base: number): string | undefined {
  let value = 0n;
  for (const digit of digits) {
    if (Number.isNaN(parseInt(digit, base))) return undefined;
    value = value * BigInt(base) + BigInt(parseInt(digit, base));
  }
  return value.toString(2);
}
