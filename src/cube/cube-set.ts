import { scramble } from '../base/random.js';
import { type Cover, CubeList } from './cover.js';
import type { Domain } from './domain.js';
import { raiseField } from './relations.js';

/** A list of cubes without repeats, kept in a hash table with linear probing. */
export class CubeSet {
  readonly cubes: CubeList;
  /** A cube's index plus one, or 0 for a free slot. */
  private slots = new Int32Array(64);

  /** Cubes count as equal when they agree in the parts of `compared`. */
  constructor(
    private readonly domain: Domain,
    private readonly compared = domain.full,
  ) {
    this.cubes = new CubeList(domain);
  }

  /** Adds the cube unless an equal one is there, and returns the index of whichever is kept. */
  add(source: Int32Array, at: number): number {
    const slot = this.find(source, at);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.cubes.add(source, at);
    this.slots[slot] = this.cubes.count;
    if (this.cubes.count * 2 > this.slots.length) this.grow();
    return this.cubes.count - 1;
  }

  /** Adds every cube, and returns their indices. */
  addAll(cover: Cover): number[] {
    return Array.from({ length: cover.count }, (_, index) => this.add(cover.data, index * this.domain.words));
  }

  private find(source: Int32Array, at: number): number {
    const { words } = this.domain;
    const { slots, compared } = this;
    const { data } = this.cubes;
    let hash = 0;
    for (let word = 0; word < words; word++) hash = scramble(hash ^ (source[at + word] & compared[word]));
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const other = (slots[slot] - 1) * words;
      let word = 0;
      while (word < words && ((data[other + word] ^ source[at + word]) & compared[word]) === 0) word++;
      if (word === words) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 4);
    for (let index = 0; index < this.cubes.count; index++) {
      this.slots[this.find(this.cubes.data, index * this.domain.words)] = index + 1;
    }
  }
}

/** Joins the cubes that differ in this variable alone. The cover's points stay the same. */
export function mergeAlong(cover: Cover, variable: number): CubeList {
  const { domain } = cover;
  const others = domain.full.map((parts, word) => {
    const inField = word >= domain.offsets[variable] >> 5 && word < domain.endWords[variable];
    return inField ? parts & ~domain.masks[variable] : parts;
  });
  const merged = new CubeSet(domain, others);
  for (let at = 0; at < cover.count * domain.words; at += domain.words) {
    const kept = merged.add(cover.data, at);
    raiseField(domain, variable, merged.cubes.data, kept * domain.words, cover.data, at);
  }
  return merged.cubes;
}
