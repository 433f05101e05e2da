/** Finds low banks that route: it adds wiring rows where the router was short of them, and then a tier. */
import type { CmosTech } from '../../tech/tech.js';
import type { BankProblem, PlacedBank } from '../periphery/bank-model.js';
import { fanInRows } from '../periphery/block-placer.js';
import { partsOf, withOwnTies } from '../periphery/parts.js';
import { placeBank } from '../periphery/placer.js';
import { refined, type PackedBank } from '../periphery/refine.js';
import { stackTiers } from '../periphery/tiers.js';
import type { OverPlanes } from './over-planes.js';
import { wireBanks, type Contest, type Wired } from './wire-banks.js';

/** What is routed as one: a bank alone, or the banks that nets cross between. */
export interface BankGroup {
  readonly banks: readonly BankProblem[];
  readonly over?: OverPlanes;
  /** Whether a pin may leave at the edge of either bank. */
  readonly arePinsFree: boolean;
  /** The wiring rows that the nets from array to array are known to need in the first bank. */
  readonly channelRows: number;
  /** How many narrower macros could not be wired. */
  readonly setbacks: number;
  /** How often the router may give up. */
  readonly mostFailures: number;
}

const ATTEMPTS = 6;
/** One more boundary gains a row for so many clashes. */
const CLASHES_A_ROW = 20;
/** With more than these left, one failure counts for all the attempts at a placement. */
const HOPELESS_CLASHES = 150;
/** The edge is crowded when it is fought over this many times as hard as any other row. */
const CROWDED = 2;
/** A channel that is short of rows gains this share more. */
const CHANNEL_GROWTH = 0.12;

interface Attempt {
  packed: PackedBank;
  spareRows: number[];
  pinsInOrder: boolean;
  extraTiers: number;
}

/** More tiers do not help the wires that must pass the D plane, so a bank with one gives up, and asks for a wider macro. */
export function planBanks(group: BankGroup, tech: CmosTech): Wired | undefined {
  const problems = group.banks.map((problem) => withOwnTies(problem, tech));
  const start = (k: number, extraTiers: number, pinsInOrder: boolean): Attempt => {
    const problem = problems[k];
    const hasBlocks = problem.shapes.length > 0;
    const extra = hasBlocks ? group.setbacks >> 1 : extraTiers;
    const placement = placeBank(problem, partsOf(problem, tech), extra, group.over !== undefined, tech);
    const spareRows = new Array<number>(placement.tierCount + 1).fill(hasBlocks ? extra : extra >> 1);
    if (k === 0) spareRows[0] += Math.ceil(group.channelRows * (1 + CHANNEL_GROWTH * extraTiers));
    if (hasBlocks)
      spareRows[placement.blocks[0].tier] += fanInRows(placement.blocks, problem.terminals, problem.columns);
    return {
      packed: { ...problem, ...placement },
      spareRows,
      extraTiers,
      pinsInOrder: pinsInOrder || (hasBlocks && group.setbacks > 0),
    };
  };
  const attempts = problems.map((_, k) => start(k, 0, false));

  for (let failures = 0; ;) {
    let worst = 0;
    const packed = attempts.map((attempt) => attempt.packed);
    const placed = refined(packed, group.over !== undefined, group.arePinsFree);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const banks = attempts.map(({ spareRows, pinsInOrder }, k): PlacedBank => {
        return { ...placed[k], ...stackTiers(placed[k], spareRows, tech), pinsInOrder };
      });
      const outcome = wireBanks(banks, group.over, tech);
      if ('wiring' in outcome) return outcome;
      failures += outcome.clashes > HOPELESS_CLASHES ? ATTEMPTS : 1;
      if (failures > group.mostFailures) return undefined;
      worst = addRows(attempts, banks, outcome, attempt, group.channelRows);
    }
    if (problems[worst].shapes.length > 0) return undefined;
    attempts[worst] = start(worst, attempts[worst].extraTiers + 1, attempts[worst].pinsInOrder);
  }
}

/** Gives rows to the boundaries that were fought over most. Returns the bank that has the worst. */
function addRows(
  attempts: readonly Attempt[],
  banks: readonly PlacedBank[],
  { byBank, clashes }: Contest,
  attempt: number,
  channelRows: number,
): number {
  const boundaries = banks
    .flatMap((bank, k) =>
      contestAround(bank, byBank[k]).map((contest, boundary) => ({ k, boundary, contest })),
    )
    .sort((a, b) => b.contest - a.contest);
  for (const { k, boundary } of boundaries.slice(0, 1 + attempt + Math.floor(clashes / CLASHES_A_ROW)))
    attempts[k].spareRows[boundary]++;
  const [{ k: worst, boundary }] = boundaries;
  // Rows are far cheaper than the wider macro that would come next.
  attempts[worst].spareRows[boundary] +=
    banks[worst].blocks.length > 0 ? attempt : Math.floor(CHANNEL_GROWTH * channelRows);
  // Where pins crowd the edge, one can only find room by moving a long run of others, which no net will start.
  byBank.forEach((contest, k) => {
    attempts[k].pinsInOrder ||= (contest.at(-1) ?? 0) > CROWDED * Math.max(...contest.slice(0, -1));
  });
  return worst;
}

/** For each boundary of the tiers, how hard the rows around it were fought over. */
function contestAround({ tiers, rows }: PlacedBank, contest: readonly number[]): number[] {
  const limits = [
    -Infinity,
    ...tiers.map(({ centre, direction, span }) => centre - (direction * span) / 2),
    Infinity,
  ];
  return limits.slice(1).map((high, k) => {
    const around = contest.filter((_, row) => rows[row] >= limits[k] && rows[row] <= high);
    return around.reduce((a, b) => a + b) / around.length;
  });
}
