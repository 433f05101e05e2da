import { CLOCK, ENABLE, groupPorts, signalPorts, type Port, type PortGroup } from '../netlist/ports.js';
import type { Corner } from '../tech/corners.js';
import { squareMicrometres } from '../tech/tech.js';
import {
  DIRECTIONS,
  type Arc,
  type ClockTiming,
  type CornerTiming,
  type Direction,
  type Table,
  type Timing,
} from '../timing/model.js';
import type { Macro } from './macro.js';
import { figure } from './text.js';

/** Lines of a group's body. */
type Body = readonly string[];

const group = (head: string, body: Body): string[] => [`${head} {`, ...body.map((line) => `  ${line}`), '}'];
const attributes = (values: Readonly<Record<string, string | number>>): string[] =>
  Object.entries(values).map(([key, value]) => `${key} : ${value};`);
const list = (values: readonly number[]): string => `"${values.map(figure).join(', ')}"`;
const table = (name: string, template: string, rows: Table): string[] =>
  group(`${name} (${template})`, [`values (${rows.map(list).join(', ')});`]);
const picofarads = (femtofarads: number): number => figure(femtofarads / 1000);

/** What follows the macro's name in the file of a corner other than the typical one. */
export function libertyEnding({ name }: Pick<Corner, 'name'>): string {
  return `__${name}.lib`;
}

export function writeLiberty(macro: Macro, timed: CornerTiming = macro.timing.corners[0]): string {
  const { name, tech, ports, timing, layout } = macro;
  const { corner, power } = timed;
  const isTypical = timed === timing.corners[0];
  const [vdd, gnd] = ports.supplies.map((port) => port.name);
  const groups = groupPorts(signalPorts(ports));
  const arcsTo = new Map(ports.outputs.map((port): [string, Arc[]] => [port.name, []]));
  for (const arc of timed.arcs) arcsTo.get(arc.to)?.push(arc);

  const pin = (port: Port): string[] =>
    group(`pin ("${port.name}")`, [
      ...attributes({ direction: port.direction, related_power_pin: vdd, related_ground_pin: gnd }),
      ...(port.direction === 'input'
        ? [...inputBody(port, macro, timed), ...energy(timed.pinPj.get(port.name), vdd)]
        : outputBody(arcsTo.get(port.name) ?? [], macro, timed)),
    ]);
  const busOrPin = ({ name: bus, bits, range }: PortGroup): string[] =>
    range
      ? group(`bus (${bus})`, [
          ...attributes({ bus_type: `${name}_${bus}`, direction: bits[0].direction }),
          ...bits.flatMap(pin),
        ])
      : pin(bits[0]);
  const supply = (pinName: string, type: string): string[] =>
    group(`pg_pin (${pinName})`, attributes({ voltage_name: pinName, pg_type: type }));

  const leakage = (when: string, microwatts: number): string[] =>
    group(
      'leakage_power ()',
      attributes({ when: `"${when}"`, value: figure(1000 * microwatts), related_pg_pin: vdd }),
    );

  const cell = group(`cell (${name})`, [
    ...attributes({
      area: squareMicrometres(tech, layout.width * layout.height),
      cell_leakage_power: figure(1000 * power.staticUw),
      is_macro_cell: 'true',
      interface_timing: 'true',
      dont_use: 'true',
      dont_touch: 'true',
    }),
    ...(ports.controls.some((port) => port.name === ENABLE)
      ? [...leakage(ENABLE, power.staticUw), ...leakage(`!${ENABLE}`, power.leakageUw)]
      : []),
    ...supply(vdd, 'primary_power'),
    ...supply(gnd, 'primary_ground'),
    ...groups.flatMap(busOrPin),
  ]);
  const source =
    timing.source === 'model' ? 'its own transistors and wires' : 'ngspice, on the extracted layout';
  const library = group(`library (${isTypical ? name : `${name}__${corner.name}`})`, [
    ...header(macro, timed, isTypical ? 'typical' : corner.name),
    ...groups.flatMap((bus) => busType(name, bus)),
    ...cell,
  ]);
  return [
    `/* ${name} in ${tech.name}, ${isTypical ? 'typical corner' : 'corner'} ${corner.name}. The delays come from ${source}. */`,
    '/* Each arc has two timing groups, its latest and its earliest, and a timer takes the one that its check needs. */',
    ...library,
    '',
  ].join('\n');
}

