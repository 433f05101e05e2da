import type { Spec } from '../../api/spec.js';
import { BddLimitError, type Edge } from '../../bdd/bdd.js';
import { sumOfProducts } from '../../bdd/sum-of-products.js';
import { emptyCover } from '../../cube/cover.js';
import { type SpecDiagrams, specDiagrams } from '../../spec/diagrams.js';
import { formatCount, LIMITS, TooLargeError } from '../../spec/limits.js';
import { fullGroup, type Grouping, MOST_GROUP_VALUES } from '../grouping/grouping.js';
import type { Logic } from '../logic.js';
import { type DecodedSum, DecodedSums } from './decoded-sums.js';
import { findGroups } from './find-groups.js';

/** A two-level cover up to this size is the better start, since the search can then weigh it too. */
const NARROW_ROWS = 1000;
/** So is a longer one, unless decoders or phases shrink it this many times over. */
const WORTHWHILE_FACTOR = 4;
/** Steps of the diagram for counting plain rows, and for each later stage. */
const STEPS = 2_000_000;

/** What the architecture allows. */
export interface Allowance {
  readonly largestGroup: number;
  readonly choosePhases: boolean;
}

/**
 * Takes equations straight from their decision diagrams to a decoded cover, where that is far shorter than
 * their two-level cover. Gives nothing otherwise, and refuses a function that is too large even so.
 */
export function wideLogic(spec: Spec, allowance: Allowance): Logic | undefined {
  if (spec.behaviour.kind === 'rows' || spec.groups.some((group) => 2 ** group.length > MOST_GROUP_VALUES))
    return undefined;
  const wide = new WideFunction(spec, specDiagrams(spec), allowance);
  const plainRows = wide.withSteps(() => wide.plainRows());
  if (plainRows === undefined || plainRows <= NARROW_ROWS) return undefined;

  const grouping = wide.withSteps(() => wide.findGrouping());
  const decoded = grouping && wide.withSteps(() => wide.decode(grouping));
  if (!decoded) return undefined;
  const rows = totalRows(decoded.on);
  if (rows <= LIMITS.coverRows) {
    return plainRows > LIMITS.coverRows || WORTHWHILE_FACTOR * rows <= plainRows
      ? wide.list(decoded)
      : undefined;
  }
  if (allowance.largestGroup < 2) return undefined;
  throw new TooLargeError(
    `too large for a PLA: it needs about ${formatCount(rows)} rows even with decoders, and the limit is ` +
      `${formatCount(LIMITS.coverRows)}. Use narrower words, or split the function into stages.`,
    { file: spec.file },
  );
}

interface Decoded {
  readonly grouping: Grouping;
  readonly inverted: readonly boolean[];
  readonly sums: DecodedSums;
  /** Each output in its phase and in the other, both without the don't cares. */
  readonly on: readonly DecodedSum[];
  readonly off: readonly DecodedSum[];
  readonly dc: readonly DecodedSum[];
}

class WideFunction {
  private readonly off: readonly Edge[];

  constructor(
    private readonly spec: Spec,
    private readonly diagrams: SpecDiagrams,
    private readonly allowance: Allowance,
  ) {
    const { bdd, on, dontCare } = diagrams;
    this.off = on.map((edge, output) => bdd.not(bdd.or(edge, dontCare[output])));
  }

  /** Gives nothing if the work takes more than its steps. */
  withSteps<Result>(work: () => Result): Result | undefined {
    const { bdd } = this.diagrams;
    bdd.limits = { ...bdd.limits, steps: bdd.steps + STEPS };
    return unlessOutOfSteps(work);
  }

  plainRows(): number {
    const { bdd, on } = this.diagrams;
    return on.reduce((rows, edge, output) => {
      const [must, mustNot] = this.spec.inverted[output]
        ? [this.off[output], edge]
        : [edge, this.off[output]];
      return rows + sumOfProducts(bdd, must, bdd.not(mustNot)).cubeCount;
    }, 0);
  }

  findGrouping(): Grouping {
    return findGroups({
      bdd: this.diagrams.bdd,
      outputs: this.diagrams.on,
      fixed: this.spec.groups.map(fullGroup),
      largestGroup: this.allowance.largestGroup,
      countRows: (grouping) => unlessOutOfSteps(() => totalRows(this.decode(grouping).on)) ?? Infinity,
    });
  }

  /** An open phase is left to the search, unless the output is far shorter inverted. */
  decode(grouping: Grouping): Decoded {
    const { bdd, on, dontCare } = this.diagrams;
    const sums = new DecodedSums(bdd, grouping);
    const [ones, zeros, dc] = [on, this.off, dontCare].map((edges) =>
      edges.map((edge) => sums.between(edge, edge)),
    );
    const inverted = this.spec.inverted.map(
      (fixed, output) =>
        fixed ??
        (this.allowance.choosePhases &&
          ones[output].rowCount > NARROW_ROWS + WORTHWHILE_FACTOR * zeros[output].rowCount),
    );
    const inPhase = (phase: boolean): DecodedSum[] =>
      inverted.map((own, output) => (own === phase ? ones : zeros)[output]);
    return { grouping, inverted, sums, on: inPhase(false), off: inPhase(true), dc };
  }

  /** Don't cares and the OFF set only help, so either is left out if it is too long. */
  list({ grouping, inverted, sums, ...sets }: Decoded): Logic {
    const on = sums.list(sets.on);
    const fits = (set: readonly DecodedSum[]): boolean =>
      totalRows(set) <= Math.min(LIMITS.coverRows, NARROW_ROWS + 30 * on.count);
    const dc = fits(sets.dc) ? sums.list(sets.dc) : undefined;
    return fits(sets.off)
      ? { grouping, inverted, on, off: sums.list(sets.off), dc }
      : { grouping, inverted, on, dc: dc ?? emptyCover(on.domain) };
  }
}

function totalRows(sums: readonly DecodedSum[]): number {
  return sums.reduce((rows, sum) => rows + sum.rowCount, 0);
}

function unlessOutOfSteps<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof BddLimitError) return undefined;
    throw error;
  }
}
