import { POWER } from '../extract/connect.js';
import { TABLE_REACH } from '../tech/calibration.js';
import { GATE_ROW, JUNCTION_STEPS, POINT, STEPS, TABLE, type DeviceTables } from './device-tables.js';
import type { Excerpt } from './excerpt.js';
import { SparseSystem } from './sparse-system.js';

/** A device's integers: its size, four nodes, and the slots that join its ends to its gate and to each other. */
const [SIZE, GATE, LOADS, DRAIN, SOURCE] = [0, 1, 2, 3, 4];
/** Each of these is followed by its twin for the source, so that the ends swap by an offset. */
const [END_BY_GATE, END_BY_OTHER, GATE_BY_END, FIELDS] = [5, 7, 9, 11];

/** The currents into an excerpt's nodes, and how they change with the voltages. All arrays are by node. */
export class Equations {
  readonly system: SparseSystem;
  private readonly fields: Int32Array;
  private readonly counts: Float64Array;
  /** A node, the other node and the slot of each coupling, then of each resistor, then of each place on a wire. */
  private readonly links: Int32Array;
  private readonly linkValues: Float64Array;
  /** To ground, at each of the junction steps. */
  private readonly femtofarads: Float64Array;
  private readonly microsiemens: Float64Array;
  private readonly lags: Float64Array;
  private tables?: DeviceTables;

  constructor(private readonly excerpt: Excerpt) {
    const { nodes, devices, couplings, resistors, firstFree } = excerpt;
    const system = (this.system = new SparseSystem(nodes.length, firstFree));
    this.fields = new Int32Array(FIELDS * devices.length);
    devices.forEach(({ size, gate, loads, drain, source }, k) => {
      const byGate = [system.slot(drain, gate), system.slot(source, gate)];
      const byOther = [system.slot(drain, source), system.slot(source, drain)];
      const byEnd = [system.slot(loads, drain), system.slot(loads, source)];
      this.fields.set([size, gate, loads, drain, source, ...byGate, ...byOther, ...byEnd], FIELDS * k);
    });
    this.counts = Float64Array.from(devices, ({ count }) => count);
    const followers = nodes.flatMap(({ follows }, node) => (follows ? { node, other: follows.node } : []));
    this.links = new Int32Array(3 * (couplings.length + resistors.length + followers.length));
    [...couplings, ...resistors, ...followers].forEach(({ node, other }, k) => {
      this.links[3 * k] = node;
      this.links[3 * k + 1] = other;
      this.links[3 * k + 2] = system.slot(node, other);
    });
    this.linkValues = new Float64Array(couplings.length);
    this.femtofarads = new Float64Array(nodes.length * (JUNCTION_STEPS + 1));
    this.lags = new Float64Array(followers.length);
    this.microsiemens = Float64Array.from(resistors, ({ kilohms }) => 1000 / kilohms);
    system.close([
      ...devices.flatMap(({ drain, source }) => [drain, source]),
      ...[...resistors, ...followers].flatMap(({ node, other }) => [node, other]),
    ]);
  }

  /** The cost of one `linearise`, in the units of `Rehearsal.work`. */
  get work(): number {
    return 12 * this.counts.length + 6 * this.excerpt.nodes.length + 2 * this.linkValues.length;
  }

  /** `wiring` scales all that the wires add. */
  choose(tables: DeviceTables, wiring: number): void {
    const { nodes, couplings } = this.excerpt;
    const { femtofarads } = this;
    this.tables = tables;
    const wired = Float64Array.from(nodes, ({ wiringFf }) => wiringFf);
    couplings.forEach(({ node, femtofarads: value }, k) => {
      this.linkValues[k] = wiring * value;
      wired[node] += value;
    });
    let followers = 0;
    nodes.forEach(({ junctions, loadFf, follows }, node) => {
      if (follows) this.lags[followers++] = wiring * follows.lagNs;
      for (let step = 0; step <= JUNCTION_STEPS; step++) {
        let sum = wiring * wired[node] + loadFf;
        for (let kind = 0; kind < junctions.length; kind++)
          sum += junctions[kind] * tables.junctions[kind][step];
        femtofarads[node * (JUNCTION_STEPS + 1) + step] = follows ? 0 : sum;
      }
    });
  }

