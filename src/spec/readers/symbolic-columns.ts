/** Turns columns of bits into one word of named values, whose codes in the table count from 0. */
import type { OutputEntry } from '../../api/spec.js';
import { type Cover, emptyCover } from '../../cube/cover.js';
import { codeText } from '../symbolic/model.js';
import type { Source } from './source.js';
import {
  type Field,
  sayingOnly,
  spaceOf,
  type TableDraft,
  type TableRow,
  type ValueSet,
} from './symbolic-table.js';

export type NamedField = Field & { readonly set: ValueSet };

/** Puts one item where the earliest of some others stood, and drops them. */
function replacing<Item>(items: readonly Item[], places: readonly number[], item: Item): Item[] {
  const first = Math.min(...places);
  return items.flatMap((old, at) => (at === first ? [item] : places.includes(at) ? [] : [old]));
}

/** `members` are plain input words, the most significant first. */
export function nameInputs(table: TableDraft, members: readonly Field[], named: NamedField): TableDraft {
  const places = members.map((member) => table.inputs.indexOf(member));
  const rows = table.rows.flatMap((row) => {
    const bits = [...places.map((place) => row.inputs[place]).join('')];
    const care = parseInt(bits.map((bit) => (bit === '-' ? 0 : 1)).join(''), 2);
    const code = parseInt(bits.map((bit) => (bit === '1' ? 1 : 0)).join(''), 2);
    const values = [...named.set.values.keys()].filter((value) => (value & care) === code);
    return values.length === 0
      ? []
      : { ...row, inputs: replacing(row.inputs, places, care === 0 ? '-' : values) };
  });
  return { ...table, inputs: replacing(table.inputs, places, named), rows };
}

/**
 * The bits of one point may come from several rows, so each value's points are worked out afresh. The word
 * is don't care where all its bits are; a lone free bit is taken as 0. `onStray` gets a code with no value.
 */
export function nameOutputs(
  table: TableDraft,
  members: readonly Field[],
  named: NamedField,
  source: Source,
  onStray: (code: number) => void = () => undefined,
): TableDraft {
  const places = members.map((member) => table.outputs.indexOf(member));
  const space = spaceOf(table.inputs, source);
  const said = table.rows.map((row) => places.map((place) => row.outputs[place]).join(''));
  const width = members.reduce((sum, member) => sum + member.width, 0);
  const bits = Array.from({ length: width }, (_, bit) => {
    const listed = (entry: string): Cover =>
      space.region(table.rows.filter((_, row) => said[row][bit] === entry));
    const [ones, zeros, free] = [listed('1'), listed('0'), listed('-')];
    const one = table.unlisted === '1' ? space.outside(zeros, free) : space.without(ones, free);
    const zero = table.unlisted === '0' ? [zeros, space.outside(ones, free)] : [zeros];
    return { one, notOne: space.outside(one), cared: [one, ...zero] };
  });
  const allFree = space.outside(emptyCover(space.domain), ...bits.flatMap(({ cared }) => cared));

  const outputs = replacing(table.outputs, places, named);
  const rows: TableRow[] = table.rows
    .map((row) => ({ ...row, outputs: replacing<OutputEntry>(row.outputs, places, '~') }))
    .filter((row) => /[^~]/.test(row.outputs.join('')));
  const split = (prefix: string, excluded: readonly Cover[]): void => {
    const region = space.outside(allFree, ...excluded);
    if (region.count === 0) return;
    const bit = bits.at(prefix.length);
    if (bit) {
      split(`${prefix}0`, [...excluded, bit.one]);
      return split(`${prefix}1`, [...excluded, bit.notOne]);
    }
    const value = parseInt(prefix, 2);
    if (value >= named.set.values.length) return onStray(value);
    for (const inputs of space.entries(region))
      rows.push({ inputs, outputs: sayingOnly(outputs, outputs.indexOf(named), value) });
  };
  split('', []);
  return { ...table, outputs, rows };
}

/** Names each code that has no label yet by its bits. */
export function labelTheRest(set: ValueSet, width: number, line: number): void {
  for (let code = set.values.length; code < 2 ** width; code++)
    set.declare(`'b${codeText(code, width)}`, line);
}
