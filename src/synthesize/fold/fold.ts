import type { PlaArray } from '../../api/array.js';
import type { Control } from '../../base/control.js';
import { Random } from '../../base/random.js';
import { OUTPUT_WIDTH, planeArea } from '../select/estimate.js';
import { gatherDecoders } from './gather.js';
import { findSchedule, orderRows } from './schedule.js';
import { chooseWidths, reachesOf, staircase, toColumn } from './share-columns.js';
import { ownerTie, type Tie } from './ties.js';
import { AND_PLANE, type Grain, OR_PLANE, type Track, tracksOf } from './tracks.js';

export interface FoldRequest {
  readonly array: PlaArray;
  readonly grain: Grain;
  readonly keepRowOrder: boolean;
  /** Annealing moves for each track. */
  readonly movesPerTrack: number;
  /** Scales the work of bringing each decoder's lines together, which saves wiring and no column. Default 1. */
  readonly gatherShare?: number;
  readonly ties?: readonly Tie[];
  /** In columns, for each tie that is torn. */
  readonly tiePrice?: number;
  readonly seed: number;
}

/** Caps the annealing of very wide arrays, where one move takes time in the square of the tracks. */
const MOST_TRACKS_PAID_FOR = 160;

/** Folds the columns of both planes. Returns nothing when no two can share a track. */
export function foldArray(request: FoldRequest, control: Control): PlaArray | undefined {
  const { array, grain, keepRowOrder, tiePrice = 0 } = request;
  const rowCount = array.terms.length;
  if (rowCount < 2) return undefined;
  const random = new Random(request.seed);
  const tracks = tracksOf(array, grain);
  const paidFor = Math.min(tracks.length, MOST_TRACKS_PAID_FOR ** 2 / tracks.length);
  const moves = Math.ceil(request.movesPerTrack * paidFor);
  const ties = (request.ties ?? []).map((tie) => ownerTie(tie, tracks));
  const schedule = findSchedule(
    { tracks, outputWidth: OUTPUT_WIDTH, keepRowOrder, moves, ties, tiePrice },
    random,
    control,
  );
  const rows = keepRowOrder ? [...array.terms.keys()] : orderRows(tracks, schedule, rowCount);
  const ordered: PlaArray = { ...array, terms: rows.map((row) => array.terms[row]) };

  const placed = tracksOf(ordered, grain);
  const inPlane = (plane: number): Track[] => placed.filter((track) => track.plane === plane);
  const lines = reachesOf(inPlane(AND_PLANE), schedule.onTop, rowCount);
  const outputs = reachesOf(inPlane(OR_PLANE), schedule.onTop, rowCount);
  const columnCount = array.lines.length + array.inverted.length;
  const { widths, tightCuts } = chooseWidths(
    [lines, outputs],
    rowCount,
    (lineColumns, outputColumns, cuts) =>
      lineColumns + outputColumns < columnCount
        ? planeArea(rowCount + cuts, lineColumns, outputColumns)
        : Infinity,
  );
  if (widths[OR_PLANE] === 0) return undefined;

  const lineColumns = staircase(lines, widths[AND_PLANE]);
  const folding = {
    lines: (grain === 'decoder'
      ? lineColumns
      : gatherDecoders(lineColumns, tightCuts, random, request.gatherShare)
    ).map(toColumn),
    outputs: staircase(outputs, widths[OR_PLANE]).map(toColumn),
  };
  return { ...ordered, folding };
}
