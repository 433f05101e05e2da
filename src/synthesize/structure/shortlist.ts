import { type ArrayNetwork, arraysOf } from '../../network/model.js';
import { areaOf, excessOf, type Proposal, type Room } from './room.js';

const MOST_PROPOSALS = 8;
/** So many of the smallest are taken whatever their number of arrays. */
const LEADERS = 2;
/** The places that are kept for networks that do not fit, since an estimate may be wrong. */
const MOST_MISFITS = 2;
/** The powers of the delay in the products with the area that pick points along the front. */
const SPEED_WEIGHTS = [1, 2, 4, 16];

export function isSplit({ nodes }: ArrayNetwork): boolean {
  return nodes.length > 1;
}

/** The area, raised steeply for a network that does not fit, and times a whole power of the delay. */
export function scoreOf(proposal: Proposal, room: Room, speedWeight = 0): number {
  const excess = excessOf(proposal, room);
  let score = areaOf(proposal) * excess * excess * excess * excess;
  for (let power = 0; power < speedWeight; power++) score *= proposal.delay;
  return score;
}

/** The best few, varied: those that fit by their area, and then the nearest that do not. */
export function shortlist<Entry extends Proposal>(entries: readonly Entry[], room: Room): Entry[] {
  const split = entries.filter(({ network }) => isSplit(network));
  const eligible = room.mustSplit && split.length > 0 ? split : entries;
  const byOutline = new Map(
    eligible.map((entry) => [`${entry.width} ${entry.height} ${entry.delay}`, entry]),
  );
  const inOrder = (a: Entry, b: Entry): number =>
    excessOf(a, room) - excessOf(b, room) || areaOf(a) - areaOf(b);
  const ranked = [...byOutline.values()].sort(inOrder);
  const fitting = ranked.filter((entry) => excessOf(entry, room) === 1);
  const pool = fitting.length > 0 ? fitting : ranked;
  if (pool.length === 0) return [];

  const quick = (room.wantsSpeed ? SPEED_WEIGHTS : []).map((weight) =>
    pool.reduce((a, b) => (scoreOf(b, room, weight) < scoreOf(a, room, weight) ? b : a)),
  );
  const misfits = ranked.filter((entry) => !pool.includes(entry) && areaOf(entry) < areaOf(pool[0]));
  const wanted = [
    ...pool.slice(0, LEADERS),
    ...quick,
    ...varied(misfits).slice(0, MOST_MISFITS),
    ...varied(pool),
  ];
  return [...new Set(wanted)].slice(0, MOST_PROPOSALS).sort(inOrder);
}

/** The first with each number of arrays. */
function varied<Entry extends Proposal>(entries: readonly Entry[]): Entry[] {
  const counts = entries.map(({ network }) => arraysOf(network).length);
  return entries.filter((_, at) => counts.indexOf(counts[at]) === at);
}
