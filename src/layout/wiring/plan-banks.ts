/** Finds low banks that route: it adds wiring rows where the router was short of them, and then a tier. */
import type { CmosTech } from '../../tech/tech.js';
import type { BankProblem, PlacedBank } from '../periphery/bank-model.js';
import { fanInRows } from '../periphery/block-placer.js';
import { partsOf, withOwnTies } from '../periphery/parts.js';
import { placeBank } from '../periphery/placer.js';
import { stackTiers, type Stack } from '../periphery/tiers.js';
import type { OverPlanes } from './over-planes.js';
import { wireBanks, type Contest, type Wired } from './wire-banks.js';

/** What is routed as one: a bank alone, or the banks that nets cross between. */
export interface BankGroup {
  readonly banks: readonly BankProblem[];
  readonly over?: OverPlanes;
  /** The wiring rows that the nets from array to array are known to need in the first bank. */
  readonly channelRows: number;
  /** How many narrower macros could not be wired. */
  readonly setbacks: number;
  /** How many more tiers than the least it may try. */
  readonly mostExtraTiers: number;
}

const ATTEMPTS = 6;
/** The edge is crowded when it is fought over this many times as hard as any other row. */
const CROWDED = 2;
/** A channel that is short of rows gains this share more. */
const CHANNEL_GROWTH = 0.12;

interface Attempt {
  placed: Omit<PlacedBank, keyof Stack | 'pinsInOrder'>;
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
    const placed = { ...problem, ...placement };
    return { placed, spareRows, extraTiers, pinsInOrder: pinsInOrder || (hasBlocks && group.setbacks > 0) };
  };
  const attempts = problems.map((_, k) => start(k, 0, false));

  for (let extraTiers = 0; extraTiers <= group.mostExtraTiers; extraTiers++) {
    let worst = 0;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const banks = attempts.map(({ placed, spareRows, pinsInOrder }): PlacedBank => {
        return { ...placed, ...stackTiers(placed, spareRows, tech), pinsInOrder };
      });
      const outcome = wireBanks(banks, group.over, tech);
      if ('wiring' in outcome) return outcome;
      worst = addRows(attempts, banks, outcome, attempt, group.channelRows);
    }
    if (problems[worst].shapes.length > 0) return undefined;
    attempts[worst] = start(worst, attempts[worst].extraTiers + 1, attempts[worst].pinsInOrder);
  }
  return undefined;
}

/** Gives rows to the boundaries that were fought over most. Returns the bank that has the worst. */
function addRows(
  attempts: readonly Attempt[],
  banks: readonly PlacedBank[],
  { byBank }: Contest,
  attempt: number,
  channelRows: number,
): number {
  const boundaries = banks
    .flatMap((bank, k) =>
      contestAround(bank, byBank[k]).map((contest, boundary) => ({ k, boundary, contest })),
    )
    .sort((a, b) => b.contest - a.contest);
  for (const { k, boundary } of boundaries.slice(0, 1 + attempt)) attempts[k].spareRows[boundary]++;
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
