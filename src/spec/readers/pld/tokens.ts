import { quote } from '../../../base/messages.js';
import { checkLimit, LIMITS } from '../../limits.js';
import type { Line, Source } from '../source.js';

/** Words and symbols, read from the front. Keywords match in any case. */
export class Tokens {
  private position = 0;

  constructor(
    private readonly tokens: readonly Line[],
    private readonly source: Source,
  ) {
    checkLimit(tokens.length, LIMITS.expressionNodes, 'symbols', source.at(tokens.at(-1)?.line));
  }

  get isAtEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  /** Past the end, its text is empty. */
  peek(ahead = 0): Line {
    return this.tokens.at(this.position + ahead) ?? { text: '', line: this.tokens.at(-1)?.line ?? 1 };
  }

  take(): Line {
    const token = this.peek();
    this.position++;
    return token;
  }

  accept(...texts: string[]): boolean {
    const isThere = texts.includes(this.peek().text.toUpperCase());
    if (isThere) this.position++;
    return isThere;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(quote(text));
  }

  matching(pattern: RegExp, expected: string): Line {
    return pattern.test(this.peek().text) ? this.take() : this.unexpected(expected);
  }

  unexpected(expected: string): never {
    const { text, line } = this.peek();
    return this.source.fail(
      `expected ${expected}, but found ${this.isAtEnd ? 'the end of the file' : quote(text)}`,
      line,
    );
  }
}
