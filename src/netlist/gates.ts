import type { CmosTech } from '../tech/tech.js';
import type { Edge } from './plane.js';

export type GateKind = 'inverter' | 'nand' | 'nor' | 'keeper';

/** A static CMOS gate of the periphery, or a keeper: a lone weak pull-up. A series stack has its first input next to the rail. */
export interface Gate {
  readonly kind: GateKind;
  readonly inputs: readonly string[];
  readonly output: string;
  /** Absent where the layout may choose. */
  readonly edge?: Edge;
  /** Multiplies the process's unit device widths. */
  readonly size: number;
  /** Its own widths, where the layout had room to make it stronger. */
  readonly widths?: Widths;
}

export type Widths = Readonly<Record<'n' | 'p', number>>;

/** A gate whose size, if absent, follows from its load. */
export type UnsizedGate = Omit<Gate, 'size'> & { readonly size?: number };

export const GATE_SIZES = [1, 1.5, 2, 3, 4, 6, 8, 12, 16];
/** Gates that drive gates work at a lower fan-out than those that drive the slow planes. */
const INNER_EFFORT = 3;
/** A size is taken once the load asks for most of it. */
const RELUCTANCE = 0.85;
const MOST_TWINS = 4;

export function deviceWidths(tech: CmosTech, size: number): Widths {
  return { n: Math.round(tech.devices.nWidth * size), p: Math.round(tech.devices.pWidth * size) };
}

export function widthsOf({ size, widths }: Pick<Gate, 'size' | 'widths'>, tech: CmosTech): Widths {
  return widths ?? deviceWidths(tech, size);
}

/**
 * Sizes gates, given in topological order, for their loads, which are counted in plane devices. A tier is as tall as its
 * largest gate, so past `mostLoad` an inverter gets twins in parallel, and any other gate stays as it is.
 */
export function sizeGates(
  gates: readonly UnsizedGate[],
  planeLoads: ReadonlyMap<string, number>,
  { perDriver, mostLoad }: { readonly perDriver: number; readonly mostLoad: number },
  tech: CmosTech,
): Gate[] {
  const { nWidth, pWidth, planeWidth } = tech.devices;
  const loads = new Map(planeLoads);
  const sized = gates.toReversed().flatMap((gate): Gate[] => {
    const load = loads.get(gate.output) ?? 0;
    const wanted = Math.min(mostLoad, load) / perDriver;
    const size = gate.size ?? GATE_SIZES.findLast((step) => step * RELUCTANCE <= wanted) ?? 1;
    const mayMultiply = gate.kind === 'inverter' && gate.size === undefined;
    const length = mayMultiply ? Math.max(1, Math.min(MOST_TWINS, Math.round(load / mostLoad))) : 1;
    const inputLoad = (INNER_EFFORT * length * size * (nWidth + pWidth)) / planeWidth;
    for (const input of gate.inputs) loads.set(input, (loads.get(input) ?? 0) + inputLoad);
    return Array.from({ length }, () => ({ ...gate, size }));
  });
  return sized.reverse();
}

/** The most gates, which are in topological order, on any way from some nets to others. */
export function depthBetween(
  gates: readonly UnsizedGate[],
  from: ReadonlySet<string>,
  to: readonly string[],
): number {
  const depths = new Map([...from].map((net) => [net, 0]));
  const deepest = (nets: readonly string[]): number =>
    Math.max(...nets.map((net) => depths.get(net) ?? -Infinity));
  for (const { inputs, output } of gates) depths.set(output, 1 + deepest(inputs));
  return Math.max(0, deepest(to));
}
