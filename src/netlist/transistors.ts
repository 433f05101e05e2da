import type { CmosTech } from '../tech/tech.js';
import { netOf, planesOf, type Circuit } from './circuit.js';
import { widthsOf, type Gate } from './gates.js';
import type { Plane } from './plane.js';
import type { RomCore } from './rom/core.js';

export interface Transistor {
  readonly type: 'n' | 'p';
  readonly drain: string;
  readonly gate: string;
  readonly source: string;
  /** In grid steps. */
  readonly width: number;
  readonly length: number;
}

export interface Section {
  readonly title: string;
  readonly transistors: readonly Transistor[];
}

/** The reference netlist. It comes from the array, never from the geometry. */
export function transistorsOf(circuit: Circuit, tech: CmosTech): Section[] {
  const gates = {
    title: 'Buffers and decoders',
    transistors: circuit.gates.flatMap((gate, k) => gateDevices(gate, k, tech)),
  };
  if (circuit.rom) return [...romSections(circuit.rom, circuit, tech), gates];
  const pullUps = planesOf(circuit).flatMap((plane) =>
    plane.wires.map(({ net }) => pullUp(net, plane.pullUp, tech)),
  );
  const devicesOf = (planes: readonly Plane[]): Transistor[] =>
    planes.flatMap((plane) => planeDevices(plane, circuit, tech));
  return [
    ...(circuit.d.length > 0 ? [{ title: 'D plane', transistors: devicesOf(circuit.d) }] : []),
    { title: 'AND plane', transistors: devicesOf(circuit.cores.map(({ and }) => and)) },
    { title: 'OR plane', transistors: devicesOf(circuit.cores.map(({ or }) => or)) },
    { title: 'Pull-ups', transistors: pullUps },
    gates,
  ];
}

function romSections(core: RomCore, circuit: Circuit, tech: CmosTech): Section[] {
  const { multiplexer, ties, senses } = core;
  const { planeWidth: width, length } = tech.devices;
  const words = core.wordLines.map(({ net }) => netOf(circuit, net));
  const bits = multiplexer.rows.flatMap((row, k) => {
    const netAt = (contact: number): string => (row && ties[k]?.[contact] ? row.net : tech.power.gnd);
    return row
      ? words.map((gate, line): Transistor => ({
          type: 'n',
          drain: netAt(line),
          gate,
          source: netAt(line + 1),
          width,
          length,
        }))
      : [];
  });
  const switches = multiplexer.switches.map(({ gate, row, from = `${gate}_open${row}`, to }): Transistor => ({
    type: 'n',
    drain: to,
    gate: netOf(circuit, gate),
    source: from,
    width,
    length,
  }));
  return [
    { title: 'ROM plane', transistors: bits },
    { title: 'Multiplexer', transistors: switches },
    { title: 'Pull-ups', transistors: senses.map((net) => pullUp(net, core.pullUp, tech)) },
  ];
}

export function transistorCount(circuit: Circuit, tech: CmosTech): number {
  return transistorsOf(circuit, tech).reduce((count, { transistors }) => count + transistors.length, 0);
}

function pullUp(drain: string, { gate, length }: Plane['pullUp'], { devices, power }: CmosTech): Transistor {
  return {
    type: 'p',
    drain,
    gate,
    source: power.vdd,
    width: devices.planeWidth,
    length,
  };
}

function planeDevices(plane: Plane, circuit: Circuit, tech: CmosTech): Transistor[] {
  const { foot } = plane;
  const { planeWidth: width, length } = tech.devices;
  const device = (drain: string, gate: string, source = foot?.source ?? tech.power.gnd): Transistor => ({
    type: 'n',
    drain,
    gate,
    source,
    width,
    length,
  });
  const wireAt = new Map<number, string>();
  const crossing = (gateSlot: number, wireSlot: number): number => gateSlot * plane.wireSlots + wireSlot;
  for (const wire of plane.wires)
    for (const slot of wire.devices) wireAt.set(crossing(slot, wire.slot), wire.net);

  const devices = plane.gates.flatMap((gate) =>
    [...gate.devices, ...gate.dummies].map((slot) =>
      device(wireAt.get(crossing(gate.slot, slot)) ?? `${gate.net}_open${slot}`, netOf(circuit, gate.net)),
    ),
  );
  if (!foot) return devices;
  const usedSlots = [...new Set(plane.wires.map((wire) => wire.slot))];
  return [...devices, ...usedSlots.map(() => device(foot.source, foot.gate, tech.power.gnd))];
}

function gateDevices(made: Gate, place: number, tech: CmosTech): Transistor[] {
  const { kind, inputs, output } = made;
  if (kind === 'keeper')
    return [pullUp(output, { gate: inputs[0], length: tech.devices.pullUpLength }, tech)];
  const widths = widthsOf(made, tech);
  const network = (type: 'n' | 'p', rail: string, series: boolean): Transistor[] => {
    const inner = `_stack${place}`;
    return inputs.map((gate, position) => ({
      type,
      gate,
      drain: series && position === 0 ? inner : output,
      source: series && position === 1 ? inner : rail,
      width: widths[type],
      length: tech.devices.length,
    }));
  };
  return [...network('n', tech.power.gnd, kind === 'nand'), ...network('p', tech.power.vdd, kind === 'nor')];
}
