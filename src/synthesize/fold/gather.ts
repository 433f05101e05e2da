import type { Random } from '../../base/random.js';
import { acceptanceThreshold } from '../acceptance.js';
import { shift } from './schedule.js';
import { canShare, type SharedColumn, type TightCuts } from './share-columns.js';

const MOVES_PER_COLUMN = 400;
/** Moves times columns, since each move measures them all. */
const MOST_WORK = 2e7;
const START_TEMPERATURE = 1.5;

/**
 * Brings the lines of each decoder close together, so that its wiring stays short. It moves whole columns,
 * and lets two lines on one edge change places where both still fit.
 */
export function gatherDecoders(
  start: readonly SharedColumn[],
  tightCuts: TightCuts,
  random: Random,
  share = 1,
): SharedColumn[] {
  const columns = start.map((column) => ({ ...column }));
  const order = Int32Array.from(breadthFirst(columns));
  const ownerCount = 1 + Math.max(0, ...columns.flatMap(ownersOf));
  const previous = new Int32Array(ownerCount);
  const measure = (): number => {
    let strangers = 0;
    previous.fill(-1);
    for (let position = 0; position < order.length; position++) {
      const { top, bottom } = columns[order[position]];
      if (top && previous[top.owner] >= 0) strangers += position - previous[top.owner] - 1;
      if (bottom && previous[bottom.owner] >= 0) strangers += position - previous[bottom.owner] - 1;
      if (top) previous[top.owner] = position;
      if (bottom) previous[bottom.owner] = position;
    }
    return strangers;
  };
  const fits = ({ top, bottom }: SharedColumn): boolean =>
    top && bottom ? canShare(top, bottom, tightCuts) : top !== bottom;
  const snapshot = (): SharedColumn[] => Array.from(order, (index) => ({ ...columns[index] }));

  let spread = measure();
  let best = { spread, columns: snapshot() };
  const moves = share * Math.min(MOVES_PER_COLUMN * columns.length, MOST_WORK / columns.length);
  for (let move = 0; move < moves && best.spread > 0; move++) {
    const from = random.below(order.length);
    const to = random.below(order.length);
    const [a, b] = [columns[order[from]], columns[order[to]]];
    const edge = ([null, 'top', 'bottom'] as const)[random.below(3)];
    if (edge) [a[edge], b[edge]] = [b[edge], a[edge]];
    else shift(order, from, to);

    const tried = fits(a) && fits(b) ? measure() : Infinity;
    if (tried <= spread + START_TEMPERATURE * (1 - move / moves) * acceptanceThreshold(random)) {
      spread = tried;
      if (spread < best.spread) best = { spread, columns: snapshot() };
    } else if (edge) [a[edge], b[edge]] = [b[edge], a[edge]];
    else shift(order, to, from);
  }
  return best.columns;
}

/** Columns that share a decoder follow each other, which is already near the best for plain inputs. */
function breadthFirst(columns: readonly SharedColumn[]): number[] {
  const reached = new Set<number>();
  const unsharedFirst = [...columns.keys()].sort(
    (a, b) => ownersOf(columns[a]).length - ownersOf(columns[b]).length,
  );
  for (const root of unsharedFirst) {
    const queue = reached.has(root) ? [] : [root];
    reached.add(root);
    for (const index of queue) {
      for (const owner of ownersOf(columns[index])) {
        columns.forEach((column, other) => {
          if (reached.has(other) || (column.top?.owner !== owner && column.bottom?.owner !== owner)) return;
          reached.add(other);
          queue.push(other);
        });
      }
    }
  }
  return [...reached];
}

function ownersOf({ top, bottom }: SharedColumn): number[] {
  return [top, bottom].flatMap((reach) => (reach ? [reach.owner] : []));
}
