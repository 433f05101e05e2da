import { roundUp } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';
import type { Span } from '../geometry/geometry.js';
import { sharedTiers } from '../periphery/edges.js';
import { partsOf, withOwnTies } from '../periphery/parts.js';
import { pinRoom } from '../periphery/pins.js';
import { gateTierHeight } from '../periphery/tiers.js';
import { farEnd } from '../plane/plane-frame.js';
import type { Arrays, BankContents } from './bank-problems.js';
import { leastLevelPin } from './supply-pins.js';
import { groundRailY } from './supply-rails.js';
import type { Width } from './width.js';

/** To save a tier, a macro grows wider than its planes by at most this share. More would show as an empty margin. */
const MOST_WIDENING = 0.15;

/** So many tiers of gates have too few columns for the nets that must pass them, and are made into so many. */
const [TOO_MANY_TIERS, FEWER_TIERS] = [15, 11];

/** The outlines that a strip of arrays would have, with banks of one depth or another. */
export class Outlines {
  constructor(
    private readonly arrays: Arrays,
    private readonly width: Width,
    private readonly tech: CmosTech,
  ) {}

  /** The bottom and the top, on the site grid. */
  upright(depths: readonly number[]): Span {
    const { arrays, tech } = this;
    const { and } = arrays.first;
    const { margin, site } = tech.outline;
    const toEdge = Math.max(this.width.pastRail, pinRoom(tech, and.dimension));
    const edges = arrays.sides.map(({ railY, outward }, k) => railY + outward * (depths[k] + toEdge));
    const overPlanes = Math.max(
      farEnd(and) + tech.rules.wellPastTap,
      (groundRailY(arrays, tech) ?? -Infinity) + Math.ceil(and.dimension('railWidth') / 2),
    );
    const [bottom, top = overPlanes + margin] = edges;
    const least = tech.levelSupplies?.isTurned ? leastLevelPin(tech) : 0;
    return [bottom, bottom + roundUp(Math.max(least, top - bottom), site[1])];
  }

  height(depths: readonly number[]): number {
    const [bottom, top] = this.upright(depths);
    return top - bottom;
  }

  /** How many times as wide as these columns the macro must be, to be wired. */
  spreadFor(columns: number, banks: readonly BankContents[]): number {
    const tiers = this.filled(banks).reduce((a, b) => a + b) / columns;
    return tiers > TOO_MANY_TIERS ? tiers / FEWER_TIERS : 1;
  }

  /** The columns that each bank's gates take in all. */
  private filled(banks: readonly BankContents[]): number[] {
    const { tech } = this;
    return banks.map((bank) =>
      partsOf(withOwnTies(bank, tech), tech).reduce((sum, { footprint }) => sum + footprint.columns, 0),
    );
  }

  /** The columns, from the `least` on, that give the least area. With `isShared`, a gate may stand in any bank. */
  thriftiestColumns(least: number, banks: readonly BankContents[], isShared: boolean): number {
    const { tech, width } = this;
    const filled = this.filled(banks);
    const total = filled.reduce((a, b) => a + b);
    const areaWith = (wanted: number): number => {
      const { across, columns } = width.holding(wanted);
      const tiers =
        isShared && banks.length > 1 && !banks[0].isCrossingDear
          ? sharedTiers(total, columns)
          : filled.reduce((sum, own) => sum + Math.max(1, Math.ceil(own / columns)), 0);
      const depth = tiers * gateTierHeight(1, tech);
      return (across[1] - across[0]) * this.height(banks.map((_, k) => (k === 0 ? depth : 0)));
    };
    let best = least;
    for (let wanted = least + 1; wanted <= least * (1 + MOST_WIDENING); wanted++)
      if (areaWith(wanted) < areaWith(best)) best = wanted;
    return best;
  }
}
