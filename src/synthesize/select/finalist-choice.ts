import type { PlaArray } from '../../api/array.js';
import type { FoldChoice } from '../../api/choices.js';
import { Meter } from '../../base/meter.js';
import type { Budget } from './budget.js';
import { estimateArea } from './estimate.js';
import type { ArrayCost, SynthesisOptions } from '../options.js';
import type { Runner } from '../run/runner.js';

/** An array is folded if its estimate, unfolded, is at most this many times the smallest. */
const FOLDING_REACH = 1.6;

/** The least that an area can be, as a share of what the estimates and the areas seen so far suggest. */
const ESTIMATE_TRUST = 0.9;

/** Below this a layout is quick, and the rounding of its outline outweighs any estimate. */
const SMALL_ESTIMATE = 1500;

/** Where so many folded finalists cannot be built, the others will not be. */
const MOST_FAILED_FOLDS = 2;

interface Entrant {
  readonly array: PlaArray;
}

/** Folds the finalists, and picks among them by the caller's cost. */
export class FinalistChoice {
  constructor(
    private readonly runner: Runner,
    private readonly options: SynthesisOptions,
    private readonly budget: Budget,
  ) {}

  /** Those among which the cost is to decide, folded and not. With `rowsFirst`, only those with the fewest rows. */
  async field<Finalist extends Entrant>(
    finalists: readonly Finalist[],
    rowsFirst: boolean,
    fold: FoldChoice,
  ): Promise<Finalist[]> {
    const fewest = Math.min(...finalists.map(({ array }) => array.terms.length));
    const unfolded = finalists.filter(({ array }) => !rowsFirst || array.terms.length === fewest);
    if (fold === 'none') return unfolded;
    // Folding must not be paid for in rows, so where it is demanded only the unfolded winner's length will do.
    const mostRows =
      fold === 'columns' ? this.cheapest(unfolded, this.options.cost).array.terms.length : Infinity;
    const eligible = unfolded.filter(({ array }) => array.terms.length <= mostRows);

    this.options.onProgress?.({ stage: 'folding', rows: fewest });
    const reach = FOLDING_REACH * Math.min(...eligible.map(({ array }) => estimateArea(array)));
    const promising = eligible.filter(({ array }) => estimateArea(array) <= reach);
    const folded = (await Promise.all(promising.map((finalist) => this.foldings(finalist)))).flat();
    return fold === 'columns' && folded.length > 0 ? folded : [...eligible, ...folded];
  }

  private async foldings<Finalist extends Entrant>(finalist: Finalist): Promise<Finalist[]> {
    const { engine, seed = 1 } = this.options;
    const request = {
      array: finalist.array,
      keepRowOrder: engine === 'none',
      movesPerTrack: this.budget.foldMovesPerTrack,
      seed,
    };
    const arrays = await Promise.all(
      (['decoder', 'line'] as const).map((grain) => this.runner.run('fold', { ...request, grain })),
    );
    return arrays.flatMap((array) => (array ? [{ ...finalist, array }] : []));
  }

  /**
   * A layout takes long, so an area is not asked for once the estimates show that it cannot win, or work or time is used up. The
   * first is always costed, and wins a tie, so nothing dearer than it is picked.
   */
  cheapest<Finalist extends Entrant>(
    [first, ...others]: readonly Finalist[],
    costOf: ArrayCost = estimateArea,
  ): Finalist {
    if (others.length === 0) return first;
    const ranked = others.map((finalist) => ({ finalist, estimate: estimateArea(finalist.array) }));
    const meter = new Meter();
    let [best, least, failedFolds] = [first, costOf(first.array, meter), 0];
    let leastRatio = least / estimateArea(first.array);
    for (const { finalist, estimate } of ranked.sort((a, b) => a.estimate - b.estimate)) {
      const isHopeless = ESTIMATE_TRUST * leastRatio * estimate > least;
      if (isHopeless && estimate > SMALL_ESTIMATE && this.options.goal !== 'delay') break;
      if (least < Infinity && meter.spent > this.budget.layoutWork) break;
      if (least < Infinity && finalist.array.folding && failedFolds >= MOST_FAILED_FOLDS) continue;
      const cost = costOf(finalist.array, meter);
      if (cost === Infinity && finalist.array.folding) failedFolds++;
      leastRatio = Math.min(leastRatio, cost / estimate);
      if (cost < least) [best, least] = [finalist, cost];
      if (this.runner.isOutOfTime()) break;
    }
    return best;
  }
}
