import type { CcdReport } from './ccd-report.js';
import type { Report as CmosReport, ReportBase } from './report.js';

/** A proven macro, from which any view can be written. */
export interface BuiltMacro<Report extends ReportBase = ReportBase> {
  readonly name: string;
  /** What the `report` view holds. */
  readonly report: Report;
  /** The views that this kind of macro has. */
  readonly views: readonly ViewName[];
  /** Text, but for `gds`. */
  view(name: ViewName): string | Uint8Array;
  /** The further files of a view that has several: for `liberty`, the corners other than the typical one. */
  companions?(name: ViewName): readonly Companion[];
  /** A few lines for a person. */
  readonly summary: readonly string[];
  /** Whether the time limit or the signal cut the search short. The macro is right even so. */
  readonly stopped: boolean;
}

/** Its report's `kind` tells which. */
export type AnyMacro = BuiltMacro<CmosReport | CcdReport>;

export type ViewName =
  | 'report'
  | 'personality'
  | 'svg'
  | 'cif'
  | 'gds'
  | 'spice'
  | 'verilog'
  | 'testbench'
  | 'vectors'
  | 'fsm'
  | 'fsm-testbench'
  | 'lef'
  | 'liberty'
  | 'openlane'
  | 'orfs'
  | 'tinytapeout'
  | 'instance'
  | 'html';

/** A further file of a view, which stands beside its first. */
export interface Companion {
  /** What follows the macro's name. */
  readonly ending: string;
  readonly content: string | Uint8Array;
}

export interface Minimized {
  /** The cover in the Berkeley format, or above radix 2 as a YAML spec. */
  readonly text: string;
  readonly rows: number;
  /** No cover has fewer rows. It is 0 where nothing better is known. */
  readonly lowerBound: number;
  /** Whether the rows are proven to be the fewest, for the phases and codes that the cover has. */
  readonly proven: boolean;
  /** Whether the time limit or the signal cut the work short. The cover is right even so. */
  readonly stopped: boolean;
  /** One line for a person. */
  readonly summary: string;
}

export interface Check {
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'not run';
  /** What was found: the faults, the reason for not running, or the extent of a pass. */
  readonly details: readonly string[];
}

export interface Verification {
  readonly name: string;
  /** True only if every check ran and passed. */
  readonly passed: boolean;
  readonly checks: readonly Check[];
  /** What else the user should know, such as that the tech file was found in a new place. */
  readonly notes?: readonly string[];
}
