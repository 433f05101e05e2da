/** The variables that `.mv`, `.label` and `.kiss` declare, and the rows that are written in them. */
import type { InputEntry, OutputEntry } from '../../api/spec.js';
import { checkLimit, LIMITS } from '../limits.js';
import { plural, quote } from '../../base/messages.js';
import { MOST_VALUES } from '../symbolic/model.js';
import { readType } from './berkeley-choices.js';
import type { Keyword, Keywords } from './keywords.js';
import type { Line, Source } from './source.js';
import { type Field, type TableDraft, type TableRow, ValueSet } from './symbolic-table.js';

/** A multiple-valued input, or the next state. Rows give its values by name, or as one digit for each. */
interface Variable extends Field {
  readonly set: ValueSet;
  readonly size: number;
  readonly byName: boolean;
}

interface Sizes {
  readonly binary: number;
  /** Negative where rows use names. */
  readonly valued: readonly number[];
  readonly outputs: number;
}

export function readVariableTable(
  keywords: Keywords,
  labels: readonly Keyword[],
  body: readonly Line[],
  source: Source,
): TableDraft {
  const sizes = readSizes(keywords, source);
  const variables = declareVariables(sizes, keywords.get('.kiss'), source);
  for (const label of labels) readLabel(label, sizes, variables, keywords, source);
  for (const { set, size, byName } of variables) {
    if (!byName) while (set.values.length < size) set.declare(String(set.values.length));
  }
  const { silent, unlisted } = readType(keywords, source);
  const [state, next] = keywords.has('.kiss') ? variables.slice(-2) : [];
  const rows = body.flatMap((line): TableRow | [] => {
    const { bits, values, said } = splitRow(line, sizes, variables, source);
    const outputs: OutputEntry[] = [...(silent ? said.replace(silent, '~') : said)];
    const target = next && values.pop();
    if (next && typeof target === 'object' && target.length > 1)
      source.fail(`the row ${quote(line.text)} has more than one next state`, line.line);
    if (next) outputs.unshift(typeof target === 'object' ? (target[0] ?? '~') : '~');
    // A variable with no value makes an empty cube.
    return values.some((entry) => entry.length === 0)
      ? []
      : { inputs: [...bits, ...values], outputs, line: line.line };
  });
  const empty = variables.find(({ set }) => set.values.length === 0);
  if (empty) source.fail(`no row names a value of ${quote(empty.name)}`, keywords.get('.mv')?.line);
  const firstPresent = rows.map((row) => row.inputs.at(-1)).find((entry) => typeof entry === 'object');
  return {
    inputs: [
      ...keywords.words('.ilb', sizes.binary, 'x'),
      ...variables.filter((variable) => variable !== next),
    ],
    outputs: [...(next ? [next] : []), ...keywords.words('.ob', sizes.outputs, 'y')],
    rows,
    unlisted,
    machine: next && { state, next, reset: firstPresent?.[0] ?? 0 },
  };
}

function readSizes(keywords: Keywords, source: Source): Sizes {
  const keyword = keywords.get('.mv');
  const line = (keyword ?? keywords.get('.i'))?.line ?? 1;
  const checked = (sizes: Sizes): Sizes => {
    checkLimit(sizes.binary + sizes.valued.length, LIMITS.inputs, 'inputs', source.at(line));
    checkLimit(sizes.outputs, LIMITS.outputs, 'outputs', source.at(line));
    for (const size of sizes.valued)
      checkLimit(Math.abs(size), MOST_VALUES, 'values of one word', source.at(line));
    return sizes;
  };
  if (!keyword) {
    const [binary, outputs] = ['.i', '.o'].map(
      (name) =>
        keywords.number(name) ??
        source.fail('the sizes are not given. Put .mv, or .i and .o, above the rows.', line),
    );
    return checked({ binary, valued: [], outputs });
  }
  const rival = keywords.get('.i') ?? keywords.get('.o');
  if (rival) source.fail(`.mv on line ${line} gives the sizes already. Leave out .i and .o.`, rival.line);
  const [total, binary, ...sizes] = keyword.values.map((value) =>
    /^-?\d+$/.test(value) ? Number(value) : NaN,
  );
  const outputs = sizes.at(-1) ?? 0;
  if (!(binary >= 0 && outputs > 0 && sizes.length === total - binary && sizes.every(Boolean))) {
    source.fail(
      '.mv takes the number of variables, how many are binary, and the size of each other one with the ' +
        `outputs last, as in ".mv 4 2 5 3", not ${quote(keyword.values.join(' '))}`,
      line,
    );
  }
  return checked({ binary, valued: sizes.slice(0, -1), outputs });
}

