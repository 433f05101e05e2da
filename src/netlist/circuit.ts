import { hasDPlane } from '../array/d-array.js';
import type { PlaArray } from '../array/model.js';
import type { Spec } from '../spec/spec.js';
import type { CmosTech } from '../tech/tech.js';
import { arrange, columnsOf, type Planes } from './arrange.js';
import { enableBuffer, keepers, outputBuffers, selfTiming } from './buffers.js';
import { dBlocks, type DBlock } from './d-plane.js';
import { sizeGates, type Gate, type UnsizedGate } from './gates.js';
import { lineMakers } from './lines.js';
import { PULL_UPS_OFF, sumNet } from './nets.js';
import { spanOf, type Edge, type Plane } from './plane.js';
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
  /** The blocks of the D plane, if the array has three levels. */
  readonly d: readonly DBlock[];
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

export function planesOf({ d, and, or }: Pick<Circuit, 'd' | 'and' | 'or'>): Plane[] {
  return [...d, and, or];
}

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
  const loadsIn =
    (loads: ReadonlyMap<string, number>) =>
    (net: string): number =>
      (loads.get(net) ?? 0) / tech.planes.devicesPerDriver;
  const pins = ports.inputs.map((port) => port.name);
  const context = {
    array,
    pins,
    ground: tech.power.gnd,
    dynamic,
    enable: options.enable,
    loadOf: loadsIn(planeLoads([planes.and], tech)),
  };

  const d: DBlock[] = [];
  const buffers = EDGES.flatMap((edge) => {
    const lines = columns.lines.flatMap((column) => column[edge] ?? []);
    const makers = lineMakers(lines, edge, context);
    d.push(...dBlocks(makers.groups, edge, dynamic, tech));
    const outputs = columns.outputs
      .flatMap((column) => column[edge] ?? [])
      .map((k) => ({ sum: sumNet(k), pin: ports.outputs[k].name, inverted: array.inverted[k] }));
    return [...makers.gates, ...outputBuffers(outputs, edge, options.drive, options.enable)];
  });
  const loads = planeLoads(planesOf({ ...planes, d }), tech);
  const loadOf = loadsIn(loads);
  const timing = dynamic ? selfTiming(loadOf, hasDPlane(array)) : options.enable ? enableBuffer(loadOf) : [];
  const gates: UnsizedGate[] = [...timing, ...buffers];
  if (dynamic) gates.push(...keepers(gates, new Set(array.inverted.map((_, output) => sumNet(output)))));
  // Extractors drop a port that meets no device, so an unused input gets a gate to end on.
  const used = new Set([...gates.flatMap((gate) => gate.inputs), ...loads.keys()]);
  pins.forEach((pin, input) => {
    if (!used.has(pin))
      gates.push({ kind: 'inverter', inputs: [pin], output: `_unused${input}`, edge: 'bottom' });
  });

  const pullUpGate = controls.length > 0 ? PULL_UPS_OFF : tech.power.gnd;
  return { ...planes, d, ports, options, pullUpGate, array, gates: sizeGates(gates, loads, tech) };
}

/** What the planes add to the nets on their gates, in plane devices. */
function planeLoads(planes: readonly Plane[], tech: CmosTech): Map<string, number> {
  const loads = new Map<string, number>();
  const add = (net: string, load: number): unknown => loads.set(net, (loads.get(net) ?? 0) + load);
  // Nothing waits on the pull-ups' gates but the current that they pass, so they count for less than their area.
  const pullUpLoad = tech.devices.pullUpLength / tech.devices.length / 2;
  for (const { gates, wires, foot, wireSlots } of planes) {
    for (const gate of gates)
      add(gate.net, gate.devices.length + gate.dummies.length + CROSSING_LOAD * spanOf(gate, wireSlots));
    if (foot) add(foot.gate, (1 + CROSSING_LOAD) * wireSlots);
    add(PULL_UPS_OFF, wires.length * pullUpLoad);
  }
  return loads;
}
