/** Volts, nanoseconds, femtofarads and microamperes are the units of all timing, and need no factors between them. */
import { AXES, CAPACITANCES, TABLE_REACH, type CornerData, type DeviceData } from '../tech/calibration.js';
import type { Corner } from '../tech/corners.js';

export type DeviceSize = Pick<DeviceData, 'type' | 'widthUm' | 'lengthUm'> & { readonly seriesOhms?: number };

/** The tables have this many even steps of gate voltage, and of drain voltage, so that a look-up is one multiply. */
export const STEPS = 40;
/** A point holds the current, then `CAPACITANCES` in their order. Points of one gate voltage are adjacent. */
export const POINT = 1 + CAPACITANCES.length;
export const GATE_ROW = (STEPS + 1) * POINT;
export const TABLE = (STEPS + 1) * GATE_ROW;
/** Junction capacitance is tabled at this many even steps from ground to the supply. */
export const JUNCTION_STEPS = 8;

/** The sizes that one circuit uses, at one corner. */
export interface DeviceTables {
  readonly volts: number;
  /** A `TABLE` for each size. */
  readonly points: Float32Array;
  /** 1 for an n device, and -1 for a p device. */
  readonly signs: Float64Array;
  /** For each size, the linear and the square term of the gate drive that a raised source costs. */
  readonly body: Float64Array;
  /** Femtofarads by the node's voltage: of n area, n perimeter, p area and p perimeter. */
  readonly junctions: readonly Float64Array[];
}

export function deviceTables(sizes: readonly DeviceSize[], corner: Corner & CornerData): DeviceTables {
  const { volts, junctions } = corner;
  const points = new Float32Array(sizes.length * TABLE);
  const body = new Float64Array(2 * sizes.length);
  sizes.forEach((size, k) => {
    for (const { device, weight } of blendFor(size, corner)) {
      addTable(points.subarray(k * TABLE, (k + 1) * TABLE), device, size, weight, volts);
      const [near, far] = AXES.body.map((level, at) => device.bodyShift[at] / level);
      const square = (far - near) / (AXES.body[1] - AXES.body[0]);
      body[2 * k] += weight * (near - square * AXES.body[0]);
      body[2 * k + 1] += (weight * square) / volts;
    }
    if (size.seriesOhms) addResistor(points.subarray(k * TABLE, (k + 1) * TABLE), size.seriesOhms, volts);
  });
  const byVoltage = (type: 'n' | 'p', values: readonly number[]): Float64Array =>
    new Float64Array(JUNCTION_STEPS + 1).map((_, step) => {
      const bias = type === 'n' ? step / JUNCTION_STEPS : 1 - step / JUNCTION_STEPS;
      return straight(values, Math.sqrt(bias / TABLE_REACH)) / 1000;
    });
  return {
    volts,
    points,
    body,
    signs: Float64Array.from(sizes, ({ type }) => (type === 'n' ? 1 : -1)),
    junctions: (['n', 'p'] as const).flatMap((type) =>
      [junctions[type].perUm2, junctions[type].perUm].map((values) => byVoltage(type, values)),
    ),
  };
}

/** The measured devices of the nearest length that stand on either side of a width. */
function blendFor(size: DeviceSize, { devices }: CornerData): { device: DeviceData; weight: number }[] {
  const miss = ({ lengthUm }: DeviceData): number => Math.abs(Math.log(lengthUm / size.lengthUm));
  const kin = devices.filter(({ type }) => type === size.type);
  const least = Math.min(...kin.map(miss));
  const nearest = kin.filter((device) => miss(device) === least).sort((a, b) => a.widthUm - b.widthUm);
  const below = nearest.findLast(({ widthUm }) => widthUm <= size.widthUm) ?? nearest[0];
  const above = nearest.find(({ widthUm }) => widthUm >= size.widthUm) ?? below;
  if (above === below) return [{ device: below, weight: 1 }];
  const share = (size.widthUm - below.widthUm) / (above.widthUm - below.widthUm);
  return [
    { device: below, weight: 1 - share },
    { device: above, weight: share },
  ];
}

