/** Deals the gates to the two banks. */
import type { Gate } from '../../netlist/gates.js';
import { EDGES, type Edge } from '../../netlist/plane.js';
import { byNet } from './parts.js';

export interface Dealing {
  /** By edge, the nets of its terminals and blocks. */
  readonly anchored: readonly (readonly string[])[];
  /** Nets that reach both edges wherever the gates stand. */
  readonly everywhere: ReadonlySet<string>;
  /** Where wires may cross the planes, the columns of a tier. */
  readonly columns?: number;
  widthOf(gate: Gate): number;
}

/** The share of a tier that gates can fill and still be wired. */
const FILL = 0.94;

/** The tiers of both banks together, if gates of this total width may stand in either. */
export function sharedTiers(width: number, columns: number): number {
  return Math.max(2, Math.ceil(width / (FILL * columns)));
}

/** Each gate goes where its nets are. Where wires may cross, gates then move over if that saves a tier or a crossing. */
export function dealToEdges(gates: readonly Gate[], dealing: Dealing): Map<Gate, Edge> {
  const { anchored, everywhere, columns, widthOf } = dealing;
  if (anchored.length === 1) return new Map(gates.map((gate) => [gate, 'bottom']));
  const netsOf = (gate: Gate): string[] =>
    [gate.output, ...gate.inputs].filter((net) => !everywhere.has(net));
  const counts = new Map<string, number[]>();
  const countsOf = (net: string): number[] => counts.get(net) ?? counts.set(net, [0, 0]).get(net) ?? [];
  anchored.forEach((nets, edge) => nets.forEach((net) => countsOf(net)[edge]++));
  const edges = new Map<Gate, number>();
  const filled = [0, 0];
  const put = (gate: Gate, edge: number, change: number): void => {
    for (const net of netsOf(gate)) countsOf(net)[edge] += change;
    filled[edge] += change * widthOf(gate);
    edges.set(gate, edge);
  };

  const gatesOn = byNet(gates, netsOf);
  const follow = (gate: Gate, net: string): void => put(gate, Number(countsOf(net)[1] > countsOf(net)[0]), 1);
  const reached = new Set(anchored.flat());
  for (const gate of gates) {
    if (gate.edge) put(gate, EDGES.indexOf(gate.edge), 1);
    else if (reached.has(gate.output)) follow(gate, gate.output);
  }
  for (const net of reached) {
    for (const gate of gatesOn.get(net) ?? []) {
      if (!edges.has(gate)) follow(gate, net);
      for (const next of netsOf(gate)) reached.add(next);
    }
  }
  for (const gate of gates) if (!edges.has(gate)) put(gate, 0, 1);

  if (columns !== undefined) {
    const tiers = sharedTiers(filled[0] + filled[1], columns);
    const below = Math.max(1, Math.min(tiers - 1, Math.round((tiers * filled[0]) / (filled[0] + filled[1]))));
    const room = [below, tiers - below].map((count) => FILL * columns * count);
    const edgeOf = (gate: Gate): number => edges.get(gate) ?? 0;
    const addedCrossings = (gate: Gate): number =>
      netsOf(gate).reduce((sum, net) => {
        const [here, there] = [countsOf(net)[edgeOf(gate)], countsOf(net)[1 - edgeOf(gate)]];
        return sum + Number(here > 1) - Number(there > 0);
      }, 0);
    for (;;) {
      const movable = gates.filter(
        (gate) => !gate.edge && filled[1 - edgeOf(gate)] + widthOf(gate) <= room[1 - edgeOf(gate)],
      );
      const [best] = movable
        .map((gate) => ({ gate, from: edgeOf(gate), added: addedCrossings(gate) }))
        .filter(({ from, added }) => added < 0 || filled[from] > room[from])
        .sort((a, b) => a.added - b.added);
      if (!best) break;
      put(best.gate, best.from, -1);
      put(best.gate, 1 - best.from, 1);
    }
  }
  return new Map([...edges].map(([gate, edge]) => [gate, EDGES[edge]]));
}
