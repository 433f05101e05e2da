import type { Box } from '../../api/masks.js';
import type { Core } from '../../netlist/circuit.js';
import type { Span } from '../geometry/geometry.js';
import type { BankPlan, BankProblem, Terminal } from '../periphery/bank-model.js';
import type { PlaneFrame } from '../plane/plane-frame.js';
import type { RomFrame } from '../rom/frame.js';
import type { Wiring } from '../wiring/wire-banks.js';

/**
 * Where everything goes, without its shapes. The frame is that of the first AND plane.
 *
 *                          top bank, if any line or output is there
 *     pull-ups | AND plane | link | OR plane | pull-ups | AND plane | link | OR plane
 *                                   pull-ups                                 pull-ups
 *                          bottom bank
 */
export interface FloorPlan extends Strip {
  readonly banks: readonly BankPlan[];
  readonly wirings: readonly Wiring[];
  readonly outline: Box;
  /** Whether all this is to be mirrored about the diagonal. */
  readonly isTurned?: boolean;
}

/** The arrays, up to their terminals. */
export interface Strip {
  /** From left to right. */
  readonly cores: readonly CorePlan[];
  /** In place of any cores. */
  readonly rom?: RomFrame;
  /** The leftmost of them, whose rows all share. */
  readonly first: Pick<CorePlan, 'and' | 'railX'>;
  /** The bottom edge, and then any top one. */
  readonly sides: readonly Side[];
  /** The x of the banks' first column, and of the outline's sides. */
  readonly bankX: number;
  readonly across: Span;
  readonly supplyMargin: number;
}

/** What lies between the banks. */
export type Body = Pick<Strip, 'cores' | 'rom' | 'first'>;

export interface CorePlan {
  readonly core: Core;
  readonly and: PlaneFrame;
  readonly or: PlaneFrame;
  /** The x of the pull-ups' power rail, of the AND plane's first gate, and of the OR plane's first wire. */
  readonly railX: number;
  readonly andX: number;
  readonly orX: number;
  readonly link: Link;
}

/** The x of each thing that runs up between the planes. */
export interface Link {
  /** The clock of the D plane's blocks on the top edge, if it has any there. */
  readonly clock?: number;
  readonly replica: number;
  readonly feed: number;
  readonly ground: number;
}

/** Where the planes meet the bank of one edge. */
export interface Side extends Pick<BankProblem, 'edge' | 'outward' | 'railY'> {
  readonly terminalY: number;
  readonly leads: readonly Lead[];
}

export interface Lead extends Terminal {
  readonly x: number;
  /** Where in the planes a wire must start to reach it. A gate line ends on the terminal itself. */
  readonly fromY?: number;
}
