/** Finds low banks that route: it adds wiring rows where the router was short of them, and then a tier. */
import type { Meter } from '../../base/meter.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import type { CmosTech } from '../../tech/tech.js';
import { depthOf, type BankProblem, type PlacedBank } from '../periphery/bank-model.js';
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
  /** How many times as wide as its planes the macro was made, for its gates' sake. */
  readonly spread: number;
  /** Whether a wider macro would be tried next. */
  readonly mayWiden: boolean;
  /** How often the router may give up. */
  readonly mostFailures: number;
  /** The outline's height for these depths of the banks, where no other bank has a part in it. */
  readonly heightOf?: (depths: number[]) => number;
}

const ATTEMPTS = 6;
/** A bank is short of columns if so many more tiers do not help, or if it is still jammed with so many in all. */
const [MOST_EXTRA_TIERS, MOST_JAMMED_TIERS] = [5, 13];
/** A row is added for so many clashes, and the first time at no more than so many boundaries. */
const [CLASHES_A_ROW, MOST_NEEDY] = [20, 4];
/** A failure counts once for so many clashes, and no more often than this. */
const [CLASHES_A_FAILURE, MOST_A_FAILURE] = [60, 3];
/** Rows will not do with so many clashes for each column, nor where many are left after some were added. */
const [JAMMED, STUCK] = [1.2, { clashes: 40, share: 0.85 }];
/** The edge is crowded when it is fought over this many times as hard as any other row. */
const CROWDED = 2;
/** A channel that is short of rows gains this share more. */
const CHANNEL_GROWTH = 0.12;

/** No site is so high, but rows beyond the taps' reach add no height. */
const MOST_FILLING_ROWS = 200;

/** Of the tiers of bank `k`. */
interface Boundary {
  readonly k: number;
  readonly boundary: number;
}

interface Attempt {
  packed: PackedBank;
  spareRows: number[];
  pinsInOrder: boolean;
  extraTiers: number;
}

/** More tiers do not help the wires that must pass the D plane, so a bank with one gives up, and asks for a wider macro. */
export function planBanks(group: BankGroup, tech: CmosTech, meter: Meter): Wired | undefined {
  const problems = group.banks.map((problem) => withOwnTies(problem, tech));
  const start = (k: number, extraTiers: number, pinsInOrder: boolean): Attempt => {
    const problem = problems[k];
    const hasBlocks = problem.shapes.length > 0;
    const extra = hasBlocks ? group.setbacks >> 1 : extraTiers;
    const spread = hasBlocks || group.over ? 1 : group.spread;
    const latitude = { extraTiers: extra, mayCross: group.over !== undefined, spread };
    const placement = placeBank(problem, partsOf(problem, tech), latitude, tech);
    const spareRows = new Array<number>(placement.tierCount + 1).fill(hasBlocks ? extra : extra >> 1);
    spareRows[0] += Math.ceil(problem.terminals.length * (1 - 1 / spread));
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
    let [worst, isJammed, before] = [0, false, Infinity];
    const packed = attempts.map((attempt) => attempt.packed);
    const placed = refined(
      packed,
      group.over !== undefined,
      group.arePinsFree,
      dimensionsOf(tech)('columnPitch'),
    );
    const stacked = (spareRows: readonly (readonly number[])[]): PlacedBank[] =>
      attempts.map(({ pinsInOrder }, k) => ({
        ...placed[k],
        ...stackTiers(placed[k], spareRows[k], tech),
        pinsInOrder,
      }));
    let needy = placed.flatMap(({ tierCount }, k) =>
      Array.from({ length: tierCount + 1 }, (_, boundary): Boundary => ({ k, boundary })),
    );
    needy.sort((a, b) => a.boundary - b.boundary);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const { heightOf } = group;
      const spareRows = attempts.map((own) => [...own.spareRows]);
      if (heightOf) fillOutline(spareRows, needy, () => heightOf(stacked(spareRows).map(depthOf)));
      const banks = stacked(spareRows);
      const outcome = wireBanks(banks, group.over, tech, meter);
      if ('wiring' in outcome) return outcome;
      failures += Math.min(MOST_A_FAILURE, Math.ceil(outcome.clashes / CLASHES_A_FAILURE));
      if (failures > group.mostFailures) return undefined;
      needy = byContest(banks, outcome);
      worst = needy[0].k;
      // A tier brings rows too, and lets the gates stand nearer their lines.
      const isStuck = outcome.clashes > Math.max(STUCK.clashes, STUCK.share * before);
      isJammed =
        (isStuck || outcome.clashes > JAMMED * banks[worst].columns) && banks[worst].blocks.length === 0;
      before = outcome.clashes;
      if (isJammed) break;
      addRows(attempts, banks, needy, outcome, attempt, group.channelRows);
    }
    const isTooNarrow =
      problems[worst].shapes.length > 0 ||
      attempts[worst].extraTiers >= MOST_EXTRA_TIERS ||
      (isJammed && placed[worst].tierCount >= MOST_JAMMED_TIERS && group.mayWiden);
    if (isTooNarrow) return undefined;
    for (const k of new Set(needy.slice(0, isJammed ? MOST_NEEDY : 1).map((boundary) => boundary.k)))
      attempts[k] = start(k, attempts[k].extraTiers + 1, attempts[k].pinsInOrder);
  }
}

/** The outline is rounded up to the placement site, and the wiring has the rows that this leaves, the neediest first. */
function fillOutline(spareRows: number[][], needy: readonly Boundary[], heightOf: () => number): void {
  const height = heightOf();
  for (let turn = 0; turn < MOST_FILLING_ROWS; turn++) {
    const { k, boundary } = needy[turn % needy.length];
    spareRows[k][boundary]++;
    if (heightOf() === height) continue;
    spareRows[k][boundary]--;
    return;
  }
}

function byContest(banks: readonly PlacedBank[], { byBank }: Contest): Boundary[] {
  return banks
    .flatMap((bank, k) =>
      contestAround(bank, byBank[k]).map((contest, boundary) => ({ k, boundary, contest })),
    )
    .sort((a, b) => b.contest - a.contest);
}

/** Gives rows to the boundaries that were fought over most, which come first. */
function addRows(
  attempts: readonly Attempt[],
  banks: readonly PlacedBank[],
  boundaries: readonly Boundary[],
  { byBank, clashes }: Contest,
  attempt: number,
  channelRows: number,
): void {
  const spread = Math.min(boundaries.length, MOST_NEEDY + attempt);
  for (let row = 0; row < 1 + attempt + Math.floor(clashes / CLASHES_A_ROW); row++) {
    const { k, boundary } = boundaries[row % spread];
    attempts[k].spareRows[boundary]++;
  }
  const [{ k: worst, boundary }] = boundaries;
  // Rows are far cheaper than the wider macro that would come next.
  attempts[worst].spareRows[boundary] +=
    banks[worst].blocks.length > 0 ? attempt : Math.floor(CHANNEL_GROWTH * channelRows);
  // Where pins crowd the edge, one can only find room by moving a long run of others, which no net will start.
  byBank.forEach((contest, k) => {
    attempts[k].pinsInOrder ||= (contest.at(-1) ?? 0) > CROWDED * Math.max(...contest.slice(0, -1));
  });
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
