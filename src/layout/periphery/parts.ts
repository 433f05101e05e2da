import type { GateFootprint } from '../../tech/template.js';

/** A gate, or the tie that offers ground to the router. */
export interface Part {
  readonly kind: string;
  readonly inputs: readonly string[];
  readonly output: string;
  readonly size: number;
  readonly footprint: GateFootprint;
}

export interface PlacedPart {
  readonly part: Part;
  /** Tier 0 is next to the planes. */
  tier: number;
  column: number;
}

/** Where a net enters the bank from a plane. */
export interface Anchor {
  readonly net: string;
  readonly column: number;
  /** The D plane has tiers of its own. The other planes lie before the first. */
  readonly tier?: number;
}

/** A net with more pins than this runs the length of the bank wherever its gates are. */
export const LOCAL_NET = 12;

export function largestSize(parts: readonly PlacedPart[]): number {
  return parts.reduce((size, { part }) => Math.max(size, part.size), 1);
}

export const netsOf = (part: Part): string[] => [...part.inputs, part.output];

export function byNet<Item>(
  items: readonly Item[],
  nets: (item: Item) => readonly string[],
): Map<string, Item[]> {
  const map = new Map<string, Item[]>();
  for (const item of items) {
    for (const net of nets(item)) {
      const list = map.get(net) ?? [];
      map.set(net, list);
      list.push(item);
    }
  }
  return map;
}
