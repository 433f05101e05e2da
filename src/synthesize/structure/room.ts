import type { ArrayNetwork } from '../../api/array.js';

/** What the caller can build and wants. Lengths are in pitches of a line's column. */
export interface Room {
  readonly maxWidth?: number;
  readonly maxHeight?: number;
  /** A narrower macro is padded to this. */
  readonly leastWidth?: number;
  /** Whether a macro may lie on its side, to fit. */
  readonly mayTurn?: boolean;
  /** The longer side over the shorter, for a macro of more than `fromArea`. */
  readonly maxAspect?: { readonly ratio: number; readonly fromArea: number };
  /** Whether wires can run over the planes. Without that no array of a network is folded. */
  readonly isLayered: boolean;
  /** With more rows a plane's lines have straps, and nets cross only beside them. */
  readonly mostUnstrapped?: number;
  /** Whether every output has to be an OR of array outputs, or the complement of one, so that it follows the clock. */
  readonly isClocked: boolean;
  /** Whether the inputs and outputs have latches, and each array a replica. */
  readonly isLatched?: boolean;
  /** Also propose networks that are larger but quicker. */
  readonly wantsSpeed: boolean;
  /** Propose several arrays, or gates, wherever the function allows it at all. */
  readonly mustSplit: boolean;
}

/** The pitches of a ROM's word lines and rows. */
export interface RomRoom {
  readonly wordPitch: number;
  readonly rowPitch: number;
}

export interface Estimate {
  readonly width: number;
  readonly height: number;
  /** Only for comparing one network with another. */
  readonly delay: number;
}

export interface Proposal extends Estimate {
  readonly network: ArrayNetwork;
}

export function areaOf({ width, height }: Pick<Estimate, 'width' | 'height'>): number {
  return width * height;
}

/** How many times too long an outline is for the room. It is 1 for one that fits. */
export function excessOf(outline: Estimate, room: Room): number {
  const { width, height } = outline;
  const { maxAspect } = room;
  const aspect = maxAspect
    ? Math.min(
        Math.max(width / height, height / width) / maxAspect.ratio,
        areaOf(outline) / maxAspect.fromArea,
      )
    : 1;
  return Math.max(
    aspect,
    Math.min(overhang(width, height, room), room.mayTurn ? overhang(height, width, room) : Infinity),
  );
}

/** The same for the limits on the width and the height alone. */
export function overhang(
  width: number,
  height: number,
  { maxWidth = Infinity, maxHeight = Infinity }: Pick<Room, 'maxWidth' | 'maxHeight'>,
): number {
  return Math.max(1, width / maxWidth, height / maxHeight);
}
