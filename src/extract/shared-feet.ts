import { grouped, groupOf } from '../base/grouped.js';
import { POWER, type Connections } from './connect.js';
import type { Mesh } from './resistance.js';
import { nodeVoltages } from './solve.js';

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
    if (feet.length < 2 || feet.length === own.length) continue;
    if (new Set(feet.map((foot) => netOf[devices[deviceOf(foot)].gate])).size > 1) continue;

    const loads = own.filter((terminal) => !isFoot(terminal)).map((terminal) => mesh.terminals[terminal]);
    const toSupply = feet.map((foot) => [mesh.terminals[foot], onOhms(deviceOf(foot))] as const);
    const actual = ohmsSeenBy(loads, mesh, groupOf(resistors, net), toSupply);
    const ideal = 1 / feet.reduce((sum, foot) => sum + 1 / onOhms(deviceOf(foot)), 0);
    const each = feet.length * Math.max(0, actual - ideal);
    for (const foot of feet) ohms[deviceOf(foot)] = each;
  }
  return ohms;
}

/** The mean voltage at some nodes of a wire that share a unit current alike. `feet` are nodes with their ohms to the supply. */
function ohmsSeenBy(
  loads: readonly number[],
  mesh: Mesh,
  resistors: Int32Array,
  feet: readonly (readonly [node: number, ohms: number])[],
): number {
  const SUPPLY = -1;
  const numbers = new Map([[SUPPLY, 0]]);
  const local = (node: number): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const links = [
    ...Array.from(resistors, (k) => [
      mesh.ends[2 * k],
      mesh.ends[2 * k + 1],
      Math.max(LEAST_OHMS, mesh.ohms[k]),
    ]),
    ...feet.map(([node, ohms]) => [node, SUPPLY, ohms]),
  ];
  const ends = links.flatMap(([a, b]) => [local(a), local(b)]);
  const loaded = loads.map(local);
  const fed = new Float64Array(numbers.size);
  for (const node of loaded) fed[node] += 1 / loads.length;
  const wire = { nodeCount: numbers.size, ends, ohms: links.map(([, , ohms]) => ohms) };
  const voltages = nodeVoltages(wire, new Set([local(SUPPLY)]), fed);
  return loaded.reduce((sum, node) => sum + voltages[node], 0) / loads.length;
}
