/** The dotted keywords that Berkeley files and KISS2 state tables have in common. */
import type { Word } from '../../api/spec.js';
import { LIMITS } from '../limits.js';
import { plural, quote } from '../../base/messages.js';
import { contentLines, type Line, singleColumns, type Source } from './source.js';

const MOST_ARGUMENTS = 4 * Math.max(LIMITS.inputs, LIMITS.outputs);

export interface Keyword {
  readonly values: string[];
  readonly line: number;
}

/** A name may end in #, as active-low ones do. */
export function keywordLines(text: string): Generator<Line> {
  return contentLines(text, 1, /(?<![A-Za-z]\w{0,64})#|#(?=\S)|\/\//);
}

/** Leaves out the backslash of a continued line, and the commas and semicolons of a spreadsheet. */
export function wordsOf(text: string): string[] {
  return text.split(/[\s,;]+/, MOST_ARGUMENTS).filter((word) => word !== '' && word !== '\\');
}

/** The keywords that a file may give once, in lower case. */
export class Keywords extends Map<string, Keyword> {
  constructor(private readonly source: Source) {
    super();
  }

  add(name: string, values: string[], line: number): void {
    const earlier = this.get(name);
    if (earlier && earlier.values.join(' ') !== values.join(' ')) {
      this.source.fail(`${name} was already given, on line ${earlier.line}. Keep one of them.`, line);
    }
    this.set(name, { values, line });
  }

  /** Whether the file has ended above this line, which is then worth a warning. */
  endsAbove({ text, line }: Line): boolean {
    const ended = this.has('.e') || this.has('.end');
    if (ended) this.source.warn(`${quote(text)} and all below it stand after .e, and are ignored`, line);
    return ended;
  }

  number(name: string): number | undefined {
    const keyword = this.get(name);
    if (!keyword) return undefined;
    const text = keyword.values.join(' ');
    if (!/^\d+$/.test(text))
      this.source.fail(`${name} takes a whole number, not ${quote(text)}`, keyword.line);
    return Number(text);
  }

  macroName(): string | undefined {
    return (this.get('.name') ?? this.get('.model'))?.values[0];
  }

  words(name: string, count: number, prefix: 'x' | 'y'): Word[] {
    const keyword = this.get(name);
    if (keyword && keyword.values.length !== count) {
      const problem = `${name} has ${plural(keyword.values.length, 'name')} for ${plural(count, 'column')}`;
      if (keyword.values.length > count)
        this.source.fail(`${problem}. A name cannot hold a space.`, keyword.line);
      this.source.warn(
        `${problem}. The rest are numbered, from ${prefix}${keyword.values.length}.`,
        keyword.line,
      );
    }
    return singleColumns(count, prefix, keyword?.values);
  }

  /** Warns if a keyword such as `.p` announces another count than the file has. */
  checkPromise(name: string, noun: string, found: number): void {
    const promised = this.number(name);
    if (promised === undefined || promised === found) return;
    const message = `${name} promises ${plural(promised, noun)}, but the file has ${found}`;
    this.source.warn(message + (promised > found ? '. Was it cut short?' : ''), this.get(name)?.line);
  }
}
