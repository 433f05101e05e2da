import { hasDPlane, isOnDPlane } from '../array/d-array.js';
import type { PlaArray } from '../array/model.js';
import { inputsOf } from '../array/vectors.js';
import { lineBuffer } from './buffers.js';
import type { DWire } from './d-plane.js';
import { lineDrivers, type LineToDrive } from './decoders.js';
import type { UnsizedGate } from './gates.js';
import { dWireNet, lineNet, REPLICA } from './nets.js';
import type { Edge } from './plane.js';

export interface LineContext {
  readonly array: PlaArray;
  readonly pins: readonly string[];
  readonly ground: string;
  readonly dynamic: boolean;
  readonly enable: boolean;
  /** In units of what the smallest driver handles. */
  readonly loadOf: (net: string) => number;
}

/** Up to this load a wire of the D plane is itself the line, which its weak pull-up raises in good time. */
const MOST_DIRECT_LOAD = 2;

/** What makes the lines of one edge from the pins: gates in topological order, and the D plane's wires by group. */
export function lineMakers(
  lines: readonly number[],
  edge: Edge,
  { array, pins, ground, dynamic, enable, loadOf }: LineContext,
): { gates: UnsizedGate[]; groups: DWire[][] } {
  const onPlane = lines.filter((line) => isOnDPlane(array, line));
  const byGates = lines
    .filter((line) => !isOnDPlane(array, line))
    .map((line): LineToDrive => ({
      net: lineNet(line),
      product: array.lines[line],
      load: loadOf(lineNet(line)),
    }));
  const hasReplica = dynamic && edge === 'bottom';
  if (hasReplica) byGates.push({ net: REPLICA.line, product: '', load: 0 });
  const products = onPlane.map((line) => array.lines[line]);
  const { gates, complements } = lineDrivers(byGates, products, pins, ground, edge);

  const groups = new Map<readonly number[] | undefined, DWire[]>();
  if (hasReplica && hasDPlane(array))
    groups.set(undefined, [{ net: REPLICA.dWire, gates: [REPLICA.line], feeds: REPLICA.dWire }]);
  onPlane.forEach((line, k) => {
    const feeds = lineNet(line);
    // A precharged line would be dragged down by the rows that it discharges.
    const isDirect = !dynamic && loadOf(feeds) <= MOST_DIRECT_LOAD;
    const net = isDirect ? feeds : dWireNet(line);
    if (!isDirect) gates.push(...lineBuffer(net, feeds, edge, enable));
    const [input] = inputsOf(array.lines[line]);
    const group = array.groups.find((members) => members.includes(input));
    groups.set(group, [...(groups.get(group) ?? []), { net, gates: complements[k], feeds }]);
  });
  return { gates, groups: [...groups.values()] };
}
