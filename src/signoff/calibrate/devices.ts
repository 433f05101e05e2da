/** Measures transistors at their terminals alone, so that any kind of SPICE model will do. */
import { AXES, CAPACITANCES, type DeviceData, type JunctionData } from '../../tech/calibration.js';
import type { Corner } from '../../tech/corners.js';
import type { CmosTech } from '../../tech/tech.js';
import { runNgspice } from '../tools/ngspice.js';
import type { Workspace } from '../tools/tool.js';

export type Size = Pick<DeviceData, 'type' | 'widthUm' | 'lengthUm'>;

/** A conductance is taken at this drain voltage, in place of none. */
const LEAST_DRAIN = 0.002;
const HERTZ = 1e7;
/** The body effect is the gate drive that restores the current at this row and column, where a stack does its work. */
const [BODY_DRAIN, BODY_GATE] = [4, 11];
const LEAST_MICROSIEMENS = 1e-12;

type Terminal = 'd' | 'g' | 's';

/** One device with a source on each terminal. Voltages are shares of the supply, and all gates follow `Vgate`. */
interface Probe {
  readonly size: Size;
  readonly drain: number;
  readonly body?: number;
  readonly excited?: Terminal;
  readonly junction?: { readonly um2: number; readonly um: number };
}

export interface Bench {
  readonly tech: CmosTech;
  readonly corner: Corner;
  readonly workspace: Workspace;
}

function circuitOf(probes: readonly Probe[], { tech, corner }: Bench): string[] {
  const { card, sizeSuffix } = tech.devices;
  const lines = probes.flatMap(({ size, drain, body = 0, excited, junction }, k) => {
    const volts = size.type === 'n' ? corner.volts : -corner.volts;
    const source = (terminal: Terminal, from: string, level: number): string =>
      `V${terminal}${k} ${terminal}${k} ${from} dc ${level} ac ${Number(terminal === excited)}`;
    const area = junction ? ` ad=${junction.um2}${sizeSuffix && 'p'} pd=${junction.um}${sizeSuffix}` : '';
    return [
      source('d', '0', Math.max(drain, LEAST_DRAIN) * volts),
      source('g', `${size.type}gate`, 0),
      source('s', '0', 0),
      `Vb${k} b${k} 0 ${-body * volts}`,
      `${card}${k} d${k} g${k} s${k} b${k} ${tech.devices[size.type]} w=${size.widthUm}${sizeSuffix} l=${size.lengthUm}${sizeSuffix}${area}`,
    ];
  });
  return [
    'Vgate gate 0 0',
    `En ngate 0 gate 0 ${corner.volts}`,
    `Ep pgate 0 gate 0 ${-corner.volts}`,
    ...lines,
  ];
}

/** For each probe, its drain's microamperes at each gate voltage. */
async function currents(probes: readonly Probe[], bench: Bench): Promise<number[][]> {
  const { gate } = AXES.current;
  const commands = [
    `dc Vgate 0 ${gate[gate.length - 1] + gate[1] / 2} ${gate[1]}`,
    `wrdata results.txt ${probes.map((_, k) => `i(Vd${k})`).join(' ')}`,
  ];
  const isComplete = (rows: readonly number[][]): boolean => rows.length === gate.length;
  const circuit = [...circuitOf(probes, bench), '.options abstol=1e-16'];
  const rows = await runNgspice({ circuit, commands }, isComplete, bench.corner, bench.tech, bench.workspace);
  return probes.map((_, k) => rows.map((row) => Math.abs(row[k + 1]) * 1e6));
}

/** By probe and terminal, the attofarads through that terminal at each gate voltage. */
async function capacitances(
  probes: readonly Probe[],
  gates: readonly number[],
  bench: Bench,
): Promise<(probe: number, terminal: Terminal) => number[]> {
  const terminals = ['d', 'g', 's'];
  const wanted = probes.flatMap((_, k) => terminals.map((terminal) => `imag(i(V${terminal}${k}))`)).join(' ');
  const commands = gates.flatMap((gate) => [
    `alter Vgate dc = ${gate}`,
    `ac lin 1 ${HERTZ} ${HERTZ}`,
    `wrdata results.txt ${wanted}`,
  ]);
  const isComplete = (rows: readonly number[][]): boolean =>
    rows.length === gates.length && rows[0].length === 1 + 3 * probes.length;
  const circuit = circuitOf(probes, bench);
  const rows = await runNgspice({ circuit, commands }, isComplete, bench.corner, bench.tech, bench.workspace);
  return (probe, terminal) => {
    const sign = terminal === probes[probe].excited ? -1 : 1;
    return rows.map(
      (row) => (sign * row[1 + 3 * probe + terminals.indexOf(terminal)] * 1e18) / (2 * Math.PI * HERTZ),
    );
  };
}

export async function measureDevice(size: Size, bench: Bench): Promise<DeviceData> {
  const { drain: drains, gate: gates } = AXES.current;
  const biased = AXES.body.map((body) => ({ size, drain: drains[BODY_DRAIN], body }));
  const swept = await currents([...drains.map((drain) => ({ size, drain })), ...biased], bench);
  const reference = swept[BODY_DRAIN][BODY_GATE];
  const bodyShift = swept.slice(drains.length).map((row) => {
    const above = Math.max(
      1,
      row.findLastIndex((current, k) => current < reference && k < row.length - 1) + 1,
    );
    const share = (reference - row[above - 1]) / (row[above] - row[above - 1]);
    return Number((gates[above - 1] + share * gates[1] - gates[BODY_GATE]).toFixed(4));
  });

  const excitations = ['g', 'd', 's'] as const;
  const probes = excitations.flatMap((excited) =>
    AXES.capacitance.drain.map((drain) => ({ size, drain, excited })),
  );
  const through = await capacitances(probes, AXES.capacitance.gate, bench);
  const tables = CAPACITANCES.map((name) => {
    const [terminal, excited] = [...name] as Terminal[];
    const rows = probes.flatMap((probe, k) => (probe.excited === excited ? [through(k, terminal)] : []));
    return [name, rows.map((row) => row.map(Math.round))];
  });
  return {
    ...size,
    bodyShift,
    microsiemens: drains.map((drain, k) =>
      swept[k].map((current) => {
        const conductance = current / (Math.max(drain, LEAST_DRAIN) * bench.corner.volts);
        return Number(Math.max(conductance, LEAST_MICROSIEMENS).toPrecision(4));
      }),
    ),
    attofarads: Object.fromEntries(tables) as DeviceData['attofarads'],
  };
}

/** What more area, and more perimeter, add to the drain of a device that is off. */
export async function measureJunction(size: Size, bench: Bench): Promise<JunctionData> {
  const [base, step] = [10 * Math.ceil(size.widthUm), 10];
  const junctions = [
    { um2: base, um: base },
    { um2: base + step, um: base },
    { um2: base, um: base + step },
  ];
  const drains = AXES.capacitance.drain;
  const probes = junctions.flatMap((junction) =>
    drains.map((drain): Probe => ({ size, drain, junction, excited: 'd' })),
  );
  const through = await capacitances(probes, [0], bench);
  const added = (kind: number): number[] =>
    drains.map((_, k) => Math.round((through(kind * drains.length + k, 'd')[0] - through(k, 'd')[0]) / step));
  return { perUm2: added(1), perUm: added(2) };
}
