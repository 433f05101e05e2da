import { grouped, groupOf } from '../../base/grouped.js';
import type { Mesh } from '../../extract/resistance.js';

/** Each net is marked at this many places, with equal lengths of wire between. */
const MARKS = 16;
/** Less than this is taken for a crossing, and more for a run side by side. */
const CROSSING_FF = 0.15;

/**
 * Magic says how much two nets couple, and not where. Given two nets, this gives the pairs of nodes at which they
 * are nearest, each to have an equal share. A net that is not in the mesh has the node -1.
 */
export function couplingPlaces(
  { netOf, lengths, x, y }: Mesh,
  netCount: number,
): (a: number, b: number, femtofarads: number) => (readonly [number, number])[] {
  const byNet = grouped(netOf, netCount);
  const nets = Array.from({ length: netCount }, (_, net) => {
    const nodes = [...groupOf(byNet, net)].sort((a, b) => x[a] + y[a] - x[b] - y[b]);
    const step = nodes.reduce((sum, node) => sum + lengths[node] + 1, 0) / MARKS;
    const marks: number[] = [];
    let passed = 0;
    for (const node of nodes)
      for (passed += lengths[node] + 1; (marks.length + 0.5) * step < passed;) marks.push(node);
    return { marks, step };
  });
  const distance = (a: number, b: number): number => Math.hypot(x[a] - x[b], y[a] - y[b]);
  return (a, b, femtofarads) => {
    const [own, other] = [nets[a].marks, nets[b].marks];
    if (own.length === 0) return other.map((node) => [-1, node]);
    if (other.length === 0) return own.map((node) => [node, -1]);
    const pairs = own
      .map(
        (node) =>
          [
            node,
            other.reduce((best, mark) => (distance(node, mark) < distance(node, best) ? mark : best)),
          ] as const,
      )
      .sort((first, second) => distance(...first) - distance(...second));
    const reach = distance(...pairs[0]) + Math.max(nets[a].step, nets[b].step);
    return femtofarads < CROSSING_FF ? pairs.slice(0, 1) : pairs.filter((pair) => distance(...pair) <= reach);
  };
}
