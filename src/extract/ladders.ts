import type { Mesh } from './resistance.js';

/** A resistive net as a chain of three nodes from its driver, which keeps its Elmore delays and shields its far end. */
export interface Ladder {
  readonly lagsNs: readonly number[];
  /** From each node to the one before. The first has none. */
  readonly kilohms: readonly number[];
  /** Of the net's wiring capacitance. */
  readonly shares: readonly number[];
  /** The node nearest to the net's mean delay. */
  readonly middle: number;
}

/** The nodes' delays, as shares of the net's longest. The second is the mean along an even line. */
const RUNGS = [0, 0.67, 0.95];
/** A net that is quicker than this is one node. */
const LEAST_NS = 0.02;

export function nearestRung(lagsNs: readonly number[], lagNs: number): number {
  return Math.max(
    0,
    lagsNs.findLastIndex((lag, k) => k > 0 && lagNs > (lagsNs[k - 1] + lag) / 2),
  );
}

/** By net. The three arrays are by node of the mesh, and the two of femtofarads add up to its load. */
export function laddersOf(
  { netOf }: Mesh,
  delays: Float64Array,
  wiring: Float64Array,
  gates: Float64Array,
): Map<number, Ladder> {
  const longest = new Map<number, number>();
  delays.forEach(
    (delay, node) => delay > (longest.get(netOf[node]) ?? LEAST_NS) && longest.set(netOf[node], delay),
  );
  const sums = new Map(
    [...longest].map(([net, most]) => {
      const [wires, loads] = [RUNGS.map(() => 0), RUNGS.map(() => 0)];
      return [net, { lagsNs: RUNGS.map((rung) => rung * most), wires, loads, moment: 0 }];
    }),
  );
  delays.forEach((delay, node) => {
    const sum = sums.get(netOf[node]);
    if (!sum) return;
    const rung = nearestRung(sum.lagsNs, delay);
    sum.wires[rung] += wiring[node];
    sum.loads[rung] += wiring[node] + gates[node];
    sum.moment += wiring[node] * delay;
  });
  const total = (values: readonly number[]): number => values.reduce((a, b) => a + b);
  return new Map(
    [...sums].map(([net, { lagsNs, wires, loads, moment }]) => [
      net,
      {
        lagsNs,
        kilohms: lagsNs.map((lag, k) =>
          k === 0 ? 0 : (1000 * (lag - lagsNs[k - 1])) / total(loads.slice(k)),
        ),
        shares: wires.map((share) => share / total(wires)),
        middle: nearestRung(lagsNs, moment / total(wires)),
      },
    ]),
  );
}
