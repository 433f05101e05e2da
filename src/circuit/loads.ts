import { dimensionsOf } from '../tech/dimensions.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import { strapSlots } from './arrange.js';
import type { Circuit } from './circuit.js';
import { opposingRows, opposingSums } from './coupling.js';
import { deviceWidths } from './gates.js';
import { drainContacts, spanOf, type GateTrack, type Plane } from './plane.js';

/** The length of each net's wiring in the banks, in micrometres. Only the layout knows it. */
export type BankWiring = ReadonlyMap<string, number>;

export interface Loads {
  readonly femtofarads: ReadonlyMap<string, number>;
  /** The time that a gate line's own resistance adds, in nanoseconds. */
  readonly lineDelays: ReadonlyMap<string, number>;
  /** By `crossingKey`, what neighbours that swing the other way add to a wire when that gate switches it. */
  readonly coupling: ReadonlyMap<string, number>;
}

/** Kilohms times femtofarads, in nanoseconds. */
export const RC_TO_NS = 1e-3;

export function loadsOf(circuit: Circuit, tech: CmosTech, wiring: BankWiring): Loads {
  const { capacitanceFf: unit, polyOhms } = tech.electrical;
  const dimension = dimensionsOf(tech);
  const [columnPitch, wirePitch] = ['columnPitch', 'wirePitch'].map((name) =>
    micrometres(tech, dimension(name)),
  );
  const femtofarads = new Map<string, number>();
  const lineDelays = new Map<string, number>();
  const add = (net: string, load: number): unknown =>
    femtofarads.set(net, (femtofarads.get(net) ?? 0) + load);

  const gateLoad = (devices: number, span: number): number =>
    devices * unit.planeGate + span * wirePitch * unit.poly;
  const addGateLine = (gate: GateTrack, wireSlots: number): void => {
    const span = spanOf(gate, wireSlots);
    const load = gateLoad(gate.devices.length + gate.ballast.length, span);
    add(gate.net, load);
    const stretch = longestStretch(tech, span, wireSlots);
    const kilohms = (polyOhms * stretch * wirePitch) / micrometres(tech, tech.devices.length) / 1000;
    // Elmore's delay of a distributed line.
    lineDelays.set(gate.net, span === 0 ? 0 : (RC_TO_NS * kilohms * load * stretch) / span / 2);
  };
  const addPlane = (plane: Plane, perSlot: number): void => {
    for (const gate of plane.gates) addGateLine(gate, plane.wireSlots);
    for (const wire of plane.wires) {
      const contacts = drainContacts(plane.foot !== undefined, wire).length + wire.loads.length;
      const slots = wire.shared ? spanOf(wire, plane.gateSlots) : plane.gateSlots;
      add(
        wire.net,
        unit.pullUp + slots * perSlot + contacts * unit.planeContact + wire.devices.length * unit.planeDrain,
      );
      add(
        circuit.pullUpGate,
        (unit.planeGate * tech.devices.pullUpLength) / tech.devices.length + wirePitch * unit.poly,
      );
    }
    if (!plane.foot) return;
    // The feet share one ground, so the near ones serve until the far ones are on.
    add(plane.foot.gate, gateLoad(plane.wireSlots, plane.wireSlots));
    // Each wire's foot must also empty its share of the source lines.
    add(plane.foot.source, unit.foot * plane.gateSlots);
  };
  // The AND plane comes after the D plane, so that a line that gates both keeps its longer delay.
  for (const block of circuit.d) addPlane(block, columnPitch * unit.orWire);
  addPlane(circuit.and, columnPitch * unit.andWire);
  addPlane(circuit.or, wirePitch * unit.orWire);

  for (const { kind, inputs, output, size } of circuit.gates) {
    if (kind === 'keeper') {
      for (const net of [...inputs, output]) add(net, unit.pullUp);
      continue;
    }
    const { n, p } = deviceWidths(tech, size);
    const width = micrometres(tech, n + p);
    for (const input of inputs) add(input, width * unit.gate);
    add(output, (width * unit.drain * (inputs.length + 1)) / 2);
  }
  for (const [net, length] of wiring) add(net, length * unit.bankWire);
  const { array, and, or } = circuit;
  const coupling = new Map<string, number>();
  for (const [key, count] of opposingRows(array))
    coupling.set(key, count * and.gateSlots * columnPitch * unit.andCoupling);
  for (const [key, count] of opposingSums(array, or, tech.planes.groundEvery)) {
    coupling.set(key, count * or.gateSlots * wirePitch * unit.orCoupling);
  }
  return { femtofarads, lineDelays, coupling };
}

/** The most wires that a gate line passes from metal to an open end, or to the middle between two straps. */
function longestStretch(tech: CmosTech, span: number, wireSlots: number): number {
  const fed = [0, ...strapSlots(tech, wireSlots).filter((slot) => slot < span)];
  return Math.max(span - fed[fed.length - 1], ...fed.slice(1).map((slot, k) => (slot - fed[k]) / 2));
}
