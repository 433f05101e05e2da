import type { ArrayNetwork, PlaArray, Structure } from './array.js';
import type { CircuitOptions } from './options.js';
import type { Spec } from './spec.js';

export const REPORT_FORMAT = 1;

/** What the report of any macro holds. */
export interface ReportBase {
  readonly format: typeof REPORT_FORMAT;
  readonly name: string;
  readonly tech: string;
  /** The path of a process that does not come with plagen. */
  readonly techFile?: string;
  /** Pin names as the layout labels them, in the spec's order. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The pins that could not keep the name that the spec gives them. */
  readonly renamed: readonly { readonly from: string; readonly to: string }[];
  readonly size: { readonly widthUm: number; readonly heightUm: number; readonly areaUm2: number };
  /** Square micrometres by block. */
  readonly areas: Readonly<Record<string, number>>;
  readonly planes: readonly PlaneFigures[];
}

export interface PlaneFigures {
  readonly name: string;
  /** The array that it belongs to, by its order among the network's arrays. */
  readonly array?: number;
  readonly sites: number;
  readonly areaUm2: number;
  readonly um2PerSite: number;
  /** Where the process has lambda rules. */
  readonly lambda2PerSite?: number;
}

/** At the report's input slew and output load. */
export interface Times {
  /** The latest edge of any output, and the earliest. */
  readonly delayNs: number;
  readonly earliestNs?: number;
  readonly setupNs?: number;
  readonly holdNs?: number;
  /** The clock's least time low, and high. */
  readonly prechargeNs?: number;
  readonly evaluateNs?: number;
  /** In the synchronous style, its least period. */
  readonly periodNs?: number;
}

export interface CornerFigures extends Times, Power {
  readonly name: string;
  readonly volts: number;
  readonly celsius: number;
}

/** The fields of PlaArray give one array that computes the spec. It is what was laid out unless there is a `network`. */
export interface Report extends ReportBase, PlaArray {
  /** Absent from the files of 0.1.0. */
  readonly kind: 'cmos';
  /** Absent from reports of 0.1.0, which are all single. */
  readonly structure?: Structure;
  readonly network?: ArrayNetwork;
  /** Whether it lies on its side. */
  readonly turned?: boolean;
  readonly parts?: Parts;
  /** Where the structure is `rom`. Its shape is in the network. */
  readonly rom?: RomFigures;
  readonly options: CircuitOptions;
  readonly rows: {
    readonly before?: number;
    /** Of the one array, like `provenMinimum`. */
    readonly after: number;
    readonly provenMinimum: boolean;
    /** Of all the arrays that were laid out, or a ROM's bit lines. */
    readonly laidOut?: number;
  };
  readonly hazardFree?: boolean;
  /** Where the spec has named values: their codes, and the rows that the array reached with them. */
  readonly encoding?: Partial<EncodingFigures> & {
    readonly rows: number;
    readonly sets: readonly CodeTable[];
  };
  readonly transistors: number;
  /** At the typical corner, like `power`. */
  readonly timing: Times & {
    readonly source: 'model' | 'ngspice';
    readonly slewNs: number;
    readonly loadFf: number;
    /** Where the process has more than a typical corner, the one with the longest delay. */
    readonly slowCorner?: string;
    readonly slowDelayNs?: number;
    /** How much later than its arcs an output was found when several inputs change at once. */
    readonly togetherFactor?: number;
    /** In the dynamic style, how long the rows keep their charge at the leakiest corner. */
    readonly longestHighNs?: number;
  };
  readonly power: Power;
  /** Each corner that has a Liberty file, the typical one first. */
  readonly corners?: readonly CornerFigures[];
  /** Mean currents at the corner of most current. The worst place is absent where the process gives no limits. */
  readonly supplies?: {
    readonly worstRatio?: number;
    readonly worst?: SupplyPlace;
    readonly powerDropMv: number;
    readonly groundRiseMv: number;
    readonly milliamps: number;
    /** How many of a flow's straps must cross each supply. */
    readonly straps?: number;
  };
  /** For Tiny Tapeout: the fewest tiles that hold it, and its share of those and of one. */
  readonly tile?: { readonly tiles: string; readonly share: number; readonly shareOfOne: number };
  readonly warnings?: readonly string[];
  readonly spec: Spec;
}

export interface PartFigures {
  /** The network's nodes of this kind. */
  readonly count: number;
  readonly areaUm2: number;
  readonly transistors: number;
}

export interface Parts {
  /** The planes, with their links and pull-ups. */
  readonly arrays: PartFigures;
  /** Area and transistors take in the buffers and decoders, which share the banks with the network's gates. */
  readonly gates: PartFigures;
  /** In the synchronous style, what of those is latches. Their area is their share of the banks' columns. */
  readonly latches?: PartFigures;
}

export interface RomFigures {
  readonly wordLines: number;
  readonly bitLines: number;
  /** The most bit lines that share a sense wire. */
  readonly ways: number;
}

/** How the codes came out. The codes themselves are in the spec. */
export interface EncodingFigures {
  /** The rows of the symbolic cover. With no named output, no two-level cover in these phases has fewer. */
  readonly symbolicBound: number;
  /** Whether no symbolic cover has fewer. */
  readonly boundProven: boolean;
  readonly faces: number;
  readonly facesMet: number;
  /** What the same search reaches with the codes as read, which count from 0 unless the spec fixes them. */
  readonly countingRows: number;
}

/** One set of named values, as a report or a listing gives it. */
export interface CodeTable {
  /** The inputs and outputs that hold these values. */
  readonly words: readonly string[];
  /** High bit first. */
  readonly codes: Readonly<Record<string, string>>;
  /** Present for the states of a machine. */
  readonly reset?: string;
}

export interface Power {
  /** While enabled: the mean over random inputs, and a bound with every fight that can be. */
  readonly staticUw: number;
  readonly staticMostUw: number;
  /** Through the transistors that are off. */
  readonly leakageUw: number;
  /** For a change from one random input to another, and a cycle of any clock. The outputs' loads are left out. */
  readonly energyPj: number;
}

/** A cut, or a wire's cross-section. `layer` is the process's own name, and `net` the supply's. */
export interface SupplyPlace {
  readonly layer: string;
  readonly net: string;
  readonly xUm: number;
  readonly yUm: number;
  readonly milliamps: number;
  /** Its mean current over its limit. */
  readonly ratio: number;
}
