import type { ArrayNetwork } from '../api/array.js';
import type { CircuitOptions } from '../api/options.js';
import type { Spec } from '../api/spec.js';
import { arraysOf, crosses, prefixOf } from '../network/model.js';
import { romOf } from '../rom/compact.js';
import { contentsOfNetwork } from '../rom/contents.js';
import type { CmosTech } from '../tech/tech.js';
import { arrange, columnsOf, type Arrangement, type Planes } from './arrange.js';
import { enableBuffer, romTiming, selfTiming } from './control.js';
import { dBlocks, type DBlock } from './d-plane.js';
import { sizeGates, type Gate, type UnsizedGate } from './gates.js';
import { sharingLoads } from './long-nets.js';
import { lineNet, OR_PULL_UPS_OFF, PULL_UPS_OFF, REPLICA, sumNet } from './nets.js';
import { controlPins } from './options.js';
import { peripheryOf, type Periphery } from './periphery.js';
import { EDGES, prefixed, spanOf, type Plane } from './plane.js';
import { portsOf, type Ports } from './ports.js';
import { CROSSING_LOAD, pullUpLengths, sharesLow } from './pull-ups.js';
import { planeBallast, romBallast } from './replica.js';
import { romCoreOf, romLoads, type RomCore } from './rom/core.js';
import { arraySteps, ballast, romSteps, sequencer, type Delays } from './sequencer.js';

/** The two planes of one array. */
export interface Core extends Planes {
  /** Its array's place among those of the network. */
  readonly index: number;
  readonly prefix: string;
  /** By output wire, about how much of the time it is low. */
  readonly sharesLow: ReadonlyMap<string, number>;
}

export interface Circuit {
  /** From left to right. Their rows are level with each other. */
  readonly cores: readonly Core[];
  /** In place of any cores. */
  readonly rom?: RomCore;
  /** The blocks of the D plane, if the one array has three levels. */
  readonly d: readonly DBlock[];
  readonly ports: Ports;
  readonly options: CircuitOptions;
  /** In topological order, but for the keepers, the latches and the clocks' loops. */
  readonly gates: readonly Gate[];
  /** The net of each line that has no driver to itself. */
  readonly aliases: ReadonlyMap<string, string>;
  /** What the planes add to the nets on their gates, in plane devices. */
  readonly loads: ReadonlyMap<string, number>;
  /** The supplies are sized for this many times the current that is expected. */
  readonly supplyMargin: number;
}

/** The drivers of the fast sizing take their loads for this many times as heavy. */
const FAST_DRIVE = 2;
/** The size of a gate that feeds several arrays or many word lines, unless one line alone asks for more. */
const SHARED_DRIVE = { thrifty: 1, balanced: 1, fast: 2 };
const LARGEST_WORD_DRIVER = 3;

export function planesOf({ d, cores }: Pick<Circuit, 'd' | 'cores'>): Plane[] {
  return [...d, ...cores.flatMap(({ and, or }) => [and, or])];
}

export function netOf({ aliases }: Pick<Circuit, 'aliases'>, name: string): string {
  return aliases.get(name) ?? name;
}

export interface Latitude extends Partial<Delays> {
  readonly supplyMargin?: number;
  /** Whether wires can cross the planes. */
  readonly mayCross?: boolean;
}

export function buildCircuit(
  spec: Pick<Spec, 'inputs' | 'outputs'>,
  network: ArrayNetwork,
  tech: CmosTech,
  options: CircuitOptions,
  { supplyMargin = 1, timingMargin = 1, longerHold = 0, mayCross = false }: Latitude = {},
): Circuit {
  const isClocked = options.style !== 'static';
  const ports = portsOf(spec, controlPins(options), tech.power);
  const cores = network.rom ? [] : coresOf(network, tech, options, { supplyMargin, timingMargin });
  const pullUpGate = isClocked || options.enable ? PULL_UPS_OFF : tech.power.gnd;
  const rom =
    network.rom &&
    romCoreOf(
      romOf(contentsOfNetwork(network), network.rom, options.style === 'dynamic'),
      { hasTwoEdges: mayCross, pullUpGate },
      options,
      tech,
    );
  const perDriver = tech.planes.devicesPerDriver / (options.sizing === 'fast' ? FAST_DRIVE : 1);
  const loadsOf = (d: readonly DBlock[], aliases: Circuit['aliases']): Map<string, number> =>
    rom
      ? new Map([...romLoads(rom)].map(([net, load]) => [netOf({ aliases }, net), load]))
      : planeLoads(planesOf({ cores, d }), tech, aliases);
  const lineLoads = loadsOf([], new Map());
  const periphery = peripheryOf(network, ports, options, (net) => (lineLoads.get(net) ?? 0) / perDriver, rom);
  const { aliases } = periphery;

  const onTop = new Set(
    columnsOf(arraysOf(network)[0].array, 'bottom').lines.flatMap(({ top }) =>
      top === null ? [] : lineNet(top),
    ),
  );
  const pullUp = { gate: pullUpGate, length: tech.devices.pullUpLength };
  const d = EDGES.flatMap((edge) => {
    const groups = periphery.dGroups
      .map((wires) => wires.filter(({ feeds }) => onTop.has(feeds) === (edge === 'top')))
      .filter((wires) => wires.length > 0);
    return dBlocks(groups, edge, { footed: isClocked, pullUp, supplyMargin }, tech);
  });
  const loads = loadsOf(d, aliases);
  const loadOf = (net: string): number => (loads.get(net) ?? 0) / perDriver;
  const gates: UnsizedGate[] = [
    ...controlOf(periphery, { cores, rom, options }, loadOf, { timingMargin, longerHold }, tech),
    ...periphery.gates,
  ];
  // Extractors drop a port that meets no device, so an unused input gets a gate to end on.
  const used = new Set([...gates.flatMap((gate) => gate.inputs), ...loads.keys()]);
  ports.inputs.forEach(({ name }, input) => {
    if (!used.has(name))
      gates.push({ kind: 'inverter', inputs: [name], output: `_unused${input}`, edge: 'bottom' });
  });
  const lineLoad = rom
    ? Math.min(LARGEST_WORD_DRIVER * perDriver, lineLoads.get(rom.wordLines[0].net) ?? 0)
    : Math.max(...lineLoads.values());
  const mostLoad =
    cores.length === 1 && !periphery.evaluation
      ? Infinity
      : Math.max(SHARED_DRIVE[options.sizing] * perDriver, lineLoad);
  const placed = ((rom ? undefined : network.placing) ?? [...cores.keys()]).map((index) => cores[index]);
  const wired = sharingLoads(placed, gates, (line) => netOf(periphery, line));
  for (const [net, load] of loads) wired.set(net, load + (wired.get(net) ?? 0));
  const sized = sizeGates(gates, wired, { perDriver, mostLoad }, tech);
  return { cores: placed, rom, d, ports, options, aliases, loads, supplyMargin, gates: sized };
}

