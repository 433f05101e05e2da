/** The parts of a YAML spec that steer the build and leave the function alone. */
import { z } from 'zod';
import type { SpecOptions, Word } from '../../api/spec.js';
import { quote, unknown } from '../../base/messages.js';
import { optionsSchema } from '../options.js';
import { columnCount, columnNames } from '../spec.js';
import { Groups } from './groups.js';
import { booleanOf, type Entry, type YamlNode, type YamlShapes } from './yaml-tree.js';

type OptionName = keyof typeof optionsSchema.shape;

/** `name` is an option on the command line, so it may stand among them here too. */
export function readOptions(yaml: YamlShapes, node: YamlNode): { options: SpecOptions; name?: string } {
  const keys = [...(Object.keys(optionsSchema.shape) as OptionName[]), 'name' as const];
  const values: Record<string, unknown> = {};
  let name: string | undefined;
  for (const [key, entry] of yaml.fields(yaml.entries(node, 'options', 'tech: scmos'), 'option', keys)) {
    if (key === 'name') name = yaml.text(entry.value, 'name');
    else values[key] = optionValue(yaml, key, entry);
  }
  return { options: optionsSchema.parse(values), name };
}

function optionValue(yaml: YamlShapes, key: OptionName, { value, line }: Entry): unknown {
  const schema = optionsSchema.shape[key].unwrap();
  const nodes = schema instanceof z.ZodArray ? yaml.items(value) : [value];
  const text = nodes.map((node) => yaml.text(node, key).trim()).join(',');
  const readings = [text, text.toLowerCase(), booleanOf(text), Number(text || NaN), text.split(/[\s,]+/)];
  const accepted = readings.find((reading) => schema.safeParse(reading).success);
  if (accepted !== undefined) return accepted;
  if (schema instanceof z.ZodEnum) return yaml.source.fail(unknown(key, text, schema.options), line);
  return yaml.source.fail(`${key} cannot be ${quote(text)}: it takes ${schema.description}`, line);
}

/** Finds the columns of a whole word, or the one that `a[3]` names. */
export function columnFinder(
  yaml: YamlShapes,
  words: readonly Word[],
  side: 'input' | 'output',
): (name: string, line: number) => readonly number[] {
  const columns = new Map(columnNames(words).map((name, column) => [name, [column]]));
  let next = 0;
  for (const { name, width } of words)
    columns.set(
      name,
      Array.from({ length: width }, () => next++),
    );
  return (name, line) => columns.get(name) ?? yaml.source.fail(unknown(side, name, columns.keys()), line);
}

/** A pair of two words pairs them bit by bit. A group takes all the bits of its words. */
export function readGroups(
  yaml: YamlShapes,
  inputs: readonly Word[],
  pairs: YamlNode | undefined,
  larger: YamlNode | undefined,
): number[][] {
  const find = columnFinder(yaml, inputs, 'input');
  const groups = new Groups(yaml.source, columnNames(inputs));
  const membersOf = (node: YamlNode): (readonly number[])[] => {
    const names = yaml.items(node).map((item) => yaml.text(item, 'an input'));
    const listed = node.kind === 'list' ? names : names.flatMap((text) => text.trim().split(/[\s,]+/));
    return listed.map((name) => find(name, node.line));
  };
  for (const pair of pairs ? yaml.items(pairs) : []) {
    const members = membersOf(pair);
    const [first, second] = members;
    if (members.length === 2 && first.length === second.length) {
      first.forEach((column, at) => groups.add([column, second[at]], pair.line));
    } else if (members.length === 1 && first.length === 2) {
      groups.add(first, pair.line);
    } else {
      const problem = 'a pair is two inputs or two words of one width, as in "pairs: [[a, b]]"';
      yaml.source.fail(`${problem}. Larger sets go under groups.`, pair.line);
    }
  }
  for (const group of larger ? yaml.items(larger) : []) groups.add(membersOf(group).flat(), group.line);
  return groups.groups;
}

/** A map to true or false, or a list of the outputs to invert. */
export function readInverted(yaml: YamlShapes, outputs: readonly Word[], node: YamlNode): (boolean | null)[] {
  const find = columnFinder(yaml, outputs, 'output');
  const inverted = new Array<boolean | null>(columnCount(outputs)).fill(null);
  const fix = (name: string, value: boolean, line: number): void => {
    for (const column of find(name, line)) inverted[column] = value;
  };
  if (node.kind !== 'map') {
    for (const item of yaml.items(node)) fix(yaml.text(item, 'an output'), true, item.line);
    return inverted;
  }
  for (const { key, value, line } of yaml.entries(node, 'inverted', 'y: true')) {
    const text = yaml.text(value, quote(key));
    fix(key, booleanOf(text) ?? yaml.source.fail(`write true or false, not ${quote(text)}`, line), line);
  }
  return inverted;
}
