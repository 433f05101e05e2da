import type { CmosTech } from '../../tech/tech.js';
import type { BankProblem } from './bank-model.js';
import { blockRows, LEAD_ROWS, type BlockShape, type PlacedBlock } from '../plane/d-block.js';
import { deal, lineUp, type Wish } from './line-up.js';
import type { Anchor } from './parts.js';

/** With only two metals nothing passes over a block, so each net that meets or passes one needs this much of a column. */
const COLUMNS_A_NET = 0.35;
/** With a metal to spare, this many nets a column can cross a tier of blocks. */
const MOST_CROSSING = 1.1;
/** The rows that a tier of blocks adds for its rails and its wiring. */
const TIER_MARGIN = 5;
/** Blocks that stand further apart than their passing nets and this many columns ask only lengthen the wires. */
const USEFUL_GAP = 3;
/** Beyond these the router seldom succeeds: columns past the last line, rows of wires side by side, and tiers to pass. */
const [LARGEST_SHIFT, MOST_FAN_IN_ROWS, MOST_TIERS] = [24, 7, 2];
/** Wires that run side by side share rows on several layers, and buffers give them rows of their own. */
const ROWS_A_WIRE = { direct: 0.7, amongBuffers: 0.4 };

interface BlockWish extends Wish {
  readonly shape: BlockShape;
}

export function isBuffered(shapes: readonly BlockShape[]): boolean {
  return shapes.some(({ block }) => block.wires.some(({ net }, k) => net !== block.feeds[k]));
}

/** The columns that a block takes, with those before it in which its gates are reached. */
function roomFor({ block, columns }: BlockShape, tech: CmosTech): number {
  return columns + (tech.layers.metal2 ? 0 : Math.ceil(COLUMNS_A_NET * block.gateSlots));
}

const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const widthOf = (wishes: readonly Wish[]): number => total(wishes.map(({ width }) => width));

/** The width that tiers of blocks need. Each is passed by the gates of those inside it and the wires of those outside. */
function columnsFor(tiers: readonly (readonly BlockWish[])[], passing: number, tech: CmosTech): number {
  const [gates, wires] = (['gateSlots', 'wireSlots'] as const).map((key) =>
    tiers.map((members) => total(members.map(({ shape }) => shape.block[key]))),
  );
  const needs = tiers.map((members, tier) => {
    const taken = widthOf(members);
    const crossing = passing + total(gates.slice(0, tier)) + total(wires.slice(tier + 1));
    return tech.layers.metal2
      ? Math.max(taken, (crossing + gates[tier]) / MOST_CROSSING)
      : taken + COLUMNS_A_NET * crossing;
  });
  return Math.ceil(Math.max(...needs));
}

function wishesOf(shapes: readonly BlockShape[], anchors: readonly Anchor[], tech: CmosTech): BlockWish[] {
  const columnOf = new Map(anchors.map(({ net, column }) => [net, column]));
  const centreOf = ({ block }: BlockShape): number =>
    total(block.feeds.map((net) => columnOf.get(net) ?? 0)) / block.feeds.length;
  return shapes
    .toSorted((a, b) => centreOf(a) - centreOf(b))
    .map((shape) => {
      const width = roomFor(shape, tech);
      return { shape, width, at: centreOf(shape) - width + shape.columns / 2 };
    });
}

type Surroundings = Pick<BankProblem, 'shapes' | 'terminals' | 'columns'>;

/** The column up to which blocks are near enough to their lines, and the other nets that must pass them there. */
function reachOf({ shapes, terminals }: Surroundings): { reach: number; passing: number } {
  const own = new Set(shapes.flatMap(({ block }) => block.feeds));
  const reach =
    terminals.reduce((last, { net, column }) => (own.has(net) ? Math.max(last, column) : last), 0) +
    LARGEST_SHIFT;
  return { reach, passing: terminals.filter(({ net, column }) => !own.has(net) && column < reach).length };
}

export interface BlockRoom {
  readonly tiers: number;
  /** Those that the bank has, or more where a wider macro saves a tier. */
  readonly columns: number;
  /** Whether the blocks lie near their lines, with room to pass them. */
  readonly isEasy: boolean;
}

