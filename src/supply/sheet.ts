/**
 * One layer's wires as a grid of cells. The merged metal is sliced both ways at its corners and around its cuts, so
 * cells meet edge to edge, and each slice crosses a wire's whole width however many shapes it was drawn from.
 */
import type { Box } from '../api/masks.js';
import { grouped, groupOf, type Grouped } from '../base/grouped.js';
import type { Boxes } from '../extract/masks.js';
import { indexOf, stripsOf } from '../extract/strips.js';

/** A cut's centre and half its size, on a strip of the sheet. */
export interface Landing {
  readonly strip: number;
  readonly x: number;
  readonly y: number;
  readonly reach: number;
}

/** A line across a wire, from one of its sides to the other. `x` and `y` are its middle. */
export interface Section {
  /** Sections are numbered from zero, in the order that they are met. */
  readonly number: number;
  x: number;
  y: number;
  width: number;
}

/** Level strips, or upright ones with x and y exchanged. */
interface Slicing {
  /** By strip: its two sides, with the lines that divide it into lanes between them. */
  readonly lines: readonly (readonly number[])[];
  /** By strip: the number of its first lane. */
  readonly firstLane: Int32Array;
  /** By patch, its strip, and by strip, its patches in order. A patch is where a level strip crosses an upright one. */
  readonly stripOf: readonly number[];
  readonly patches: Grouped;
}

export class Sheet {
  /** By cell, the level strip that it lies in. */
  readonly stripOfCell: number[] = [];
  /** By landing. */
  readonly landed: readonly number[];
  private readonly level: Slicing;
  private readonly upright: Slicing;
  private readonly firstCell: number[] = [];

  /** `strips` are those of some whole nets, in the order that `stripsOf` gave them. There is at least one. */
  constructor(strips: Boxes, landings: readonly Landing[]) {
    const turned = stripsOf(strips.map((_, k) => strips[k ^ 1])).boxes;
    const index = indexOf(turned);
    const [levelOf, uprightOf]: number[][] = [[], []];
    for (let at = 0; at < strips.length; at += 4) {
      // Strips that only touch do not cross.
      const found = index.search(
        strips[at + 1] + 0.5,
        strips[at] + 0.5,
        strips[at + 1] + 0.5,
        strips[at + 2] - 0.5,
      );
      for (const upright of found.sort((a, b) => a - b)) {
        levelOf.push(at / 4);
        uprightOf.push(upright);
      }
    }
    this.level = slicing(
      strips,
      levelOf,
      landings.map(({ strip }) => strip),
      landings,
      'y',
    );
    const patches = landings.map(({ strip, x }) => {
      const own = groupOf(this.level.patches, strip);
      return own[lastUpTo(own.length, (k) => turned[4 * uprightOf[own[k]] + 1], x)];
    });
    this.upright = slicing(
      turned,
      uprightOf,
      patches.map((patch) => uprightOf[patch]),
      landings,
      'x',
    );
    levelOf.forEach((strip, patch) => {
      this.firstCell.push(this.stripOfCell.length);
      const count = (linesAt(this.level, patch).length - 1) * (linesAt(this.upright, patch).length - 1);
      for (let k = 0; k < count; k++) this.stripOfCell.push(strip);
    });
    const laneAt = (lines: readonly number[], at: number): number =>
      lastUpTo(lines.length - 1, (k) => lines[k], at);
    this.landed = patches.map((patch, k) =>
      this.cell(
        patch,
        laneAt(linesAt(this.level, patch), landings[k].y),
        laneAt(linesAt(this.upright, patch), landings[k].x),
      ),
    );
  }

  /** The cells whose centres lie in a box. */
  cellsIn({ x0, y0, x1, y1 }: Box): number[] {
    const within = (lines: readonly number[], low: number, high: number): number[] =>
      lines
        .slice(1)
        .flatMap((_, lane) => (middle(lines, lane) >= low && middle(lines, lane) <= high ? lane : []));
    return this.firstCell.flatMap((_, patch) => {
      const [xs, ys] = [linesAt(this.upright, patch), linesAt(this.level, patch)];
      if (xs[0] > x1 || xs[xs.length - 1] < x0 || ys[0] > y1 || ys[ys.length - 1] < y0) return [];
      const columns = within(xs, x0, x1);
      return within(ys, y0, y1).flatMap((row) => columns.map((column) => this.cell(patch, row, column)));
    });
  }

