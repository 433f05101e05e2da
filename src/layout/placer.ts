import { anneal } from './annealer.js';
import { largestShift, lineUp, type Wish } from './line-up.js';
import { byNet, largestSize, LOCAL_NET, netsOf, type Anchor, type Part, type PlacedPart } from './parts.js';

interface Wanted extends Wish {
  readonly part: Part;
  /** How many gates lie between it and the planes. */
  readonly depth: number;
}

/** How far, in columns, a gate may stray from under its line: each column of shift takes a wiring track. */
const LARGEST_SHIFT = 9;
/** Drivers of this size may be worth tall tiers of their own. */
const LARGE_SIZE = 2;

/** Deals the parts into the fewest tiers that keep them near their lines, plus `extraTiers`. */
export function placeParts(
  parts: readonly Part[],
  anchors: readonly Anchor[],
  pinNets: ReadonlySet<string>,
  columns: number,
  extraTiers: number,
  tierHeight: (size: number) => number,
): PlacedPart[] {
  const wanted = wishes(parts, anchors, columns);
  const large = wanted.filter(({ part }) => part.size >= LARGE_SIZE);
  const small = wanted.filter(({ part }) => part.size < LARGE_SIZE);
  const choices = [pack(wanted, columns, extraTiers)];
  if (large.length > 0 && small.length > 0) {
    choices.push([...pack(large, columns, extraTiers >> 1), ...pack(small, columns, (extraTiers + 1) >> 1)]);
  }
  const heightOf = (tiers: readonly PlacedPart[][]): number =>
    tiers.reduce((total, tier) => total + tierHeight(largestSize(tier)), 0);
  const tiers = choices.reduce((best, choice) => (heightOf(choice) < heightOf(best) ? choice : best));
  tiers.forEach((members, tier) => members.forEach((member) => (member.tier = tier)));
  const placed = tiers.flat();
  anneal(placed, tiers.map(largestSize), columns, anchors, pinNets);
  return placed;
}

/** A gate on a plane's net wants to sit under it, and any other among its neighbours nearer the planes. */
function wishes(parts: readonly Part[], anchors: readonly Anchor[], columns: number): Wanted[] {
  const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;
  const partsOn = byNet(parts, netsOf);
  const centres = new Map<string, number>();
  for (const [net, list] of byNet(anchors, ({ net }) => [net]))
    centres.set(net, list[list.length - 1].column);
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

function pack(wanted: readonly Wanted[], columns: number, extraTiers: number): PlacedPart[][] {
  const total = wanted.reduce((sum, { width }) => sum + width, 0);
  let spare = extraTiers;
  for (let count = Math.max(1, Math.ceil(total / columns)); ; count++) {
    const tiers = deal(wanted, count);
    if (tiers.some((tier) => tier.reduce((sum, { width }) => sum + width, 0) > columns)) continue;
    const positions = tiers.map((tier) => lineUp(tier, columns));
    if (tiers.some((tier, k) => largestShift(tier, positions[k]) > LARGEST_SHIFT) && count < wanted.length)
      continue;
    if (spare-- > 0) continue;
    return tiers.map((members, tier) =>
      members.map(({ part }, k) => ({ part, tier, column: positions[tier][k] })),
    );
  }
}

/** Each part, from left to right, joins the tier with the most room. */
function deal(wanted: readonly Wanted[], count: number): Wanted[][] {
  const tiers = Array.from({ length: count }, (): Wanted[] => []);
  const filled = tiers.map(() => 0);
  for (const item of wanted) {
    const tier = filled.indexOf(Math.min(...filled));
    tiers[tier].push(item);
    filled[tier] += item.width;
  }
  return tiers;
}
