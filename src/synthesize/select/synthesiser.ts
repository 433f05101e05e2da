import type { Architecture, PlaArray } from '../../api/array.js';
import type { DecoderChoice, FoldChoice, PhaseChoice } from '../../api/choices.js';
import type { Spec } from '../../api/spec.js';
import { Meter } from '../../base/meter.js';
import { StagedSearch } from './staged-search.js';
import { givenRowsArray } from '../given-rows.js';
import { MOST_GROUP_INPUTS } from '../grouping/grouping.js';
import { FinalistChoice } from './finalist-choice.js';
import { budgetOf } from './budget.js';
import type { ArrayCost, Synthesis, SynthesisOptions } from '../options.js';
import type { Runner } from '../run/runner.js';
import type { Source } from '../source.js';
import type { Finalist } from '../run/tasks.js';

/** `in order` pairs each input with its neighbour, for comparison. */
type Decoders = DecoderChoice | 'in order';

export interface Choices {
  readonly decoders: Decoders;
  readonly phase: PhaseChoice;
  readonly fold: FoldChoice;
}

type Searches = Readonly<Record<'full' | 'brisk', StagedSearch>>;

type Freedoms = Omit<Choices, 'fold'>;

const LARGEST_GROUP: Readonly<Record<Decoders, number>> = {
  none: 1,
  'in order': 1,
  pairs: 2,
  array: MOST_GROUP_INPUTS,
  auto: MOST_GROUP_INPUTS,
};

/** Makes the arrays of one spec. Those of different choices share the searches that they have in common. */
export class Synthesiser {
  private plainSearches?: Searches;
  private readonly searches = new Map<string, Searches>();
  private readonly sources = new Map<string, Promise<Source>>();
  private readonly cost?: ArrayCost;

  constructor(
    private readonly spec: Spec,
    private readonly runner: Runner,
    private readonly options: SynthesisOptions,
  ) {
    this.cost = options.cost && remembered(options.cost);
  }

  async make(choices: Choices): Promise<Synthesis> {
    return (await this.contest(choices))(this.cost);
  }

  /** Does all but the last choice, so that a caller that may not need the array can spare the costs. */
  async contest(choices: Choices): Promise<(cost?: ArrayCost) => Synthesis> {
    const { behaviour } = this.spec;
    const { engine, exact } = this.options;
    const choice = this.choiceFor(choices);
    const field =
      engine === 'none'
        ? await choice.field([{ array: givenRowsArray(this.spec), proven: false }], true, choices.fold)
        : exact
          ? [await this.search(choices)]
          : await this.fieldOf(choices);
    return (cost) => {
      const { array, proven } = choice.cheapest<Pick<Finalist, 'array' | 'proven'>>(field, cost);
      const rowsBefore = behaviour.kind === 'rows' ? behaviour.rows.length : undefined;
      return { array, proven, stopped: this.runner.stopped, rowsBefore };
    };
  }

  async search(choices: Choices): Promise<Finalist> {
    const choice = this.choiceFor(choices);
    const winner = choice.cheapest(await this.fieldOf(choices), this.cost);
    if (!this.options.exact || winner.proven) return winner;
    const proven = await (await this.searchFor(choices)).prove(winner);
    if (proven.array.terms.length === winner.array.terms.length) return { ...winner, proven: proven.proven };
    const field = await choice.field([named(proven, choices)], this.isRowsFirst(choices), choices.fold);
    return choice.cheapest(field, this.cost);
  }

  private async fieldOf(choices: Choices): Promise<Finalist[]> {
    const { decoders, phase, fold } = choices;
    const stages = await this.searchFor(choices);
    const finalists = [...new Set(await Promise.all(this.finalistsOf(stages, decoders, phase === 'auto')))];
    const entrants = finalists.flatMap((finalist) =>
      // Wide groups can have gates or a D plane. Gates come first, as they draw no static current.
      decoders === 'auto' && finalist.array.architecture === 'wide-decoders'
        ? [finalist, withArchitecture(finalist, 'three-level')]
        : named(finalist, choices),
    );
    return this.choiceFor(choices).field(entrants, this.isRowsFirst(choices), fold);
  }

  /** Someone who names two levels or pairs is after the textbook result, which is counted in rows. */
  private isRowsFirst({ decoders }: Freedoms): boolean {
    const { goal = 'area' } = this.options;
    return goal === 'rows' || (goal === 'area' && decoders !== 'auto' && decoders !== 'array');
  }

