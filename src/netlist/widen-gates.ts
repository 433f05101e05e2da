/** Gives each gate the widths at which it gains as much time as its inputs' drivers lose. */
import type { CmosTech } from '../tech/tech.js';
import type { Circuit } from './circuit.js';
import { deviceWidths, GATE_SIZES, type Gate, type Widths } from './gates.js';

/** By kind, how many times weaker than an inverter's its pull-down and its pull-up are. */
const WEAKNESS = {
  inverter: { n: 1, p: 1 },
  nand: { n: 1.5, p: 1 },
  nor: { n: 1, p: 2 },
  keeper: { n: 1, p: 1 },
};
/** The resistance behind a pin, and behind a plane's wire, where that of the smallest inverter is 1. */
const [PIN_RESISTANCE, WIRE_RESISTANCE] = [0.7, 3];
/** An input's load counts this many times over, for the other gates that it delays and for its energy. */
const RELUCTANCE = 2.5;
const PASSES = 2;

/** `wiring` has each net's load from all but gates, in plane devices, and `rooms` the widest that each gate may be. */
export function widenGates(
  { gates, ports }: Pick<Circuit, 'gates' | 'ports'>,
  wiring: ReadonlyMap<string, number>,
  rooms: ReadonlyMap<string, Widths>,
  tech: CmosTech,
): Gate[] {
  const unit = deviceWidths(tech, 1);
  const [inputs, outputs] = [ports.inputs, ports.outputs].map(
    (pins) => new Set(pins.map(({ name }) => name)),
  );
  const widths = new Map(gates.map(({ output, size }) => [output, deviceWidths(tech, size)]));
  const drivers = new Map<string, number>();
  for (const { output } of gates) drivers.set(output, (drivers.get(output) ?? 0) + 1);
  const twinsOf = (net: string): number => drivers.get(net) ?? 1;
  const resistanceOf = (net: string): number => {
    const driver = widths.get(net);
    return driver ? unit.p / driver.p / twinsOf(net) : inputs.has(net) ? PIN_RESISTANCE : WIRE_RESISTANCE;
  };
  const loadOf = ({ n, p }: Widths): number => (n + p) / tech.devices.planeWidth;

  for (let pass = 0; pass < PASSES; pass++) {
    const loads = new Map(wiring);
    for (const gate of gates.toReversed()) {
      const resistance = RELUCTANCE * Math.max(...gate.inputs.map(resistanceOf));
      // The outputs' drivers have the size that was asked for.
      const load = outputs.has(gate.output) ? 0 : (loads.get(gate.output) ?? 0) / twinsOf(gate.output) ** 2;
      const sizeOf = (side: 'n' | 'p', most: number): number => {
        const wanted = Math.min(
          most,
          Math.sqrt((WEAKNESS[gate.kind][side] * load) / (resistance * loadOf(unit))),
        );
        const room = rooms.get(gate.output)?.[side] ?? 0;
        const fitting = GATE_SIZES.filter((size) => size <= wanted && deviceWidths(tech, size)[side] <= room);
        return Math.max(gate.size, ...fitting);
      };
      // A much stronger pull-down would lower the threshold toward the low level of a plane's wire.
      const p = sizeOf('p', Infinity);
      const own = { n: deviceWidths(tech, sizeOf('n', GATE_SIZES[1] * p)).n, p: deviceWidths(tech, p).p };
      widths.set(gate.output, own);
      for (const input of gate.inputs) loads.set(input, (loads.get(input) ?? 0) + loadOf(own));
    }
  }
  return gates.map((gate) => ({ ...gate, widths: widths.get(gate.output) }));
}
