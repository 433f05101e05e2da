/** Named values and state machines in a YAML spec. */
import { type InputEntry, type Logic, type OutputEntry, SPEC_FORMAT, type Spec } from '../../api/spec.js';
import { rowsFromCover } from '../../cube/text.js';
import { specFunction } from '../function.js';
import { plural, quote, unknown } from '../../base/messages.js';
import { LONGEST_CHOSEN_CODE, shortestCode } from '../symbolic/model.js';
import { contentLines, type Line, type Source } from './source.js';
import { nameInputs, nameOutputs } from './symbolic-columns.js';
import { type Field, type TableDraft, type TableRow, ValueSet } from './symbolic-table.js';
import { type Entry, isBlank, type YamlNode, type YamlShapes } from './yaml-tree.js';

export type Sides = Pick<TableDraft, 'inputs' | 'outputs'>;

const VALUE_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.+-]*$/u;

/** The values that stand in place of a width: a list, a map to fixed codes, or an earlier word's name. */
export function readValueSet(
  yaml: YamlShapes,
  { key, value: node, line }: Entry,
  named: ReadonlyMap<string, ValueSet>,
): ValueSet | undefined {
  const { source } = yaml;
  if (node.kind === 'scalar' && !named.has(node.text)) {
    if (named.size === 0 || !/^\p{L}/u.test(node.text)) return undefined;
    source.fail(unknown('word of named values', node.text, named.keys()), line);
  }
  if (/[\]>]$/.test(key))
    source.fail(`${quote(key)} is one bit of a bus, and cannot hold named values`, line);
  if (node.kind === 'scalar') return named.get(node.text);
  const set = new ValueSet(source);
  const declare = (name: string, at: number): number => {
    if (VALUE_NAME.test(name)) return set.declare(name, at);
    return source.fail(`${quote(name)} cannot name a value. Use letters, digits and _.`, at);
  };
  if (node.kind === 'list') for (const item of node.items) declare(yaml.text(item, 'a value'), item.line);
  else {
    const entries = yaml.entries(node, quote(key), 'idle: 00');
    const codes = entries.map((entry) => ({
      value: declare(entry.key, entry.line),
      code: yaml.text(entry.value, 'a code'),
      line: entry.line,
    }));
    set.fixCodes(codes.filter(({ code }) => code !== ''));
  }
  if (set.values.length === 0) source.fail(`${quote(key)} needs a width, or some values`, line);
  return set;
}

export function readCodeBits(yaml: YamlShapes, node: YamlNode, named: ReadonlyMap<string, ValueSet>): void {
  for (const { key, value, line } of yaml.entries(node, 'codeBits', 'state: 4')) {
    const set = named.get(key) ?? yaml.source.fail(unknown('word of named values', key, named.keys()), line);
    const width = yaml.integer(
      value,
      `the code length of ${quote(key)}`,
      shortestCode(set.values.length),
      LONGEST_CHOSEN_CODE,
    );
    if ((set.width ??= width) !== width)
      yaml.source.fail(`the codes of ${quote(key)} already have ${plural(set.width, 'bit')}`, line);
  }
}

export function readMachine(
  yaml: YamlShapes,
  node: YamlNode,
  { inputs, outputs }: Sides,
): TableDraft['machine'] {
  const { source } = yaml;
  const example = '{ state: state, next: next, reset: idle }';
  const keys = yaml.fields(yaml.entries(node, 'machine', example), 'key', ['state', 'next', 'reset']);
  const wordOf = (key: 'state' | 'next', fields: readonly Field[], side: string): Field => {
    const entry = keys.get(key);
    const name = entry ? yaml.text(entry.value, key) : key;
    const named = fields.filter(({ set }) => set);
    const problem = (): string =>
      unknown(
        `${side} of named values`,
        name,
        named.map((field) => field.name),
      );
    return (
      named.find((field) => (entry ? field.name : field.name.toLowerCase()) === name) ??
      source.fail(problem(), entry?.line ?? node.line)
    );
  };
  const [state, next] = [wordOf('state', inputs, 'input'), wordOf('next', outputs, 'output')];
  if (!state.set || state.set !== next.set)
    return source.fail(
      `the next state must share the state's values. Declare it as ${quote(`${next.name}: ${state.name}`)}.`,
      node.line,
    );
  const reset = keys.get('reset')?.value;
  return {
    state,
    next,
    reset:
      reset && !isBlank(reset) ? state.set.find(yaml.text(reset, 'reset'), 'reset state', reset.line) : 0,
  };
}

/** One field for each word. Neighbouring plain words may share a field. */
export function readNamedTable(yaml: YamlShapes, node: YamlNode, sides: Sides): TableDraft {
  const header = [...sides.inputs, ...sides.outputs].map(({ name }) => name).join(' ');
  const rows: TableRow[] = [];
  for (const item of yaml.items(node)) {
    const parts = yaml.items(item).map((part) =>
      yaml
        .items(part)
        .map((one) => yaml.text(one, 'a row'))
        .join(','),
    );
    for (const line of contentLines(parts.join(' '), item.line)) {
      const fields = line.text
        .replace(/, +/g, ',')
        .split(/[\s|;:]+|[-=]>/)
        .filter(Boolean);
      if (fields.length === 0 || (rows.length === 0 && fields.join(' ') === header)) continue;
      rows.push(readRow(line, fields, sides, yaml.source));
    }
  }
  return { ...sides, rows, unlisted: '0' };
}

