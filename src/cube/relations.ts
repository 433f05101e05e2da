/** Operations on one or two cubes. Each cube is given as an array and the word at which it starts. */
import { countBits, lowestBit, occupied } from './bits.js';
import type { Domain } from './domain.js';

/** What `soleConflict` gives for cubes that meet, and for cubes that are two or more variables apart. */
export const NO_CONFLICT = -1;
export const MANY_CONFLICTS = -2;

export function contains(domain: Domain, a: Int32Array, aAt: number, b: Int32Array, bAt: number): boolean {
  for (let word = 0; word < domain.words; word++) if (b[bAt + word] & ~a[aAt + word]) return false;
  return true;
}

/** Whether the cubes have a value of this variable in common. */
export function meetIn(
  domain: Domain,
  variable: number,
  a: Int32Array,
  aAt: number,
  b: Int32Array,
  bAt: number,
): boolean {
  let common = 0;
  for (let word = domain.offsets[variable] >> 5; word < domain.endWords[variable]; word++) {
    common |= a[aAt + word] & b[bAt + word];
  }
  return (common & domain.masks[variable]) !== 0;
}

/** Whether the cubes have a point in common. */
export function meet(domain: Domain, a: Int32Array, aAt: number, b: Int32Array, bAt: number): boolean {
  const { narrowWords, lowBits, topBits, wideVariables } = domain;
  for (let word = 0; word < narrowWords; word++) {
    if (topBits[word] & ~occupied(a[aAt + word] & b[bAt + word], lowBits[word])) return false;
  }
  for (let i = 0; i < wideVariables.length; i++) {
    if (!meetIn(domain, wideVariables[i], a, aAt, b, bAt)) return false;
  }
  return true;
}

/** The only variable in which the cubes share no value, or else NO_CONFLICT or MANY_CONFLICTS. */
export function soleConflict(domain: Domain, a: Int32Array, aAt: number, b: Int32Array, bAt: number): number {
  const { narrowWords, lowBits, topBits, wideVariables } = domain;
  let conflict = NO_CONFLICT;
  for (let word = 0; word < narrowWords; word++) {
    const empty = topBits[word] & ~occupied(a[aAt + word] & b[bAt + word], lowBits[word]);
    if (empty === 0) continue;
    if (conflict !== NO_CONFLICT || empty & (empty - 1)) return MANY_CONFLICTS;
    conflict = domain.variableAt[word * 32 + lowestBit(empty)];
  }
  for (let i = 0; i < wideVariables.length; i++) {
    if (meetIn(domain, wideVariables[i], a, aAt, b, bAt)) continue;
    if (conflict !== NO_CONFLICT) return MANY_CONFLICTS;
    conflict = wideVariables[i];
  }
  return conflict;
}

/** Takes out of `target` the values that `source` has in one variable. */
export function lowerField(
  domain: Domain,
  variable: number,
  target: Int32Array,
  targetAt: number,
  source: Int32Array,
  sourceAt: number,
): void {
  for (let word = domain.offsets[variable] >> 5; word < domain.endWords[variable]; word++) {
    target[targetAt + word] &= ~(source[sourceAt + word] & domain.masks[variable]);
  }
}

/** Adds to `target` the values that `source` has in one variable. */
export function raiseField(
  domain: Domain,
  variable: number,
  target: Int32Array,
  targetAt: number,
  source: Int32Array,
  sourceAt: number,
): void {
  for (let word = domain.offsets[variable] >> 5; word < domain.endWords[variable]; word++) {
    target[targetAt + word] |= source[sourceAt + word] & domain.masks[variable];
  }
}

/** Overwrites a cube. For a few words this is much quicker than `set` on a subarray. */
export function copyCube(
  domain: Domain,
  target: Int32Array,
  targetAt: number,
  source: Int32Array,
  sourceAt: number,
): void {
  for (let word = 0; word < domain.words; word++) target[targetAt + word] = source[sourceAt + word];
}

export function countParts(domain: Domain, cube: Int32Array, at: number): number {
  let parts = 0;
  for (let word = 0; word < domain.words; word++) parts += countBits(cube[at + word]);
  return parts;
}

export function countValues(domain: Domain, variable: number, cube: Int32Array, at: number): number {
  let values = 0;
  for (let word = domain.offsets[variable] >> 5; word < domain.endWords[variable]; word++) {
    values += countBits(cube[at + word] & domain.masks[variable]);
  }
  return values;
}
