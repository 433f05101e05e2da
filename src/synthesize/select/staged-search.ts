import type { SearchOptions } from '../../api/options.js';
import type { Spec } from '../../api/spec.js';
import { scramble } from '../../base/random.js';
import { type Budget, finishWork, searchLimits } from './budget.js';
import { MOST_GROUP_INPUTS, sameGroup } from '../grouping/grouping.js';
import type { Design, Logic } from '../logic.js';
import type { Runner } from '../run/runner.js';
import type { Finalist, TaskInput } from '../run/tasks.js';
import type { Measure, Scored } from '../search/anneal.js';
import type { Freedom } from '../search/moves.js';
import type { Leap } from '../search/starts.js';
import type { Source } from '../source.js';

/** With the rows as the only measure nothing holds a decoder back, so its size is capped lower. */
const MOST_INPUTS_FOR_ROWS = 4;

interface Start {
  readonly from: Finalist;
  readonly leaps: readonly Leap[];
}

interface Search {
  readonly stage: string;
  readonly starts: readonly Start[];
  readonly largestGroup: number;
  readonly choosePhases: boolean;
  readonly measure: Measure;
  readonly mostRows?: number;
  /** Its part of the budget. */
  readonly share: number;
}

/**
 * The searches over one source. Each starts from the results of those with less freedom and keeps the best
 * of them if it finds nothing better, so more freedom never costs rows. Each is run once, when first needed.
 */
export class StagedSearch {
  private readonly started = new Map<string, Promise<Finalist>>();
  private origin?: StagedSearch;
  private preparing?: Promise<Logic>;
  private fewestRows = Infinity;

  constructor(
    private readonly spec: Spec,
    private readonly source: Source,
    private readonly runner: Runner,
    private readonly options: SearchOptions,
    private readonly budget: Budget,
  ) {}

  /** The same searches on another budget, from the same first cover. */
  withBudget(budget: Budget): StagedSearch {
    const other = new StagedSearch(this.spec, this.source, this.runner, this.options, budget);
    other.origin = this;
    return other;
  }

  /** With no decoders or phases but the source's own. */
  given(): Promise<Finalist> {
    if (this.origin) return this.origin.given();
    return this.once('given', () => {
      this.report('minimising');
      return this.runner.run('finishSource', { source: this.source, ...this.finishing() });
    });
  }

  twoLevel(choosePhases: boolean): Promise<Finalist> {
    if (!choosePhases) return this.given();
    return this.once('phases', async () => {
      const from = await this.given();
      const starts = startsFrom(from, [], ['chosen phases'], ['opposite phases']);
      return this.fewestRowsOf({
        stage: 'choosing phases',
        starts,
        largestGroup: 1,
        choosePhases,
        share: 0.25,
      });
    });
  }

  pairsInOrder(): Promise<Finalist> {
    return this.once('pairs in order', async () => {
      const starts = startsFrom(await this.given(), ['pairs in order']);
      const search = { stage: 'pairing in order', starts, largestGroup: 2, choosePhases: false, share: 0 };
      return this.finish((await this.search({ ...search, measure: 'rows' })) ?? starts[0].from.design);
    });
  }

  pairs(choosePhases: boolean): Promise<Finalist> {
    const search = { largestGroup: 2, choosePhases };
    if (!choosePhases) {
      return this.once('pairs', async () => {
        const starts = startsFrom(await this.given(), ['chosen pairs'], ['pairs in order']);
        return this.fewestRowsOf({ ...search, stage: 'choosing pairs', starts, share: 0.35 });
      });
    }
    return this.once('pairs and phases', async () => {
      const [plain, phased, paired] = await Promise.all([
        this.given(),
        this.twoLevel(true),
        this.pairs(false),
      ]);
      if ((await this.freedomOf(search)).outputs.length === 0) return paired;
      const starts = [
        ...startsFrom(phased, ['chosen pairs']),
        ...startsFrom(paired, [], ['chosen phases'], ['opposite phases']),
        ...startsFrom(plain, ['opposite phases', 'chosen pairs'], ['chosen phases', 'chosen pairs']),
      ];
      return this.fewestRowsOf({ ...search, stage: 'choosing pairs and phases', starts, share: 1 });
    });
  }

  /** Groups of any size for the fewest rows. */
  shortest(choosePhases: boolean): Promise<Finalist> {
    return this.once(`shortest ${choosePhases}`, async () => {
      const starts = startsFrom(await this.pairs(choosePhases), []);
      return this.fewestRowsOf({
        stage: 'choosing groups',
        starts,
        largestGroup: MOST_INPUTS_FOR_ROWS,
        choosePhases,
        share: 0.6,
      });
    });
  }

  /** Groups of any size, or none, for the least estimated area. Those of a D plane take no more rows than pairs. */
  smallest(choosePhases: boolean, onDPlane: boolean): Promise<Finalist> {
    return this.once(`smallest ${choosePhases} ${onDPlane}`, async () => {
      const [plain, paired] = await Promise.all([this.twoLevel(choosePhases), this.pairs(choosePhases)]);
      const design = await this.search({
        stage: 'choosing groups',
        starts: (onDPlane ? [paired] : [paired, plain]).map((from) => ({ from, leaps: [] })),
        largestGroup: MOST_GROUP_INPUTS,
        choosePhases,
        measure: onDPlane ? 'three-level area' : 'area',
        mostRows: onDPlane ? rowsOf(paired) : undefined,
        share: 0.6,
      });
      const found = design && (await this.finish(design));
      return found && !(onDPlane && rowsOf(found) > rowsOf(paired)) ? found : paired;
    });
  }

