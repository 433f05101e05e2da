import type { Cube } from './cube.js';
import type { Domain } from './domain.js';

/**
 * A sum of cubes, packed end to end: cube `i` starts at word `i * domain.words` of `data`, which may be
 * longer than the cubes need. No cube has an empty field. A cover can be sent to a worker thread.
 */
export interface Cover {
  readonly domain: Domain;
  readonly count: number;
  readonly data: Int32Array;
}

/** A cover under construction. `data` is replaced when it grows. */
export class CubeList implements Cover {
  count = 0;
  data: Int32Array;

  constructor(
    readonly domain: Domain,
    capacity = 16,
  ) {
    this.data = new Int32Array(Math.max(capacity, 1) * domain.words);
  }

  /** Copies in the cube that starts at word `at` of `source`, and returns where it now starts in `data`. */
  add(source: Int32Array, at = 0): number {
    const { words } = this.domain;
    const start = this.count * words;
    if (start + words > this.data.length) this.reserve(1);
    const { data } = this;
    for (let word = 0; word < words; word++) data[start + word] = source[at + word];
    this.count++;
    return start;
  }

  addAll(cover: Cover): this {
    const { words } = this.domain;
    this.reserve(cover.count);
    this.data.set(cover.data.subarray(0, cover.count * words), this.count * words);
    this.count += cover.count;
    return this;
  }

  private reserve(extra: number): void {
    const needed = (this.count + extra) * this.domain.words;
    if (needed <= this.data.length) return;
    const larger = new Int32Array(Math.max(needed, this.data.length * 2));
    larger.set(this.data);
    this.data = larger;
  }
}

export function emptyCover(domain: Domain): Cover {
  return new CubeList(domain, 0);
}

export function coverOf(domain: Domain, cubes: Iterable<Cube>): Cover {
  const cover = new CubeList(domain);
  for (const cube of cubes) cover.add(cube);
  return cover;
}

/** A view of one cube, not a copy. */
export function cubeAt(cover: Cover, index: number): Cube {
  const { words } = cover.domain;
  return cover.data.subarray(index * words, (index + 1) * words);
}

/** Views of all the cubes. */
export function cubesOf(cover: Cover): Cube[] {
  return Array.from({ length: cover.count }, (_, index) => cubeAt(cover, index));
}

/** The cubes of all the covers, in order, as a fresh list. */
export function concatCovers(first: Cover, ...others: readonly Cover[]): CubeList {
  const capacity = others.reduce((sum, cover) => sum + cover.count, first.count);
  const all = new CubeList(first.domain, capacity).addAll(first);
  for (const cover of others) all.addAll(cover);
  return all;
}

/** The cubes with these indices, in this order. */
export function pickCubes(cover: Cover, indices: ArrayLike<number>): CubeList {
  const picked = new CubeList(cover.domain, indices.length);
  for (let i = 0; i < indices.length; i++) picked.add(cover.data, indices[i] * cover.domain.words);
  return picked;
}

export function filterCubes(cover: Cover, keep: (index: number) => boolean): CubeList {
  const kept = new CubeList(cover.domain, cover.count);
  for (let index = 0; index < cover.count; index++) {
    if (keep(index)) kept.add(cover.data, index * cover.domain.words);
  }
  return kept;
}
