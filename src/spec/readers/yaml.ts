/** plagen's own format. JSON is read too, being YAML. */
import type { Behaviour, Condition, Logic, Rows, Spec, Terms } from '../../api/spec.js';
import { laterFormat } from '../../base/later-format.js';
import { YAML_FORMAT, yamlSpecSchema } from '../json-schema.js';
import { checkColumns, checkLimit, LIMITS } from '../limits.js';
import { lostCarries } from '../logic/carries.js';
import { compileLogic } from '../logic/program.js';
import { quote, unknown } from '../../base/messages.js';
import { hasEntry } from '../row-index.js';
import { columnCount, DONT_CARE } from '../spec.js';
import { type Draft, singleColumns, type Source } from './source.js';
import { type Field, symbolicDraft, type TableDraft, type ValueSet, warnOfGaps } from './symbolic-table.js';
import { readGroups, readInverted, readOptions } from './yaml-choices.js';
import { dontCareRows } from './yaml-dont-cares.js';
import {
  countingSides,
  readCodeBits,
  readMachine,
  readNamedTable,
  readValueSet,
  type Sides,
  tableOfLogic,
  withValueWires,
} from './yaml-symbolic.js';
import { readYamlTable } from './yaml-table.js';
import { readYamlTerms } from './yaml-terms.js';
import { type Entry, isBlank, parseYamlTree, type YamlNode, YamlShapes } from './yaml-tree.js';

type Key = keyof typeof yamlSpecSchema.shape;
type Fields = ReadonlyMap<Key, Entry>;
type Ports = Pick<Spec, 'file' | 'radix' | 'inputs' | 'outputs'>;

export function readYaml(text: string, source: Source): Draft {
  const yaml = new YamlShapes(source);
  const root = parseYamlTree(text, source);
  const entries = yaml.entries(root, 'a spec', 'inputs: { a: 4 }');
  checkFormat(yaml, entries);
  const fields: Fields = yaml.fields(entries, 'key', yamlSpecSchema.keyof().options);
  const optional = <Value>(key: Key, read: (node: YamlNode) => Value): Value | undefined => {
    const node = fields.get(key)?.value;
    return node && !isBlank(node) ? read(node) : undefined;
  };

  const declared = new Map<string, number>();
  const named = new Map<string, ValueSet>();
  const side = (key: 'inputs' | 'outputs'): Field[] => {
    const entry =
      fields.get(key) ?? source.fail(`the spec has no ${key}. Add "${key}: { name: width }".`, root.line);
    const words = readWords(yaml, entry, declared, key === 'inputs' ? 'x' : 'y', named);
    checkColumns(columnCount(words), key, source.at(entry.line));
    return words;
  };
  const radix = optional('radix', (node) => yaml.integer(node, 'radix', 2, 8)) ?? 2;
  const ports: Ports = { file: source.file, radix, inputs: side('inputs'), outputs: side('outputs') };
  optional('codeBits', (node) => readCodeBits(yaml, node, named));
  const machine = optional('machine', (node) => readMachine(yaml, node, ports));
  if (named.size > 0 && radix !== 2)
    source.fail('named values get binary codes, so leave out radix', fields.get('radix')?.line);
  const draft: Draft =
    named.size > 0
      ? symbolicDraft({ ...readNamedBehaviour(yaml, fields, ports, declared), machine }, source)
      : {
          inputs: ports.inputs,
          outputs: ports.outputs,
          behaviour: readBehaviour(yaml, fields, ports, declared),
        };
  const chosen = optional('options', (node) => readOptions(yaml, node));
  return {
    name: chosen?.name ?? optional('name', (node) => yaml.text(node, 'name')),
    radix,
    ...draft,
    inverted: optional('inverted', (node) => readInverted(yaml, draft.outputs, node)),
    groups: readGroups(yaml, draft.inputs, fields.get('pairs')?.value, fields.get('groups')?.value),
    options: chosen?.options,
  };
}