function declareVariables({ binary, valued }: Sizes, kiss: Keyword | undefined, source: Source): Variable[] {
  const variables = valued.map((size, at) => ({
    name: `v${binary + at}`,
    width: 1,
    set: new ValueSet(source),
    size: Math.abs(size),
    byName: size < 0,
  }));
  if (!kiss) return variables;
  if (valued.length < 2 || valued.at(-1) !== valued.at(-2))
    source.fail(
      '.kiss needs .mv to end with two equal sizes for the states, and the outputs, as in ".mv 5 2 -4 -4 1"',
      kiss.line,
    );
  const [state] = variables.splice(-2);
  return [...variables, { ...state, name: 'state' }, { ...state, name: 'next' }];
}

function readLabel(
  { values, line }: Keyword,
  { binary }: Sizes,
  variables: readonly Variable[],
  keywords: Keywords,
  source: Source,
): void {
  const [, number, rest = ''] = /^var ?= ?(\d+)(?: (.*))?$/i.exec(values.join(' ')) ?? [];
  const names = rest.split(' ').filter(Boolean);
  const at = Number(number) - binary;
  if (at === variables.length) return keywords.add('.ob', names, line);
  if (!(at >= 0 && at < variables.length)) {
    const range = `${binary} to ${binary + variables.length}`;
    source.fail(
      `.label takes a variable from ${range} and its names, as in ".label var=${binary} red green"`,
      line,
    );
  }
  const { set, size, byName } = variables[at];
  if (names.length > size || (!byName && names.length < size))
    source.fail(`.label has ${plural(names.length, 'name')} for ${plural(size, 'value')}`, line);
  // The state and the next state may both be labelled.
  if (set.values.join(' ') === names.join(' ')) return;
  if (set.values.length > 0) source.fail('these values already have other names', line);
  for (const name of names) set.declare(name, line);
}

function splitRow(
  { text, line }: Line,
  sizes: Sizes,
  variables: readonly Variable[],
  source: Source,
): { bits: string; values: InputEntry[]; said: string } {
  const fields = text.split(/[\s|,;]+/).filter(Boolean);
  const refuse = (problem: string): never => source.fail(`the row ${quote(text)} ${problem}`, line);
  // Digits may be spaced freely, but a gap that cuts across two variables means that one is short.
  const digits = (count: number, stray: RegExp, what: string): string => {
    let taken = '';
    while (taken.length < count) {
      const field =
        fields.shift() ?? refuse(`ends before ${what}, or within it. Write each row on one line.`);
      const wanted = count - taken.length;
      if (field.length > wanted && /[\s|,;]/.test(text))
        refuse(`needs ${plural(count, 'entry', 'entries')} for ${what}`);
      if (field.length > wanted) fields.unshift(field.slice(wanted));
      taken += field.slice(0, wanted);
    }
    const entries = taken.replace(/[2xX]/g, '-').replaceAll('4', '1').replaceAll('3', '~');
    const found = stray.exec(entries);
    return found ? refuse(`cannot have ${quote(taken[found.index])} in ${what}`) : entries;
  };
  const bits = digits(sizes.binary, /[^01-]/, 'the binary inputs');
  const values = variables.map(({ name, set, size, byName }): InputEntry => {
    if (!byName) {
      const ones = Array.from(digits(size, /[^01]/, quote(name)).matchAll(/1/g), ({ index }) => index);
      return ones.length === size && size > 1 ? '-' : ones;
    }
    const word = fields.shift() ?? refuse(`ends before ${quote(name)}`);
    if (['-', '*', 'ANY'].includes(word)) return '-';
    if (word === '~') return [];
    const value = set.mention(word, line);
    return value < size
      ? [value]
      : refuse(`gives ${quote(name)} more than the ${plural(size, 'value')} of .mv`);
  });
  const said = digits(sizes.outputs, /[^01~-]/, 'the outputs');
  if (fields.length > 0) refuse(`goes on after its ${plural(sizes.outputs, 'output')}`);
  return { bits, values, said };
}
