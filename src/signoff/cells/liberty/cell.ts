// What a power estimate needs of a cell. Only gates are read: cells with one output and no state.

import { InputError } from '../../../base/errors.js';
import { quote, unknown } from '../../../base/messages.js';
import { parseExpression, type Predicate } from './expression.js';
import { attributeOf, groupsOf, numberOf, textOf, type Group } from './syntax.js';
import { readTable, type Table } from './table.js';

/** Holds in some states of the cell, or without `when` in those that no other of its supply covers. */
export interface Conditional<Value> {
  readonly when?: Predicate;
  readonly supply?: string;
  readonly value: Value;
}

/** For a fall and for a rise, so that the level that an edge ends at picks one. */
export type ByEdge<Value> = readonly [fall: Value, rise: Value];

type Tables = ByEdge<readonly Conditional<Table>[]>;

export interface InputPin {
  readonly name: string;
  readonly capacitance: number;
  /** The internal energy of its own edges. */
  readonly ownEnergy: Tables;
  /** The internal energy and the slew of an edge of the output that it causes. */
  readonly outputEnergy: Tables;
  readonly outputSlew: Tables;
}

/** In the library's own units. A state has a bit for each input, and above them one for the output. */
export interface Cell {
  readonly inputs: readonly InputPin[];
  readonly output: string;
  readonly evaluate: Predicate;
  readonly leakages: readonly Conditional<number>[];
  /** For the states that `leakages` leaves out. */
  readonly leakage?: number;
}

/** What the library gives all its cells. */
export interface Defaults {
  readonly slewTemplates: ReadonlyMap<string, Group>;
  readonly energyTemplates: ReadonlyMap<string, Group>;
  readonly capacitance?: number;
  readonly leakage?: number;
}

const NOT_IN_A_GATE = ['ff', 'latch', 'ff_bank', 'latch_bank', 'statetable', 'bus', 'bundle'];
const DIRECTIONS = ['input', 'output', 'inout', 'internal'];
/** Two states must fit in one small integer. */
const MOST_INPUTS = 14;

interface Pin {
  readonly name: string;
  readonly group: Group;
  readonly direction: string;
}

/** Undefined if it is no gate. */
export function readCell(cell: Group, defaults: Defaults): Cell | undefined {
  // The mapper reads the area, and takes any text for some number.
  numberOf(cell, 'area');
  const nested = groupsOf(cell, 'cell').at(0);
  if (nested) throw new InputError(`${quote(cell.values.join())} lacks a "}" before this cell`, nested.at);
  if (groupsOf(cell, ...NOT_IN_A_GATE).length > 0) return undefined;
  const pins = groupsOf(cell, 'pin').flatMap(pinsOf);
  const inputs = pins.filter(({ direction }) => direction === 'input');
  const [output, ...others] = pins.filter(({ direction }) => direction !== 'input');
  const formula = output?.direction === 'output' && attributeOf(output.group, 'function');
  if (!formula || others.length > 0 || inputs.length > MOST_INPUTS) return undefined;

  const signals = signalsOf(cell, [...inputs, output]);
  const conditional = <Value>(group: Group, value: Value | undefined): Conditional<Value>[] => {
    const when = attributeOf(group, 'when');
    const supply = textOf(group, 'related_pg_pin');
    return value === undefined ? [] : [{ when: when && parseExpression(when, signals), supply, value }];
  };
  const tables = (groups: readonly Group[], kind: 'power' | 'transition'): Tables => {
    const templates = kind === 'power' ? defaults.energyTemplates : defaults.slewTemplates;
    const [fall, rise] = ['fall', 'rise'].map((edge) =>
      groups.flatMap((group) => {
        const table = groupsOf(group, `${edge}_${kind}`).at(0) ?? groupsOf(group, kind).at(0);
        return conditional(group, table && readTable(table, templates));
      }),
    );
    return [fall, rise];
  };
  const arcs = (kind: string, from: string): Group[] =>
    groupsOf(output.group, kind).filter((arc) => relatedPins(arc, signals)?.includes(from) ?? true);

  return {
    inputs: inputs.map(({ name, group }) => ({
      name,
      capacitance: capacitanceOf(group) ?? defaults.capacitance ?? 0,
      ownEnergy: tables(groupsOf(group, 'internal_power'), 'power'),
      outputEnergy: tables(arcs('internal_power', name), 'power'),
      outputSlew: tables(arcs('timing', name), 'transition'),
    })),
    output: output.name,
    evaluate: parseExpression(formula, signals),
    leakages: groupsOf(cell, 'leakage_power').flatMap((group) =>
      conditional(group, numberOf(group, 'value')),
    ),
    leakage: numberOf(cell, 'cell_leakage_power') ?? defaults.leakage,
  };
}

/** One group may describe several pins. */
function pinsOf(group: Group): Pin[] {
  const given = attributeOf(group, 'direction');
  const direction = given?.values[0] ?? 'internal';
  if (!DIRECTIONS.includes(direction))
    throw new InputError(unknown('direction', direction, DIRECTIONS), given?.at);
  return group.values.map((name) => ({ name, group, direction }));
}

function signalsOf(cell: Group, pins: readonly Pin[]): Map<string, Predicate> {
  const signals = new Map<string, Predicate>();
  for (const supply of groupsOf(cell, 'pg_pin')) {
    const isHigh = /power|nwell/.test(textOf(supply, 'pg_type') ?? '');
    signals.set(supply.values[0], () => isHigh);
  }
  pins.forEach(({ name }, k) => signals.set(name, (state) => ((state >> k) & 1) === 1));
  return signals;
}

function relatedPins(arc: Group, signals: ReadonlyMap<string, Predicate>): string[] | undefined {
  const related = attributeOf(arc, 'related_pin');
  const names = related?.values.join(' ').match(/\S+/g) ?? undefined;
  const stranger = names?.find((name) => !signals.has(name));
  if (stranger !== undefined) throw new InputError(unknown('pin', stranger, signals.keys()), related?.at);
  return names;
}

function capacitanceOf(pin: Group): number | undefined {
  const [both, rise, fall] = ['', 'rise_', 'fall_'].map((edge) => numberOf(pin, `${edge}capacitance`));
  return both ?? (rise !== undefined && fall !== undefined ? (rise + fall) / 2 : (rise ?? fall));
}
