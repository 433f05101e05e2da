/** The Berkeley PLA format, as Espresso reads it, for binary inputs. */
import { lineAt } from '../decode.js';
import { checkColumns, LIMITS } from '../limits.js';
import { plural, quote, unknown } from '../messages.js';
import type { Rows, Word } from '../spec.js';
import { fieldsOf, looksLikeRow, RowJoiner } from './berkeley-rows.js';
import { refuseLongLines, refuseTooManyRows } from './early-limits.js';
import { Groups } from './groups.js';
import { contentLines, type Draft, type Line, singleColumns, type Source } from './source.js';
import { Table } from './table.js';

interface PlaType {
  /** The output entries that say nothing in this type. */
  readonly silent?: RegExp;
  readonly unlisted: Rows['unlisted'];
}

const TYPES: ReadonlyMap<string, PlaType> = new Map<string, PlaType>([
  ['f', { silent: /[0-]/g, unlisted: '0' }],
  ['fd', { silent: /0/g, unlisted: '0' }],
  ['fr', { silent: /-/g, unlisted: '-' }],
  ['fdr', { unlisted: '-' }],
  ['r', { silent: /[1-]/g, unlisted: '1' }],
  ['dr', { silent: /1/g, unlisted: '1' }],
]);

const KEYWORDS = [
  '.i',
  '.o',
  '.p',
  '.ilb',
  '.ob',
  '.type',
  '.phase',
  '.pair',
  '.name',
  '.model',
  '.e',
  '.end',
];
const MULTIPLE_VALUED = ['.mv', '.label', '.symbolic', '.symbolic-output', '.kiss'];
const MOST_ARGUMENTS = 2 * Math.max(LIMITS.inputs, LIMITS.outputs);

interface Keyword {
  readonly values: string[];
  readonly line: number;
}

export function readBerkeley(text: string, source: Source): Draft {
  refuseLongLines(text, source);
  return new BerkeleyReader(source).read(text);
}

class BerkeleyReader {
  private readonly keywords = new Map<string, Keyword>();
  private readonly table: Table;
  private joiner?: RowJoiner;
  private counts = { inputs: 0, outputs: 0 };
  /** The list of names that the next line may continue. */
  private openNames?: { readonly names: string[]; readonly wanted: number };

  constructor(private readonly source: Source) {
    this.table = new Table(source);
  }

