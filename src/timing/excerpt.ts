/**
 * The part of a network that one change of the pins can disturb, as a small circuit. All else stands at a supply,
 * so the many devices that only load a wire become one.
 */
import { groupOf } from '../base/grouped.js';
import { GROUND, POWER } from '../extract/connect.js';
import { nearestRung } from '../extract/ladders.js';
import { likeSignals } from './kinds.js';
import { junctionAmounts, type Device, type Network } from './network.js';
import type { Rehearsal } from './rehearsal.js';

export const FIRST_PIN = POWER + 1;

/** Nodes 0 and 1 are the supplies. The pins follow, and then the nodes to solve for, roughly in the order of their changes. */
export interface Excerpt {
  readonly firstFree: number;
  /** How many of the network's devices went into it. */
  readonly gathered: number;
  readonly nodes: readonly Node[];
  readonly couplings: readonly (Link & { readonly femtofarads: number })[];
  readonly resistors: readonly (Link & { readonly kilohms: number })[];
  readonly devices: readonly Part[];
  /** For each output that can move, its node under each load. */
  readonly probes: ReadonlyMap<number, readonly number[]>;
}

/** Only `node` feels it, so what joins two nodes is listed twice. */
interface Link {
  readonly node: number;
  readonly other: number;
}

export interface Node {
  /** -1 for one that stands for a place on a wire, or for a net under another load. */
  readonly net: number;
  readonly level: number;
  /** Whether it keeps its level while the circuit comes to rest. */
  readonly floats: boolean;
  /** The last node of a resistive net's ladder. */
  farEnd?: number;
  wiringFf: number;
  loadFf: number;
  /** In the order of `DeviceTables.junctions`. */
  readonly junctions: number[];
  /** For a place on a wire, the node that it follows, and how late. */
  readonly follows?: { readonly node: number; readonly lagNs: number };
}

export interface Part {
  readonly size: number;
  count: number;
  /** The node whose voltage is on the gate, and the one that the gate loads. */
  readonly gate: number;
  readonly loads: number;
  readonly drain: number;
  readonly source: number;
}

const MOST_NODES = 2 ** 24;
/** Lags are rounded to steps of this ratio, from the least that counts. */
const [LAG_RATIO, LEAST_LAG_NS] = [1.25, 0.005];

/**
 * The pins come first in `signals`. The first of `loadsFf` is on the outputs. For each other one, their last stages
 * are copied, and the copies load nothing.
 */
export function excerptOf(
  network: Network,
  state: Rehearsal,
  signals: ReadonlySet<number>,
  pinCount: number,
  loadsFf: readonly number[],
): Excerpt {
  const draft = new Draft(network, state, likeSignals(network, state, signals));
  const stages = new Map([...signals].map((net) => [net, draft.addStage(net)]));
  const nets = [...stages.values()].flat();
  for (const net of nets) draft.addLadder(net);
  for (const net of nets) draft.addLoads(net);
  const probes = new Map<number, number[]>();
  for (const output of network.outputs) {
    const stage = stages.get(output);
    if (!stage) continue;
    const nodes = loadsFf.map((_, k) => (k === 0 ? draft.nodeOf[output] : draft.copyStage(stage)));
    nodes.forEach((node, k) => (draft.nodes[node].loadFf = loadsFf[k]));
    probes.set(output, nodes);
  }
  const { nodes, resistors, parts } = draft;
  const couplings = [...draft.couplings.values()];
  return {
    gathered: draft.gathered,
    firstFree: FIRST_PIN + pinCount,
    nodes,
    couplings,
    resistors,
    devices: [...parts.values()],
    probes,
  };
}

/** The node at which a device meets a net. */
type Placing = (net: number, device: Device) => number;

class Draft {
  gathered = 0;
  readonly nodes: Node[] = [];
  readonly couplings = new Map<number, Link & { femtofarads: number }>();
  readonly resistors: Excerpt['resistors'][number][] = [];
  readonly parts = new Map<number | string, Part>();
  readonly nodeOf: Int32Array;
  /** For each resistive net, the nodes of its ladder. */
  private readonly rungs = new Map<number, number[]>();
  private readonly taps = new Map<number, number>();

  constructor(
    private readonly network: Network,
    private readonly state: Rehearsal,
    /** The signals that share a node, each with the first of them. */
    private readonly leaders: ReadonlyMap<number, number>,
  ) {
    this.nodeOf = new Int32Array(network.netCount).fill(-1);
    for (const supply of [GROUND, POWER]) this.addNode(supply, supply);
  }

  /** Adds a net, and the nets within its paths that are not there yet. Returns them all. */
  addStage(net: number, level: number = this.state.levels[net]): number[] {
    const { devices, channelsOn, isSignal } = this.network;
    this.addNode(net, level);
    const stage = [net];
    for (const end of groupOf(channelsOn, net)) {
      const device = devices[end >> 1];
      const other = device.drain + device.source - net;
      if (!isSignal[other] && this.nodeOf[other] < 0)
        stage.push(...this.addStage(other, this.place(other, device)));
    }
    return stage;
  }

  addLadder(net: number): void {
    const ladder = this.network.ladders.get(net);
    if (!ladder) return;
    const rungs = this.rungs.get(this.leaders.get(net) ?? net) ?? [this.nodeOf[net]];
    ladder.kilohms.slice(1).forEach((kilohms, k) => {
      const [other, node] = [rungs[k], (rungs[k + 1] ??= this.addBare(rungs[0]))];
      this.resistors.push({ node, other, kilohms }, { node: other, other: node, kilohms });
    });
    this.rungs.set(net, rungs);
    this.nodes[rungs[0]].farEnd = rungs.at(-1);
  }

