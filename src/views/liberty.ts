import { DIRECTIONS, type Direction } from '../circuit/delay-graph.js';
import { CLOCK, groupPorts, signalPorts, type Port, type PortGroup } from '../circuit/ports.js';
import type { Arc, ClockTiming, Table, Timing } from '../circuit/timing.js';
import { squareMicrometres } from '../tech/tech.js';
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

export function writeLiberty(macro: Macro): string {
  const { name, tech, ports, timing, layout, power } = macro;
  const [vdd, gnd] = ports.supplies.map((port) => port.name);
  const groups = groupPorts(signalPorts(ports));
  const arcsTo = new Map(ports.outputs.map((port): [string, Arc[]] => [port.name, []]));
  for (const arc of timing.arcs) arcsTo.get(arc.to)?.push(arc);

  const pin = (port: Port): string[] =>
    group(`pin ("${port.name}")`, [
      ...attributes({ direction: port.direction, related_power_pin: vdd, related_ground_pin: gnd }),
      ...(port.direction === 'input'
        ? inputBody(port, macro)
        : outputBody(arcsTo.get(port.name) ?? [], macro)),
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

  const cell = group(`cell (${name})`, [
    ...attributes({
      area: squareMicrometres(tech, layout.width * layout.height),
      cell_leakage_power: figure(1000 * power.staticUw),
      is_macro_cell: 'true',
      interface_timing: 'true',
      dont_use: 'true',
      dont_touch: 'true',
    }),
    ...supply(vdd, 'primary_power'),
    ...supply(gnd, 'primary_ground'),
    ...groups.flatMap(busOrPin),
  ]);
  const source = timing.source === 'model' ? "plagen's RC model" : 'ngspice, on the extracted layout';
  const library = group(`library (${name})`, [
    ...header(macro),
    ...groups.flatMap((bus) => busType(name, bus)),
    ...cell,
  ]);
  return [
    `/* ${name} in ${tech.name}, typical corner. The delays come from ${source}. */`,
    ...library,
    '',
  ].join('\n');
}

function header({ name, tech, ports, timing }: Macro): string[] {
  const { volts } = tech.electrical;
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
      nom_temperature: 27,
      nom_voltage: volts,
    }),
    'capacitive_load_unit (1, pf);',
    ...thresholds,
    ...ports.supplies.map((port) => `voltage_map (${port.name}, ${port.use === 'power' ? volts : 0});`),
    ...group('operating_conditions (typical)', attributes({ process: 1, temperature: 27, voltage: volts })),
    'default_operating_conditions : typical;',
    ...template(
      'delay',
      'input_net_transition',
      'total_output_net_capacitance',
      timing.loadsFf.map(picofarads),
    ),
    ...(timing.clock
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

function inputBody(port: Port, { name, timing }: Macro): string[] {
  const { clock, slewsNs, inputFf } = timing;
  const body = attributes({
    capacitance: picofarads(inputFf.get(port.name) ?? 0),
    max_transition: Math.max(...slewsNs),
  });
  if (!clock) return body;
  if (port.use !== 'clock') return [...body, ...checks(`${name}_check`, port.name, clock, timing)];
  const widths = {
    min_pulse_width_high: figure(clock.leastHigh),
    min_pulse_width_low: figure(clock.leastLow),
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
    ...check('hold_rising', () => hold.map((time) => slewsNs.map(() => time))),
  ];
}

/** One timing group for each input and sense, or for each edge of the clock. */
function outputBody(arcs: readonly Arc[], { name, timing }: Macro): string[] {
  const groups = new Map<string, { head: string[]; tables: string[] }>();
  for (const { from, inputEdge, outputEdge, delay, transition } of arcs) {
    const sense = inputEdge === outputEdge ? 'positive_unate' : 'negative_unate';
    const onClock = inputEdge === 'rise' ? 'rising_edge' : 'falling_edge';
    const kind = timing.clock
      ? { timing_type: onClock, timing_sense: 'non_unate' }
      : { timing_type: 'combinational', timing_sense: sense };
    const head = attributes({ related_pin: `"${from}"`, ...kind });
    const entry = groups.get(head.join()) ?? { head, tables: [] };
    groups.set(head.join(), entry);
    entry.tables.push(
      ...table(`cell_${outputEdge}`, `${name}_delay`, delay),
      ...table(`${outputEdge}_transition`, `${name}_delay`, transition),
    );
  }
  return [
    ...attributes({ max_capacitance: picofarads(Math.max(...timing.loadsFf)) }),
    ...[...groups.values()].flatMap(({ head, tables }) => group('timing ()', [...head, ...tables])),
  ];
}
