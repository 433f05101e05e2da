import { checkLimit, LIMITS } from '../limits.js';
import { quote } from '../../base/messages.js';
import { withoutHashComments } from './equation-hashes.js';
import { contentLines, type Source, withoutBlockComments } from './source.js';

const SPELLINGS = {
  not: ['!', '~', '/', '¬', 'not'],
  prime: ["'"],
  and: ['&', '&&', '*', '.', '·', '•', '∧', '/\\', 'and'],
  or: ['|', '||', '+', '∨', '\\/', 'or', '#'],
  xor: ['^', '⊕', ':+:', 'xor', '$'],
  xnor: ['~^', '^~', '⊙', 'xnor', '!$'],
  zero: ['0', 'zero', 'false'],
  one: ['1', 'one', 'true'],
  free: ['?'],
  '(': ['('],
  ')': [')'],
  '=': ['=', ':='],
  ';': [';'],
  ',': [','],
} as const;

export type TokenKind = keyof typeof SPELLINGS | 'name' | 'end';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly line: number;
}

const KINDS: ReadonlyMap<string, TokenKind> = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, spellings]) =>
    spellings.map((text) => [text, kind as TokenKind] as const),
  ),
);

/** A name may carry an index, as `a[3]` and `a<3>` do. A dot between letters is AND, not part of it. */
const TOKEN =
  /!\$(?![\p{L}\p{N}_$])|~\^|\^~|([\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$]*(?:\[\d+\]|<\d+>)?)|&&|\|\||\/\\|\\\/|:\+:|:=|\S/gu;

/** Where `#` is or, `$` is xor even between names, and a product needs its sign. */
export function equationTokens(text: string, source: Source): { tokens: Token[]; isHashOr: boolean } {
  const macro = /^[ \t]*#(define|include|ifdef|ifndef)\b/m.exec(text);
  if (macro) {
    const line = text.slice(0, macro.index).split('\n').length;
    source.fail(`#${macro[1]} needs the C preprocessor. Pass the file through "cpp -P" first.`, line);
  }
  const tokens: Token[] = [];
  let line = 1;
  const { lines, isHashOr } = withoutHashComments(
    [...contentLines(withoutBlockComments(text, source), 1, /\/\//)],
    source,
  );
  for (const current of lines) {
    ({ line } = current);
    if (tokens.length === 0 && !current.text.includes('=') && /\S\s+\S|:$/.test(current.text)) {
      if (/\w\s*[&|^*+]\s*[!~(]*\w/.test(current.text) && !/\w\s+\w/.test(current.text))
        source.fail(`${quote(current.text)} needs a name and "=" before it`, line);
      source.skipTitle(current, 'an equation');
      continue;
    }
    for (const [word, name] of (isHashOr ? current.text.replace(/!?\$/g, ' $& ') : current.text).matchAll(
      TOKEN,
    )) {
      const kind = KINDS.get(word.toLowerCase()) ?? (name === undefined ? undefined : 'name');
      if (!kind) source.fail(`${quote(word)} has no meaning in an equation, in ${quote(current.text)}`, line);
      else
        checkLimit(
          tokens.push({ kind, text: word, line }),
          4 * LIMITS.expressionNodes,
          'symbols',
          source.at(line),
        );
    }
  }
  tokens.push({ kind: 'end', text: '', line });
  return { tokens, isHashOr };
}
