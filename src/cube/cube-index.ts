import type { Meter } from '../base/meter.js';
import { countBits, lowestBit, occupied, withRoom } from './bits.js';
import { type Cover, CubeList, pickCubes } from './cover.js';
import type { Domain } from './domain.js';

/**
 * A changing set of cubes that answers "which of them meet this cube?" for 32 cubes at a time.
 *
 * Beside the cubes it keeps their transpose: for each block of 32 cubes and each part, one word whose
 * bit `i` is 1 when cube `i` of the block lacks that part. A cube keeps its id until `reset`.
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
  /** The query: parts that are alone in their field, and the parts of other fields, each field's last inverted. */
  private readonly singles: Int32Array;
  private readonly groups: Int32Array;
  private singleCount = 0;
  private groupEnd = 0;

  constructor(
    cover: Cover,
    private readonly meter: Meter,
  ) {
    this.domain = cover.domain;
    this.cubes = new CubeList(cover.domain, cover.count);
    this.singles = new Int32Array(cover.domain.words * 32);
    this.groups = new Int32Array(cover.domain.words * 32);
    this.reset(cover);
  }

  /** Replaces the contents. Cube `i` of the cover gets id `i`. */
  reset(cover: Cover): void {
    this.cubes.count = this.size = 0;
    this.lacking.fill(0);
    this.live.fill(0);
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
    const { lacking } = this;
    for (let word = 0; word < words; word++) {
      const column = ((id >> 5) * words + word) * 32;
      for (let changed = data[id * words + word] ^ source[at + word]; changed; changed &= changed - 1) {
        lacking[column + lowestBit(changed)] ^= 1 << id;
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
    this.compile(cube, at);
    const { lacking, live, singles, singleCount, groups, groupEnd } = this;
    const stride = this.domain.words * 32;
    const blocks = (this.cubes.count + 31) >> 5;
    let count = 0;
    for (let block = 0, base = 0; block < blocks; block++, base += stride) {
      let apart = ~live[block];
      for (let i = 0; i < singleCount && apart !== -1; i++) apart |= lacking[base + singles[i]];
      for (let i = 0; i < groupEnd && apart !== -1; i++) {
        let conflict = -1;
        for (; groups[i] >= 0; i++) conflict &= lacking[base + groups[i]];
        apart |= conflict & lacking[base + ~groups[i]];
      }
      if (apart !== -1) count = this.collect(block, ~apart, count);
    }
    return this.finish(blocks, count);
  }

  /** The cubes that conflict with this one in at most one variable. */
  near(cube: Int32Array, at: number): number {
    this.compile(cube, at);
    const { lacking, live, singles, singleCount, groups, groupEnd } = this;
    const stride = this.domain.words * 32;
    const blocks = (this.cubes.count + 31) >> 5;
    let count = 0;
    for (let block = 0, base = 0; block < blocks; block++, base += stride) {
      let once = 0;
      let twice = ~live[block];
      for (let i = 0; i < singleCount && twice !== -1; i++) {
        const conflict = lacking[base + singles[i]];
        twice |= once & conflict;
        once |= conflict;
      }
      for (let i = 0; i < groupEnd && twice !== -1; i++) {
        let conflict = -1;
        for (; groups[i] >= 0; i++) conflict &= lacking[base + groups[i]];
        conflict &= lacking[base + ~groups[i]];
        twice |= once & conflict;
        once |= conflict;
      }
      if (twice !== -1) count = this.collect(block, ~twice, count);
    }
    return this.finish(blocks, count);
  }

  /** The cubes that lie inside this one. */
  inside(cube: Int32Array, at: number): number {
    const { words, full } = this.domain;
    const { lacking, live, singles } = this;
    let parts = 0;
    for (let word = 0; word < words; word++) {
      for (let absent = full[word] & ~cube[at + word]; absent; absent &= absent - 1) {
        singles[parts++] = word * 32 + lowestBit(absent);
      }
    }
    this.singleCount = parts;
    this.groupEnd = 0;
    const blocks = (this.cubes.count + 31) >> 5;
    let count = 0;
    for (let block = 0, base = 0; block < blocks; block++, base += words * 32) {
      let within = live[block];
      for (let i = 0; i < parts && within !== 0; i++) within &= lacking[base + singles[i]];
      if (within !== 0) count = this.collect(block, within, count);
    }
    return this.finish(blocks, count);
  }

  private compile(cube: Int32Array, at: number): void {
    const { narrowWords, full, lowBits, topBits, variableAt, wideVariables } = this.domain;
    this.singleCount = this.groupEnd = 0;
    for (let word = 0; word < narrowWords; word++) {
      let fields = occupied(full[word] & ~cube[at + word], lowBits[word]) & topBits[word];
      for (; fields; fields &= fields - 1)
        this.compileField(variableAt[word * 32 + lowestBit(fields)], cube, at);
    }
    for (let i = 0; i < wideVariables.length; i++) this.compileField(wideVariables[i], cube, at);
  }

  private compileField(variable: number, cube: Int32Array, at: number): void {
    const { offsets, endWords, masks } = this.domain;
    const { groups } = this;
    let end = this.groupEnd;
    for (let word = offsets[variable] >> 5; word < endWords[variable]; word++) {
      for (let parts = cube[at + word] & masks[variable]; parts; parts &= parts - 1) {
        groups[end++] = word * 32 + lowestBit(parts);
      }
    }
    if (end === this.groupEnd + 1) {
      this.singles[this.singleCount++] = groups[end - 1];
    } else {
      groups[end - 1] = ~groups[end - 1];
      this.groupEnd = end;
    }
  }

  private collect(block: number, members: number, count: number): number {
    const { hits } = this;
    for (let rest = members; rest; rest &= rest - 1) hits[count++] = block * 32 + lowestBit(rest);
    return count;
  }

  private finish(blocks: number, count: number): number {
    const parts = this.singleCount + this.groupEnd;
    this.meter.spend(30 + 5 * parts + blocks * (4 + Math.min(parts, 16)) + 2 * count);
    return count;
  }

  private reserve(count: number): void {
    const blocks = (count + 31) >> 5;
    this.lacking = withRoom(this.lacking, blocks * this.domain.words * 32);
    this.live = withRoom(this.live, blocks);
    this.hits = withRoom(this.hits, blocks * 32);
  }
}