/** The least room for a bank's blocks. `restHeight` is that of all else in the macro. */
export function roomForBlocks(problem: Surroundings, restHeight: number, tech: CmosTech): BlockRoom {
  const { shapes, terminals } = problem;
  if (shapes.length === 0) return { tiers: 0, columns: problem.columns, isEasy: true };
  const { dimension, gatePitch } = shapes[0].frame;
  const tierHeight = Math.max(...blockRows(shapes)) + TIER_MARGIN * gatePitch;
  const { reach, passing } = reachOf(problem);
  const choices = Array.from({ length: Math.min(shapes.length, MOST_TIERS) }, (_, k) => {
    const tiers = k + 1;
    const needed = columnsFor(deal(wishesOf(shapes, terminals, tech), tiers), passing, tech);
    const columns = Math.max(problem.columns, needed);
    const rows = fanInRows(placeBlocks({ ...problem, columns }, tiers, tech), terminals, columns);
    const area = columns * (restHeight + tiers * tierHeight + rows * dimension('trackPitch'));
    return { tiers, columns, area, isEasy: needed <= reach && rows <= MOST_FAN_IN_ROWS };
  });
  return (
    choices
      .filter(({ isEasy }) => isEasy)
      .sort((a, b) => a.area - b.area)
      .at(0) ?? choices[0]
  );
}

/** For each line, the columns that its share of a block takes, with what its wiring needs. */
export function columnsWanted(shapes: readonly BlockShape[], tech: CmosTech): Map<string, number> {
  return new Map(
    shapes.flatMap((shape) =>
      shape.block.feeds.map((net) => [net, (roomFor(shape, tech) + 1) / shape.block.feeds.length] as const),
    ),
  );
}

/** Deals the D plane's blocks into so many tiers, each near its lines. */
export function placeBlocks(problem: Surroundings, tiers: number, tech: CmosTech): PlacedBlock[] {
  const { shapes, terminals, columns } = problem;
  const { reach, passing } = reachOf(problem);
  return deal(wishesOf(shapes, terminals, tech), tiers).flatMap((members, tier) => {
    // Free columns are shared out between the blocks, where the wiring has all its layers.
    const free = Math.max(0, Math.min(columns, reach) - widthOf(members));
    const gap = Math.floor(Math.min(free, 2 * passing + USEFUL_GAP * members.length) / (members.length + 1));
    const spaced = members.map((wish) => ({ ...wish, at: wish.at - gap, width: wish.width + gap }));
    return lineUp(spaced, columns).map((at, k) => {
      const { shape, width } = spaced[k];
      return { shape, tier, column: at + width - shape.columns };
    });
  });
}

/**
 * The wiring rows to open before the D plane. Its wires stand further apart than the lines that they drive,
 * so those fan in, and the most that must run side by side anywhere set the height of the channel.
 */
export function fanInRows(
  blocks: readonly PlacedBlock[],
  anchors: readonly Anchor[],
  columns: number,
): number {
  const columnOf = new Map(anchors.map(({ net, column }) => [net, column]));
  const running = new Array<number>(columns).fill(0);
  for (const { shape, column } of blocks) {
    shape.block.feeds.forEach((net, k) => {
      const [from, to] = [column + shape.wireColumns[k], columnOf.get(net) ?? column];
      for (let at = Math.min(from, to); at < Math.max(from, to); at++) running[at]++;
    });
  }
  const share = isBuffered(blocks.map(({ shape }) => shape)) ? ROWS_A_WIRE.amongBuffers : ROWS_A_WIRE.direct;
  return Math.max(0, Math.ceil(share * running.reduce((a, b) => Math.max(a, b))) - LEAD_ROWS);
}

/** Where the blocks' gates and wires meet the router. */
export function blockAnchors(blocks: readonly PlacedBlock[]): Anchor[] {
  return blocks.flatMap(({ shape: { block, wireColumns }, column, tier }) => [
    ...block.gates.map(({ net }) => ({ net, column, tier })),
    ...block.wires.map(({ net, slot }) => ({ net, column: column + wireColumns[slot], tier })),
  ]);
}
