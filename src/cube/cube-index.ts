import type { Meter } from '../base/meter.js';
import { countBits, lowestBit, withRoom } from './bits.js';
import { type Cover, CubeList, pickCubes } from './cover.js';
import type { Domain } from './domain.js';
import { PartQuery } from './part-query.js';

const MEETING = 0;
const NEAR = 1;
const INSIDE = 2;

/**
 * A changing set of cubes that answers "which of them meet this cube?" for 32 cubes at a time.
 *
 * Beside the cubes it keeps their transpose: for each block of 32 cubes and each part, one word whose
 * bit `i` is 1 when cube `i` of the block lacks that part. Above that, in the same layout, one bit says
 * whether all, and one whether any, of a block's cubes lack it. A cube keeps its id until `reset`.
 * A query leaves ids in `hits`, ascending, and returns how many; the next query overwrites them.
 */
export class CubeIndex {
  readonly domain: Domain;
  /** Every cube added since the last reset, removed ones too. */
  readonly cubes: CubeList;
  /** The number of cubes that have not been removed. */
  size = 0;
  hits: Int32Array = new Int32Array(32);
  private lacking: Int32Array = new Int32Array(0);
  private live: Int32Array = new Int32Array(0);
  private allLack: Int32Array = new Int32Array(0);
  private someLack: Int32Array = new Int32Array(0);
  private readonly query: PartQuery;

  constructor(
    cover: Cover,
    private readonly meter: Meter,
  ) {
    this.domain = cover.domain;
    this.cubes = new CubeList(cover.domain, cover.count);
    this.query = new PartQuery(cover.domain);
    this.reset(cover);
  }

  /** Replaces the contents. Cube `i` of the cover gets id `i`. */
  reset(cover: Cover): void {
    this.cubes.count = this.size = 0;
    for (const bits of [this.lacking, this.allLack, this.someLack, this.live]) bits.fill(0);
    this.reserve(cover.count);
    for (let id = 0; id < cover.count; id++) this.add(cover.data, id * this.domain.words);
  }

  add(source: Int32Array, at: number): number {
    const id = this.cubes.count;
    if ((id & 31) === 0) this.reserve(id + 1);
    this.cubes.add(this.domain.full);
    this.replace(id, source, at);
    this.restore(id);
    return id;
  }

  replace(id: number, source: Int32Array, at: number): void {
    const { words } = this.domain;
    const { data } = this.cubes;
    const { lacking, allLack, someLack } = this;
    const block = id >> 5;
    for (let word = 0; word < words; word++) {
      const column = (block * words + word) * 32;
      const summary = ((block >> 5) * words + word) * 32;
      for (let changed = data[id * words + word] ^ source[at + word]; changed; changed &= changed - 1) {
        const bit = lowestBit(changed);
        const before = lacking[column + bit];
        const after = (lacking[column + bit] = before ^ (1 << id));
        if (before === -1 || after === -1) allLack[summary + bit] ^= 1 << block;
        if (before === 0 || after === 0) someLack[summary + bit] ^= 1 << block;
      }
      data[id * words + word] = source[at + word];
    }
  }

  has(id: number): boolean {
    return (this.live[id >> 5] & (1 << id)) !== 0;
  }

  remove(id: number): void {
    this.live[id >> 5] &= ~(1 << id);
    this.size--;
  }

  restore(id: number): void {
    this.live[id >> 5] |= 1 << id;
    this.size++;
  }

  ids(): number[] {
    const ids: number[] = [];
    for (let id = 0; id < this.cubes.count; id++) if (this.has(id)) ids.push(id);
    return ids;
  }

  toCover(): CubeList {
    return pickCubes(this.cubes, this.ids());
  }

  /** How many of the cubes have each part. */
  countByPart(): Int32Array {
    const parts = this.domain.words * 32;
    const counts = new Int32Array(parts);
    for (let block = 0; block * 32 < this.cubes.count; block++) {
      for (let part = 0; part < parts; part++) {
        counts[part] += countBits(this.live[block] & ~this.lacking[block * parts + part]);
      }
    }
    return counts;
  }

  /** The cubes that share a point with this one. */
  meeting(cube: Int32Array, at: number): number {
    this.query.setCube(cube, at);
    return this.scan(MEETING, this.allLack);
  }

  /** The cubes that conflict with this one in at most one variable. */
  near(cube: Int32Array, at: number): number {
    this.query.setCube(cube, at);
    return this.scan(NEAR, this.allLack);
  }

  /**
   * Takes from `limit` the values that the cubes one variable away have in that variable, and returns how many
   * they are. It lists no hits, and no cube may meet this one.
   */
  shun(cube: Int32Array, limit: Int32Array): number {
    this.query.setCube(cube, 0);
    return this.scan(NEAR, this.allLack, limit);
  }

  /** The cubes that lie inside this one. */
  inside(cube: Int32Array, at: number): number {
    this.query.setContainer(cube, at);
    return this.scan(INSIDE, this.someLack);
  }

  /** Puts the query first to the summaries of 32 blocks, and then to each block that may have an answer. */
  private scan(kind: number, summaries: Int32Array, limit?: Int32Array): number {
    const { lacking, live, hits } = this;
    const parts = this.domain.words * 32;
    const blockCount = (this.cubes.count + 31) >> 5;
    let count = 0;
    let visited = 0;
    for (let first = 0; first < blockCount; first += 32, visited++) {
      let blocks = (-1 >>> Math.max(0, first + 32 - blockCount)) | 0;
      if (blockCount > 2) blocks = this.ask(kind, summaries, (first >> 5) * parts, blocks);
      for (; blocks; blocks &= blocks - 1, visited++) {
        const block = first + lowestBit(blocks);
        let members = this.ask(kind, lacking, block * parts, live[block]);
        if (limit === undefined) {
          for (; members; members &= members - 1) hits[count++] = block * 32 + lowestBit(members);
        } else if (members !== 0) {
          count += countBits(members);
          if (this.query.shun(lacking, block * parts, members, limit) !== 0)
            throw new RangeError('a cube to be expanded meets the OFF set');
        }
      }
    }
    const { length } = this.query;
    this.meter.spend(30 + 5 * length + visited * (6 + Math.min(length, 16)) + 3 * count);
    return count;
  }

  private ask(kind: number, lacking: Int32Array, base: number, members: number): number {
    if (kind === MEETING) return this.query.meeting(lacking, base, members);
    return kind === NEAR
      ? this.query.near(lacking, base, members)
      : this.query.inside(lacking, base, members);
  }

  private reserve(count: number): void {
    const parts = this.domain.words * 32;
    const blocks = (count + 31) >> 5;
    this.lacking = withRoom(this.lacking, blocks * parts);
    this.allLack = withRoom(this.allLack, ((blocks + 31) >> 5) * parts);
    this.someLack = withRoom(this.someLack, ((blocks + 31) >> 5) * parts);
    this.live = withRoom(this.live, blocks);
    this.hits = withRoom(this.hits, blocks * 32);
  }
}