function header(
  { name, ports, timing }: Macro,
  { corner, clock }: CornerTiming,
  conditions: string,
): string[] {
  const { volts, celsius } = corner;
  const thresholds = DIRECTIONS.flatMap((edge) =>
    attributes({
      [`input_threshold_pct_${edge}`]: 50,
      [`output_threshold_pct_${edge}`]: 50,
      [`slew_lower_threshold_pct_${edge}`]: 20,
      [`slew_upper_threshold_pct_${edge}`]: 80,
    }),
  );
  const template = (suffix: string, first: string, second: string, columns: readonly number[]): string[] =>
    group(`lu_table_template (${name}_${suffix})`, [
      ...attributes({ variable_1: first, variable_2: second }),
      `index_1 (${list(timing.slewsNs)});`,
      `index_2 (${list(columns)});`,
    ]);
  return [
    ...attributes({
      delay_model: 'table_lookup',
      time_unit: '"1ns"',
      voltage_unit: '"1V"',
      current_unit: '"1mA"',
      pulling_resistance_unit: '"1kohm"',
      leakage_power_unit: '"1nW"',
      bus_naming_style: '"%s[%d]"',
      nom_process: 1,
      nom_temperature: celsius,
      nom_voltage: volts,
    }),
    'capacitive_load_unit (1, pf);',
    ...thresholds,
    ...ports.supplies.map((port) => `voltage_map (${port.name}, ${port.use === 'power' ? volts : 0});`),
    ...group(
      `operating_conditions (${conditions})`,
      attributes({ process: 1, temperature: celsius, voltage: volts }),
    ),
    `default_operating_conditions : ${conditions};`,
    ...template(
      'delay',
      'input_net_transition',
      'total_output_net_capacitance',
      timing.loadsFf.map(picofarads),
    ),
    ...(clock
      ? template('check', 'related_pin_transition', 'constrained_pin_transition', timing.slewsNs)
      : []),
  ];
}

function busType(cell: string, { name, bits, range }: PortGroup): string[] {
  if (!range) return [];
  const [from, to] = range;
  return group(
    `type (${cell}_${name})`,
    attributes({
      base_type: 'array',
      data_type: 'bit',
      bit_width: bits.length,
      bit_from: from,
      bit_to: to,
      downto: String(from > to),
    }),
  );
}

function inputBody(port: Port, { name, timing }: Macro, { clock, inputFf }: CornerTiming): string[] {
  const { slewsNs } = timing;
  const body = attributes({
    capacitance: picofarads(inputFf.get(port.name) ?? 0),
    max_transition: Math.max(...slewsNs),
  });
  if (!clock) return body;
  if (port.use !== 'clock') return [...body, ...checks(`${name}_check`, port.name, clock, timing)];
  const widths = {
    min_pulse_width_high: figure(clock.leastHigh),
    min_pulse_width_low: figure(clock.leastLow),
    ...(clock.leastPeriod !== undefined && { min_period: figure(clock.leastPeriod) }),
  };
  return [...body, ...attributes({ clock: 'true', ...widths })];
}

function checks(template: string, pin: string, { setup, hold }: ClockTiming, { slewsNs }: Timing): string[] {
  const check = (type: string, rows: (edge: Direction) => Table): string[] =>
    group('timing ()', [
      ...attributes({ related_pin: `"${CLOCK}"`, timing_type: type }),
      ...DIRECTIONS.flatMap((edge) => table(`${edge}_constraint`, template, rows(edge))),
    ]);
  return [
    ...check('setup_rising', (edge) => slewsNs.map(() => setup.get(pin)?.[edge] ?? [])),
    ...check('hold_rising', () => hold),
  ];
}

/** The unit is that of capacitance times volts squared: picojoules. */
function energy(byEdge: Readonly<Record<Direction, number>> | undefined, vdd: string): string[] {
  return group('internal_power ()', [
    ...attributes({ related_pg_pin: vdd }),
    ...DIRECTIONS.flatMap((edge) => table(`${edge}_power`, 'scalar', [[byEdge?.[edge] ?? 0]])),
  ]);
}

/** OpenSTA takes two groups with the same attributes for one. A condition that always holds, and that only SDF sees, keeps them apart. */
const ALWAYS = attributes({ sdf_cond: `"1'b1"` });

/** Timing groups for each input and sense, or for each edge of the clock: first the latest, then the earliest. */
function outputBody(arcs: readonly Arc[], { name, timing }: Macro, { clock }: CornerTiming): string[] {
  const groups = new Map<string, { head: string[]; members: Arc[] }>();
  for (const arc of arcs) {
    const sense = arc.inputEdge === arc.outputEdge ? 'positive_unate' : 'negative_unate';
    const onClock = arc.inputEdge === 'rise' ? 'rising_edge' : 'falling_edge';
    const kind = clock
      ? { timing_type: onClock, timing_sense: 'non_unate' }
      : { timing_type: 'combinational', timing_sense: sense };
    const head = attributes({ related_pin: `"${arc.from}"`, ...kind });
    if (!groups.get(head.join())?.members.push(arc)) groups.set(head.join(), { head, members: [arc] });
  }
  const tables = (arc: Arc, bound: 'latest' | 'earliest'): string[] => [
    ...table(`cell_${arc.outputEdge}`, `${name}_delay`, arc[bound].delay),
    ...table(`${arc.outputEdge}_transition`, `${name}_delay`, arc[bound].transition),
  ];
  return [
    ...attributes({ max_capacitance: picofarads(Math.max(...timing.loadsFf)) }),
    ...[...groups.values()].flatMap(({ head, members }) =>
      (['latest', 'earliest'] as const).flatMap((bound) =>
        group('timing ()', [
          ...head,
          ...(bound === 'earliest' ? ALWAYS : []),
          ...members.flatMap((arc) => tables(arc, bound)),
        ]),
      ),
    ),
  ];
}
