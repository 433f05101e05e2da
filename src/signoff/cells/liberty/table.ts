import { InputError } from '../../../base/errors.js';
import { quote, unknown } from '../../../base/messages.js';
import { attributeOf, textOf, toNumber, type Attribute, type Group } from './syntax.js';

/** Linear between the table's points, and beyond them, as for a timer. All in the library's own units. */
export type Table = (slew: number, load: number) => number;

interface Axis {
  readonly isSlew: boolean;
  readonly points: readonly number[];
}

const SLEWS = ['input_net_transition', 'input_transition_time'];
const LOAD = 'total_output_net_capacitance';

/** Undefined for a table over anything but the input's slew and the output's load. */
export function readTable(table: Group, templates: ReadonlyMap<string, Group>): Table | undefined {
  const [name = ''] = table.values;
  const template = templates.get(name);
  if (!template && name !== 'scalar')
    throw new InputError(unknown('table template', name, templates.keys()), table.at);
  const variables = [1, 2, 3].flatMap((k) => (template && textOf(template, `variable_${k}`)) ?? []);
  const axes = variables.map((variable, k): Axis => {
    const key = `index_${k + 1}`;
    const index = attributeOf(table, key) ?? (template && attributeOf(template, key));
    if (!index) throw new InputError(`${table.name} has no ${key}, nor has ${quote(name)}`, table.at);
    const points = numbersOf(index);
    if (points.some((point, p) => p > 0 && point <= points[p - 1]))
      throw new InputError(`the numbers of ${key} must rise`, index.at);
    return { isSlew: SLEWS.includes(variable), points };
  });

  const given = attributeOf(table, 'values');
  const values = given ? numbersOf(given) : [];
  const size = axes.reduce((product, { points }) => product * points.length, 1);
  if (values.length !== size)
    throw new InputError(
      `${table.name} has ${values.length} values, and its indices call for ${size}`,
      (given ?? table).at,
    );
  if (!variables.every((variable) => variable === LOAD || SLEWS.includes(variable))) return undefined;
  return (slew, load) => interpolate(axes, values, slew, load);
}

function numbersOf(attribute: Attribute): number[] {
  const texts = attribute.values.flatMap((row) =>
    row
      .trim()
      .replace(/,$/, '')
      .split(/\s*,\s*|\s+/),
  );
  return (texts.length > 0 ? texts : ['']).map((text) => toNumber(text, attribute));
}

function interpolate(axes: readonly Axis[], values: readonly number[], slew: number, load: number): number {
  const along = (depth: number, row: number): number => {
    if (depth === axes.length) return values[row];
    const { isSlew, points } = axes[depth];
    const x = isSlew ? slew : load;
    let k = 0;
    while (k + 2 < points.length && points[k + 1] < x) k++;
    const low = along(depth + 1, row * points.length + k);
    if (points.length === 1) return low;
    const high = along(depth + 1, row * points.length + k + 1);
    return low + ((high - low) * (x - points[k])) / (points[k + 1] - points[k]);
  };
  return along(0, 0);
}
