import type { ReportBase } from './report.js';
import type { Spec } from './spec.js';

export interface CcdReport extends ReportBase {
  readonly kind: 'ccd';
  readonly note: string;
  readonly radix: number;
  /** Terms, under the name that the binary report gives them. Here each is a column. */
  readonly rows: { readonly before?: number; readonly after: number; readonly provenMinimum: boolean };
  /** The step rows from the top down, such as `a<2`. */
  readonly steps: readonly string[];
  readonly blockingGates: number;
  /** The clock and bias pins. */
  readonly controls: readonly string[];
  /** Clock states in one evaluation. */
  readonly beats: number;
  readonly margin: LevelMargin;
  /** For a binary spec, the names of the bits in each input and output digit, the high one first. */
  readonly bits?: Readonly<Record<'inputs' | 'outputs', readonly (readonly string[])[]>>;
  readonly terms: readonly WindowTerm[];
  readonly spec: Spec;
}

/** How near the weakest level comes to being misread. */
export interface LevelMargin {
  /** The share of a packet that each transfer loses. */
  readonly transferLoss: number;
  /** From a source well to the sense node. */
  readonly transfers: number;
  /** What is left, in levels, of the half level between the top digit and its threshold. */
  readonly levels: number;
  /** The loss at which nothing would be left. */
  readonly largestLoss: number;
}

export type Window = readonly [low: number, high: number];

export interface WindowTerm {
  readonly output: number;
  readonly constant: number;
  readonly windows: readonly Window[];
}
