import type { CmosTech } from '../tech/tech.js';
import type { BankProblem } from './bank-plan.js';
import { blockRows, LEAD_ROWS, type BlockShape, type PlacedBlock } from './d-block.js';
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
/** Wires that run side by side share rows on several layers, and buffers give them rows of their own. */
const ROWS_A_WIRE = { direct: 0.7, amongBuffers: 0.4 };

interface BlockWish extends Wish {
  readonly shape: BlockShape;
}

export function isBuffered(shapes: readonly BlockShape[]): boolean {
  return shapes.some(({ block }) => block.wires.some(({ net }, k) => net !== block.feeds[k]));
}

/** About how many nets must get from one side of the D plane to the other. */
export function passingNets({
  shapes,
  terminals,
  pins,
}: Pick<BankProblem, 'shapes' | 'terminals' | 'pins'>): number {
  const own = new Set(shapes.flatMap(({ block }) => [...block.feeds, ...block.gates.map(({ net }) => net)]));
  return (isBuffered(shapes) ? pins : terminals.map(({ net }) => net)).filter((net) => !own.has(net)).length;
}

/** The columns that a block takes, with those before it in which its gates are reached. */
function roomFor({ block, columns }: BlockShape, tech: CmosTech): number {
  return columns + (tech.layers.metal2 ? 0 : Math.ceil(COLUMNS_A_NET * block.gateSlots));
}

const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** The width that tiers of blocks need. Each is passed by the gates of those inside it and the wires of those outside. */
function columnsFor(tiers: readonly (readonly BlockWish[])[], passing: number, tech: CmosTech): number {
  const [gates, wires] = (['gateSlots', 'wireSlots'] as const).map((key) =>
    tiers.map((members) => total(members.map(({ shape }) => shape.block[key]))),
  );
  const needs = tiers.map((members, tier) => {
    const taken = total(members.map(({ width }) => width));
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

/**
 * The columns that a bank's blocks are worth: those that it has, or more where a wider macro saves a tier.
 * `restHeight` is that of all else in the macro.
 */
export function columnsWorth(
  problem: Pick<BankProblem, 'shapes' | 'terminals' | 'pins' | 'columns'>,
  restHeight: number,
  tech: CmosTech,
): number {
  const { shapes, terminals, columns } = problem;
  if (shapes.length === 0) return columns;
  const tierHeight = Math.max(...blockRows(shapes)) + TIER_MARGIN * shapes[0].frame.gatePitch;
  const wishes = wishesOf(shapes, terminals, tech);
  let best = { columns, area: Infinity };
  for (let count = 1; count <= shapes.length; count++) {
    const needed = Math.max(columns, columnsFor(deal(wishes, count), passingNets(problem), tech));
    const area = needed * (restHeight + count * tierHeight);
    if (area < best.area) best = { columns: needed, area };
    if (needed === columns) break;
  }
  return best.columns;
}

/** Deals the D plane's blocks into the fewest tiers that leave room for the wiring, each near its lines. */
export function placeBlocks(
  shapes: readonly BlockShape[],
  anchors: readonly Anchor[],
  columns: number,
  passing: number,
  tech: CmosTech,
): PlacedBlock[] {
  const wishes = wishesOf(shapes, anchors, tech);
  let count = 1;
  while (count < shapes.length && columnsFor(deal(wishes, count), passing, tech) > columns) count++;
  return deal(wishes, count).flatMap((members, tier) => {
    // Free columns are shared out between the blocks, where the wiring has all its layers.
    const free = columns - total(members.map(({ width }) => width));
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
