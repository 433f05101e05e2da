import type { CcdReport, LevelMargin } from '../../api/ccd-report.js';
import { blocks, stepLabel, stepsOf } from '../../multivalued/array.js';
import { cycleOf, levelMargin } from '../../tech/ccd/cycle.js';
import { reportBase } from '../report.js';
import { figure } from '../text.js';
import { UNPROVEN, type CcdMacro } from './macro.js';

export function ccdReportOf(macro: CcdMacro): CcdReport {
  const { array, tech, ports } = macro;
  const base = reportBase(macro);
  const steps = stepsOf(array);
  const margin = levelMargin(array.radix, steps.length, tech.electrical.transferLoss);
  return {
    ...base,
    kind: 'ccd',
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