  read(text: string): Draft {
    const { source, keywords } = this;
    // A name may end in #, as active-low ones do.
    for (const line of contentLines(text, 1, /(?<![A-Za-z]\w{0,64})#|#(?=\S)|\/\//)) {
      if (keywords.has('.e') || keywords.has('.end')) {
        source.warn(`${quote(line.text)} and all below it stand after .e, and are ignored`, line.line);
        break;
      }
      if (line.text.startsWith('.')) this.keyword(line);
      else this.body(line);
      // Unless the first row wraps, there are as many rows as lines.
      if (this.table.firstLine === line.line) refuseTooManyRows(text, source);
    }
    this.joiner?.finish();
    if (!this.joiner) this.settleCounts();
    const inputs = this.words('.ilb', this.counts.inputs, 'x');
    const outputs = this.words('.ob', this.counts.outputs, 'y');
    const phaseComment = text.search(/^#\.phase +1*0/m);
    if (phaseComment >= 0) {
      const message = 'by this comment, the outputs marked 0 hold the complement of some earlier function';
      source.warn(`${message}. The rows are read as they stand.`, lineAt(text, phaseComment));
    }
    return {
      name: (keywords.get('.name') ?? keywords.get('.model'))?.values[0],
      inputs,
      outputs,
      behaviour: this.behaviour(inputs, outputs),
      inverted: this.phases(),
      groups: this.pairs(inputs.map(({ name }) => name)),
    };
  }

  private keyword({ text, line }: Line): void {
    const { source, keywords } = this;
    this.joiner?.finish();
    const [word, ...values] = wordsOf(text);
    const name = word.toLowerCase();
    if (MULTIPLE_VALUED.includes(name))
      source.fail(`${name} is for multiple-valued inputs, which are not read`, line);
    if (!KEYWORDS.includes(name)) source.fail(unknown('keyword', word, KEYWORDS), line);
    const earlier = keywords.get(name);
    if (earlier && earlier.values.join(' ') !== values.join(' ')) {
      source.fail(`${name} was already given, on line ${earlier.line}. Keep one of them.`, line);
    }
    if (!earlier && this.joiner && (name === '.i' || name === '.o'))
      source.fail(`put ${name} above the rows`, line);
    keywords.set(name, { values, line });
    const wanted = name === '.ilb' ? this.number('.i') : name === '.ob' ? this.number('.o') : undefined;
    this.openNames = wanted === undefined ? undefined : { names: values, wanted };
  }

  private body(line: Line): void {
    const { openNames } = this;
    if (openNames && openNames.names.length < openNames.wanted && !looksLikeRow(line.text)) {
      if (!/^[01-]/.test(line.text)) return void openNames.names.push(...wordsOf(line.text));
    }
    this.openNames = undefined;
    if (this.keywords.size === 0 && !this.joiner && !/^[01xX-]+[\s|,;]+[0-4xX~-]+$/.test(line.text)) {
      return this.source.skipTitle(line, '.i and .o');
    }
    if (!this.joiner) {
      this.settleCounts(line);
      const { inputs, outputs } = this.counts;
      this.joiner = new RowJoiner(this.source, inputs, outputs, (row, at) => this.table.add(row, at));
    }
    this.joiner.add(line);
  }

  private number(name: string): number | undefined {
    const keyword = this.keywords.get(name);
    if (!keyword) return undefined;
    const text = keyword.values.join(' ');
    if (!/^\d+$/.test(text))
      this.source.fail(`${name} takes a whole number, not ${quote(text)}`, keyword.line);
    return Number(text);
  }

  /** Without `.i` or `.o`, the names or the two halves of the first row give the count. */
  private settleCounts(firstRow?: Line): void {
    const { source, keywords } = this;
    const fields = fieldsOf(firstRow?.text ?? '', 2);
    const count = (name: string, names: string, field: number, side: 'inputs' | 'outputs'): number => {
      const line = keywords.get(name)?.line ?? firstRow?.line ?? 1;
      const found =
        this.number(name) ??
        keywords.get(names)?.values.length ??
        (fields.length === 2 ? fields[field].length : undefined) ??
        source.fail(
          `the number of ${side} is not given. Put a line such as "${name} 4" above the rows.`,
          line,
        );
      checkColumns(found, side, source.at(line));
      return found;
    };
    this.counts = { inputs: count('.i', '.ilb', 0, 'inputs'), outputs: count('.o', '.ob', 1, 'outputs') };
  }

  private words(name: string, count: number, prefix: 'x' | 'y'): Word[] {
    const keyword = this.keywords.get(name);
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

  private behaviour(inputs: readonly Word[], outputs: readonly Word[]): Rows {
    const { source, table } = this;
    const { rows } = table;
    const keyword = this.keywords.get('.type');
    const name = keyword?.values.join('').toLowerCase() ?? 'fd';
    const { silent, unlisted } =
      TYPES.get(name) ?? source.fail(unknown('.type', name, TYPES.keys()), keyword?.line);
    if (silent) {
      rows.forEach((row, at) => {
        const said = row.slice(inputs.length + 1);
        const kept = said.replace(silent, '~');
        if (kept !== said) rows[at] = [row.slice(0, inputs.length), kept].join(' ');
      });
    }
    if (unlisted === '-') table.refuseClashes(inputs, outputs);
    if (name === 'fdr' && table.leavesGaps(inputs.length, outputs.length, 2)) {
      source.warn(
        `.type fdr should list every point. Those that no row lists are don't care.`,
        keyword?.line,
      );
    }
    const promised = this.number('.p');
    if (promised !== undefined && promised !== rows.length) {
      const message = `.p promises ${plural(promised, 'row')}, but the file has ${rows.length}`;
      source.warn(
        message + (promised > rows.length ? '. Was it cut short?' : ''),
        this.keywords.get('.p')?.line,
      );
    }
    return { kind: 'rows', rows, unlisted };
  }

  private phases(): boolean[] | undefined {
    const keyword = this.keywords.get('.phase');
    if (!keyword) return undefined;
    const digits = keyword.values.join('');
    if (/[^01]/.test(digits) || digits.length !== this.counts.outputs) {
      const problem = `.phase takes a 0 or 1 for each of ${plural(this.counts.outputs, 'output')}`;
      this.source.fail(`${problem}, not ${quote(digits)}`, keyword.line);
    }
    return [...digits].map((digit) => digit === '0');
  }

  private pairs(names: readonly string[]): number[][] {
    const keyword = this.keywords.get('.pair');
    if (!keyword) return [];
    const { source } = this;
    const { values, line } = keyword;
    // A name may hold brackets of its own, so those around a pair are dropped only from what is not a name.
    const [count, ...members] = values
      .flatMap((value) => (names.includes(value) ? [value] : value.split(/[()]/)))
      .filter((value) => value !== '');
    if (2 * Number(count) !== members.length) {
      const problem = `.pair takes a count and then that many pairs, as in ".pair 2 (a b) (c d)"`;
      source.fail(`${problem}, not ${quote(values.join(' '))}`, line);
    }
    const columns = members.map((member) => {
      if (names.includes(member)) return names.indexOf(member);
      if (!/^\d+$/.test(member)) source.fail(unknown('input', member, names), line);
      if (Number(member) < names.length) return Number(member);
      return source.fail(`there is no column ${quote(member)}: they run from 0 to ${names.length - 1}`, line);
    });
    const groups = new Groups(source, names);
    for (let at = 0; at < columns.length; at += 2) groups.add(columns.slice(at, at + 2), line);
    return groups.groups;
  }
}

/** Leaves out the backslash of a continued line, and the commas and semicolons of a spreadsheet. */
function wordsOf(text: string): string[] {
  return text.split(/[\s,;]+/, MOST_ARGUMENTS).filter((word) => word !== '' && word !== '\\');
}