/** It comes first, since a later format may have keys that are unknown here. */
function checkFormat(yaml: YamlShapes, entries: readonly Entry[]): void {
  const entry = entries.find(({ key }) => key.toLowerCase() === 'format');
  if (!entry) return;
  const format = Number(yaml.text(entry.value, 'format'));
  if (format === YAML_FORMAT) return;
  const hint = `format is the version of the spec's own form: write ${YAML_FORMAT}, or leave it out`;
  yaml.source.fail(laterFormat('spec', format, YAML_FORMAT) ?? hint, entry.line);
}

/** A map of widths, a list of names such as `a` and `b[3:0]`, or a count of unnamed columns. With `named`, values may stand in place of a width. */
function readWords(
  yaml: YamlShapes,
  { key, value }: Entry,
  declared: Map<string, number>,
  prefix: 'x' | 'y',
  named?: Map<string, ValueSet>,
): Field[] {
  const { source } = yaml;
  const words: Field[] = [];
  const declare = (name: string, width: number, line: number, set?: ValueSet): void => {
    if (name === '') source.fail(`one of the ${key} has no name`, line);
    if (declared.has(name))
      source.fail(`${quote(name)} was already declared, on line ${declared.get(name)}`, line);
    declared.set(name, line);
    words.push({ name, width, ...(set && { set }) });
    if (set) named?.set(name, set);
  };
  for (const item of yaml.items(value)) {
    if (item.kind !== 'scalar') {
      for (const { key: name, value: width, line } of yaml.entries(item, key, 'a: 4')) {
        if (/:\d+$/.test(name) && isBlank(width))
          source.fail(`put a space after the colon in ${quote(name)}`, line);
        const what = `the width of ${quote(name)}`;
        const set = named && readValueSet(yaml, { key: name, value: width, line }, named);
        declare(name, set || isBlank(width) ? 1 : yaml.integer(width, what, 1, LIMITS.inputs), line, set);
      }
    } else if (item === value && /^\d+$/.test(item.text)) {
      const count = yaml.integer(item, `the number of ${key}`, 1, LIMITS.inputs);
      for (const { name } of singleColumns(count, prefix)) declare(name, 1, item.line);
    } else {
      for (const name of item === value ? item.text.trim().split(/[\s,]+/, 2 * LIMITS.inputs) : [item.text]) {
        const range = /^(.+)\[(\d{1,4}):0\]$/.exec(name);
        declare(range?.[1] ?? name, Number(range?.[2] ?? 0) + 1, item.line);
      }
    }
  }
  return words;
}

/** Which of logic, table and terms the spec gives. */
function behaviourEntry({ source }: YamlShapes, fields: Fields): { kind: Key; entry: Entry } {
  const [kind, second] = [...fields.keys()].filter((key) => ['logic', 'table', 'terms'].includes(key));
  const entry =
    fields.get(kind) ?? source.fail('the spec does not say what to compute. Add logic or a table.', 1);
  if (second) source.fail(`give ${kind} or ${second}, not both`, fields.get(second)?.line);
  const [wires, combine] = [fields.get('wires'), fields.get('combine')];
  if (wires && kind !== 'logic') source.fail(`wires go with logic, not with ${kind}`, wires.line);
  if (combine && kind !== 'terms') source.fail(`combine goes with terms, not with ${kind}`, combine.line);
  return { kind, entry };
}

function readNamedBehaviour(
  yaml: YamlShapes,
  fields: Fields,
  ports: Ports & Sides,
  declared: Map<string, number>,
): TableDraft {
  const { source } = yaml;
  const { kind, entry } = behaviourEntry(yaml, fields);
  const sides = { inputs: ports.inputs, outputs: ports.outputs };
  if (kind === 'logic') {
    const logic = withValueWires(readLogic(yaml, entry, fields, declared), sides, source, entry.line);
    return tableOfLogic(checked(logic, { ...ports, ...countingSides(sides) }, source), sides, source);
  }
  if (kind === 'terms') source.fail('named values go with a table or logic, not with terms', entry.line);
  const dontCare = fields.get('dontCare');
  if (dontCare)
    source.fail(`in a table of named values, write don't cares as rows with - for outputs`, dontCare.line);
  const table = readNamedTable(yaml, entry.value, sides);
  warnOfGaps(table, source);
  return table;
}