  /** Sets up the system whose solution corrects the `voltages`. A volt more on a node adds `perVolt` to its slope. */
  linearise(voltages: Float64Array, slopes: Float64Array, perVolt: number): void {
    const { values, rightSide } = this.system;
    const { femtofarads, links, linkValues, microsiemens, lags } = this;
    const tables = this.tables as DeviceTables;
    const toStep = JUNCTION_STEPS / tables.volts;
    values.fill(0);
    for (let node = 0; node < voltages.length; node++) {
      const place = Math.max(0, Math.min(JUNCTION_STEPS - 1e-9, voltages[node] * toStep));
      const low = node * (JUNCTION_STEPS + 1) + (place | 0);
      const capacitance =
        femtofarads[low] + (place - (place | 0)) * (femtofarads[low + 1] - femtofarads[low]);
      values[1 + node] = perVolt * capacitance;
      rightSide[node] = -capacitance * slopes[node];
    }
    for (let k = 0; k < linkValues.length; k++) {
      rightSide[links[3 * k]] += linkValues[k] * slopes[links[3 * k + 1]];
      values[links[3 * k + 2]] -= perVolt * linkValues[k];
    }
    let at = 3 * linkValues.length;
    for (let k = 0; k < microsiemens.length; k++, at += 3) {
      rightSide[links[at]] += microsiemens[k] * (voltages[links[at + 1]] - voltages[links[at]]);
      values[1 + links[at]] += microsiemens[k];
      values[links[at + 2]] -= microsiemens[k];
    }
    for (let k = 0; k < lags.length; k++, at += 3) {
      const node = links[at];
      rightSide[node] = voltages[links[at + 1]] - voltages[node] - lags[k] * slopes[node];
      values[1 + node] = 1 + perVolt * lags[k];
      values[links[at + 2]] = -1;
    }
    this.addDevices(tables, voltages, slopes, perVolt);
  }

  private addDevices(
    tables: DeviceTables,
    voltages: Float64Array,
    slopes: Float64Array,
    perVolt: number,
  ): void {
    const { values, rightSide } = this.system;
    const { fields, counts } = this;
    const { points, signs, body, volts } = tables;
    const toStep = STEPS / (TABLE_REACH * volts);
    for (let k = 0, at = 0; k < counts.length; k++, at += FIELDS) {
      const size = fields[at + SIZE];
      const sign = signs[size];
      const turned = Number(sign * (voltages[fields[at + DRAIN]] - voltages[fields[at + SOURCE]]) < 0);
      const drain = fields[at + DRAIN + turned];
      const source = fields[at + SOURCE - turned];
      const gate = fields[at + GATE];
      const loads = fields[at + LOADS];
      const raised = sign > 0 ? voltages[source] : volts - voltages[source];
      const bodyFactor = body[2 * size] + body[2 * size + 1] * raised;
      const row = Math.max(0, (sign * (voltages[gate] - voltages[source]) - bodyFactor * raised) * toStep);
      const column = sign * (voltages[drain] - voltages[source]) * toStep;
      const wholeRow = Math.min(STEPS - 1, row | 0);
      const wholeColumn = Math.min(STEPS - 1, column | 0);
      const up = row - wholeRow;
      const along = column - wholeColumn;
      const corner = size * TABLE + wholeRow * GATE_ROW + wholeColumn * POINT;
      const lowSlope = points[corner + POINT] - points[corner];
      const highSlope = points[corner + GATE_ROW + POINT] - points[corner + GATE_ROW];
      const low = points[corner] + along * lowSlope;
      const rise = points[corner + GATE_ROW] + along * highSlope - low;
      const count = counts[k];
      // A device that only loads a wire may stand between the supplies, in a path that is blocked elsewhere.
      const current = drain > POWER || source > POWER ? sign * count * (low + up * rise) : 0;
      const byGate = count * rise * toStep;
      const byDrain = count * (lowSlope + up * (highSlope - lowSlope)) * toStep;
      const bySource = byGate * (1 + bodyFactor) + byDrain;

      const nearest = corner + (up > 0.5 ? GATE_ROW : 0) + (along > 0.5 ? POINT : 0);
      const gg = count * points[nearest + 1];
      const gd = count * points[nearest + 2];
      const gs = count * points[nearest + 3];
      const dg = count * points[nearest + 4];
      const sg = count * points[nearest + 5];
      const dd = count * points[nearest + 6];
      const ss = count * points[nearest + 7];
      rightSide[drain] -= current + dd * slopes[drain] - dg * slopes[gate];
      rightSide[source] += current - ss * slopes[source] + sg * slopes[gate];
      rightSide[loads] -= gg * slopes[loads] - gd * slopes[drain] - gs * slopes[source];
      values[1 + drain] += byDrain + perVolt * dd;
      values[1 + source] += bySource + perVolt * ss;
      values[1 + loads] += perVolt * gg;
      values[fields[at + END_BY_GATE + turned]] += byGate - perVolt * dg;
      values[fields[at + END_BY_GATE + 1 - turned]] -= byGate + perVolt * sg;
      values[fields[at + END_BY_OTHER + turned]] -= bySource;
      values[fields[at + END_BY_OTHER + 1 - turned]] -= byDrain;
      values[fields[at + GATE_BY_END + turned]] -= perVolt * gd;
      values[fields[at + GATE_BY_END + 1 - turned]] -= perVolt * gs;
    }
  }
}