  addLoads(net: number): void {
    const { devices, gatesOn, ladders } = this.network;
    const quiet = this.addCouplings(net, this.middleOf(net));
    (this.rungs.get(net) ?? [this.nodeOf[net]]).forEach((node, k) => {
      this.nodes[node].wiringFf += quiet * (ladders.get(net)?.shares[k] ?? 1);
    });
    this.addChannels(net, this.nodeOf[net], this.place);
    for (const k of groupOf(gatesOn, net)) {
      const device = devices[k];
      if (this.nodeOf[device.drain] <= POWER && this.nodeOf[device.source] <= POWER)
        this.addDevice(device, this.place);
    }
  }

  /** Returns the node of the copy's first net. */
  copyStage(stage: readonly number[]): number {
    const first = this.nodes.length;
    for (const net of stage) this.nodes.push({ ...this.nodes[this.nodeOf[net]], net: -1 });
    const place: Placing = (net, device) =>
      stage.includes(net) ? first + stage.indexOf(net) : this.place(net, device);
    stage.forEach((net, k) => {
      this.nodes[first + k].wiringFf = this.addCouplings(net, first + k);
      this.addChannels(net, first + k, place);
    });
    return first;
  }

  /** A net that is left out stands at its level, or within a path at that path's supply. */
  private readonly place: Placing = (net, { size }) => {
    const { isSignal, sizes } = this.network;
    if (this.nodeOf[net] >= 0) return this.nodeOf[net];
    return isSignal[net] ? this.state.levels[net] : Number(sizes[size].type === 'p');
  };

  private addNode(net: number, level: number): void {
    const { conducting } = this.state;
    const floats = this.network.isSignal[net] === 1 && conducting[2 * net] + conducting[2 * net + 1] === 0;
    const junctions = junctionAmounts(this.network).map((amounts) => amounts[net]);
    const shared = (this.nodeOf[net] = this.nodeOf[this.leaders.get(net) ?? net]);
    if (shared >= 0) junctions.forEach((amount, kind) => (this.nodes[shared].junctions[kind] += amount));
    else this.nodeOf[net] = this.nodes.push({ net, level, floats, wiringFf: 0, loadFf: 0, junctions }) - 1;
  }

  /** A node on the same wire as another. */
  private addBare(like: number, follows?: Node['follows']): number {
    const { level } = this.nodes[like];
    return (
      this.nodes.push({ net: -1, level, floats: false, wiringFf: 0, loadFf: 0, junctions: [], follows }) - 1
    );
  }

  private middleOf(net: number): number {
    return this.rungs.get(net)?.[this.network.ladders.get(net)?.middle ?? 0] ?? this.nodeOf[net];
  }

  /** Returns the net's capacitance to all that stands still. */
  private addCouplings(net: number, node: number): number {
    const { pairsOn, pairs, coupling, grounded } = this.network;
    let quiet = grounded[net];
    for (const k of groupOf(pairsOn, net)) {
      const femtofarads = coupling[k >> 1];
      const other = this.nodeOf[pairs[k ^ 1]] < 0 ? -1 : this.middleOf(pairs[k ^ 1]);
      if (other < 0) quiet += femtofarads;
      if (other < 0 || other === node) continue;
      const known = this.couplings.get(node * MOST_NODES + other);
      if (known) known.femtofarads += femtofarads;
      else this.couplings.set(node * MOST_NODES + other, { node, other, femtofarads });
    }
    return quiet;
  }

  /** A device is added from its later end, and so once. */
  private addChannels(net: number, node: number, place: Placing): void {
    for (const end of groupOf(this.network.channelsOn, net)) {
      const device = this.network.devices[end >> 1];
      if (place(device.drain + device.source - net, device) <= node) this.addDevice(device, place);
    }
  }

  private addDevice(device: Device, place: Placing): void {
    const { size, count, lagNs } = device;
    this.gathered++;
    const { sizes, ladders } = this.network;
    const [drain, source] = [place(device.drain, device), place(device.source, device)];
    const [high, low] = [Math.max(drain, source), Math.min(drain, source)];
    const rungs = this.rungs.get(device.gate);
    const lagsNs = ladders.get(device.gate)?.lagsNs ?? [];
    const loads = rungs ? rungs[nearestRung(lagsNs, lagNs)] : this.place(device.gate, device);
    const isSwitching = loads > POWER && high > POWER;
    const before = rungs ? lagsNs.findLastIndex((lag) => lag <= lagNs) : 0;
    const isTapped = isSwitching && !this.leaders.has(device.gate);
    const gate = isTapped ? this.tapOn(rungs?.[before] ?? loads, lagNs - (lagsNs[before] ?? 0)) : loads;
    // Most devices have one node that moves, and a number is the quicker key.
    const key =
      isSwitching || low > POWER
        ? `${size} ${gate} ${loads} ${high} ${low}`
        : (loads > POWER ? loads * 8 + 4 + high + low : high * 8 + 2 * low + loads) * sizes.length + size;
    const part = this.parts.get(key);
    if (part) part.count += count;
    else
      this.parts.set(key, { size, count, gate, loads: place === this.place ? loads : GROUND, drain, source });
  }

  private tapOn(node: number, lagNs: number): number {
    const step = Math.round(Math.log(lagNs / LEAST_LAG_NS) / Math.log(LAG_RATIO));
    if (step < 0) return node;
    const key = step + 256 * node;
    const tap = this.taps.get(key) ?? this.addBare(node, { node, lagNs: LEAST_LAG_NS * LAG_RATIO ** step });
    this.taps.set(key, tap);
    return tap;
  }
}