  /** Visits each pair of neighbours, from left to right or upwards, with the squares between their centres. */
  forEachLink(visit: (from: number, to: number, squares: number, section: Section) => void): void {
    let count = 0;
    for (const [along, across] of [
      [this.level, this.upright],
      [this.upright, this.level],
    ]) {
      const isLevel = along === this.level;
      const [forward, sideways] = isLevel ? (['x', 'y'] as const) : (['y', 'x'] as const);
      // A section is where two lanes of the other slicing meet. A lane meets those after it one by one.
      const laneCount = across.firstLane[across.lines.length];
      const [met, sections] = [new Int32Array(laneCount).fill(-1), new Array<Section>(laneCount)];
      along.lines.forEach((sides, strip) => {
        for (let lane = 0; lane + 1 < sides.length; lane++) {
          const width = sides[lane + 1] - sides[lane];
          let [lastCell, lastLane, lastMiddle] = [-1, -1, 0];
          for (let k = along.patches.start[strip]; k < along.patches.start[strip + 1]; k++) {
            const patch = along.patches.items[k];
            const lines = linesAt(across, patch);
            for (let step = 0; step + 1 < lines.length; step++) {
              const cell = isLevel ? this.cell(patch, lane, step) : this.cell(patch, step, lane);
              const crossing = across.firstLane[across.stripOf[patch]] + step;
              if (lastCell >= 0) {
                if (met[lastLane] !== crossing)
                  sections[lastLane] = { number: count++, x: 0, y: 0, width: 0 };
                met[lastLane] = crossing;
                const section = sections[lastLane];
                section.width += width;
                section[forward] = lines[step];
                section[sideways] = sides[lane + 1] - section.width / 2;
                visit(lastCell, cell, (middle(lines, step) - lastMiddle) / width, section);
              }
              lastCell = cell;
              lastLane = crossing;
              lastMiddle = middle(lines, step);
            }
          }
        }
      });
    }
  }

  private cell(patch: number, row: number, column: number): number {
    return this.firstCell[patch] + row * (linesAt(this.upright, patch).length - 1) + column;
  }
}

const linesAt = ({ lines, stripOf }: Slicing, patch: number): readonly number[] => lines[stripOf[patch]];
const middle = (lines: readonly number[], lane: number): number => (lines[lane] + lines[lane + 1]) / 2;

/** Only a strip that is thicker than long is divided, for that is a stretch of wire, along which a cut's place matters. */
function slicing(
  strips: Boxes,
  stripOf: readonly number[],
  landedOn: readonly number[],
  landings: readonly Landing[],
  axis: 'x' | 'y',
): Slicing {
  const count = strips.length / 4;
  const byStrip = grouped(landedOn, count);
  const firstLane = new Int32Array(count + 1);
  const lines = Array.from({ length: count }, (_, strip) => {
    const [low, high] = [strips[4 * strip + 1], strips[4 * strip + 3]];
    let own = [low, high];
    if (high - low > strips[4 * strip + 2] - strips[4 * strip]) {
      for (const k of groupOf(byStrip, strip))
        own.push(landings[k][axis] - landings[k].reach, landings[k][axis] + landings[k].reach);
      own = own.sort((a, b) => a - b).filter((line, k) => line >= low && line <= high && line !== own[k - 1]);
    }
    firstLane[strip + 1] = firstLane[strip] + own.length - 1;
    return own;
  });
  return { lines, firstLane, stripOf, patches: grouped(stripOf, count) };
}

/** The last of some rising values that is no more than a limit. */
function lastUpTo(count: number, valueAt: (position: number) => number, limit: number): number {
  let low = 0;
  for (let high = count; high - low > 1;) {
    const half = (low + high) >> 1;
    if (valueAt(half) <= limit) low = half;
    else high = half;
  }
  return low;
}
