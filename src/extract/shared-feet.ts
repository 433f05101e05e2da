import { grouped, groupOf } from '../base/grouped.js';
import { Heap } from '../base/heap.js';
import { POWER, type Connections } from './connect.js';
import type { Mesh } from './resistance.js';

const LEAST_OHMS = 0.01;

/**
 * Where parallel transistors join a long wire to a supply, the wire keeps the far ones from doing their share.
 * This gives for each of them the resistance in series that has the same effect, if all others on the wire draw alike.
 */
export function seriesOhms(
  mesh: Mesh,
  { devices, netOf }: Connections,
  onOhms: (device: number) => number,
): Float64Array {
  const nets = [...mesh.terminals].map((node, k) => (k % 3 > 0 && node >= 0 ? mesh.netOf[node] : -1));
  const netCount = nets.reduce((most, net) => Math.max(most, net), 0) + 1;
  const [terminals, resistors] = [nets, mesh.ohms.map((_, k) => mesh.netOf[mesh.ends[2 * k]])].map((keys) =>
    grouped(
      keys.map((net) => (net < netCount ? net : -1)),
      netCount,
    ),
  );
  const gates = new Set(devices.map(({ gate }) => netOf[gate]));
  const ohms = new Float64Array(devices.length);
  for (let net = POWER + 1; net < netCount; net++) {
    const own = gates.has(net) ? [] : [...groupOf(terminals, net)];
    const deviceOf = (terminal: number): number => Math.floor(terminal / 3);
    const isFoot = (terminal: number): boolean => {
      const { drain, source } = devices[deviceOf(terminal)];
      return Math.min(netOf[drain], netOf[source]) <= POWER;
    };
    const feet = own.filter(isFoot);
    const others = own.length - feet.length;
    if (feet.length < 2 || others === 0) continue;
    if (new Set(feet.map((foot) => netOf[devices[deviceOf(foot)].gate])).size > 1) continue;

    const wire = new Wire();
    for (const k of groupOf(resistors, net))
      wire.link(mesh.ends[2 * k], mesh.ends[2 * k + 1], 1 / Math.max(LEAST_OHMS, mesh.ohms[k]));
    for (const terminal of own) {
      const node = wire.node(mesh.terminals[terminal]);
      if (isFoot(terminal)) node.toSupply += 1 / onOhms(deviceOf(terminal));
      else node.current += 1 / others;
    }
    const ideal = 1 / feet.reduce((sum, foot) => sum + 1 / onOhms(deviceOf(foot)), 0);
    const each = feet.length * Math.max(0, wire.power() - ideal);
    for (const foot of feet) ohms[deviceOf(foot)] = each;
  }
  return ohms;
}

interface WireNode {
  readonly links: Map<number, number>;
  toSupply: number;
  current: number;
}

/** Conductances, with currents fed in. */
class Wire {
  private readonly nodes = new Map<number, WireNode>();

  node(number: number): WireNode {
    const node = this.nodes.get(number) ?? { links: new Map(), toSupply: 0, current: 0 };
    this.nodes.set(number, node);
    return node;
  }

  link(a: number, b: number, siemens: number): void {
    if (a === b) return;
    const total = (this.node(a).links.get(b) ?? 0) + siemens;
    this.node(a).links.set(b, total);
    this.node(b).links.set(a, total);
  }

  /** By Gaussian elimination, the least linked node first, which uses the wire up. */
  power(): number {
    const heap = new Heap();
    for (const [number, { links }] of this.nodes) heap.push(links.size, number);
    let power = 0;
    while (heap.size > 0) {
      const number = heap.take();
      const node = this.nodes.get(number);
      if (node?.links.size !== heap.key) continue;
      this.nodes.delete(number);
      const others = [...node.links];
      const total = others.reduce((sum, [, siemens]) => sum + siemens, node.toSupply);
      power += node.current ** 2 / total;
      others.forEach(([other, siemens], k) => {
        const neighbour = this.node(other);
        neighbour.links.delete(number);
        neighbour.toSupply += (node.toSupply * siemens) / total;
        neighbour.current += (node.current * siemens) / total;
        for (let earlier = 0; earlier < k; earlier++)
          this.link(other, others[earlier][0], (siemens * others[earlier][1]) / total);
      });
      for (const [other] of others) heap.push(this.node(other).links.size, other);
    }
    return power;
  }
}