function controlOf(
  { selfTimed, evaluation, gates }: Periphery,
  { cores, rom, options }: Pick<Circuit, 'cores' | 'rom' | 'options'>,
  loadOf: (net: string) => number,
  delays: Delays,
  { power }: CmosTech,
): UnsizedGate[] {
  if (options.style === 'dynamic') return rom ? romTiming() : selfTiming(selfTimed, power.gnd, loadOf);
  if (!evaluation) return options.enable ? enableBuffer(loadOf) : [];
  const margin = delays.timingMargin;
  const steps = rom
    ? [...romSteps(), ...ballast(REPLICA.sum, romBallast(rom, margin))]
    : cores.flatMap((core, k) => {
        const replica = core.prefix + REPLICA.sum;
        return [
          ...arraySteps(selfTimed[k], core, power.gnd, delays),
          ...ballast(replica, planeBallast(core.or, replica, margin)),
        ];
      });
  return [...sequencer(evaluation, [...steps, ...gates], { drive: options.drive, margin }), ...steps];
}

/** Whether nets may have to pass the planes. A synchronous macro has too many controls to lead to a top bank otherwise. */
export function mustCross(network: ArrayNetwork, { style, pins }: CircuitOptions): boolean {
  const hasTop = pins === 'opposite' || arraysOf(network).some(({ array }) => array.folding);
  return crosses(network) || (style === 'synchronous' && hasTop);
}

/** With an idle inverter on each of some nets, for its gate area. */
export function withSpareGates(circuit: Circuit, nets: readonly string[]): Circuit {
  const spares = nets.map((net, k): Gate => ({
    kind: 'inverter',
    inputs: [net],
    output: `_spare${k}`,
    size: 1,
  }));
  return { ...circuit, gates: [...circuit.gates, ...spares] };
}

function coresOf(
  network: ArrayNetwork,
  tech: CmosTech,
  options: CircuitOptions,
  margins: Pick<Arrangement, 'supplyMargin' | 'timingMargin'>,
): Core[] {
  const arrays = arraysOf(network).map(({ array }) => array);
  const { style } = options;
  const footed = style !== 'static';
  const lengths = pullUpLengths(arrays, tech, options);
  const outputEdge = options.pins === 'opposite' ? 'top' : 'bottom';
  const shares = sharesLow(network);
  // A footed plane's spine counts on its straps.
  const isCrossed = !footed && options.sizing !== 'fast' && crosses(network);
  return arrange(arrays, tech, {
    style,
    isCrossed,
    outputEdge,
    lengths,
    ...margins,
    sharesLow: shares,
  }).map(({ and, or }, index) => {
    const prefix = prefixOf(network, index);
    const gate = footed ? prefix + PULL_UPS_OFF : options.enable ? PULL_UPS_OFF : tech.power.gnd;
    const named = (plane: Plane, control: string): Plane => ({
      ...prefixed(plane, prefix),
      pullUp: { ...plane.pullUp, gate: control },
    });
    const low = new Map(shares[index].map((share, output) => [prefix + sumNet(output), share]));
    const orGate = style === 'synchronous' ? prefix + OR_PULL_UPS_OFF : gate;
    return { index, prefix, and: named(and, gate), or: named(or, orGate), sharesLow: low };
  });
}

function planeLoads(
  planes: readonly Plane[],
  tech: CmosTech,
  aliases: ReadonlyMap<string, string>,
): Map<string, number> {
  const loads = new Map<string, number>();
  const add = (net: string, load: number): unknown => loads.set(net, (loads.get(net) ?? 0) + load);
  for (const { gates, wires, foot, wireSlots, pullUp } of planes) {
    for (const gate of gates) {
      const devices = gate.devices.length + gate.dummies.length;
      add(netOf({ aliases }, gate.net), devices + CROSSING_LOAD * spanOf(gate, wireSlots));
    }
    if (foot) add(foot.gate, (1 + CROSSING_LOAD) * wireSlots);
    // Nothing waits on the pull-ups' gates but the current that they pass, so they count for less than their area.
    if (pullUp.gate !== tech.power.gnd)
      add(pullUp.gate, (wires.length * pullUp.length) / tech.devices.length / 2);
  }
  return loads;
}
