import { InputError, locate, type Location } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import type { Spec, Word } from '../spec.js';

/** What the command line can say about a file that the file itself may not. */
export interface ReadOptions {
  /** A table's input columns, or a ROM's address bits. */
  readonly inputs?: number;
  /** Bits in a word of a ROM. */
  readonly width?: number;
  /** The byte order of ROM words of more than 8 bits; little unless given. */
  readonly endian?: 'little' | 'big';
  /** The radix of a CSV table; 2 unless given. */
  readonly radix?: number;
}

/** What a reader finds. The rest of a Spec has defaults. */
export type Draft = Pick<Spec, 'inputs' | 'outputs' | 'behaviour'> &
  Partial<Pick<Spec, 'name' | 'radix' | 'inverted' | 'groups' | 'options' | 'symbolic'>>;

export interface Line {
  /** Trimmed, and never empty. */
  readonly text: string;
  readonly line: number;
}

const MOST_WARNINGS = 20;
/** More lines than this before the content are not a title. */
const LONGEST_TITLE = 10;
const NEWLINE = 10;
const SPACE = 32;

/** One file being read: where its errors point, and the warnings so far. */
export class Source {
  readonly warnings: string[] = [];
  private titleLines = 0;

  constructor(
    readonly file: string,
    readonly options: ReadOptions = {},
  ) {}

  at(line?: number): Location {
    return { file: this.file, line };
  }

  fail(problem: string, line?: number): never {
    throw new InputError(problem, this.at(line));
  }

  warn(message: string, line?: number): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(locate(message, this.at(line)));
  }

  /** Passes over a line above the content. `expected` says what should have come by now. */
  skipTitle({ text, line }: Line, expected: string): void {
    if (++this.titleLines > LONGEST_TITLE) this.fail(`expected ${expected}, but found ${quote(text)}`, line);
    this.warn(`${quote(text)} is taken for a title and skipped`, line);
  }
}

/** The lines that hold anything once `#` and `//` comments are gone, without a copy of them all. */
export function* contentLines(text: string, firstLine = 1, comment: RegExp = /#|\/\//): Generator<Line> {
  for (let start = 0, line = firstLine; start < text.length; start++) {
    const code = text.charCodeAt(start);
    if (code === NEWLINE) line++;
    if (code === NEWLINE || code === SPACE) continue;
    let end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const whole = text.slice(start, end);
    const cut = whole.search(comment);
    const content = cut === 0 ? '' : (cut < 0 ? whole : whole.slice(0, cut)).trim();
    if (content !== '') yield { text: content, line };
    start = end - 1;
  }
}

/** Blanks C's block comments and keeps their line breaks. */
export function withoutBlockComments(text: string, source: Source): string {
  if (!text.includes('/*')) return text;
  return text.replace(
    /(?:#|\/\/).*|\/\*[^]*?(\*\/|$)/g,
    (comment, end: string | undefined, offset: number) => {
      if (end === '') source.fail('this comment has no closing */', text.slice(0, offset).split('\n').length);
      return end === undefined ? comment : ` ${comment.replace(/[^\n]+/g, '')}`;
    },
  );
}

/** One word a column, called `x0`, `x1` and so on where `names` runs out. */
export function singleColumns(count: number, prefix: 'x' | 'y', names: readonly string[] = []): Word[] {
  return Array.from({ length: count }, (_, column) => ({
    name: names[column] ?? `${prefix}${column}`,
    width: 1,
  }));
}
