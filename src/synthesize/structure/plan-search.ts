// Chooses which draft to realise, with how many arrays and how many gates. Quick trials find the promising
// plans, and only those get a thorough one.

import type { Effort } from '../../api/choices.js';
import { scramble } from '../../base/random.js';
import { arraysOf } from '../../network/model.js';
import type { SynthesisOptions } from '../options.js';
import type { Runner } from '../run/runner.js';
import { type Draft, rowCountOf } from './draft.js';
import type { Plan, Trial } from './realise.js';
import { areaOf, type Proposal, type Room } from './room.js';
import { scoreOf, shortlist } from './shortlist.js';

type Work = Pick<Trial, 'dealMovesPerRow' | 'foldMovesPerTrack' | 'gatherShare'>;

interface Budget {
  readonly quick: Work;
  readonly thorough: Work;
  /** How many of the best plans are varied, and how many get a thorough trial. */
  readonly leaders: number;
  /** Further thorough trials of the best plan. */
  readonly retries: number;
}

const budgets: Readonly<Record<Effort, Budget>> = {
  low: {
    quick: { dealMovesPerRow: 60, foldMovesPerTrack: 15, gatherShare: 0 },
    thorough: { dealMovesPerRow: 400, foldMovesPerTrack: 100, gatherShare: 0.2 },
    leaders: 2,
    retries: 0,
  },
  normal: {
    quick: { dealMovesPerRow: 150, foldMovesPerTrack: 30, gatherShare: 0 },
    thorough: { dealMovesPerRow: 1000, foldMovesPerTrack: 250, gatherShare: 0.5 },
    leaders: 3,
    retries: 4,
  },
  high: {
    quick: { dealMovesPerRow: 500, foldMovesPerTrack: 100, gatherShare: 0 },
    thorough: { dealMovesPerRow: 4000, foldMovesPerTrack: 1000, gatherShare: 1 },
    leaders: 6,
    retries: 12,
  },
};

const OTHER_GATE_PRICES = [0.6, 1.6, undefined];
/** Each rung of the ladder has about so many times the arrays of the one before. */
const LADDER_STEP = 1.4;

const MOST_ROWS_EACH = 240;
/** The trials of a longer cover take long and differ little, so they are fewer. */
const LONG_COVER = 400;
const MOST_ARRAYS = 48;
/** The climb ends at a score so many times the best. */
const CLIMB_REACH = 1.08;
/** The power of the delay that a search for speed climbs by. */
const SPEED_WEIGHT = 2;

interface Result extends Proposal {
  readonly plan: Plan;
}

function isLong({ draft }: Plan): boolean {
  return rowCountOf(draft) > LONG_COVER;
}

export class PlanSearch {
  private readonly budget: Budget;
  private readonly started = new Map<Draft, Map<string, Promise<Result[]>>>();

  constructor(
    private readonly runner: Runner,
    private readonly options: SynthesisOptions,
    private readonly room: Room,
  ) {
    this.budget = budgets[options.effort ?? 'normal'];
  }

  async proposals(drafts: readonly Draft[]): Promise<Proposal[]> {
    const { room } = this;
    const results = await this.climbAll(drafts);
    const variations = this.leadersOf(results).flatMap((plan) => this.variationsOf(plan));
    results.push(...(await this.tryAll(variations, 'quick')));
    const listed = shortlist(results, room).map(({ plan }) => plan);
    const quickest = room.wantsSpeed ? listed : [];
    const finalists = [...listed.slice(0, 1), ...this.leadersOf(results), ...quickest];
    const finished = await this.tryAll(finalists, 'thorough');
    // A trial's luck matters more than its length, so the best plan gets some more.
    const again = this.leadersOf(finished)
      .slice(0, 1)
      .flatMap((plan) =>
        Array.from({ length: isLong(plan) ? 0 : this.budget.retries }, (_, retry) => ({
          ...plan,
          retry: retry + 1,
        })),
      );
    finished.push(...(await this.tryAll(again, 'thorough')));
    return shortlist([...results, ...finished], room).map(({ network, width, height, delay }) => ({
      network,
      width,
      height,
      delay,
    }));
  }