function readRow({ text, line }: Line, fields: string[], sides: Sides, source: Source): TableRow {
  const refuse = (problem: string): never => source.fail(`the row ${quote(text)} ${problem}`, line);
  const take = ({ name }: Field): string => fields.shift() ?? refuse(`has no entry for ${quote(name)}`);
  const bits = (word: Field, following: Field | undefined, stray: RegExp): string => {
    const field = take(word).replaceAll('_', '').replace(/x/gi, '-');
    const runsOn = field.length > word.width && following !== undefined && !following.set;
    if (stray.test(field) || (field.length !== word.width && !runsOn))
      refuse(`needs ${plural(word.width, 'bit')} for ${quote(word.name)}. Write 0, 1 or -.`);
    if (runsOn) fields.unshift(field.slice(word.width));
    return field.slice(0, word.width);
  };
  const inputs = sides.inputs.map((word, at): InputEntry => {
    const { set } = word;
    if (!set) return bits(word, sides.inputs[at + 1], /[^01-]/);
    const field = take(word);
    if (field === '-' || field === '*') return '-';
    const values = field.split(',').map((name) => set.find(name, `value of ${quote(word.name)}:`, line));
    return [...new Set(values)].sort((a, b) => a - b);
  });
  const outputs = sides.outputs.map((word, at): OutputEntry => {
    if (!word.set) return bits(word, sides.outputs[at + 1], /[^01~-]/);
    const field = take(word);
    return /^[*~-]$/.test(field) ? '~' : word.set.find(field, `value of ${quote(word.name)}:`, line);
  });
  if (fields.length > 0) refuse(`goes on after its last output, with ${quote(fields[0])}`);
  return { inputs, outputs, line };
}

/** Logic in which each value's name is a wire that holds its place in the list, counted from 0. */
export function withValueWires(logic: Logic, sides: Sides, source: Source, line: number): Logic {
  const words = [...sides.inputs, ...sides.outputs];
  const taken = new Set([...words, ...logic.wires].map(({ name }) => name));
  const wires = [...logic.wires];
  const equations = [...logic.equations];
  for (const { values } of new Set(words.flatMap(({ set }) => set ?? []))) {
    values.forEach((name, value) => {
      if (taken.has(name) || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name))
        source.fail(
          `logic cannot use the value ${quote(name)}. Give it a name that nothing else has, starting with a letter.`,
          line,
        );
      taken.add(name);
      wires.push({ name, width: shortestCode(values.length) });
      equations.push({ target: name, expression: String(value), line });
    });
  }
  return { ...logic, wires, equations };
}

/** The words as logic sees them: each named one as wide as its places in the list need. */
export function countingSides(sides: Sides): Sides {
  const plain = (fields: readonly Field[]): Field[] =>
    fields.map(({ name, width, set }) => ({ name, width: set ? shortestCode(set.values.length) : width }));
  return { inputs: plain(sides.inputs), outputs: plain(sides.outputs) };
}

/** Lists logic as rows, and reads its numbers back as names, so that any codes can take their place. */
export function tableOfLogic(behaviour: Logic, sides: Sides, source: Source): TableDraft {
  const plain = countingSides(sides);
  const blank = { format: SPEC_FORMAT, name: '', radix: 2, inverted: [], groups: [], options: {} } as const;
  const { on, dc } = specFunction({ ...blank, ...plain, file: source.file, behaviour } satisfies Spec);
  const byWord = (bits: string, words: readonly Field[]): string[] => {
    let end = 0;
    return words.map(({ width }) => bits.slice(end, (end += width)));
  };
  const rows = [on, dc].flatMap((cover) =>
    (cover ? rowsFromCover(cover) : []).map(({ inputs, outputs }) => ({
      inputs: byWord(inputs, plain.inputs),
      outputs: byWord(outputs.replaceAll('0', '~').replaceAll('1', cover === on ? '1' : '-'), plain.outputs),
    })),
  );
  const isNamed = (field: Field): field is Field & { set: ValueSet } => field.set !== undefined;
  let table: TableDraft = { ...plain, rows, unlisted: '0' };
  sides.inputs.forEach((field, word) => {
    if (isNamed(field)) table = nameInputs(table, [plain.inputs[word]], field);
  });
  sides.outputs.forEach((field, word) => {
    if (!isNamed(field)) return;
    table = nameOutputs(table, [plain.outputs[word]], field, source, (code) => {
      const line = behaviour.equations.find(({ target }) => target === field.name)?.line;
      source.fail(
        `${quote(field.name)} can come to ${code}, which is none of its ${plural(field.set.values.length, 'value')}`,
        line,
      );
    });
  });
  return table;
}
