// With the rows in order, decides which top and bottom tracks share each column of a plane.

import type { Column } from '../../api/array.js';
import type { Track } from './tracks.js';

/** A line or an output, and how far its track reaches in from its edge. */
export interface Reach {
  readonly member: number;
  /** The source of its track. */
  readonly owner: number;
  /** The last row of a top track, or the first row of a bottom one. */
  readonly row: number;
}

export interface PlaneReaches {
  readonly top: readonly Reach[];
  readonly bottom: readonly Reach[];
}

/** The rows below which a column may be cut with no spare row between its two tracks. */
export type TightCuts = ReadonlySet<number>;

export function reachesOf(tracks: readonly Track[], onTop: Uint8Array, rowCount: number): PlaneReaches {
  const edge = (top: number, reach: (track: Track) => number): Reach[] =>
    tracks
      .filter((track) => onTop[track.owner] === top)
      .flatMap((track) =>
        track.members.map((member) => ({ member, owner: track.source, row: reach(track) })),
      );
  // A track with no device still needs a stub at its edge, so it counts as reaching the nearest row.
  return {
    top: edge(1, ({ rows }) => rows.at(-1) ?? 0),
    bottom: edge(0, ({ rows }) => rows[0] ?? rowCount - 1),
  };
}

export function canShare(top: Reach, bottom: Reach, tightCuts: TightCuts): boolean {
  return bottom.row > top.row + (tightCuts.has(top.row) ? 0 : 1);
}

/**
 * The number of columns in each plane and the tight cuts that it takes, for the least `area`.
 * A tight cut lengthens the whole array, so it has to save enough columns to pay for itself.
 */
export function chooseWidths(
  planes: readonly [PlaneReaches, PlaneReaches],
  rowCount: number,
  area: (lineColumns: number, outputColumns: number, cutCount: number) => number,
): { widths: [number, number]; tightCuts: TightCuts } {
  const [lines, outputs] = planes.map((plane) => widthOptions(plane, rowCount));
  let best = { widths: [0, 0] as [number, number], tightCuts: new Set<number>(), area: Infinity };
  for (const line of lines) {
    for (const output of outputs) {
      const tightCuts = new Set([...line.tightCuts, ...output.tightCuts]);
      const tried = area(line.width, output.width, tightCuts.size);
      if (tried < best.area) best = { widths: [line.width, output.width], tightCuts, area: tried };
    }
  }
  return best;
}

/** Each width from the least possible up to the first that needs no tight cut. */
function widthOptions(
  { top, bottom }: PlaneReaches,
  rowCount: number,
): { width: number; tightCuts: number[] }[] {
  const alive = (row: number, slack: number): number =>
    top.filter((reach) => reach.row >= row).length +
    bottom.filter((reach) => reach.row <= row + slack).length;
  const rows = Array.from({ length: rowCount }, (_, row) => row);
  const loose = rows.map((row) => alive(row, 1));
  const options = [];
  for (let width = rows.reduce((most, row) => Math.max(most, alive(row, 0)), 0); ; width++) {
    const tightCuts = rows.filter((row) => loose[row] > width);
    options.push({ width, tightCuts });
    if (tightCuts.length === 0) return options;
  }
}

export interface SharedColumn {
  top: Reach | null;
  bottom: Reach | null;
}

/** The longest top tracks go at the left and the longest bottom ones at the right, which always fits. */
export function staircase({ top, bottom }: PlaneReaches, width: number): SharedColumn[] {
  const descending = (a: Reach, b: Reach): number => b.row - a.row || a.owner - b.owner;
  const tops = top.toSorted(descending);
  const bottoms = bottom.toSorted(descending);
  return Array.from({ length: width }, (_, column) => ({
    top: tops[column] ?? null,
    bottom: bottoms[column - width + bottoms.length] ?? null,
  }));
}

export function toColumn({ top, bottom }: SharedColumn): Column {
  return { top: top?.member ?? null, bottom: bottom?.member ?? null };
}
