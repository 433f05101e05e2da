import { grouped } from '../base/grouped.js';
import { Heap } from '../base/heap.js';
import type { Connections } from './connect.js';
import type { Mesh } from './resistance.js';

/** Ohms times femtofarads, in nanoseconds. */
const TO_NS = 1e-6;

/** Shares each net's wiring capacitance among its nodes, by their lengths. */
export function sharedOut({ netOf, lengths }: Mesh, byNet: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(byNet.length);
  lengths.forEach((length, node) => (totals[netOf[node]] += length + 1));
  return lengths.map((length, node) => (byNet[netOf[node]] * (length + 1)) / totals[netOf[node]]);
}

/** For each net the node that drives it: a p device's channel, else an n device's, else its pin. */
function driversOf({ netOf, terminals, pins }: Mesh, { devices, netCount }: Connections): Int32Array {
  const drivers = new Int32Array(netCount).fill(-1);
  const offer = (node: number): unknown => node >= 0 && (drivers[netOf[node]] = node);
  pins.forEach(offer);
  for (const wanted of ['n', 'p'])
    devices.forEach(
      ({ type }, k) => type === wanted && terminals.subarray(3 * k + 1, 3 * k + 3).forEach(offer),
    );
  return drivers;
}

/**
 * Each node's Elmore delay from its net's driver, in nanoseconds. A loop, such as a strapped line, is opened
 * where it is farthest from the driver, for there next to no current flows.
 */
export function elmoreDelays(mesh: Mesh, connections: Connections, femtofarads: Float64Array): Float64Array {
  const { ends, ohms, netOf } = mesh;
  const { start, items } = grouped(ends, netOf.length);
  const distance = new Float64Array(netOf.length).fill(Infinity);
  const parent = new Int32Array(netOf.length).fill(-1);
  const order: number[] = [];
  const heap = new Heap();
  for (const driver of driversOf(mesh, connections)) {
    if (driver >= 0) heap.push((distance[driver] = 0), driver);
    while (heap.size > 0) {
      const node = heap.take();
      if (heap.key > distance[node]) continue;
      order.push(node);
      for (let k = start[node]; k < start[node + 1]; k++) {
        const other = ends[items[k] ^ 1];
        const through = distance[node] + ohms[items[k] >> 1];
        if (through >= distance[other]) continue;
        parent[other] = node;
        heap.push((distance[other] = through), other);
      }
    }
  }
  const beyond = femtofarads.slice();
  for (const node of order.toReversed()) if (parent[node] >= 0) beyond[parent[node]] += beyond[node];
  const delays = new Float64Array(netOf.length);
  for (const node of order) {
    const from = parent[node];
    if (from >= 0) delays[node] = delays[from] + TO_NS * (distance[node] - distance[from]) * beyond[node];
  }
  return delays;
}
