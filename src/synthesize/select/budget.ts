// How much work each effort buys. A unit is that of the minimiser's meter.

import type { Effort } from '../../api/choices.js';
import type { Design } from '../logic.js';
import type { Freedom } from '../search/moves.js';

export interface Budget {
  /** For the joint search on a cover of up to `TYPICAL_WORDS`. The other searches take a share of it. */
  readonly searchWork: number;
  /** Moves for each different move there is, so that a small function ends early. */
  readonly movesPerChoice: number;
  /** Below this there is little left to gain, and the moves shrink. */
  readonly fewRows?: number;
  /** A cover of more rows gets more work, up to the second figure as a multiple. */
  readonly growth?: { readonly fromRows: number; readonly most: number };
  /** For each minimisation within a leap. */
  readonly leapWork: number;
  /** For minimising the design that a search ends with. */
  readonly finishWork: number;
  readonly foldMovesPerTrack: number;
  /** For laying finalists out, in the router's units. Once one is wired, no more are begun after it is spent. */
  readonly layoutWork: number;
  /** The chains of each round of the joint search. The best results of one round start the next. */
  readonly rounds: readonly number[];
}

export const budgets: Readonly<Record<Effort, Budget>> = {
  low: {
    searchWork: 1e8,
    movesPerChoice: 10,
    leapWork: 1e8,
    finishWork: 3e8,
    foldMovesPerTrack: 100,
    layoutWork: 30e6,
    rounds: [6],
  },
  normal: {
    searchWork: 9e8,
    movesPerChoice: 100,
    leapWork: 2e8,
    finishWork: 8e8,
    foldMovesPerTrack: 600,
    layoutWork: 60e6,
    rounds: [6, 3, 2],
  },
  high: {
    searchWork: 4.5e9,
    movesPerChoice: 500,
    leapWork: 1e9,
    finishWork: 4e9,
    foldMovesPerTrack: 4000,
    layoutWork: 600e6,
    rounds: [10, 6, 4, 2],
  },
};

/**
 * The normal effort of a search that is free to choose the decoders, and is after area or delay. It runs five searches,
 * and folding and factoring then change far more than their last rows would.
 */
const BRISK: Budget = {
  searchWork: 2.6e8,
  movesPerChoice: 40,
  fewRows: 28,
  growth: { fromRows: 32, most: 3 },
  leapWork: 1e8,
  finishWork: 1.5e8,
  foldMovesPerTrack: 300,
  layoutWork: 60e6,
  rounds: [4, 2],
};

export function budgetOf(effort: Effort = 'normal', isBrisk = false): Budget {
  return effort === 'normal' && isBrisk ? BRISK : budgets[effort];
}

const TYPICAL_WORDS = 200;
const MOST_SIZE_FACTOR = 4;
const FEW_ROWS = 6;

function growthOf({ growth }: Budget, rows: number): number {
  return growth ? Math.max(1, Math.min(growth.most, rows / growth.fromRows)) : 1;
}

export function finishWork(budget: Budget, { cover }: Design): number {
  const growth = growthOf(budget, cover.count);
  return budget.finishWork * growth * Math.sqrt(growth);
}

/** The work and the moves of a whole search. Larger covers get more, though not in proportion. */
export function searchLimits(
  budget: Budget,
  { cover }: Design,
  freedom: Freedom,
): { work: number; moves: number } {
  const sizeFactor = Math.sqrt((cover.count * cover.domain.words) / TYPICAL_WORDS);
  const choices =
    freedom.outputs.length * 2 +
    (freedom.inputs.length * freedom.inputs.length * Math.min(freedom.largestGroup, 4)) / 4;
  const growth = growthOf(budget, cover.count);
  return {
    work: growth * budget.searchWork * Math.min(Math.max(sizeFactor, 1), MOST_SIZE_FACTOR),
    moves:
      growth * budget.movesPerChoice * choices * Math.min(1, cover.count / (budget.fewRows ?? FEW_ROWS)) ** 2,
  };
}
