/** What the readers of named values share: a table under construction, and its way to a Draft. */
import type { InputEntry, SymbolSet, Symbolic, SymbolicRow, Word } from '../../api/spec.js';
import { checkColumns, checkLimit, TooLargeError } from '../limits.js';
import { plural, quote, unknown } from '../../base/messages.js';
import { findDisagreement } from '../row-index.js';
import { columnCount } from '../spec.js';
import { encodeRow, encodeTable, type SymbolicTable } from '../symbolic/encode.js';
import { countingCodes, LONGEST_CODE, MOST_VALUES, shortestCode } from '../symbolic/model.js';
import { InputSpace } from '../symbolic/space.js';
import type { Draft, Source } from './source.js';

/** The values of the words that share this object, numbered in the order in which they are added. */
export class ValueSet {
  readonly values: string[] = [];
  /** A code length that the spec asks for. */
  width?: number;
  private readonly numbers = new Map<string, number>();
  private readonly codes = new Map<string, number>();

  constructor(private readonly source: Source) {}

  get codeWidth(): number {
    return this.width ?? shortestCode(this.values.length);
  }

  /** The value's number, whether it is new or not. */
  mention(name: string, line?: number): number {
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    checkLimit(this.values.length + 1, MOST_VALUES, 'values of one word', this.source.at(line));
    this.numbers.set(name, this.values.length);
    return this.values.push(name) - 1;
  }

  declare(name: string, line?: number): number {
    if (this.numbers.has(name)) this.source.fail(`the value ${quote(name)} is listed twice`, line);
    return this.mention(name, line);
  }

  find(name: string, what: string, line?: number): number {
    return this.numbers.get(name) ?? this.source.fail(unknown(what, name, this.values), line);
  }

  /** Fixes all the codes, or with an empty list none. */
  fixCodes(given: readonly { value: number; code: string; line: number }[]): void {
    const { source, values, codes } = this;
    const coded = new Set<number>();
    for (const { value, code, line } of given) {
      const name = quote(values[value]);
      if (!/^[01]+$/.test(code) || code.length > LONGEST_CODE)
        source.fail(
          `the code of ${name} must be 1 to ${LONGEST_CODE} bits, as in 010, not ${quote(code)}`,
          line,
        );
      if (code.length !== (this.width ??= code.length))
        source.fail(
          `the code of ${name} has ${plural(code.length, 'bit')}, but the first has ${this.width}`,
          line,
        );
      if (coded.has(value)) source.fail(`${name} already has a code`, line);
      const owner = codes.get(code);
      if (owner !== undefined) source.fail(`${name} has the same code as ${quote(values[owner])}`, line);
      codes.set(code, value);
      coded.add(value);
    }
    const missing = values.find((_, value) => !coded.has(value));
    if (given.length > 0 && missing !== undefined)
      source.fail(`${quote(missing)} has no code. Give one to every value, or to none.`, given[0].line);
  }

  finish(): SymbolSet {
    const { values, width } = this;
    const codes = [...this.codes].sort((a, b) => a[1] - b[1]).map(([code]) => code);
    if (codes.length > 0) return { values, codes, fixed: 'codes' };
    return { values, codes: countingCodes(values.length, width), ...(width && { fixed: 'width' }) };
  }
}

/** A word of a table. With a set, its width is that of the set's codes, whatever is written here. */
export interface Field extends Word {
  readonly set?: ValueSet;
}

export interface TableRow extends SymbolicRow {
  readonly line?: number;
}

export interface TableDraft {
  readonly inputs: readonly Field[];
  readonly outputs: readonly Field[];
  /** A named output is a number or `~`. */
  readonly rows: readonly TableRow[];
  readonly unlisted: Symbolic['unlisted'];
  readonly machine?: { readonly state: Field; readonly next: Field; readonly reset: number };
}

export function wordsOfFields(fields: readonly Field[]): Word[] {
  return fields.map(({ name, width, set }) => ({ name, width: set?.codeWidth ?? width }));
}

export function spaceOf(inputs: readonly Field[], source: Source): InputSpace {
  return new InputSpace(
    source.file,
    inputs.map(({ width, set }) => ({ width, valueCount: set?.values.length })),
  );
}

/** Output entries that say nothing, but for one word. */
export function sayingOnly(
  outputs: readonly Field[],
  word: number,
  entry: string | number,
): (string | number)[] {
  return outputs.map(({ width, set }, at) => (at === word ? entry : '~'.repeat(set ? 1 : width)));
}

