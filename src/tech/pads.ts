import { layerOf, type CmosTech, type Contact } from './tech.js';

export interface Pad {
  readonly layer: string;
  readonly short: number;
  readonly long: number;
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
};

/** The shapes of one contact. Its upper pad is long enough to stand alone in a stack. */
export function contactPads(tech: CmosTech, contact: Contact): ContactPads {
  const cut = CUTS[contact];
  const { width: cutSize = 0, space: cutSpace = 0 } = layerOf(tech, cut);
  const enclosures: Readonly<Record<string, readonly [number, number]>> = tech.contacts[contact] ?? {};
  const pads = Object.entries(enclosures).map(([layer, [all, ends]], position): Pad => {
    const short = cutSize + 2 * all;
    const leastArea = position === 1 ? (layerOf(tech, layer).area ?? 0) : 0;
    return { layer, short, long: Math.max(cutSize + 2 * ends, Math.ceil(leastArea / short - 1e-9)) };
  });
  return { cut, cutSize, cutSpace, pads };
}
