import type { ArrayNetwork } from '../../api/array.js';
import { arraysOf } from '../../network/model.js';
import { areaOf, excessOf, type Estimate, type Proposal, type Room } from './room.js';

const MOST_PROPOSALS = 8;
/** So many of the smallest are taken whatever their number of arrays. */
const LEADERS = 2;
/** Of those within this multiple of the least area, the one of fewest gates is taken, as the surest to route. */
const NEAR = 1.2;
/** The places that are kept for networks that do not fit, since an estimate may be wrong. */
const MOST_MISFITS = 2;
/** The powers of the delay in the products with the area that pick points along the front. */
const SPEED_WEIGHTS = [1, 2, 4, 16];

function isSplit({ nodes }: ArrayNetwork): boolean {
  return nodes.length > 1;
}

/**
 * The area, raised steeply for a network that does not fit, and times a whole power of the delay.
 * Even at a power of 0 the delay settles near ties: a fifth more of it weighs as 2% of area.
 */
export function scoreOf(proposal: Estimate, room: Room, speedWeight = 0): number {
  const excess = excessOf(proposal, room);
  let score =
    areaOf(proposal) * excess * excess * excess * excess * Math.sqrt(Math.sqrt(Math.sqrt(proposal.delay)));
  for (let power = 0; power < speedWeight; power++) score *= proposal.delay;
  return score;
}

/** The best few, varied: those that fit by their area, and then the nearest that do not. */
export function shortlist<Entry extends Proposal>(entries: readonly Entry[], room: Room): Entry[] {
  const split = entries.filter(({ network }) => isSplit(network));
  const eligible = room.mustSplit && split.length > 0 ? split : entries;

  const inOrder = (a: Entry, b: Entry): number =>
    excessOf(a, room) - excessOf(b, room) || areaOf(a) - areaOf(b);
  const ranked = firstOfEach(eligible.toSorted(inOrder), likenessOf);
  const fitting = ranked.filter((entry) => excessOf(entry, room) === 1);
  if (ranked.length === 0) return [];
  const bestOf = (list: readonly Entry[], weight: number): Entry =>
    list.reduce((a, b) => (scoreOf(b, room, weight) < scoreOf(a, room, weight) ? b : a));
  // Those before the best save too little area for their delay.
  const pool = fitting.length > 0 ? fitting.slice(fitting.indexOf(bestOf(fitting, 0))) : ranked;

  const quick = (room.wantsSpeed ? SPEED_WEIGHTS : []).map((weight) => bestOf(pool, weight));
  const misfits = ranked.filter(
    (entry) => excessOf(entry, room) > excessOf(pool[0], room) && areaOf(entry) < areaOf(pool[0]),
  );
  const near = pool.filter((entry) => areaOf(entry) <= NEAR * areaOf(pool[0]));
  const plainest = near.reduce((a, b) => (b.network.nodes.length < a.network.nodes.length ? b : a));
  const wanted = [
    ...pool.slice(0, LEADERS),
    plainest,
    ...quick,
    ...firstOfEach(misfits, arrayCountOf).slice(0, MOST_MISFITS),
    ...firstOfEach(pool, arrayCountOf),
  ];
  return [...new Set(wanted)].slice(0, MOST_PROPOSALS).sort(inOrder);
}

function firstOfEach<Entry extends Proposal>(
  entries: readonly Entry[],
  keyOf: (network: ArrayNetwork) => unknown,
): Entry[] {
  const keys = entries.map(({ network }) => keyOf(network));
  return entries.filter((_, at) => keys.indexOf(keys[at]) === at);
}

function arrayCountOf(network: ArrayNetwork): number {
  return arraysOf(network).length;
}

/** Networks that are alike in this differ by the luck of their trials, and one layout tells about them all. */
function likenessOf(network: ArrayNetwork): string {
  const arrays = arraysOf(network).map(({ array }) => array);
  const rows = arrays.reduce((count, { terms }) => count + terms.length, 0);
  return `${arrays.length} ${rows} ${arrays.some(({ folding }) => folding)}`;
}
