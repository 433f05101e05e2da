import type { Domain } from './domain.js';

/** One product term: a set of values for each variable, in the bit layout that its Domain describes. */
export type Cube = Int32Array;

/** A cube with no value in any variable, to be filled in with `addValue`. */
export function blankCube(domain: Domain): Cube {
  return new Int32Array(domain.words);
}

export function fullCube(domain: Domain): Cube {
  return domain.full.slice();
}

export function hasValue(domain: Domain, cube: Cube, variable: number, value: number): boolean {
  const bit = domain.offsets[variable] + value;
  return (cube[bit >> 5] & (1 << bit)) !== 0;
}

export function addValue(domain: Domain, cube: Cube, variable: number, value: number): void {
  const bit = domain.offsets[variable] + value;
  cube[bit >> 5] |= 1 << bit;
}

export function removeValue(domain: Domain, cube: Cube, variable: number, value: number): void {
  const bit = domain.offsets[variable] + value;
  cube[bit >> 5] &= ~(1 << bit);
}

/** Replaces the values of one variable. */
export function setValues(domain: Domain, cube: Cube, variable: number, values: Iterable<number>): void {
  for (let value = 0; value < domain.sizes[variable]; value++) removeValue(domain, cube, variable, value);
  for (const value of values) addValue(domain, cube, variable, value);
}

/** The values of one variable, ascending. For variable `domain.inputCount` they are the outputs. */
export function valuesOf(domain: Domain, cube: Cube, variable: number): number[] {
  const values: number[] = [];
  for (let value = 0; value < domain.sizes[variable]; value++) {
    if (hasValue(domain, cube, variable, value)) values.push(value);
  }
  return values;
}

/** A cube from the values of each variable, the outputs last. */
export function cubeOf(domain: Domain, values: readonly Iterable<number>[]): Cube {
  const cube = blankCube(domain);
  values.forEach((admitted, variable) => {
    for (const value of admitted) addValue(domain, cube, variable, value);
  });
  return cube;
}
