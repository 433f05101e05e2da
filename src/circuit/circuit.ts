import type { PlaArray } from '../array/model.js';
import type { Spec } from '../spec/spec.js';
import type { CmosTech } from '../tech/tech.js';
import { arrange, columnsOf, type Planes } from './arrange.js';
import { enableBuffer, keepers, outputBuffers, selfTiming } from './buffers.js';
import { lineDrivers } from './decoders.js';
import { sizeGates, type Gate, type UnsizedGate } from './gates.js';
import { lineNet, PULL_UPS_OFF, REPLICA, sumNet } from './nets.js';
import { spanOf, type Edge } from './plane.js';
import { CLOCK, ENABLE, portsOf, type Ports } from './ports.js';

export interface CircuitOptions {
  readonly style: 'static' | 'dynamic';
  /** Adds a pin that turns the pull-ups off and the outputs low. Static style only. */
  readonly enable: boolean;
  /** Where the outputs of an unfolded array leave, seen from its inputs on the bottom edge. */
  readonly pins: 'same' | 'opposite';
  /** The size of the output drivers. */
  readonly drive: number;
}

export interface Circuit extends Planes {
  readonly ports: Ports;
  readonly options: CircuitOptions;
  /** In topological order, but for the keepers. */
  readonly gates: readonly Gate[];
  /** The net on the pull-ups' gates. */
  readonly pullUpGate: string;
  readonly array: PlaArray;
}

export const EDGES: readonly Edge[] = ['bottom', 'top'];

/** A crossing without a device loads its gate line by about this share of one with a device. */
const CROSSING_LOAD = 0.3;

export function controlPins({ style, enable }: CircuitOptions): string[] {
  return style === 'dynamic' ? [CLOCK] : enable ? [ENABLE] : [];
}

export function buildCircuit(
  spec: Pick<Spec, 'inputs' | 'outputs'>,
  array: PlaArray,
  tech: CmosTech,
  options: CircuitOptions,
): Circuit {
  const dynamic = options.style === 'dynamic';
  const outputEdge = options.pins === 'opposite' ? 'top' : 'bottom';
  const controls = controlPins(options);
  const ports = portsOf(spec, controls, tech.power);
  const planes = arrange(array, tech, dynamic, outputEdge);
  const columns = columnsOf(array, outputEdge);
  const loads = planeLoads(planes, tech);
  const loadOf = (net: string): number => (loads.get(net) ?? 0) / tech.planes.devicesPerDriver;
  const pins = ports.inputs.map((port) => port.name);

  const gates: UnsizedGate[] = dynamic ? selfTiming(loadOf) : options.enable ? enableBuffer(loadOf) : [];
  for (const edge of EDGES) {
    const lines = columns.lines
      .flatMap((column) => column[edge] ?? [])
      .map((line) => ({ net: lineNet(line), product: array.lines[line], load: loadOf(lineNet(line)) }));
    if (dynamic && edge === 'bottom') lines.push({ net: REPLICA.line, product: '', load: 0 });
    const outputs = columns.outputs
      .flatMap((column) => column[edge] ?? [])
      .map((k) => ({ sum: sumNet(k), pin: ports.outputs[k].name, inverted: array.inverted[k] }));
    gates.push(
      ...lineDrivers(lines, pins, tech.power.gnd, edge),
      ...outputBuffers(outputs, edge, options.drive, options.enable),
    );
  }
  if (dynamic) gates.push(...keepers(gates, new Set(array.inverted.map((_, output) => sumNet(output)))));
  // Extractors drop a port that meets no device, so an unused input gets a gate to end on.
  const used = new Set(gates.flatMap((gate) => gate.inputs));
  pins.forEach((pin, input) => {
    if (!used.has(pin))
      gates.push({ kind: 'inverter', inputs: [pin], output: `_unused${input}`, edge: 'bottom' });
  });

  const pullUpGate = controls.length > 0 ? PULL_UPS_OFF : tech.power.gnd;
  return { ...planes, ports, options, pullUpGate, array, gates: sizeGates(gates, loads, tech) };
}

/** What the planes add to each net that a gate drives, in plane devices. */
function planeLoads({ and, or }: Planes, tech: CmosTech): Map<string, number> {
  const loads = new Map<string, number>();
  for (const line of and.gates) {
    const devices = line.devices.length + line.ballast.length;
    loads.set(line.net, devices + CROSSING_LOAD * spanOf(line, and.wireSlots));
  }
  for (const { foot, wireSlots } of [and, or]) {
    if (foot) loads.set(foot.gate, (1 + CROSSING_LOAD) * wireSlots);
  }
  // Nothing waits on the pull-ups' gates but the current that they pass, so they count for less than their area.
  const pullUpLoad = tech.devices.pullUpLength / tech.devices.length / 2;
  return loads.set(PULL_UPS_OFF, (and.wires.length + or.wires.length) * pullUpLoad);
}
