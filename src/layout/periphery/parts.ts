import type { Gate } from '../../netlist/gates.js';
import { keyError } from '../../tech/data-file.js';
import type { CmosTech } from '../../tech/tech.js';
import type { GateFootprint } from '../../tech/template.js';

/** A gate, or the tie that offers ground to the router. */
export interface Part extends Pick<Gate, 'inputs' | 'output' | 'size' | 'widths'> {
  readonly kind: string;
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

interface Contents {
  readonly edge: string;
  readonly gates: readonly Gate[];
  readonly terminals: readonly Anchor[];
}

/** Each grounded terminal and input gets a net, and so a tie, to itself, which saves a wire along the bank. */
export function withOwnTies<Bank extends Contents>(bank: Bank, { power }: CmosTech): Bank {
  const own = (net: string, place: string | number): string => (net === power.gnd ? `${net} ${place}` : net);
  return {
    ...bank,
    terminals: bank.terminals.map((terminal) => ({
      ...terminal,
      net: own(terminal.net, `${bank.edge} ${terminal.column}`),
    })),
    gates: bank.gates.map((gate) => ({ ...gate, inputs: gate.inputs.map((net) => own(net, gate.output)) })),
  };
}

export function partsOf({ gates, terminals }: Contents, tech: CmosTech): Part[] {
  const nets = new Set([...terminals.map(({ net }) => net), ...gates.flatMap(({ inputs }) => inputs)]);
  const ties = [...nets]
    .filter((net) => net.split(' ')[0] === tech.power.gnd)
    .map((output) => ({ kind: 'tie', inputs: [], output, size: 1 }));
  return [...gates, ...ties].map((gate) => ({ ...gate, footprint: footprintOf(gate, tech) }));
}

export function footprintOf(
  { kind, inputs }: Pick<Part, 'kind' | 'inputs'>,
  { template }: CmosTech,
): GateFootprint {
  const footprint = template.gates[kind] as GateFootprint | undefined;
  if (footprint?.inputs.length !== inputs.length)
    throw keyError(template.source, ['gates', kind], `needs ${inputs.length} inputs`);
  return footprint;
}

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
