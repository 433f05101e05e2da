import type { Mesh } from '../../extract/resistance.js';

export interface ThinMesh {
  /** The node that stands for each. */
  readonly keptAs: Int32Array;
  readonly resistors: readonly { readonly a: number; readonly b: number; readonly ohms: number }[];
  /** The grounded capacitance of the nodes that are kept. */
  readonly shares: ReadonlyMap<number, number>;
}

/** A node goes if it follows its neighbours within this many ohm-femtofarads: four picoseconds. */
const QUICK = 4000;
/** A channel's end may move through this much resistance in all, which is nothing beside its own. */
const CHANNEL_OHMS = 40;
const FEEBLE = 0.05;
const LEAST_OHMS = 0.01;

/**
 * Takes out the nodes that are too quick to matter, which are most, and ngspice's time with them. Each is replaced
 * by resistors between its neighbours, who share its capacitance (Sheehan's TICER).
 */
export function thinned(
  { ends, ohms, terminals, pins }: Mesh,
  givenLoads: Float64Array,
  given: Float64Array,
): ThinMesh {
  const [loads, grounded] = [givenLoads.slice(), given.slice()];
  const links = Array.from(loads, () => new Map<number, number>());
  const link = (a: number, b: number, siemens: number): void => {
    links[a].set(b, (links[a].get(b) ?? 0) + siemens);
    links[b].set(a, (links[b].get(a) ?? 0) + siemens);
  };
  ohms.forEach((value, k) => {
    if (ends[2 * k] !== ends[2 * k + 1]) link(ends[2 * k], ends[2 * k + 1], 1 / Math.max(LEAST_OHMS, value));
  });
  const leeway = new Float64Array(loads.length).fill(Infinity);
  terminals.forEach((node, k) => k % 3 > 0 && node >= 0 && (leeway[node] = CHANNEL_OHMS));
  for (const node of pins.values()) if (node >= 0) leeway[node] = -1;
  const keptAs = new Int32Array(loads.length).map((_, node) => node);
  const gone: number[] = [];

  const remove = (node: number, limit: number): boolean => {
    const others = [...links[node]].sort(([, a], [, b]) => b - a);
    const total = others.reduce((sum, [, siemens]) => sum + siemens, 0);
    if (others.length === 0 || others.length > 3 || loads[node] / total > limit) return false;
    const [nearest, strongest] = others[0];
    if (leeway[node] < 1 / strongest) return false;
    if (leeway[nearest] >= 0) leeway[nearest] = Math.min(leeway[nearest], leeway[node] - 1 / strongest);
    others.forEach(([other, siemens], k) => {
      links[other].delete(node);
      loads[other] += (loads[node] * siemens) / total;
      grounded[other] += (grounded[node] * siemens) / total;
      for (const [earlier, itsSiemens] of others.slice(0, k)) {
        // A link that is far weaker than the way through the nearest neighbour would only fill the matrix.
        link(other, itsSiemens < FEEBLE * total ? nearest : earlier, (siemens * itsSiemens) / total);
      }
    });
    links[node].clear();
    keptAs[node] = nearest;
    return gone.push(node) > 0;
  };
  // The quickest go first, so that those that are left lie evenly along a wire.
  for (let limit = QUICK / 1024; limit <= QUICK; limit *= 2) {
    while (links.filter((_, node) => remove(node, limit)).length > 0);
  }
  for (const node of gone.reverse()) keptAs[node] = keptAs[keptAs[node]];
  return {
    keptAs,
    resistors: links.flatMap((others, a) =>
      [...others].flatMap(([b, siemens]) => (a < b ? { a, b, ohms: 1 / siemens } : [])),
    ),
    shares: new Map([...grounded.entries()].filter(([node, value]) => keptAs[node] === node && value !== 0)),
  };
}