function addTable(
  table: Float32Array,
  device: DeviceData,
  size: DeviceSize,
  weight: number,
  volts: number,
): void {
  const wider = (weight * size.widthUm) / device.widthUm;
  const longer = size.lengthUm / device.lengthUm;
  const logarithms = device.microsiemens.map((row) => row.map(Math.log));
  for (let gate = 0; gate <= STEPS; gate++) {
    const conductances = logarithms.map((row) => curved(row, gate / STEPS));
    const charges = CAPACITANCES.map((name) =>
      device.attofarads[name].map((row) => straight(row, gate / STEPS)),
    );
    for (let drain = 0; drain <= STEPS; drain++) {
      const at = gate * GATE_ROW + drain * POINT;
      const place = Math.sqrt(drain / STEPS);
      table[at] +=
        (wider / longer) * Math.exp(curved(conductances, place)) * (drain / STEPS) * TABLE_REACH * volts;
      for (let k = 0; k < charges.length; k++)
        table[at + 1 + k] += (wider * longer * straight(charges[k], place)) / 1000;
    }
  }
}

/** Makes the currents those of the device with a resistor on its drain. */
function addResistor(table: Float32Array, ohms: number, volts: number): void {
  const stepsAMicroamp = (ohms * 1e-6 * STEPS) / (TABLE_REACH * volts);
  for (let row = 0; row < TABLE; row += GATE_ROW) {
    const currents = Array.from({ length: STEPS + 1 }, (_, drain) => table[row + drain * POINT]);
    const outside = currents.map((current, drain) => drain + current * stepsAMicroamp);
    for (let drain = 1, k = 1; drain <= STEPS; drain++) {
      while (outside[k] < drain) k++;
      const share = (drain - outside[k - 1]) / (outside[k] - outside[k - 1]);
      table[row + drain * POINT] = currents[k - 1] + share * (currents[k] - currents[k - 1]);
    }
  }
}

/** Between evenly spaced values, at a `place` from 0 to 1. */
function straight(values: readonly number[], place: number): number {
  const at = place * (values.length - 1);
  const k = Math.min(Math.floor(at), values.length - 2);
  return values[k] + (at - k) * (values[k + 1] - values[k]);
}

/** The same on a Catmull-Rom spline. */
function curved(values: readonly number[], place: number): number {
  const at = place * (values.length - 1);
  const k = Math.min(Math.floor(at), values.length - 2);
  const [b, c, t] = [values[k], values[k + 1], at - k];
  const a = k > 0 ? values[k - 1] : 2 * b - c;
  const d = k + 2 < values.length ? values[k + 2] : 2 * c - b;
  return b + (t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))) / 2;
}

/** The drain current at voltages given as shares of the supply. */
export function currentAt({ points }: DeviceTables, size: number, gate: number, drain: number): number {
  const [row, column] = [gate, drain].map((share) => (share / TABLE_REACH) * STEPS);
  const along = (step: number): number => {
    const at = size * TABLE + step * GATE_ROW + Math.floor(column) * POINT;
    return points[at] + (column % 1) * (points[at + POINT] - points[at]);
  };
  return along(Math.floor(row)) + (row % 1) * (along(Math.floor(row) + 1) - along(Math.floor(row)));
}

/** The mean capacitance of a gate over its swing, that of the drain while it is off, and its resistance while it is on. */
export function traitsOf(
  size: DeviceSize,
  corner: CornerData,
): { gateFf: number; drainFf: number; onOhms: number } {
  const [{ device }] = blendFor(size, corner);
  const [wider, longer] = [size.widthUm / device.widthUm, size.lengthUm / device.lengthUm];
  const { gg, dd } = device.attofarads;
  return {
    gateFf: (wider * longer * gg[0].reduce((a, b) => a + b)) / gg[0].length / 1000,
    drainFf: (wider * dd[dd.length - 2][0]) / 1000,
    onOhms: (1e6 * longer) / wider / straight(device.microsiemens[2], 1 / TABLE_REACH),
  };
}