/** Checks a table, and gives it codes in counting order where it has none. */
export function symbolicDraft(draft: TableDraft, source: Source): Draft {
  const { unlisted, machine } = draft;
  const sets = [...new Set([...draft.inputs, ...draft.outputs].flatMap(({ set }) => set ?? []))];
  const setOf = ({ set }: Field): number | null => (set ? sets.indexOf(set) : null);
  const [inputs, outputs] = [wordsOfFields(draft.inputs), wordsOfFields(draft.outputs)];
  checkColumns(columnCount(inputs), 'inputs', source.at(1));
  checkColumns(columnCount(outputs), 'outputs', source.at(1));
  const symbolic: Symbolic = {
    sets: sets.map((set) => set.finish()),
    inputSets: draft.inputs.map(setOf),
    outputSets: draft.outputs.map(setOf),
    rows: [...draft.rows.map(({ inputs, outputs }) => ({ inputs, outputs })), ...freeRows(draft, source)],
    unlisted,
    ...(machine && {
      machine: {
        state: draft.inputs.indexOf(machine.state),
        next: draft.outputs.indexOf(machine.next),
        reset: machine.reset,
      },
    }),
  };
  const table = { file: source.file, inputs, outputs, symbolic };
  const behaviour = encodeTable(table);
  refuseClashes(draft, table, source);
  return { inputs, outputs, symbolic, behaviour };
}

/** "All zeros" would name a different value under each code, so a named output is free where it has none. */
function freeRows({ inputs, outputs, rows, unlisted }: TableDraft, source: Source): SymbolicRow[] {
  if (unlisted === '-') return [];
  const space = spaceOf(inputs, source);
  return outputs.flatMap(({ set }, word) => {
    if (!set) return [];
    const gaps = space.entries(space.outside(space.region(rows.filter((row) => row.outputs[word] !== '~'))));
    return gaps.map((entries) => ({ inputs: entries, outputs: sayingOnly(outputs, word, '-') }));
  });
}

/** A state that was merely forgotten would otherwise go anywhere, unannounced. */
export function warnOfGaps({ inputs, outputs, rows }: TableDraft, source: Source): void {
  const named = outputs.find(({ set }) => set);
  if (!named) return;
  const space = spaceOf(inputs, source);
  const [gap] = space.entries(space.outside(space.region(rows)));
  if (!gap) return;
  const where = describeInputs(inputs, gap);
  source.warn(`no row holds for ${where}, so ${quote(named.name)} is don't care there`, rows[0]?.line);
}

function describeInputs(fields: readonly Field[], entries: readonly InputEntry[]): string {
  const texts = entries.map((entry, word) =>
    typeof entry === 'string' ? entry : fields[word].set?.values[entry[0]],
  );
  const joint = (word: number): string =>
    fields[word].set || fields[word + 1]?.set || fields[word].width > 1 ? ' ' : '';
  return `the inputs ${quote(
    texts
      .map((text, word) => text + joint(word))
      .join('')
      .trim(),
  )}`;
}

function refuseClashes(draft: TableDraft, table: SymbolicTable, source: Source): void {
  const coded = draft.rows.flatMap((row) => encodeRow(table, row).map((text) => ({ row, text })));
  const clash = findDisagreement(
    coded.map(({ text }) => text),
    columnCount(table.inputs),
    '01',
  );
  if (clash === undefined) return;
  if (clash === 'undecided')
    throw new TooLargeError('too many rows overlap to check that they agree', source.at(1));
  const [first, second] = [coded[clash.first].row, coded[clash.second].row];
  let end = 0;
  const word = table.outputs.findIndex(({ width }) => clash.output < (end += width));
  const { name, set } = draft.outputs[word];
  const said = ({ outputs: { [word]: entry } }: SymbolicRow): string =>
    quote(typeof entry === 'string' ? entry : (set?.values[entry] ?? ''));
  const shared = first.inputs.map((entry, at): InputEntry => {
    const other = second.inputs[at];
    if (typeof entry !== 'string')
      return typeof other === 'string' ? entry : entry.filter((value) => other.includes(value));
    return typeof other === 'string' ? entry.replace(/-/g, (_, bit: number) => other[bit]) : other;
  });
  source.fail(
    `${quote(name)} is ${said(second)} here but ${said(first)} on line ${first.line}, for ` +
      `${describeInputs(draft.inputs, shared)}. Make the rows agree, or keep them from overlapping.`,
    second.line,
  );
}
