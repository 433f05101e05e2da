import type { Combine, Effort, Flow, Literals, PinChoice, Sizing, Style } from './choices.js';
import type { Picture } from './masks.js';
import type { Check } from './results.js';
import type { SpecOptions } from './spec.js';

/** Where a long computation stands. */
export interface Progress {
  /** A few words for a person, such as "searching". */
  readonly stage: string;
  /** The rows of the best result so far. */
  readonly rows?: number;
  /** No result has fewer rows than this. */
  readonly lowerBound?: number;
  /** The share of the work budget that is spent, from 0 to 1. */
  readonly fraction?: number;
}

/** What is left undefined comes from the spec's own options, and failing that has its default. */
export interface BuildOptions
  extends
    SearchOptions,
    Partial<CircuitOptions>,
    Pick<SpecOptions, 'decoders' | 'phase' | 'fold' | 'goal' | 'structure' | 'cifLayers'>,
    Pick<SpecOptions, 'maxWidth' | 'maxHeight' | 'maxDelay'> {
  /** A process's name, or the path of a tech file. */
  readonly tech?: string;
  readonly name?: string;
  /** A two-level array in which no single input change has a static hazard. */
  readonly hazardFree?: boolean;
  /** Measure the timing tables with ngspice on the extracted layout, in place of plagen's own solution. */
  readonly characterize?: boolean;
  /** By default the environment's PDK_ROOT. Only `characterize` needs it. */
  readonly pdkRoot?: string;
}

/** How hard to work, and how the work is stopped and watched. */
export interface SearchOptions {
  /** Default `normal`. It is a budget of work, so the result is the same on every machine. */
  readonly effort?: Effort;
  /** `auto` (the default), the name of a minimiser, or `none` to take the spec's rows as they stand. */
  readonly engine?: string;
  /** Prove the fewest rows for the decoders and phases that the search ends with. */
  readonly exact?: boolean;
  readonly seed?: number;
  /** Worker threads; by default one a processor. It never changes the result. */
  readonly jobs?: number;
  /** Seconds after which the best result so far is returned. */
  readonly timeLimit?: number;
  /** Aborting returns the best result so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface CircuitOptions {
  readonly style: Style;
  /** Adds a pin that turns the pull-ups off and the outputs low. Static style only. */
  readonly enable: boolean;
  /** Where the outputs of an unfolded array leave, seen from its inputs on the bottom edge. */
  readonly pins: PinChoice;
  /** The size of the output drivers. */
  readonly drive: number;
  /** How much current and area the pull-ups and drivers spend on speed. */
  readonly sizing: Sizing;
  /** Absent, the macro is as LibreLane wants it. */
  readonly flow?: Flow;
}

type ShapingOption =
  'decoders' | 'phase' | 'fold' | 'pins' | 'structure' | 'maxWidth' | 'maxHeight' | 'maxDelay';

/** The options that choose an architecture play no part, here or in the spec: each entry has its own. */
export interface CompareOptions
  extends CellOptions, Omit<BuildOptions, ShapingOption | 'name' | 'characterize'> {
  /** Is shown each layout, which the result does not keep. */
  readonly onLayout?: (architecture: string, picture: Picture) => void;
}

export interface CellOptions extends WorkspaceOptions {
  /** False leaves the standard cells out. */
  readonly cells?: boolean;
  /** A Liberty file, in place of the one that the process names. Its areas must be in square micrometres. */
  readonly liberty?: string;
  /** The same cells at the slow corner. The process's slow library is never used beside `liberty`. */
  readonly slowLiberty?: string;
  /** The share of a placed block that its cells fill. */
  readonly density?: number;
}

export interface WorkspaceOptions {
  /** By default the environment's PDK_ROOT. */
  readonly pdkRoot?: string;
  /** A folder in which to leave the outside tools' scripts and logs. */
  readonly keep?: string;
  readonly signal?: AbortSignal;
}

/** What is left undefined comes from the spec's own options. `combine` and `literals` are for a radix above 2. */
export interface MinimizeOptions extends ValuedOptions {
  /** Default `keep`. */
  readonly phase?: 'keep' | 'auto';
  readonly hazardFree?: boolean;
}

export interface ValuedOptions extends SearchOptions {
  /** Default `sum`. */
  readonly combine?: Combine;
  /** Default `window`. */
  readonly literals?: Literals;
}

export interface VerifyOptions extends WorkspaceOptions {
  /** Also simulate the extracted netlist in ngspice, and hold the Liberty files to it. */
  readonly ngspice?: boolean;
  /** The model corners to simulate at, or `all`. By default the first that the process lists. */
  readonly corners?: readonly string[];
  /** In place of the process that the report names, such as a tech file that has moved. */
  readonly tech?: string;
  readonly onCheck?: (check: Check) => void;
}

export interface LoadOptions extends Omit<ParseOptions, 'file'>, VerilogOptions {}

export interface ParseOptions extends ReadOptions {
  /** The name in messages. Its ending tells the format, and its stem names a spec that has no name. */
  readonly file?: string;
  /** The code page of a file that is not Unicode, such as `shift_jis`. */
  readonly encoding?: string;
}

/** What the command line can say about a file that the file itself may not. */
export interface ReadOptions {
  /** A table's input columns, or a ROM's address bits. */
  readonly inputs?: number;
  /** Bits in a word of a ROM. */
  readonly width?: number;
  /** The byte order of ROM words of more than 8 bits; little unless given. */
  readonly endian?: 'little' | 'big';
  /** The radix of a CSV table; 2 unless given. */
  readonly radix?: number;
  /** The base of a ROM's words that have no mark such as 0x; by the format unless given. */
  readonly base?: number;
  /** The module to take from Verilog files that have several, or the array from a C file. */
  readonly top?: string;
  /** One of FORMATS. Without it the ending decides, unless the content is plainly of another. */
  readonly format?: string;
}

export interface VerilogOptions {
  /** More files of the same design. */
  readonly moreFiles?: readonly string[];
  /** Where `include` and `$readmemh` look, after the folder of the file that names them. */
  readonly include?: readonly string[];
  /** Macros, as `NAME` or `NAME=VALUE`. */
  readonly define?: readonly string[];
  /** Parameters of the top module, as `NAME=VALUE`. What is not a number is a string. */
  readonly param?: readonly string[];
}