  private async climbAll(drafts: readonly Draft[]): Promise<Result[]> {
    this.options.onProgress?.({ stage: 'splitting and factoring' });
    // Gates are slow, and hard to wire on two metals, so there it also climbs without them.
    const gatePrices = this.room.wantsSpeed || !this.room.isLayered ? [1, undefined] : [1];
    const climbs = drafts.flatMap((draft) => gatePrices.map((gatePrice) => this.climb(draft, gatePrice)));
    return (await Promise.all(climbs)).flat();
  }

  /** Tries more and more arrays, until that stops paying. */
  private async climb(draft: Draft, gatePrice: number | undefined): Promise<Result[]> {
    const { room } = this;
    const rows = rowCountOf(draft);
    const results: Result[] = [];
    const fewest = draft.stages.length;

    const weights = room.wantsSpeed ? [0, SPEED_WEIGHT] : [0];
    // More arrays may first fit worse upright, and only then better on their side.
    const upright = { ...room, mayTurn: false };
    const rooms = room.mayTurn
      ? [upright, { ...upright, maxWidth: room.maxHeight, maxHeight: room.maxWidth }]
      : [room];
    const measures = rooms.flatMap((own) =>
      weights.map(
        (weight) => (list: readonly Result[]) =>
          Math.min(...list.map((result) => scoreOf(result, own, weight))),
      ),
    );
    // A narrow room may need arrays taller than is otherwise good.
    const first =
      room.maxWidth === undefined && room.maxHeight === undefined ? Math.floor(rows / MOST_ROWS_EACH) : 1;
    for (let arrays = Math.max(fewest, Math.min(first, MOST_ARRAYS)); arrays <= MOST_ARRAYS;) {
      const rung = await this.attempt({ draft, arrays, gatePrice }, 'quick');
      results.push(...rung);
      const isPast = measures.every((least) => least(rung) > CLIMB_REACH * least(results));
      const hasRunOut = rung.every(({ network }) => arraysOf(network).length < arrays);
      if (isPast || hasRunOut || this.runner.isOutOfTime()) break;
      arrays = Math.max(arrays + 1, Math.round(arrays * LADDER_STEP));
    }
    return results;
  }

  private variationsOf(plan: Plan): Plan[] {
    const neighbours = [plan.arrays - 1, plan.arrays + 1].filter(
      (arrays) => arrays >= plan.draft.stages.length,
    );
    return [
      ...OTHER_GATE_PRICES.map((gatePrice) => ({ ...plan, gatePrice })),
      ...neighbours.map((arrays) => ({ ...plan, arrays })),
    ];
  }

  private leadersOf(results: readonly Result[]): Plan[] {
    const ranked = results.toSorted(
      (a, b) => scoreOf(a, this.room) - scoreOf(b, this.room) || areaOf(a) - areaOf(b),
    );
    const plans = [...new Set(ranked.map(({ plan }) => plan))];
    return plans.slice(0, plans.length > 0 && isLong(plans[0]) ? 1 : this.budget.leaders);
  }

  private async tryAll(plans: readonly Plan[], care: 'quick' | 'thorough'): Promise<Result[]> {
    if (this.runner.isOutOfTime()) return [];
    return (await Promise.all(plans.map((plan) => this.attempt(plan, care)))).flat();
  }

  private attempt(plan: Plan, care: 'quick' | 'thorough'): Promise<Result[]> {
    const { room, options } = this;
    const known = this.started.get(plan.draft) ?? new Map<string, Promise<Result[]>>();
    const key = `${plan.arrays} ${plan.gatePrice} ${plan.retry} ${care}`;
    const trial: Trial = {
      ...plan,
      ...this.budget[care],
      room,

      mayFold: room.isLayered && options.fold !== 'none',
      seed: scramble(options.seed ?? 1) + (plan.retry ?? 0),
    };
    const results =
      known.get(key) ??
      this.runner
        .run('realise', trial)
        .then((proposals) => proposals.map((proposal) => ({ ...proposal, plan })));
    this.started.set(plan.draft, known.set(key, results));
    return results;
  }
}
