import type { CmosTech } from '../../tech/tech.js';
import type { BankProblem, Placement } from './bank-model.js';
import { blockAnchors, isBuffered, placeBlocks } from './block-placer.js';
import { deal, largestShift, lineUp, type Wish } from './line-up.js';
import { byNet, largestSize, LOCAL_NET, netsOf, type Anchor, type Part, type PlacedPart } from './parts.js';
import { gateTierHeight } from './tiers.js';

interface Wanted extends Wish {
  readonly part: Part;
  /** How many gates lie between it and the planes. */
  readonly depth: number;
}

export interface Latitude {
  readonly extraTiers: number;
  readonly mayCross: boolean;
  /** The gates stand so many times as far apart as their lines. */
  readonly spread: number;
}

interface Room {
  readonly columns: number;
  readonly shift: number;
}

/** How far, in columns, a gate may stray from under its line: each column of shift takes a wiring track, unless that can lie over the planes. */
const LARGEST_SHIFT = { inBank: 9, overPlanes: Infinity };
/** Drivers of this size may be worth tall tiers of their own. */
const LARGE_SIZE = 2;

/**
 * Deals the parts into the fewest tiers that keep them near their lines, plus `extraTiers`. The D plane lies
 * next to the AND plane, or if its lines have buffers, between those and the gates that feed it.
 */
export function placeBank(
  problem: BankProblem,
  parts: readonly Part[],
  { extraTiers, mayCross, spread }: Latitude,
  tech: CmosTech,
): Placement {
  const { shapes, terminals, farTerminals, columns, blockTiers } = problem;
  const room = { columns, shift: mayCross ? LARGEST_SHIFT.overPlanes : LARGEST_SHIFT.inBank };
  const blocks = placeBlocks(problem, blockTiers, tech);
  const feeding = new Set(shapes.flatMap(({ block }) => block.gates.map(({ net }) => net)));
  const buffered = isBuffered(shapes);
  const isInner = ({ part }: Wanted): boolean => buffered && !feeding.has(part.output);
  const wanted = wishes(parts, [farTerminals, blockAnchors(blocks), terminals], columns / spread).map(
    (wish) => ({ ...wish, at: spread * wish.at }),
  );
  const [before, after] = [wanted.filter(isInner), wanted.filter((wish) => !isInner(wish))];
  const inner = before.length > 0 ? lowestPacking(before, room, extraTiers, tech) : [];
  const outer =
    after.length > 0 || blockTiers === 0
      ? lowestPacking(after, room, extraTiers >> Number(before.length > 0), tech)
      : [];

  const tiers = [...inner, ...Array.from({ length: blockTiers }, (): PlacedPart[] => []), ...outer];
  tiers.forEach((members, tier) => members.forEach((member) => (member.tier = tier)));
  const moved = blocks.map((block) => ({ ...block, tier: block.tier + inner.length }));
  return { placed: tiers.flat(), blocks: moved, tierCount: tiers.length };
}

function lowestPacking(
  wanted: readonly Wanted[],
  room: Room,
  extraTiers: number,
  tech: CmosTech,
): PlacedPart[][] {
  const large = wanted.filter(({ part }) => part.size >= LARGE_SIZE);
  const small = wanted.filter(({ part }) => part.size < LARGE_SIZE);
  const choices = [pack(wanted, room, extraTiers)];
  if (large.length > 0 && small.length > 0) {
    choices.push([...pack(large, room, extraTiers >> 1), ...pack(small, room, (extraTiers + 1) >> 1)]);
  }
  const heightOf = (tiers: readonly PlacedPart[][]): number =>
    tiers.reduce((total, tier) => total + gateTierHeight(largestSize(tier), tech), 0);
  return choices.reduce((best, choice) => (heightOf(choice) < heightOf(best) ? choice : best));
}

/** A gate on a plane's net wants to sit under it, and any other among its neighbours nearer the planes. Later `anchors` prevail. */
function wishes(parts: readonly Part[], anchors: readonly (readonly Anchor[])[], columns: number): Wanted[] {
  const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;
  const partsOn = byNet(parts, netsOf);
  const centres = new Map<string, number>();
  for (const [net, list] of anchors.flatMap((kind) => [...byNet(kind, ({ net }) => [net])]))
    centres.set(net, list[list.length >> 1].column);
  const wanted: Wanted[] = [];
  let waiting = parts;
  for (let depth = 0; waiting.length > 0; depth++) {
    const reached = new Map<Part, number>();
    for (const part of waiting) {
      const known = part.inputs.filter(
        (net) => centres.has(net) && (partsOn.get(net) ?? []).length <= LOCAL_NET,
      );
      const centre = centres.get(part.output);
      if (centre !== undefined) reached.set(part, centre);
      else if (known.length > 0) reached.set(part, centres.get(known[known.length - 1]) ?? 0);
    }
    // What no plane reaches, such as the load of an unused input, is spread over the width.
    if (reached.size === 0) waiting.forEach((part, k) => reached.set(part, (k * columns) / waiting.length));
    for (const [net, list] of byNet([...reached], ([part]) => netsOf(part))) {
      if (!centres.has(net)) centres.set(net, mean(list.map(([, centre]) => centre)));
    }
    for (const [part, centre] of reached) {
      const width = part.footprint.columns;
      wanted.push({ part, depth, width, at: centre - part.footprint.output });
    }
    waiting = waiting.filter((part) => !reached.has(part));
  }
  return wanted.sort((a, b) => a.at - b.at || a.depth - b.depth);
}

function pack(wanted: readonly Wanted[], { columns, shift }: Room, extraTiers: number): PlacedPart[][] {
  const total = wanted.reduce((sum, { width }) => sum + width, 0);
  let spare = extraTiers;
  for (let count = Math.max(1, Math.ceil(total / columns)); ; count++) {
    const tiers = deal(wanted, count);
    if (tiers.some((tier) => tier.reduce((sum, { width }) => sum + width, 0) > columns)) continue;
    const positions = tiers.map((tier) => lineUp(tier, columns));
    if (tiers.some((tier, k) => largestShift(tier, positions[k]) > shift) && count < wanted.length) continue;
    if (spare-- > 0) continue;
    return tiers.map((members, tier) =>
      members.map(({ part }, k) => ({ part, tier, column: positions[tier][k] })),
    );
  }
}
