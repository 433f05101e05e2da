import type { Box, Cell, Rect } from './geometry.js';

export interface PinShape extends Rect {
  readonly name: string;
}

/** A named region, for the area breakdown and the pictures. */
export interface Region extends Box {
  readonly name: string;
  /** The array that it is part of, by its order in the network. */
  readonly array?: number;
  /** How many crossings a plane has. */
  readonly sites?: number;
}

/** Where a line, term or output runs, for pictures that point at it. */
export interface Trace extends Box {
  readonly net: string;
}

/** Masks, with the outline's lower left corner at the origin. */
export interface Layout {
  /** Where the template could not keep a layer's least space, in a process of the user's own. */
  readonly crowded?: readonly Rect[];
  /** It draws the metal of its pins itself, since extractors lose a label that lies over a subcell. */
  readonly top: Cell;
  readonly width: number;
  readonly height: number;
  readonly pins: readonly PinShape[];
  /** With the pins, these cover every wiring shape. */
  readonly obstructions: readonly Rect[];
  readonly regions: readonly Region[];
  readonly traces: readonly Trace[];
}
