/** Improves the first placement of the banks that are routed together, and deals their pins to the edges. */
import { anneal, type Floor, type Schedule } from './annealer.js';
import type { BankProblem, Placement } from './bank-model.js';
import { blockAnchors } from './block-placer.js';
import { largestSize, netsOf, type PlacedPart } from './parts.js';

export type PackedBank = BankProblem & Placement;

/** Gates that stand under their lines need little more. Where nets may cross the planes there is any logic to place. */
const GLOBAL = {
  thresholds: [20, 16, 13, 11, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0],
  movesAPart: 70,
  reachAThreshold: 1.5,
};
const SCHEDULES = {
  local: { thresholds: [6, 5, 4, 3, 3, 2, 2, 1, 1, 0], movesAPart: 40, reachAThreshold: 0 },
  global: GLOBAL,
  deep: { ...GLOBAL, tiersAMove: 2 },
} as const satisfies Record<string, Schedule>;

/** With so many tiers of any logic, the columns are scarcer than the rows. A trunk then serves a part for each so many columns. */
const [DEEP, COLUMNS_A_PART] = [9, 6];

/** What it costs, in columns of wire, to cross a tier, and to cross the planes, where there is more room. */
const [TIER_COST, PLANES_COST] = [{ local: 2, global: 4, deep: 7 }, 8];
const DEAR_PLANES_COST = 400;
/** The most urgent net's length counts this much more, and a wire's that only a pull-up raises more again. */
const [URGENT_HASTE, WEAK_HASTE] = [1, { least: 0.5, times: 3 }];
/** Pins move to the other edge while they take more than this share of the columns, and that has fewer. */
const CROWDED_EDGE = 0.4;

/** With `arePinsFree`, a pin may leave at either edge. `pitch` is that of the columns. */
export function refined(
  banks: readonly PackedBank[],
  mayCross: boolean,
  arePinsFree: boolean,
  pitch: number,
): PackedBank[] {
  const isDeep = banks.reduce((sum, { tierCount }) => sum + tierCount, 0) >= DEEP;
  const scope = !mayCross ? 'local' : isDeep ? 'deep' : 'global';
  const planesCost = banks[0].isCrossingDear ? DEAR_PLANES_COST : PLANES_COST;
  const yOf = ({ outward }: PackedBank, tier: number): number =>
    outward * (planesCost / 2 + (tier + 1) * TIER_COST[scope]);
  const tiers = banks.flatMap((bank) =>
    Array.from({ length: bank.tierCount }, (_, tier) => {
      const isBlocks = bank.blocks.some((block) => block.tier === tier);
      const size = isBlocks ? 0 : largestSize(bank.placed.filter((member) => member.tier === tier));
      return { bank, tier, size, y: yOf(bank, tier) };
    }),
  );
  const placed = banks.flatMap((bank) =>
    bank.placed.map((member): PlacedPart => {
      return { ...member, tier: tiers.findIndex((own) => own.bank === bank && own.tier === member.tier) };
    }),
  );
  const anchors = banks.flatMap((bank) =>
    [...blockAnchors(bank.blocks), ...bank.terminals].map(({ net, column, tier = -1 }) => ({
      net,
      column,
      y: yOf(bank, tier),
    })),
  );
  const edges = banks.map((bank) => yOf(bank, bank.tierCount));
  const exits = new Map(
    banks.flatMap(({ pins }, k) => pins.map((pin) => [pin, arePinsFree ? edges : [edges[k]]])),
  );
  const haste = new Map([...banks[0].urgencies].map(([net, urgency]) => [net, URGENT_HASTE * urgency]));
  for (const { net, isWeak } of banks.flatMap(({ terminals }) => terminals))
    if (isWeak) haste.set(net, WEAK_HASTE.least + WEAK_HASTE.times * (haste.get(net) ?? 0));
  const planesLength = Math.max(0, (banks[banks.length - 1].railY - banks[0].railY) / pitch - planesCost);
  const [{ columns }] = banks;
  const mostOnTrunk = scope === 'deep' ? columns / COLUMNS_A_PART : Infinity;
  const floor: Floor = { columns, mostOnTrunk, tiers, anchors, haste, planesLength, exits };
  anneal(placed, floor, SCHEDULES[scope]);

  const pins =
    arePinsFree && banks.length > 1 ? dealPins(placed, floor, edges) : banks.map((bank) => bank.pins);
  return banks.map((bank, k) => ({
    ...bank,
    pins: pins[k],
    placed: placed.flatMap((member) =>
      tiers[member.tier].bank === bank ? { ...member, tier: tiers[member.tier].tier } : [],
    ),
  }));
}

/** Each to the nearer edge, but for those that lose least by leaving a crowded one. */
function dealPins(placed: readonly PlacedPart[], floor: Floor, [bottom, top]: readonly number[]): string[][] {
  const levels = new Map([...floor.exits.keys()].map((pin): [string, number[]] => [pin, []]));
  for (const { net, y } of floor.anchors) levels.get(net)?.push(y);
  for (const { part, tier } of placed)
    for (const net of netsOf(part)) levels.get(net)?.push(floor.tiers[tier].y);
  const ranked = [...levels]
    .map(([pin, ys]) => ({ pin, lead: Math.min(...ys) - bottom - (top - Math.max(...ys)) }))
    .sort((a, b) => a.lead - b.lead);
  const most = Math.max(Math.ceil(ranked.length / 2), Math.floor(CROWDED_EDGE * floor.columns));
  const wanted = ranked.filter(({ lead }) => lead <= 0).length;
  const below = Math.max(ranked.length - most, Math.min(most, wanted));
  return [ranked.slice(0, below), ranked.slice(below)].map((some) => some.map(({ pin }) => pin));
}
