export interface Wish {
  /** The preferred position of the item's left end. */
  readonly at: number;
  readonly width: number;
}

/**
 * Places items in their order between 0 and `length`, without overlap and with the least squared
 * displacement: items that collide move as one clump, to the mean of their wishes.
 */
export function lineUp(wishes: readonly Wish[], length: number): number[] {
  const clumps: { count: number; width: number; total: number; at: number }[] = [];
  for (const wish of wishes) {
    let clump = { count: 1, width: wish.width, total: wish.at, at: 0 };
    for (;;) {
      clump.at = Math.max(0, Math.min(length - clump.width, Math.round(clump.total / clump.count)));
      const before = clumps.at(-1);
      if (!before || before.at + before.width <= clump.at) break;
      clumps.pop();
      clump = {
        count: before.count + clump.count,
        width: before.width + clump.width,
        total: before.total + clump.total - clump.count * before.width,
        at: 0,
      };
    }
    clumps.push(clump);
  }
  const positions: number[] = [];
  for (const clump of clumps) {
    for (let at = clump.at, k = 0; k < clump.count; k++) at += wishes[positions.push(at) - 1].width;
  }
  return positions;
}

/** Each item, from left to right, joins the tier with the most room. */
export function deal<Item extends Wish>(items: readonly Item[], count: number): Item[][] {
  const tiers = Array.from({ length: count }, (): Item[] => []);
  const filled = tiers.map(() => 0);
  for (const item of items) {
    const tier = filled.indexOf(Math.min(...filled));
    tiers[tier].push(item);
    filled[tier] += item.width;
  }
  return tiers;
}

export function largestShift(wishes: readonly Wish[], positions: readonly number[]): number {
  return wishes.reduce((most, wish, k) => Math.max(most, Math.abs(wish.at - positions[k])), 0);
}
