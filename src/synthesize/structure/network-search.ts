// Runs the search for a single array and the search for networks side by side, and shares out the work.

import type { PlaArray } from '../../array/model.js';
import { networkOfArray } from '../../network/model.js';
import type { Spec } from '../../spec/spec.js';
import type { Synthesis, SynthesisOptions } from '../options.js';
import type { Runner } from '../run/runner.js';
import { budgets } from '../select/budget.js';
import { type Choices, Synthesiser } from '../select/synthesiser.js';
import { type Draft, draftOfArray } from './draft.js';
import { estimateNetwork } from './estimate.js';
import { PlanSearch } from './plan-search.js';
import { areaOf, type Proposal, type Room } from './room.js';
import { cascadeDrafts, promising } from './starts.js';

/** A network of at most this share of a single array's area is beyond the reach of a longer search for that array. */
const CLEAR_WIN = 0.75;

interface Found {
  readonly single: Synthesis;
  readonly drafts: readonly Draft[];
}

export class NetworkSearch {
  private readonly choices: Required<Pick<SynthesisOptions, keyof Choices>>;
  private readonly plans: PlanSearch;
  private readonly drafts = new Map<PlaArray, Draft>();
  private cascades?: Promise<Draft[]>;

  constructor(
    private readonly spec: Spec,
    private readonly runner: Runner,
    private readonly options: SynthesisOptions & { readonly room: Room },
  ) {
    const { decoders = 'auto', phase = 'auto', fold = 'auto', room } = options;
    this.choices = { decoders, phase, fold };
    this.plans = new PlanSearch(runner, options, room);
  }

  async run(): Promise<{ single: Synthesis; proposals: Proposal[] }> {
    const synthesiser = new Synthesiser(this.spec, this.runner, this.options);
    const { single, drafts } = (await this.findInHaste(synthesiser)) ?? (await this.find(synthesiser));
    return { single, proposals: await this.plans.proposals(drafts) };
  }

  private async find(synthesiser: Synthesiser): Promise<Found> {
    const { spec, runner, options, choices } = this;
    const single = await synthesiser.make(choices);
    if (options.engine === 'none') return { single, drafts: [this.draftOf(single.array)] };
    const flat = promising(await synthesiser.unfoldedFinalists(choices)).map((array) => this.draftOf(array));
    this.cascades ??= cascadeDrafts(spec, single.array, runner, { ...options, ...choices });
    return { single, drafts: [...flat, ...(await this.cascades)] };
  }

  /** Spares most of the search for a single array that will not be built. Gives nothing where it might be. */
  private async findInHaste(synthesiser: Synthesiser): Promise<Found | undefined> {
    const { effort = 'normal', engine, exact, goal } = this.options;
    if (effort !== 'normal' || engine === 'none' || exact || goal === 'rows') return undefined;
    const plain = await synthesiser.plainArray(this.choices);
    const [area, rival] = await Promise.all([
      this.plans.leastArea([this.draftOf(plain)]),
      this.foldedArea(plain),
    ]);
    if (area > CLEAR_WIN * rival) return undefined;
    const found = await this.find(await synthesiser.hasty(this.choices));
    return (await this.plans.leastArea(found.drafts)) <= CLEAR_WIN * this.areaOf(found.single.array)
      ? found
      : undefined;
  }

  private async foldedArea(array: PlaArray): Promise<number> {
    const request = { array, keepRowOrder: false, movesPerTrack: budgets.low.foldMovesPerTrack, seed: 1 };
    const folded =
      this.choices.fold !== 'none' &&
      (await this.runner.run('fold', { ...request, grain: 'line', gatherShare: 0 }));
    return Math.min(this.areaOf(array), folded ? this.areaOf(folded) : Infinity);
  }

  private areaOf(array: PlaArray): number {
    return areaOf(estimateNetwork(networkOfArray(array), this.options.room));
  }

  private draftOf(array: PlaArray): Draft {
    const draft = this.drafts.get(array) ?? draftOfArray(array, this.spec.groups);
    this.drafts.set(array, draft);
    return draft;
  }
}
