import type { ReadOptions } from '../../api/options.js';
import type { Spec, Word } from '../../api/spec.js';
import { InputError, locate, type Location } from '../../base/errors.js';
import { quote } from '../../base/messages.js';

/** What a reader finds. The rest of a Spec has defaults. */
export type Draft = Pick<Spec, 'inputs' | 'outputs' | 'behaviour'> &
  Partial<Pick<Spec, 'name' | 'radix' | 'inverted' | 'groups' | 'options' | 'symbolic'>> & {
    /** What the file was taken for, and what it holds, where its format and its pins do not say enough. */
    readonly readAs?: string;
    readonly extent?: string;
  };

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
  /** Whether neither an option nor the ending names the format. */
  isFormatGuessed = false;
  private readonly titles = new Set<number>();

  constructor(
    readonly file: string,
    readonly options: ReadOptions = {},
    readonly warnings: string[] = [],
  ) {}

  /** The same file, with other values for options that were not given. */
  withDefaults(defaults: ReadOptions): Source {
    const given = Object.entries(this.options).filter(([, value]) => value !== undefined);
    return new Source(this.file, { ...defaults, ...Object.fromEntries(given) }, this.warnings);
  }

  /** Refuses an option that contradicts what the file says of itself. */
  refuseOther(option: 'base' | 'width', stated: number, line?: number): void {
    const given = this.options[option];
    if (given !== undefined && given !== stated)
      this.fail(`the file gives its ${option} as ${stated}, and --${option} as ${given}`, line);
  }

  at(line?: number): Location {
    return { file: this.file, line };
  }

  fail(problem: string, line?: number): never {
    throw new InputError(problem, this.at(line));
  }

  warn(message: string, line?: number): void {
    this.warnAt(message, this.at(line));
  }

  warnAt(message: string, location: Location): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(locate(message, location));
  }

  /** Passes over a line above the content. `expected` says what should have come by now. */
  skipTitle({ text, line }: Line, expected: string): void {
    if (this.titles.has(line)) return;
    if (this.titles.add(line).size > LONGEST_TITLE || looksLikeContent(text))
      this.fail(`expected ${expected}, but found ${quote(text)}. If it is a title, make it a comment.`, line);
    this.warn(`${quote(text)} is taken for a title and skipped`, line);
  }
}

/** A setting, a keyword, an address, or mostly entries of a row: skipping it could change the function. */
function looksLikeContent(text: string): boolean {
  const tokens = text
    .slice(0, 1000)
    .split(/[\s,;|"]+/)
    .filter(Boolean);
  const entries = tokens.filter((token) => /^[01xX~-]*[01][01xX~-]*$|^0x[\da-f]+$/i.test(token));
  return (
    /^"?\w+\s*=[^=]|^(\.[a-z]+\b|@[\da-f]+\b|:[\da-f]{8})/i.test(text) || 2 * entries.length > tokens.length
  );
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

/** A backslash at the end of a line continues it. */
export function* continued(lines: Iterable<Line>): Generator<Line> {
  let open: Line | undefined;
  for (const current of lines) {
    const continues = current.text.endsWith('\\');
    const part = continues ? current.text.slice(0, -1).trimEnd() : current.text;
    open = open ? { text: `${open.text} ${part}`, line: open.line } : { text: part, line: current.line };
    if (continues) continue;
    yield { text: open.text.trim(), line: open.line };
    open = undefined;
  }
  if (open) yield open;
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