  /** Minimises a finalist's cover until it is proven to have the fewest rows. */
  async prove({ design }: Finalist): Promise<Finalist> {
    this.report('proving the minimum');
    const { options, fixedGroups } = this.finishing();
    return this.runner.run('finishDesign', {
      base: await this.base(),
      design,
      fixedGroups,
      options: { ...options, exact: true },
    });
  }

  private async fewestRowsOf(search: Omit<Search, 'measure'>): Promise<Finalist> {
    const incumbent = search.starts
      .map((start) => start.from)
      .reduce((a, b) => (rowsOf(b) < rowsOf(a) ? b : a));
    const design = await this.search({ ...search, measure: 'rows' });
    if (!design || isNoAdvance(design, incumbent.design)) return incumbent;
    const found = await this.finish(design);
    return rowsOf(found) < rowsOf(incumbent) ? found : incumbent;
  }

  /** Rounds of chains, which meet only between rounds, so that the number of threads cannot matter. */
  private async search(search: Search): Promise<Design | undefined> {
    const { stage, starts, measure, mostRows = Infinity, share } = search;
    if (this.runner.isTooLateToSearch()) return undefined;
    const [base, freedom] = await Promise.all([this.base(), this.freedomOf(search)]);
    if (freedom.outputs.length === 0 && freedom.inputs.length < 2) return undefined;
    const { leapWork } = this.budget;
    const rounds =
      share === 0
        ? [1]
        : this.budget.rounds.map((chains) => Math.max(2, share < 1 ? Math.ceil(chains / 2) : chains));
    const limits = searchLimits(this.budget, starts[0].from.design, freedom);
    const part = share / rounds.length;

    let leaders = starts.map(({ from, leaps }) => ({ start: from.design, leaps }));
    let ranked: Scored[] = [];
    for (const [round, chains] of rounds.entries()) {
      if (round > 0 && this.runner.isTooLateToSearch()) break;
      this.report(stage, round / rounds.length);
      const [work, moves] = [(limits.work * part) / chains, (limits.moves * part) / chains];
      const heat = 1 - round / (rounds.length + 1);
      const results = Array.from({ length: chains }, (_, chain) => {
        const seed = scramble(scramble(this.options.seed ?? 1) + 1000 * round + chain);
        const request = { base, freedom, measure, mostRows, seed, work, moves, heat, leapWork };
        return this.runner.run('search', { ...request, ...leaders[chain % leaders.length] });
      });
      ranked = [...(await Promise.all(results)), ...ranked.slice(0, 1)].sort((a, b) => a.score - b.score);
      leaders = ranked.map(({ design }) => ({ start: design, leaps: [] }));
      this.fewestRows = Math.min(this.fewestRows, ranked[0].design.cover.count);
    }
    return ranked[0].design;
  }

  private async finish(design: Design): Promise<Finalist> {
    const { options, fixedGroups } = this.finishing();
    const budget = finishWork(this.budget, design);
    return this.runner.run('finishDesign', {
      base: await this.base(),
      design,
      fixedGroups,
      options: { ...options, budget },
    });
  }

  private finishing(): Omit<TaskInput<'finishSource'>, 'source'> {
    const { effort, engine, seed } = this.options;
    return { options: { effort, engine, seed }, fixedGroups: this.spec.groups };
  }

  private async freedomOf({
    largestGroup,
    choosePhases,
  }: Pick<Search, 'largestGroup' | 'choosePhases'>): Promise<Freedom> {
    const { off, grouping } = await this.base();
    const fixed = new Set(this.spec.groups.flat());
    const open = grouping.filter(
      ({ inputs }) => largestGroup > 1 && inputs.length <= largestGroup && !fixed.has(inputs[0]),
    );
    return {
      outputs: [...this.spec.inverted.keys()].filter(
        (output) => choosePhases && off && this.spec.inverted[output] === null,
      ),
      inputs: open.flatMap((group) => group.inputs),
      largestGroup,
    };
  }

  private async base(): Promise<Logic> {
    if (this.origin) return this.origin.base();
    return this.source.logic ?? (this.preparing ??= this.runner.run('prepare', this.source));
  }

  private once(key: string, work: () => Promise<Finalist>): Promise<Finalist> {
    const result =
      this.started.get(key) ??
      work().then((finalist) => {
        this.fewestRows = Math.min(this.fewestRows, rowsOf(finalist));
        return finalist;
      });
    this.started.set(key, result);
    return result;
  }

  private report(stage: string, fraction?: number): void {
    this.options.onProgress?.({
      stage,
      fraction,
      rows: Number.isFinite(this.fewestRows) ? this.fewestRows : undefined,
    });
  }
}

function startsFrom(from: Finalist, ...leapLists: readonly (readonly Leap[])[]): Start[] {
  return leapLists.map((leaps) => ({ from, leaps }));
}

function rowsOf(finalist: Finalist): number {
  return finalist.array.terms.length;
}

/** Whether minimising a design in full would only repeat what was done for another. */
function isNoAdvance(design: Design, on: Design): boolean {
  return (
    design.cover.count >= on.cover.count &&
    design.inverted.every((phase, output) => phase === on.inverted[output]) &&
    design.grouping.length === on.grouping.length &&
    design.grouping.every((group, variable) => sameGroup(group, on.grouping[variable]))
  );
}
