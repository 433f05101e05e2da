/** Where a bank's rails meet the wells below them and the supplies' fingers above. */
import { wireMilliamps } from '../../netlist/pull-ups.js';
import { mayStackVias } from '../../tech/pads.js';
import type { CmosTech } from '../../tech/tech.js';
import type { Span } from '../geometry/geometry.js';
import type { Draw, PlacedBank } from './bank-model.js';
import type { Tier } from './tiers.js';

/** With only two metals, poly is the third layer, and the taps stand this many columns apart or more. */
const TAP_SPACING = 5;
/** A rail shares its current out unevenly, so a feed is given this share of its limit. */
const FEED_LOADING = 0.75;

/** Most of the smallest gates have this share of a full load. */
const LIGHT_LOADING = 0.25;

/** Near the planes, a stretch of so many columns keeps a track for each line that ends there, and so many to spare. */
const [STRETCH, SPARE_TRACKS, RAILS_NEAR_PLANES] = [5, 2, 2];

/** Above this margin the feeds stand so close that the spare tracks no longer make up for a feed's second column. */
const MANY_FEEDS = 1.5;

export interface RailFeeds {
  /** Each has a stack of vias, through both wiring layers. */
  readonly columns: readonly number[];
  /** Runs of the first wiring layer, which share one current among several feeds. */
  readonly joins: readonly Span[];
}

const railsOf = ({ centre, direction, nRail, pRail }: Tier): { ground: number; power: number } => ({
  ground: centre - direction * nRail,
  power: centre + direction * pRail,
});

export function tapColumns(bank: PlacedBank, rail: number, tech: CmosTech): number[] {
  if (tech.layers.metal2) return Array.from({ length: bank.columns }, (_, column) => column);
  const adjoins = ({ tier }: { readonly tier: number }): boolean =>
    Object.values(railsOf(bank.tiers[tier])).includes(bank.rails[rail].y);
  const outputs = bank.placed.filter(adjoins).map(({ part, column }) => column + part.footprint.output);
  const blockEnds = bank.blocks
    .filter(adjoins)
    .flatMap(({ shape, column }) => [column + shape.wireColumns[0], column + shape.columns - 1]);
  const underPullUps = rail === 0 ? bank.underPullUps.flat() : [];
  const taps: number[] = [];
  for (const column of [...outputs, ...blockEnds, ...underPullUps].sort((a, b) => a - b)) {
    if (column >= (taps.at(-1) ?? -Infinity) + TAP_SPACING) taps.push(column);
  }
  // A tier may be left with no gate, and its well still needs a tap.
  return taps.length > 0 ? taps : [0];
}

/** Where vias may not simply be stacked, a feed's metal runs on to the next column, for its least area. */
export function feedColumns(
  feed: number,
  { columns }: Pick<PlacedBank, 'columns'>,
  tech: CmosTech,
): number[] {
  return mayStackVias(tech) ? [feed] : [feed, feed + 1 < columns ? feed + 1 : feed - 1];
}

