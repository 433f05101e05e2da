import { layerOf, type CmosTech, type Contact } from './tech.js';

export interface Pad {
  readonly layer: string;
  readonly short: number;
  readonly long: number;
  /** It is below its layer's least area. */
  readonly needsWire?: boolean;
}

export interface ContactPads {
  readonly cut: string;
  readonly cutSize: number;
  readonly cutSpace: number;
  /** The lower layer, the upper layer, then any other. */
  readonly pads: readonly Pad[];
}

const CUTS: Readonly<Record<Contact, string>> = {
  diffusion: 'diffusionCut',
  tap: 'diffusionCut',
  poly: 'polyCut',
  via0: 'via0',
  via1: 'via1',
  via2: 'via2',
  via3: 'via3',
  via4: 'via4',
};

/** A pad that its least area would make longer than this many widths is made wider, or on a wire is left without. */
const [MOST_OBLONG, WIDENED_OBLONG] = [2, 1.6];

/** The vias that the router sets between the columns, where a long pad has no room. */
const ON_THE_GRID: readonly Contact[] = ['via0', 'via1'];

/** The shapes of one contact. Its upper pad is large enough to stand alone in a stack, unless it `needsWire`. */
export function contactPads(tech: CmosTech, contact: Contact): ContactPads {
  const cut = CUTS[contact];
  const { width: cutSize = 0, space: cutSpace = 0 } = layerOf(tech, cut);
  const enclosures: Readonly<Record<string, readonly [number, number]>> = tech.contacts[contact] ?? {};
  const pads = Object.entries(enclosures).map(([layer, [all, ends]], position): Pad => {
    const { width = 0, area = 0 } = layerOf(tech, layer);
    const evenlyRound = (length: number): number => cutSize + 2 * Math.ceil((length - cutSize) / 2 - 1e-9);
    // A via's pad that stood out from a strip of the lowest metal would make notches.
    const least = layer === 'metal0' && position === 1 ? contactPads(tech, 'via0').pads[0].long : width;
    const short = Math.max(cutSize + 2 * all, evenlyRound(least));
    const long = Math.max(short, cutSize + 2 * ends);
    const holding = (across: number): number => Math.max(long, Math.ceil(area / across - 1e-9));
    // A tap, and the poly of a line without devices, may be no more than their pads.
    if (position === 0 && (contact === 'tap' || contact === 'poly'))
      return { layer, short, long: holding(short) > long ? evenlyRound(holding(short)) : long };
    if (position !== 1) return { layer, short, long };
    if (holding(short) <= Math.max(long, MOST_OBLONG * short)) return { layer, short, long: holding(short) };
    if (ON_THE_GRID.includes(contact)) return { layer, short, long, needsWire: true };
    const wider = layer === 'metal0' ? evenlyRound(Math.sqrt(area / WIDENED_OBLONG)) : short;
    return { layer, short: wider, long: holding(wider) };
  });
  return { cut, cutSize, cutSpace, pads };
}

/** Whether one via may stand on another, with no wire between. */
export function mayStackVias(tech: CmosTech): boolean {
  return ON_THE_GRID.every((via) => !tech.contacts[via] || !contactPads(tech, via).pads[1].needsWire);
}
