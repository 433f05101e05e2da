/** Reads back what a macro's Liberty file promises, at its tables' nominal slew and load, as a timer would take it. */
import { CheckError } from '../../base/errors.js';
import { arcKey, DIRECTIONS, latestOf, NOMINAL, type Direction } from '../../timing/model.js';
import {
  attributeOf,
  groupsOf,
  numberOf,
  parseLiberty,
  textOf,
  toNumber,
  type Group,
} from '../cells/liberty/syntax.js';

export interface StatedTiming {
  readonly slewNs: number;
  readonly loadFf: number;
  /** By `arcKey`, the least and the most of its groups. */
  readonly arcs: ReadonlyMap<string, { readonly earliestNs: number; readonly latestNs: number }>;
  readonly clock?: {
    readonly setupNs: ReadonlyMap<string, Readonly<Record<Direction, number>>>;
    readonly holdNs: number;
    readonly leastHighNs: number;
    readonly leastLowNs: number;
    /** Of a synchronous macro. */
    readonly leastPeriodNs?: number;
  };
}

export function statedTiming(text: string, file: string): StatedTiming {
  const library = parseLiberty(text, file);
  const nominal = (group: Group | undefined, name: string, row: number): number => {
    const attribute = group && attributeOf(group, name);
    if (!attribute) throw new CheckError(`${file} has no ${name} where plagen writes one`);
    return toNumber(attribute.values[row]?.split(',')[NOMINAL] ?? '', attribute);
  };
  const entry = (timing: Group, table: string): number[] =>
    groupsOf(timing, table).map((group) => nominal(group, 'values', NOMINAL));
  const pins = groupsOf(library, 'cell').flatMap((cell) =>
    [cell, ...groupsOf(cell, 'bus')].flatMap((parent) => groupsOf(parent, 'pin')),
  );

  const arcs = new Map<string, { earliestNs: number; latestNs: number }>();
  const setupNs = new Map<string, Record<Direction, number>>();
  const holds: number[] = [];
  for (const pin of pins) {
    for (const timing of groupsOf(pin, 'timing')) {
      const type = textOf(timing, 'timing_type');
      const [rise, fall] = DIRECTIONS.map((edge) => latestOf(entry(timing, `${edge}_constraint`)));
      if (type === 'setup_rising') setupNs.set(pin.values[0], { rise, fall });
      if (type === 'hold_rising') holds.push(rise, fall);
      for (const outputEdge of DIRECTIONS) {
        const follows =
          type === 'combinational'
            ? (textOf(timing, 'timing_sense') === 'positive_unate') === (outputEdge === 'rise')
            : type === 'rising_edge';
        const key = arcKey({
          from: textOf(timing, 'related_pin') ?? '',
          inputEdge: follows ? 'rise' : 'fall',
          to: pin.values[0],
          outputEdge,
        });
        for (const time of entry(timing, `cell_${outputEdge}`)) {
          const { earliestNs = time, latestNs = time } = arcs.get(key) ?? {};
          arcs.set(key, { earliestNs: Math.min(earliestNs, time), latestNs: Math.max(latestNs, time) });
        }
      }
    }
  }
  const [template] = groupsOf(library, 'lu_table_template');
  const clock = pins.find((pin) => textOf(pin, 'clock') === 'true');
  return {
    slewNs: nominal(template, 'index_1', 0),
    loadFf: 1000 * nominal(template, 'index_2', 0),
    arcs,
    clock: clock && {
      setupNs,
      holdNs: latestOf(holds),
      leastHighNs: numberOf(clock, 'min_pulse_width_high') ?? 0,
      leastLowNs: numberOf(clock, 'min_pulse_width_low') ?? 0,
      leastPeriodNs: numberOf(clock, 'min_period'),
    },
  };
}