  private isBrisk({ decoders }: Freedoms): boolean {
    return decoders === 'auto' && this.options.goal !== 'rows' && !this.options.exact;
  }

  private choiceFor(choices: Freedoms): FinalistChoice {
    const budget = budgetOf(this.options.effort, this.isBrisk(choices));
    return new FinalistChoice(this.runner, { ...this.options, cost: this.cost }, budget);
  }

  /** The arrays that `search` chose among, before folding. It repeats no work. */
  async unfoldedFinalists(choices: Choices): Promise<PlaArray[]> {
    const stages = await this.searchFor(choices);
    const finalists = await Promise.all(this.finalistsOf(stages, choices.decoders, choices.phase === 'auto'));
    return [...new Set(finalists)].map(({ array }) => array);
  }

  /** The plainest come first, and so win ties. */
  private finalistsOf(stages: StagedSearch, decoders: Decoders, choosePhases: boolean): Promise<Finalist>[] {
    const forRows = this.options.goal === 'rows';
    // Gates are seldom larger than a D plane, so only high effort seeks groups for the plane's own sake.
    const planes = this.options.effort === 'high' ? [false, true] : [false];
    const twoLevel = (): Promise<Finalist>[] => [stages.given(), stages.twoLevel(choosePhases)];
    switch (decoders) {
      case 'none':
        return twoLevel();
      case 'in order':
        return [stages.pairsInOrder()];
      case 'pairs':
        return [stages.pairs(choosePhases)];
      case 'array':
        return [
          stages.pairs(choosePhases),
          forRows ? stages.shortest(choosePhases) : stages.smallest(choosePhases, true),
        ];
      case 'auto':
        return [
          ...twoLevel(),
          stages.pairs(false),
          stages.pairs(choosePhases),
          ...(forRows
            ? [stages.shortest(choosePhases)]
            : planes.map((onDPlane) => stages.smallest(choosePhases, onDPlane))),
        ];
    }
  }

  private async searchFor(choices: Freedoms): Promise<StagedSearch> {
    return (await this.searchesFor(choices))[this.isBrisk(choices) ? 'brisk' : 'full'];
  }

  private async searchesFor(choices: Freedoms): Promise<Searches> {
    const { spec, runner, options } = this;
    if (this.plainSearches && spec.behaviour.kind === 'rows') return this.plainSearches;
    const key = keyOf(choices);
    const allowance = {
      largestGroup: LARGEST_GROUP[choices.decoders],
      choosePhases: choices.phase === 'auto',
    };
    const reading = this.sources.get(key) ?? runner.run('read', { spec, allowance });
    this.sources.set(key, reading);
    const source = await reading;
    const start = (): Searches => {
      const [usual, less] = [budgetOf(options.effort), budgetOf(options.effort, true)];
      const full = new StagedSearch(spec, source, runner, options, usual);
      return { full, brisk: less === usual ? full : full.withBudget(less) };
    };
    const searches = this.searches.get(key) ?? (source.isWide ? start() : (this.plainSearches ??= start()));
    this.searches.set(key, searches);
    return searches;
  }
}

function remembered(cost: ArrayCost): ArrayCost {
  const known = new WeakMap<PlaArray, { value: number; work: number }>();
  return (array, meter) => {
    const own = new Meter();
    const found = known.get(array) ?? { value: cost(array, own), work: own.spent };
    known.set(array, found);
    meter?.spend(found.work);
    return found.value;
  };
}

function named(finalist: Finalist, { decoders }: Freedoms): Finalist {
  return withArchitecture(finalist, architectureFor(decoders, finalist.array.architecture));
}

function keyOf({ decoders, phase }: Freedoms): string {
  return `${decoders} ${phase}`;
}

function withArchitecture(finalist: Finalist, architecture: Architecture): Finalist {
  return { ...finalist, array: { ...finalist.array, architecture } };
}

/** An architecture that was asked for stands even where its decoders found nothing to do. */
function architectureFor(decoders: Decoders, needed: Architecture): Architecture {
  if (decoders === 'array') return 'three-level';
  return needed === 'two-level' && (decoders === 'pairs' || decoders === 'in order') ? 'pairs' : needed;
}
