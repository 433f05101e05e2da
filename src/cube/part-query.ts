import { lowestBit, occupied } from './bits.js';
import type { Domain } from './domain.js';

/**
 * A cube made ready to be compared with 32 others at once. They are given transposed: from `base` on,
 * `lacking` has a word for each part, whose bit `i` is 1 when cube `i` lacks that part.
 */
export class PartQuery {
  /** Parts that are alone in their field, and the parts of the other fields, with each field's last inverted. */
  private readonly singles: Int32Array;
  private readonly groups: Int32Array;
  private singleCount = 0;
  private groupEnd = 0;

  constructor(private readonly domain: Domain) {
    this.singles = new Int32Array(domain.words * 32);
    this.groups = new Int32Array(domain.words * 32);
  }

  /** The parts that the query reads. */
  get length(): number {
    return this.singleCount + this.groupEnd;
  }

  /** Prepares `meeting` and `near`. */
  setCube(cube: Int32Array, at: number): void {
    const { narrowWords, full, lowBits, topBits, variableAt, wideVariables } = this.domain;
    this.singleCount = this.groupEnd = 0;
    for (let word = 0; word < narrowWords; word++) {
      let fields = occupied(full[word] & ~cube[at + word], lowBits[word]) & topBits[word];
      for (; fields; fields &= fields - 1) this.addField(variableAt[word * 32 + lowestBit(fields)], cube, at);
    }
    for (let i = 0; i < wideVariables.length; i++) this.addField(wideVariables[i], cube, at);
  }

  /** Prepares `inside`. */
  setContainer(cube: Int32Array, at: number): void {
    const { words, full } = this.domain;
    this.singleCount = this.groupEnd = 0;
    for (let word = 0; word < words; word++) {
      for (let absent = full[word] & ~cube[at + word]; absent; absent &= absent - 1) {
        this.singles[this.singleCount++] = word * 32 + lowestBit(absent);
      }
    }
  }

  /** Those of `members` that meet the cube. */
  meeting(lacking: Int32Array, base: number, members: number): number {
    const { singles, singleCount, groups, groupEnd } = this;
    let apart = ~members;
    for (let i = 0; i < singleCount && apart !== -1; i++) apart |= lacking[base + singles[i]];
    for (let i = 0; i < groupEnd && apart !== -1; i++) {
      let conflict = -1;
      for (; groups[i] >= 0; i++) conflict &= lacking[base + groups[i]];
      apart |= conflict & lacking[base + ~groups[i]];
    }
    return ~apart;
  }

  /** Those of `members` that conflict with the cube in at most one variable. */
  near(lacking: Int32Array, base: number, members: number): number {
    const { singles, singleCount, groups, groupEnd } = this;
    let once = 0;
    let twice = ~members;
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
    return ~twice;
  }

  /** Takes from `limit` the values that `members`, which are near, have where they conflict. Returns those that conflict nowhere. */
  shun(lacking: Int32Array, base: number, members: number, limit: Int32Array): number {
    const { singles, singleCount, groups, groupEnd } = this;
    let rest = members;
    for (let i = 0; i < singleCount && rest !== 0; i++) {
      const conflict = rest & lacking[base + singles[i]];
      if (conflict !== 0) this.lower(singles[i], lacking, base, conflict, limit);
      rest ^= conflict;
    }
    for (let i = 0; i < groupEnd && rest !== 0; i++) {
      let conflict = rest;
      for (; groups[i] >= 0; i++) conflict &= lacking[base + groups[i]];
      conflict &= lacking[base + ~groups[i]];
      if (conflict !== 0) this.lower(~groups[i], lacking, base, conflict, limit);
      rest ^= conflict;
    }
    return rest;
  }

  /** Those of `members` that lie inside the container. */
  inside(lacking: Int32Array, base: number, members: number): number {
    const { singles, singleCount } = this;
    let within = members;
    for (let i = 0; i < singleCount && within !== 0; i++) within &= lacking[base + singles[i]];
    return within;
  }

  /** Takes from `limit` the values that any of `members` has in the field of this part. */
  private lower(part: number, lacking: Int32Array, base: number, members: number, limit: Int32Array): void {
    const { offsets, endWords, masks, variableAt } = this.domain;
    const variable = variableAt[part];
    for (let word = offsets[variable] >> 5; word < endWords[variable]; word++) {
      for (let parts = limit[word] & masks[variable]; parts; parts &= parts - 1) {
        if (members & ~lacking[base + word * 32 + lowestBit(parts)]) limit[word] &= ~(parts & -parts);
      }
    }
  }

  private addField(variable: number, cube: Int32Array, at: number): void {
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
}