function readBehaviour(
  yaml: YamlShapes,
  fields: Fields,
  ports: Ports,
  declared: Map<string, number>,
): Behaviour {
  const { kind, entry } = behaviourEntry(yaml, fields);
  if (kind === 'logic') return checked(readLogic(yaml, entry, fields, declared), ports, yaml.source);
  const dontCares = readConditions(yaml, fields.get('dontCare')?.value);
  if (kind === 'table') return withConditions(readYamlTable(yaml, entry.value, ports), ports, dontCares);
  return readTerms(yaml, entry.value, fields.get('combine'), ports, dontCares);
}

function readLogic(yaml: YamlShapes, entry: Entry, fields: Fields, declared: Map<string, number>): Logic {
  const { source } = yaml;
  const wires = fields.get('wires');
  const dontCares = readConditions(yaml, fields.get('dontCare')?.value);
  const equations = yaml.entries(entry.value, 'logic', 'y: a & b').map(({ key, value, line }) => {
    if (isBlank(value))
      source.fail(`${quote(key)} has no expression. Quote one that starts with | or #.`, line);
    return { target: key, expression: yaml.text(value, `the logic of ${quote(key)}`), line };
  });
  const logic: Logic = {
    kind: 'logic',
    wires: wires ? readWords(yaml, wires, declared, 'y') : [],
    equations,
    dontCares,
  };
  checkLimit(columnCount(logic.wires), LIMITS.gates, 'bits of wires', source.at(wires?.line));
  if (equations.length === 0) source.fail('logic is empty. Give each output an expression.', entry.line);
  return logic;
}

function checked(logic: Logic, ports: Ports, source: Source): Logic {
  for (const { message, line } of lostCarries(compileLogic(ports, logic))) source.warn(message, line);
  return logic;
}

/** One condition, a list of them, or a map from outputs to their own. */
function readConditions(yaml: YamlShapes, node: YamlNode | undefined): Condition[] {
  const read = (item: YamlNode): Condition => ({ expression: yaml.text(item, 'dontCare'), line: item.line });
  return (node ? yaml.items(node) : []).flatMap((item) => {
    if (item.kind !== 'map' || yaml.isConcatenation(item)) return [read(item)];
    const entries = yaml.entries(item, 'dontCare', 'y: a > 9');
    return entries.flatMap(({ key, value }) =>
      yaml.items(value).map((one) => ({ target: key, ...read(one) })),
    );
  });
}

function withConditions(listed: readonly string[], ports: Ports, dontCares: readonly Condition[]): Rows {
  const inputCount = columnCount(ports.inputs);
  const free = dontCareRows(ports, dontCares);
  checkLimit(listed.length + free.length, LIMITS.rows, 'rows', {
    file: ports.file,
    line: dontCares[0]?.line,
  });
  // A listed 0 would override the conditions. It is needed only against the table's own don't cares.
  const dropZeros = free.length > 0 && !hasEntry(listed, inputCount, '-');
  const rows = dropZeros
    ? listed.map((row) => row.slice(0, inputCount) + row.slice(inputCount).replaceAll('0', '~'))
    : listed;
  return { kind: 'rows', rows: rows.concat(free), unlisted: '0' };
}

function readTerms(
  yaml: YamlShapes,
  node: YamlNode,
  combineEntry: Entry | undefined,
  ports: Ports,
  dontCares: readonly Condition[],
): Terms {
  const combine = combineEntry ? yaml.text(combineEntry.value, 'combine').toLowerCase() : 'sum';
  if (combine !== 'sum' && combine !== 'max') {
    return yaml.source.fail(unknown('way to combine terms', combine, ['sum', 'max']), combineEntry?.line);
  }
  const terms = readYamlTerms(yaml, node, ports);
  for (const row of dontCareRows(ports, dontCares)) {
    const [cell, outputs] = row.split(' ').map((half) => [...half]);
    outputs.forEach(
      (entry, output) => entry === '-' && terms.push({ output, constant: DONT_CARE, digits: cell }),
    );
    checkLimit(
      terms.length * cell.length,
      LIMITS.expressionNodes,
      'literals',
      yaml.source.at(dontCares[0].line),
    );
  }
  return { kind: 'terms', combine, terms };
}
