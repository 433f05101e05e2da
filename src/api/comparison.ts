import type { Style } from './choices.js';

/** One way to build a function. A figure that does not apply to it is absent. */
export interface Figures {
  readonly architecture: string;
  readonly kind: 'pla' | 'ccd' | 'cells';
  readonly tech: string;
  /** Whether the area rests on rules that belong to no foundry's process. */
  readonly genericRules: boolean;
  readonly rows?: number;
  readonly lines?: number;
  readonly transistors?: number;
  /** The textbook size: the crossings of its planes. */
  readonly sites?: number;
  readonly widthUm?: number;
  readonly heightUm?: number;
  /** As laid out. For standard cells, their own area divided by the density. */
  readonly areaUm2: number;
  /** At the typical corner, and at the slow one. */
  readonly delayNs?: number;
  readonly slowDelayNs?: number;
  readonly staticUw?: number;
  /** For a change of the inputs, or for a clock cycle. */
  readonly energyPj?: number;
  /** Whether the energy lacks a part for which there is no data. */
  readonly energyIsLowerBound?: boolean;
  /** Whether the time limit or the signal cut its search short. */
  readonly stopped?: boolean;
  readonly cells?: {
    readonly count: number;
    readonly areaUm2: number;
    readonly density: number;
    /** The name of the library that gave the slow delay. */
    readonly slowLibrary?: string;
  };
  /** Why a figure is absent, or is only a bound. */
  readonly notes?: readonly string[];
}

export interface Entry extends Figures {
  /** The share of the two-level macro's area that it saves. Negative if it is larger. */
  readonly saving?: number;
  /** Its area over that of the standard cells: below 1 it is the smaller. */
  readonly overCells?: number;
}

export interface Skipped {
  readonly architecture: string;
  readonly reason: string;
}

export interface Comparison {
  readonly name: string;
  readonly file: string;
  readonly radix: number;
  readonly inputs: number;
  readonly outputs: number;
  /** The process and style of the binary arrays. */
  readonly tech: string;
  readonly style: Style;
  /** The input slew and output load of every delay. */
  readonly slewNs: number;
  readonly loadFf: number;
  /** The name of the corner of the binary arrays' slow delays. */
  readonly slowCorner?: string;
  readonly entries: readonly Entry[];
  readonly skipped: readonly Skipped[];
  /** The architecture of the smallest binary array. Of equals, the plainest. */
  readonly smallest: string;
  /** What a reader should know before trusting the figures. */
  readonly notes: readonly string[];
  /** Whether the time limit or the signal cut a search short. */
  readonly stopped: boolean;
}
