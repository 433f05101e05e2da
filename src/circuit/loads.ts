import { dimensionsOf } from '../tech/dimensions.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import type { Circuit } from './circuit.js';
import { deviceWidths } from './gates.js';
import { drainContacts, spanOf, type Plane } from './plane.js';

/** The length of each net's wiring in the banks, in micrometres. Only the layout knows it. */
export type BankWiring = ReadonlyMap<string, number>;

export interface Loads {
  readonly femtofarads: ReadonlyMap<string, number>;
  /** The time that a gate line's own resistance adds, in nanoseconds. */
  readonly lineDelays: ReadonlyMap<string, number>;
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

  const addGateLine = (net: string, devices: number, span: number): void => {
    const load = devices * unit.planeGate + span * wirePitch * unit.poly;
    add(net, load);
    // Elmore's delay of the longest stretch between straps, or beyond the last.
    const stretch = Math.min(span, tech.planes.strapEvery ?? span);
    const kilohms = (polyOhms * stretch * wirePitch) / micrometres(tech, tech.devices.length) / 1000;
    lineDelays.set(net, span === 0 ? 0 : (RC_TO_NS * kilohms * load * stretch) / span / 2);
  };
  const addPlane = (plane: Plane, perSlot: (wireSlot: number) => number): void => {
    for (const gate of plane.gates) {
      addGateLine(gate.net, gate.devices.length + gate.ballast.length, spanOf(gate, plane.wireSlots));
    }
    for (const wire of plane.wires) {
      const contacts = drainContacts(plane.foot !== undefined, wire).length + wire.loads.length;
      const slots = wire.shared ? spanOf(wire, plane.gateSlots) : plane.gateSlots;
      add(
        wire.net,
        unit.pullUp +
          slots * perSlot(wire.slot) +
          contacts * unit.planeContact +
          wire.devices.length * unit.planeDrain,
      );
      add(
        circuit.pullUpGate,
        (unit.planeGate * tech.devices.pullUpLength) / tech.devices.length + wirePitch * unit.poly,
      );
    }
    if (!plane.foot) return;
    addGateLine(plane.foot.gate, plane.wireSlots, plane.wireSlots);
    // Each wire's foot must also empty its share of the source lines.
    add(plane.foot.source, unit.foot * plane.gateSlots);
  };
  addPlane(circuit.and, () => columnPitch * unit.andWire);
  // A neighbouring output may swing the other way, which a ground wire cannot.
  const { groundEvery } = tech.planes;
  const neighbours = (slot: number): number =>
    Number(slot % groundEvery > 0) + Number((slot + 1) % groundEvery > 0 && slot + 1 < circuit.or.wireSlots);
  addPlane(circuit.or, (slot) => wirePitch * (unit.orWire + neighbours(slot) * unit.orCoupling));

  for (const { inputs, output, size } of circuit.gates) {
    const { n, p } = deviceWidths(tech, size);
    const width = micrometres(tech, n + p);
    for (const input of inputs) add(input, width * unit.gate);
    add(output, (width * unit.drain * (inputs.length + 1)) / 2);
  }
  for (const [net, length] of wiring) add(net, length * unit.bankWire);
  return { femtofarads, lineDelays };
}
