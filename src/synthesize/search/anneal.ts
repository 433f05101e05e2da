import type { Control } from '../../base/control.js';
import { Meter } from '../../base/meter.js';
import { Random } from '../../base/random.js';
import { acceptanceThreshold } from '../acceptance.js';
import { DesignEstimator } from '../select/estimate.js';
import type { Grouping } from '../grouping/grouping.js';
import { type Design, type Logic, logicFor } from '../logic.js';
import { flipOutputs, regroupInputs } from './apply.js';
import { type Freedom, type Move, MoveMaker } from './moves.js';
import { type Draft, reshape } from './reshape.js';

/** What a search makes small: the rows, or the estimated area with decoders or with a D plane. */
export type Measure = 'rows' | 'area' | 'three-level area';

export interface AnnealRequest {
  readonly base: Logic;
  readonly start: Design;
  readonly freedom: Freedom;
  readonly measure: Measure;
  /** A design with more rows is passed through, but never returned. */
  readonly mostRows: number;
  readonly seed: number;
  /** It ends after this much work or this many moves, whichever comes first. */
  readonly work: number;
  readonly moves: number;
  /** From 1 for a full annealing down to 0 for a plain descent. */
  readonly heat: number;
}

export interface Scored {
  readonly design: Design;
  readonly score: number;
}

/** Simulated annealing over groups and phases. Returns the best design that it saw, the start included. */
export function anneal(request: AnnealRequest, control: Control): Scored {
  const meter = new Meter(control);
  const chain = new Chain(request, meter);
  meter.attempt(request.work, () => chain.run());
  return chain.best;
}

const PROPOSAL_WORK = 3000;
/** At full heat: so many rows, and a share of the cover's. */
const TEMPERATURE = { rows: 0.25, share: 0.004 };
/** The share of steps that keep the structure and reshape the whole cover. */
const RESHAPE_SHARE = 0.03;
/** A move that last lost more than this many temperatures is mostly passed over, but never for good. */
const TOLERABLE_LOSS = 2.5;
const RETRY_SHARE = 0.01;
const MOST_SPLINTERING = 1.25;

class Chain {
  best: Scored;
  private current: Scored;
  private logic: Logic;
  /** The size of `logic` when it was last made from the base. */
  private freshSize: number;
  /** The score of one row. */
  private rowScore = 1;
  /** By move, how many rows it lost when last tried. */
  private readonly losses = new Map<string, number>();
  private readonly estimator: DesignEstimator;
  private readonly random: Random;
  private readonly mover: MoveMaker;

  constructor(
    private readonly request: AnnealRequest,
    private readonly meter: Meter,
  ) {
    const { base, start, freedom, measure, seed } = request;
    this.estimator = new DesignEstimator(measure === 'three-level area');
    this.random = new Random(seed);
    this.mover = new MoveMaker(freedom, measure !== 'rows' || freedom.largestGroup > 2, this.random);
    this.best = this.current = this.scored(start);
    this.logic = logicFor(base, start);
    this.freshSize = sizeOf(this.logic);
    if (measure !== 'rows') this.rowScore = this.estimator.area(start).rowArea;
  }

  run(): void {
    const { request, meter, random } = this;
    for (let proposed = 0; proposed < request.moves; proposed++) {
      meter.spend(PROPOSAL_WORK + 50 * this.current.design.cover.count);
      const progress = Math.max(proposed / request.moves, meter.spent / request.work);
      const scale = TEMPERATURE.rows + TEMPERATURE.share * this.current.design.cover.count;
      const temperature = request.heat * scale * (1 - progress);
      const { cover } = this.current.design;
      if (random.fraction() < RESHAPE_SHARE) {
        this.attempt({ logic: this.logic, cover, isLoose: () => true }, 0);
        continue;
      }
      const move = this.mover.propose(this.current.design);
      if (!move || (move.kind === 'regroup' && splitsAny(request.base.grouping, move.groups))) continue;
      const loss = (this.losses.get(move.key) ?? 0) / scale;
      if (loss * loss * random.fraction() > TOLERABLE_LOSS ** 2 && random.fraction() > RETRY_SHARE) continue;
      const draft = this.draft(move);
      this.losses.set(
        move.key,
        draft ? this.attempt(draft, temperature * acceptanceThreshold(random)) : Infinity,
      );
    }
  }

  private draft(move: Move): Draft | undefined {
    const { cover } = this.current.design;
    return move.kind === 'flip'
      ? flipOutputs(this.logic, cover, move.outputs)
      : regroupInputs(this.logic, cover, move.groups, this.meter);
  }

  /** Takes the draft if, once minimised, it loses no more than `allowed` rows' worth. Returns what it loses. */
  private attempt(draft: Draft, allowed: number): number {
    const { grouping, inverted } = draft.logic;
    const rows = this.current.design.cover.count;
    const cover = reshape(
      draft,
      rows + Math.floor(allowed) + (this.request.measure === 'rows' ? 0 : 1),
      this.random,
      this.meter,
    );
    const workBefore = this.estimator.work;
    const tried = this.scored({ grouping, inverted, cover });
    this.meter.spend(this.estimator.work - workBefore);
    const loss = (tried.score - this.current.score) / this.rowScore;
    if (loss > allowed) return loss;
    this.current = tried;
    if (tried.score <= this.best.score && cover.count <= this.request.mostRows) this.best = tried;
    this.logic = draft.logic;
    // Regrouping again and again splinters the sets.
    if (sizeOf(this.logic) > MOST_SPLINTERING * this.freshSize) {
      this.logic = logicFor(this.request.base, tried.design);
      this.freshSize = sizeOf(this.logic);
      this.meter.spend(100 * sizeOf(this.request.base) * grouping.length);
    }
    return 0;
  }

  private scored(design: Design): Scored {
    const { measure, mostRows } = this.request;
    if (measure === 'rows') return { design, score: design.cover.count };
    const { area, rowArea } = this.estimator.area(design);
    return { design, score: area + 2 * rowArea * Math.max(0, design.cover.count - mostRows) };
  }
}

/** Groups of the base only ever merge: a cover that was split along many of them at once would explode. */
function splitsAny(base: Grouping, groups: readonly (readonly number[])[]): boolean {
  return base.some(({ inputs }) =>
    groups.some((group) => inputs.some((input) => group.includes(input) !== group.includes(inputs[0]))),
  );
}

function sizeOf({ on, off, dc }: Logic): number {
  return on.count + (off?.count ?? 0) + (dc?.count ?? 0);
}
