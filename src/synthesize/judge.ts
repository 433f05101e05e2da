import type { PlaArray } from '../array/model.js';
import { budgets } from './budget.js';
import { estimateArea } from './estimate.js';
import type { FoldChoice, SynthesisOptions } from './options.js';
import type { Runner } from './run/runner.js';

/** An array may be folded if, unfolded, it costs no more than this many times the cheapest. */
const FOLDING_REACH = 1.5;

interface Entrant {
  readonly array: PlaArray;
}

/** Folds the finalists, and picks among them by the caller's cost. */
export class Judge {
  private readonly costs = new WeakMap<PlaArray, number>();

  constructor(
    private readonly runner: Runner,
    private readonly options: SynthesisOptions,
  ) {}

  /** With `rowsFirst`, the cost only decides among those with the fewest rows. Of equals, the first wins. */
  async pick<Finalist extends Entrant>(
    finalists: readonly Finalist[],
    rowsFirst: boolean,
    fold: FoldChoice,
  ): Promise<Finalist> {
    const fewest = Math.min(...finalists.map(({ array }) => array.terms.length));
    const unfolded = [...new Set(finalists)].filter(
      ({ array }) => !rowsFirst || array.terms.length === fewest,
    );
    if (fold === 'none') return this.cheapest(unfolded);

    this.options.onProgress?.({ stage: 'folding', rows: fewest });
    const reach = FOLDING_REACH * this.costOf(this.cheapest(unfolded).array);
    const promising = unfolded.filter(({ array }) => this.costOf(array) <= reach);
    const folded = (await Promise.all(promising.map((finalist) => this.foldings(finalist)))).flat();
    const buildable = folded.filter(({ array }) => this.costOf(array) < Infinity);
    return this.cheapest(
      fold === 'columns' && buildable.length > 0 ? buildable : [...unfolded, ...buildable],
    );
  }

  private async foldings<Finalist extends Entrant>(finalist: Finalist): Promise<Finalist[]> {
    const { effort = 'normal', engine, seed = 1 } = this.options;
    const request = {
      array: finalist.array,
      keepRowOrder: engine === 'none',
      movesPerTrack: budgets[effort].foldMovesPerTrack,
      seed,
    };
    const arrays = await Promise.all(
      (['decoder', 'line'] as const).map((grain) => this.runner.run('fold', { ...request, grain })),
    );
    return arrays.flatMap((array) => (array ? [{ ...finalist, array }] : []));
  }

  private cheapest<Finalist extends Entrant>(finalists: readonly Finalist[]): Finalist {
    return finalists.reduce((best, next) =>
      this.costOf(next.array) < this.costOf(best.array) ? next : best,
    );
  }

  private costOf(array: PlaArray): number {
    const cost = this.costs.get(array) ?? (this.options.cost ?? estimateArea)(array);
    this.costs.set(array, cost);
    return cost;
  }
}
