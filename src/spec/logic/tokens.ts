import { InputError, type Location } from '../../base/errors.js';
import { LIMITS } from '../limits.js';
import { quote } from '../../base/messages.js';

export interface Token {
  readonly kind: 'name' | 'number' | 'symbol' | 'end';
  readonly text: string;
}

/** Other spellings that mean the same on unsigned, two-valued words. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['<<<', '<<'],
  ['>>>', '>>'],
  ['===', '=='],
  ['!==', '!='],
  ['^~', '~^'],
]);

const BASE_PREFIXES: Readonly<Record<string, string>> = { b: '0b', o: '0o', d: '', h: '0x' };

/** Splits an expression into tokens, one at a time. Comments and a closing semicolon are skipped. */
export class Tokens {
  current: Token = { kind: 'end', text: '' };
  private start = 0;
  private readonly pattern =
    /(\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|;\s*$)|([\p{L}_][\p{L}\p{M}\p{N}_$]*|\\\S+)|(\d*'\w[\w?]*|\d\w*)|<<<|>>>|[=!]==|\*\*|<<|>>|[<>=!]=|&&|\|\||~[&|^]|\^~|[^]/uy;

  constructor(
    private readonly text: string,
    private readonly location: Location,
  ) {
    this.advance();
  }

  /** Moves on, and returns the token that was current. */
  advance(): Token {
    const passed = this.current;
    let match: RegExpExecArray | null;
    do match = this.pattern.exec(this.text);
    while (match?.[1] !== undefined);
    this.start = match?.index ?? this.text.length;
    if (!match) {
      this.pattern.lastIndex = this.text.length;
      this.current = { kind: 'end', text: '' };
    } else if (match[2] !== undefined) this.current = { kind: 'name', text: match[2].replace(/^\\/, '') };
    else if (match[3] !== undefined) this.current = { kind: 'number', text: match[3] };
    else this.current = { kind: 'symbol', text: SYNONYMS.get(match[0]) ?? match[0] };
    return passed;
  }

  accept(symbol: string): boolean {
    const found = this.current.kind === 'symbol' && this.current.text === symbol;
    if (found) this.advance();
    return found;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected(quote(symbol));
  }

  unexpected(expected: string): never {
    const { kind, text } = this.current;
    const place =
      kind === 'end'
        ? `at the end of ${quote(this.text.trim())}`
        : `at ${quote(this.text.slice(this.start))}`;
    return this.fail(`expected ${expected} ${place}${text === '=' ? '. Write == to compare.' : ''}`);
  }

  fail(problem: string): never {
    throw new InputError(problem, this.location);
  }

  /** Reads `12`, `0x1f`, `0b101` or `4'b1010`. A size counts columns of the given radix. */
  number(text: string, radix: number): { value: bigint; size?: number } {
    const based = /^(\d*)'([bodh])(\w+)$/i.exec(text);
    const digits = (based ? BASE_PREFIXES[based[2].toLowerCase()] + based[3] : text).replaceAll('_', '');
    if (!/^(\d+|0b[01]+|0o[0-7]+|0x[\da-f]+)$/i.test(digits)) {
      const advice = /'.*[xz?]/i.test(text)
        ? 'Put free cases under dontCare.'
        : "Write it as 12, 0x1f or 4'b1010.";
      this.fail(`${quote(text)} is not a number. ${advice}`);
    }
    if (/^0[01]+$/.test(text) && Number(text) > 1) {
      this.fail(
        `${quote(text)} would be a decimal number. Write 0b${text} for binary, or drop the leading 0.`,
      );
    }
    const size = based?.[1] ? Number(based[1]) : undefined;
    if (digits.length > LIMITS.wordWidth + 2 || size === 0 || (size ?? 0) > LIMITS.wordWidth) {
      this.fail(`${quote(text)} must be 1 to ${LIMITS.wordWidth} bits wide`);
    }
    const value = BigInt(digits);
    if (size !== undefined && value >= BigInt(radix) ** BigInt(size)) {
      this.fail(`${quote(text)} does not fit its size. Give it a larger one.`);
    }
    return { value, size };
  }
}
