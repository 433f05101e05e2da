import type { Meter } from '../base/meter.js';
import { COVERED } from '../cube/cofactor-stack.js';
import { type Cover, emptyCover } from '../cube/cover.js';
import type { Cube } from '../cube/cube.js';
import { CubeIndex } from '../cube/cube-index.js';
import type { Domain } from '../cube/domain.js';
import { GapFinder } from '../cube/gaps.js';
import { type Table, TableBuilder } from './covering/table.js';

/** A covering table with more entries than this abandons the attempt that builds it. */
const MAX_TABLE_ENTRIES = 12e6;

/**
 * The points that a cover must hold, asked about inside implicants only. There they are all the points
 * that are not excused or, when the ON set is listed, the listed points that are not excused.
 * Listing suits functions that are mostly don't care, and needs no cover of the don't cares.
 */
export class CareSet {
  /** Don't cares, and the cubes that have been set aside as essential. */
  readonly excused: CubeIndex;
  readonly isListed: boolean;
  /** When the ON set is not listed, this has the one cube of all points, and `hits` stays at it. */
  private readonly listed: CubeIndex;
  private readonly finder: GapFinder;
  private readonly domain: Domain;

  constructor(
    dontCare: Cover,
    listed: Cover | undefined,
    private readonly meter: Meter,
  ) {
    const { domain } = dontCare;
    this.domain = domain;
    this.excused = new CubeIndex(dontCare, meter);
    this.listed = new CubeIndex(listed ?? emptyCover(domain), meter);
    if (!listed) this.listed.add(domain.full, 0);
    this.isListed = listed !== undefined;
    this.finder = new GapFinder(domain, meter);
  }

  get listedCubes(): Cover | undefined {
    return this.isListed ? this.listed.cubes : undefined;
  }

  /** A cube of care points in the region that `cover` misses, leaving out cube `except`. It is soon overwritten. */
  findGap(region: Int32Array, at: number, cover: CubeIndex, except = -1): Cube | undefined {
    const { listed, finder } = this;
    const pieces = this.load(region, at, cover, except);
    for (let i = 0; i < pieces; i++) {
      if (finder.find(listed.cubes.data, listed.hits[i] * this.domain.words)) return finder.gap;
    }
    return undefined;
  }

  /** Sets `hull` to the smallest cube round the care points that only this cube holds. False if there are none. */
  encloseOwnPoints(cover: CubeIndex, id: number, hull: Cube): boolean {
    const { words } = this.domain;
    const { listed, finder } = this;
    const pieces = this.load(cover.cubes.data, id * words, cover, id);
    for (let word = 0; word < words; word++) hull[word] = 0;
    for (let i = 0; i < pieces; i++) finder.enclose(listed.cubes.data, listed.hits[i] * words, hull);
    return hull[0] !== 0 || hull.some((parts) => parts !== 0);
  }

  /**
   * The problem of replacing some cubes of a cover with the fewest of `columns`, labelled by their ids.
   * A row stands for all the care points that lie in the same columns.
   */
  tabulate(cover: CubeIndex, replaced: readonly number[], columns: CubeIndex): Table {
    const { words } = this.domain;
    const { listed } = this;
    const { stack } = this.finder;
    const builder = new TableBuilder();
    for (const id of replaced) cover.remove(id);
    try {
      for (const id of replaced) {
        const pieces = this.load(cover.cubes.data, id * words, cover, -1);
        const count = columns.meeting(cover.cubes.data, id * words);
        for (let i = 0; i < count; i++)
          stack.add(columns.cubes.data, columns.hits[i] * words, columns.hits[i]);
        for (let i = 0; i < pieces * stack.slices; i++) {
          const piece = listed.hits[Math.floor(i / stack.slices)];
          stack.holders.length = 0;
          this.addRows(stack.slice(i % stack.slices, listed.cubes.data, piece * words), builder);
        }
        // Its rows are written, so from here on its points need no second look.
        cover.restore(id);
      }
    } finally {
      for (const id of replaced) if (!cover.has(id)) cover.restore(id);
    }
    return builder.build(columns.cubes.count);
  }

  /**
   * Splits until every column left holds the whole region. Returns the length of the shortest row written.
   * Once a row has only the columns that hold this whole frame, it implies all the frame's other rows.
   */
  private addRows(frame: number, builder: TableBuilder): number {
    if (frame === COVERED) return Infinity;
    const { stack } = this.finder;
    const { holders } = stack;
    let shortest = Infinity;
    while (stack.count(frame) > 0) {
      stack.survey(frame);
      if (!stack.keepBareValues(frame)) {
        const depth = holders.length;
        const word = stack.wordOf(frame, stack.splitVariable);
        const values = stack.data[frame + word] & this.domain.masks[stack.splitVariable];
        const first = stack.splitValues(frame, stack.splitVariable, word);
        const length = this.addRows(stack.without(frame, word, values ^ first), builder);
        holders.length = depth;
        shortest = Math.min(shortest, length);
        if (length === depth) return shortest;
        stack.data[frame + word] &= ~first;
      }
      if (!stack.sift(frame, frame)) return shortest;
    }
    builder.addRow(holders);
    this.meter.spend(20 + 4 * holders.length);
    if (builder.entryCount > MAX_TABLE_ENTRIES) this.meter.giveUp();
    return Math.min(shortest, holders.length);
  }

  /** Loads what covers the region, and leaves the listed cubes that meet it in `listed.hits`. */
  private load(region: Int32Array, at: number, cover: CubeIndex, except: number): number {
    const { stack } = this.finder;
    stack.begin(region, at);
    stack.addMeeting(cover, except);
    stack.addMeeting(this.excused);
    return this.isListed ? this.listed.meeting(region, at) : 1;
  }
}
