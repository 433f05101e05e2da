/** Checks that only scan a file, so that one beyond a limit is refused before seconds go into parsing it. */
import { lineAt } from '../decode.js';
import { checkLimit, LIMITS } from '../limits.js';
import type { Source } from './source.js';

export function refuseTooMany(
  pattern: RegExp,
  limit: number,
  what: string,
  text: string,
  source: Source,
): void {
  const matches = new RegExp(pattern, 'gm');
  for (let count = 1; matches.test(text); count++) {
    if (count > limit) checkLimit(count, limit, what, source.at(lineAt(text, matches.lastIndex)));
  }
}

export function refuseTooManyRows(text: string, source: Source): void {
  // A header may start with x too, but goes on with a name.
  refuseTooMany(
    /^[ \t"|,;]*(?:\d|-(?!-{2}[-+|: ]*$)|[xX][xX01-]*[ \t"|,;]+[01-])/,
    LIMITS.rows,
    'rows',
    text,
    source,
  );
}

export function refuseLongLines(text: string, source: Source): void {
  for (let start = 0; text.length - start > LIMITS.lineLength;) {
    const lastBreak = text.lastIndexOf('\n', start + LIMITS.lineLength);
    if (lastBreak < start)
      checkLimit(Infinity, LIMITS.lineLength, 'characters on one line', source.at(lineAt(text, start)));
    start = lastBreak + 1;
  }
}
