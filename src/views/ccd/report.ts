import { blocks, stepLabel, stepsOf, type WindowTerm } from '../../multivalued/array.js';
import type { Spec } from '../../spec/spec.js';
import { cycleOf, levelMargin, type LevelMargin } from '../../tech/ccd/cycle.js';
import { reportBase, type ReportBase } from '../report.js';
import { figure } from '../text.js';
import { UNPROVEN, type CcdMacro } from './macro.js';

export interface CcdReport extends ReportBase {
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
  readonly bits?: CcdMacro['bits'];
  readonly terms: readonly WindowTerm[];
  readonly spec: Spec;
}

export function ccdReportOf(macro: CcdMacro): CcdReport {
  const { array, tech, ports } = macro;
  const base = reportBase(macro);
  const steps = stepsOf(array);
  const margin = levelMargin(array.radix, steps.length, tech.electrical.transferLoss);
  return {
    ...base,
    note: UNPROVEN,
    radix: array.radix,
    rows: { before: macro.termsBefore, after: array.terms.length, provenMinimum: macro.proven },
    steps: steps.map((step) => stepLabel(step, base.inputs)),
    blockingGates: steps.reduce(
      (sum, step) => sum + array.terms.filter((term) => blocks(step, term)).length,
      0,
    ),
    controls: ports.controls.map(({ name }) => name),
    beats: cycleOf(steps.length).length,
    margin: { ...margin, levels: figure(margin.levels), largestLoss: figure(margin.largestLoss) },
    bits: macro.bits,
    terms: array.terms,
    spec: macro.spec,
  };
}

export function describeMargin({ levels, transfers, transferLoss, largestLoss }: LevelMargin): string {
  const loss = `${transfers} transfers that each lose ${transferLoss}`;
  return levels > 0
    ? `${levels} of a level after ${loss}; none is left at ${largestLoss}`
    : `none: the top digit is misread after ${loss}. The loss must be below ${largestLoss}`;
}
