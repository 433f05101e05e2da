import type { Entry, Figures } from '../../api/comparison.js';
import { figure } from '../text.js';

export const COMPARISON_FORMAT = 1;

export const PLAIN = 'two-level';
export const STANDARD_CELLS = 'standard cells';

/** A spec that could not be compared. */
export interface Failure {
  readonly file: string;
  readonly error: string;
}

/** Adds the ratios. Areas on generic rules get none, since they are of another process. */
export function entriesOf(all: readonly Figures[]): Entry[] {
  const [plain, cells] = [PLAIN, STANDARD_CELLS].map(
    (name) => all.find(({ architecture }) => architecture === name)?.areaUm2,
  );
  return all.map((figures) => {
    const { areaUm2, genericRules, kind } = figures;
    return {
      ...figures,
      saving: plain && !genericRules ? figure(1 - areaUm2 / plain) : undefined,
      overCells: cells && kind === 'pla' ? figure(areaUm2 / cells) : undefined,
    };
  });
}

export function smallestPla<Candidate extends Figures>(all: readonly Candidate[]): Candidate | undefined {
  return all
    .filter(({ kind }) => kind === 'pla')
    .sort((a, b) => a.areaUm2 - b.areaUm2)
    .at(0);
}
