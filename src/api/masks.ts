/** The masks of one entry. */
export interface Picture {
  readonly layout: Layout;
  readonly tech: Process;
}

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

/** All coordinates are whole grid steps, with y upward. */
export interface Box {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

/** `layer` is a role in the process's layer table. */
export interface Rect extends Box {
  readonly layer: string;
}

/** Cells are only ever shifted. A turned or mirrored cell is a cell of its own, which keeps the writers simple. */
export interface Instance {
  readonly cell: Cell;
  readonly x: number;
  readonly y: number;
}

/** Two cells of one layout that have the same name have the same content. */
export interface Cell {
  readonly name: string;
  readonly rects: readonly Rect[];
  readonly instances: readonly Instance[];
}

/** A mask layer and its rules, under the keys of a tech file. */
export interface Layer {
  readonly name: string;
  readonly gds: [number, number];
  readonly pin?: [number, number];
  readonly label?: [number, number];
  readonly cif?: string;
  readonly colour: string;
  readonly opacity?: number;
  readonly width?: number;
  readonly space?: number;
  readonly wideSpace?: number;
  readonly wideFrom?: number;
  readonly wideRun?: number;
  readonly arraySpace?: number;
  readonly area?: number;
  readonly thickness?: number;
  readonly ohms?: number;
  readonly milliamps?: number;
  readonly antenna?: number;
  readonly antennaWithDiffusion?: [number, number];
}

/** What the writers need of any process. Every length is a whole number of grid steps. */
export interface Process {
  readonly name: string;
  readonly description: string;
  readonly gridNm: number;
  readonly unitNm: number;
  readonly unitName?: string;
  /** By role, from the bottom of the stack up. */
  readonly layers: Readonly<Record<string, Layer | undefined>>;
  /** The name or absolute path that loads this process again. */
  readonly source: string;
}
