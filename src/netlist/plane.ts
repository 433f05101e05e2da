export const EDGES = ['bottom', 'top'] as const;

export type Edge = (typeof EDGES)[number];

/** A gate line or a wire. Folding puts two in one slot, reached from opposite ends. */
export interface Track {
  readonly net: string;
  readonly slot: number;
  /** Whether it starts at the plane's last crossing slot and runs back, rather than at the first. */
  readonly reversed: boolean;
  /** The slots of the other axis at which it has a device, ascending. */
  readonly devices: readonly number[];
}

export interface GateTrack extends Track {
  /** Wire slots with a device whose drain is left open, there to dilute the gate's antenna ratio. */
  readonly dummies: readonly number[];
}

export interface WireTrack extends Track {
  /** Contacts that carry diffusion but no device, to make a replica as slow as the slowest real wire. */
  readonly loads: readonly number[];
  readonly shared: boolean;
}

export interface Grounding {
  /** The wires from one ground wire to the next, and from one wire of the switched ground to the next. */
  readonly groundEvery: number;
  readonly footEvery: number;
  /** Where a source line meets a ground wire. */
  readonly groundCuts: number;
}

/**
 * A NOR plane without its geometry. Gates cross wires. Contact k lies before gate slot k, and contacts
 * are alternately sources and drains, each shared by the devices on its two sides.
 */
export interface Plane extends Grounding {
  readonly gateSlots: number;
  readonly wireSlots: number;
  readonly gates: readonly GateTrack[];
  readonly wires: readonly WireTrack[];
  /** Wire slots before which a gate line is cut with no free slot to spare. */
  readonly cuts: readonly number[];
  /** Whether other nets must cross it, in the columns that its lines' straps would take. */
  readonly isCrossed?: boolean;
  /** The net on the pull-ups' gates, and their length. */
  readonly pullUp: { readonly gate: string; readonly length: number };
  /** In a clocked style, gate slot 0 joins the sources to ground, with one device in each used wire slot. */
  readonly foot?: { readonly source: string; readonly gate: string };
}

/** Two gate slots give an inner drain contact, where the taps go. A foot takes one more. */
export const FEWEST_GATE_SLOTS = 2;

export function prefixed(plane: Plane, prefix: string): Plane {
  const renamed = <Kind extends Track>(track: Kind): Kind => ({ ...track, net: prefix + track.net });
  const foot = plane.foot && { source: prefix + plane.foot.source, gate: prefix + plane.foot.gate };
  return prefix
    ? { ...plane, gates: plane.gates.map(renamed), wires: plane.wires.map(renamed), foot }
    : plane;
}

export function isSource(footed: boolean, contact: number): boolean {
  return contact % 2 === Number(footed);
}

export function drainOf(footed: boolean, gateSlot: number): number {
  return isSource(footed, gateSlot) ? gateSlot + 1 : gateSlot;
}

/** How many crossing slots a track passes on the way from its start to its farthest device. */
export function spanOf(track: Track, crossingSlots: number): number {
  if (track.devices.length === 0) return 0;
  return track.reversed ? crossingSlots - track.devices[0] : track.devices[track.devices.length - 1] + 1;
}

export function drainContacts(footed: boolean, wire: Track): number[] {
  return [...new Set(wire.devices.map((slot) => drainOf(footed, slot)))];
}

/** Picks `count` of the items, evenly spread. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  if (count >= items.length) return [...items];
  return Array.from({ length: count }, (_, k) => items[Math.floor(((k + 0.5) * items.length) / count)]);
}
