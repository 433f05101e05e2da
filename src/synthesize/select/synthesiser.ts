import type { Architecture, PlaArray } from '../../array/model.js';
import type { Spec } from '../../spec/spec.js';
import { StagedSearch } from './staged-search.js';
import { givenRowsArray } from '../given-rows.js';
import { MOST_GROUP_INPUTS } from '../grouping/grouping.js';
import { FinalistChoice } from './finalist-choice.js';
import type { DecoderChoice, FoldChoice, PhaseChoice, Synthesis, SynthesisOptions } from '../options.js';
import type { Runner } from '../run/runner.js';
import type { Finalist } from '../run/tasks.js';

/** `in order` pairs each input with its neighbour, for comparison. */
type Decoders = DecoderChoice | 'in order';

export interface Choices {
  readonly decoders: Decoders;
  readonly phase: PhaseChoice;
  readonly fold: FoldChoice;
}

const LARGEST_GROUP: Readonly<Record<Decoders, number>> = {
  none: 1,
  'in order': 1,
  pairs: 2,
  array: MOST_GROUP_INPUTS,
  auto: MOST_GROUP_INPUTS,
};

/** Makes the arrays of one spec. Those of different choices share the searches that they have in common. */
export class Synthesiser {
  private readonly choice: FinalistChoice;
  private plainSearch?: StagedSearch;
  private readonly searches = new Map<string, StagedSearch>();

  constructor(
    private readonly spec: Spec,
    private readonly runner: Runner,
    private readonly options: SynthesisOptions,
  ) {
    this.choice = new FinalistChoice(runner, options);
  }

  async make(choices: Choices): Promise<Synthesis> {
    const { behaviour } = this.spec;
    const { array, proven } =
      this.options.engine === 'none'
        ? await this.choice.pick([{ array: givenRowsArray(this.spec), proven: false }], true, choices.fold)
        : await this.search(choices);
    return {
      array,
      proven,
      stopped: this.runner.stopped,
      rowsBefore: behaviour.kind === 'rows' ? behaviour.rows.length : undefined,
    };
  }

  async search({ decoders, phase, fold }: Choices): Promise<Finalist> {
    const { goal = 'area', exact } = this.options;
    const choosePhases = phase === 'auto';
    const stages = await this.searchFor(LARGEST_GROUP[decoders], choosePhases);
    // Someone who names two levels or pairs is after the textbook result, which is counted in rows.
    const rowsFirst = goal === 'rows' || (goal === 'area' && decoders !== 'auto' && decoders !== 'array');
    const named = (finalist: Finalist): Finalist =>
      withArchitecture(finalist, architectureFor(decoders, finalist.array.architecture));
    const finalists = [...new Set(await Promise.all(this.finalistsOf(stages, decoders, choosePhases)))];
    const entrants = finalists.flatMap((finalist) =>
      // Wide groups can have gates or a D plane. Gates come first, as they draw no static current.
      decoders === 'auto' && finalist.array.architecture === 'wide-decoders'
        ? [finalist, withArchitecture(finalist, 'three-level')]
        : named(finalist),
    );
    const winner = await this.choice.pick(entrants, rowsFirst, fold);
    if (!exact || winner.proven) return winner;
    const proven = await stages.prove(winner);
    if (proven.array.terms.length === winner.array.terms.length) return { ...winner, proven: proven.proven };
    return this.choice.pick([named(proven)], rowsFirst, fold);
  }

  /** The arrays that `search` chose among, before folding. It repeats no work. */
  async unfoldedFinalists({ decoders, phase }: Choices): Promise<PlaArray[]> {
    const stages = await this.searchFor(LARGEST_GROUP[decoders], phase === 'auto');
    const finalists = await Promise.all(this.finalistsOf(stages, decoders, phase === 'auto'));
    return [...new Set(finalists)].map(({ array }) => array);
  }

  /** The plainest come first, and so win ties. */
  private finalistsOf(stages: StagedSearch, decoders: Decoders, choosePhases: boolean): Promise<Finalist>[] {
    const forRows = this.options.goal === 'rows';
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
            : [false, true].map((onDPlane) => stages.smallest(choosePhases, onDPlane))),
        ];
    }
  }

  private async searchFor(largestGroup: number, choosePhases: boolean): Promise<StagedSearch> {
    const { spec, runner, options } = this;
    if (this.plainSearch && spec.behaviour.kind === 'rows') return this.plainSearch;
    const key = `${largestGroup} ${choosePhases}`;
    const known = this.searches.get(key);
    if (known) return known;
    const source = await runner.run('read', { spec, allowance: { largestGroup, choosePhases } });
    const stages = source.isWide
      ? new StagedSearch(spec, source, runner, options)
      : (this.plainSearch ??= new StagedSearch(spec, source, runner, options));
    this.searches.set(key, stages);
    return stages;
  }
}

function withArchitecture(finalist: Finalist, architecture: Architecture): Finalist {
  return { ...finalist, array: { ...finalist.array, architecture } };
}

/** An architecture that was asked for stands even where its decoders found nothing to do. */
function architectureFor(decoders: Decoders, needed: Architecture): Architecture {
  if (decoders === 'array') return 'three-level';
  return needed === 'two-level' && (decoders === 'pairs' || decoders === 'in order') ? 'pairs' : needed;
}