/** Feeds for the current of the pull-ups on a rail, and then more at the process's regular spacing. */
export function railFeeds(bank: PlacedBank, rail: number, tech: CmosTech): RailFeeds {
  const { feedable, supplyMargin } = bank;
  if (!feedable || !tech.power.fingers) return { columns: [], joins: [] };
  const [first, last] = feedable;
  const limit = Math.min(...['via0', 'via1', 'via2'].map((cut) => tech.layers[cut]?.milliamps ?? Infinity));
  const capacity = (FEED_LOADING * limit) / supplyMargin;
  const taken = new Set<number>();
  const joins: Span[] = [];
  const columnsOf = (feed: number): number[] =>
    supplyMargin > MANY_FEEDS ? feedColumns(feed, bank, tech) : [feed];
  const isFull = (column: number): boolean => {
    const isNear = (other: number): boolean => Math.abs(other - column) <= STRETCH >> 1;
    const lines = rail < RAILS_NEAR_PLANES ? bank.terminals.filter((end) => isNear(end.column)).length : 0;
    // A feed takes both wiring layers of its column.
    const blocked = [...new Set([...taken].flatMap(columnsOf))].filter(isNear).length;
    return lines > 0 && lines + SPARE_TRACKS > 2 * (STRETCH - 1 - blocked);
  };
  const isCrowded = (column: number): boolean =>
    Array.from({ length: STRETCH }, (_, k) => column + k - (STRETCH >> 1)).some(isFull);
  const take = (wish: number, isFixed = false): number => {
    const free = Array.from({ length: last - first + 1 }, (_, k) => first + k).filter((at) => !taken.has(at));
    free.sort((a, b) => Math.abs(a - wish) - Math.abs(b - wish));
    const roomy = free.find((at) => isFixed || !isCrowded(at));
    // A feed too few shows in the supplies' figures, but one too many leaves the lines no way past.
    if (roomy === undefined && !isFixed && taken.size > 0) return wish;
    const column = roomy ?? free.at(0) ?? first;
    taken.add(column);
    return column;
  };

  const draws = rail === 0 ? [...bank.draws] : [];
  for (const { part, tier, column } of bank.gateMilliamps ? bank.placed : [])
    if (Object.values(railsOf(bank.tiers[tier])).includes(bank.rails[rail].y))
      draws.push({
        column,
        milliamps: (bank.gateMilliamps ?? 0) * (part.size > 1 ? part.size : LIGHT_LOADING),
      });
  for (const { shape, tier, column } of limit < Infinity ? bank.blocks : []) {
    const { ground, power } = railsOf(bank.tiers[tier]);
    const milliamps = wireMilliamps(shape.block.pullUp.length, shape.block.foot !== undefined, tech);
    if (power === bank.rails[rail].y)
      draws.push(...shape.wireColumns.map((offset) => ({ column: column + offset, milliamps })));
    if (ground !== bank.rails[rail].y) continue;
    const [wire, length] = [
      column + shape.groundColumn,
      Math.ceil((shape.block.wires.length * milliamps) / limit),
    ];
    const run = [wire, ...Array.from({ length: Math.ceil(length * supplyMargin) }, () => take(wire, true))];
    joins.push([Math.min(...run), Math.max(...run)]);
  }
  // The last feeds also serve the pull-ups under the supply bar.
  const beyond = draws.reduce((sum, { column, milliamps }) => sum + (column >= last ? milliamps : 0), 0);
  if (supplyMargin > 1 && beyond > capacity) for (let k = 0; k < 2; k++) take(last, true);
  for (const batch of limit < Infinity ? batches(draws, capacity, tech.power.fingers.feedEvery) : [])
    take(batch);

  const usable = last - first + 1;
  const count = Math.max(1, Math.floor(usable / tech.power.fingers.feedEvery));
  for (let k = 0; k < count; k++) {
    const column = first + Math.floor(((k + 0.5) * usable) / count);
    if (![...taken].some((other) => Math.abs(other - column) < usable / count / 2)) take(column);
  }
  for (const column of taken) if (taken.has(column + 1)) joins.push([column, column + 1]);
  return { columns: [...taken], joins };
}

/** The middles of runs of draws, each within a feed's capacity and reach. */
function batches(draws: readonly Draw[], capacity: number, reach: number): number[] {
  const runs: { from: number; to: number; milliamps: number }[] = [];
  for (const { column, milliamps } of draws.toSorted((a, b) => a.column - b.column)) {
    const run = runs.at(-1);
    if (run && run.milliamps + milliamps <= capacity && column - run.from < reach)
      Object.assign(run, { to: column, milliamps: run.milliamps + milliamps });
    else runs.push({ from: column, to: column, milliamps });
  }
  return runs.map(({ from, to }) => (from + to) >> 1);
}
