import type { Meter } from '../../base/meter.js';
import type { Cover } from '../../cube/cover.js';
import { blankCube, type Cube, valuesOf } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { mergeAlong } from '../../cube/cube-set.js';
import type { Domain } from '../../cube/domain.js';
import {
  contains,
  copyCube,
  countParts,
  countValues,
  lowerField,
  meet,
  NO_CONFLICT,
  raiseField,
  soleConflict,
} from '../../cube/relations.js';

type Query = 'meeting' | 'near' | 'inside';

/** The work of making one cube object, and of one test, beyond their words. */
const ALLOCATION_WORK = 130;
const TEST_WORK = 12;

/**
 * The operations that the papers are written in, on cubes as values. It is a layer over `cube/relations`,
 * which works in place, and it charges the meter, so a method made of these calls can always be stopped.
 */
export class Algebra {
  readonly variables: readonly number[];

  constructor(
    readonly domain: Domain,
    readonly meter: Meter,
  ) {
    this.variables = [...domain.sizes.keys()];
  }

  /** A cube of a cover, or with no index a whole cube, as a value of its own. */
  copy(data: Int32Array, index = 0): Cube {
    const { domain } = this;
    this.meter.spend(ALLOCATION_WORK + 2 * domain.words);
    const cube = blankCube(domain);
    copyCube(domain, cube, 0, data, index * domain.words);
    return cube;
  }

  copies(cover: Cover): Cube[] {
    return Array.from({ length: cover.count }, (_, index) => this.copy(cover.data, index));
  }

  /** The answer to a query of an index, as a list that outlives the next query. */
  find(index: CubeIndex, query: Query, cube: Cube): number[] {
    const count = index[query](cube, 0);
    const ids: number[] = [];
    for (let i = 0; i < count; i++) ids.push(index.hits[i]);
    this.meter.spend(ALLOCATION_WORK + 5 * count);
    return ids;
  }

  /** The same answer, as cubes. */
  findCubes(index: CubeIndex, query: Query, cube: Cube): Cube[] {
    return this.find(index, query, cube).map((id) => this.copy(index.cubes.data, id));
  }

  /** The same points, with cubes that differ in one variable alone joined. */
  merged(cover: Cover): Cover {
    return this.variables.reduce((cubes: Cover, variable) => {
      this.meter.spend(cubes.count * (40 + 10 * this.domain.words));
      return mergeAlong(cubes, variable);
    }, cover);
  }

  contains(outer: Cube, inner: Cube): boolean {
    this.meter.spend(TEST_WORK);
    return contains(this.domain, outer, 0, inner, 0);
  }

  meet(a: Cube, b: Cube): boolean {
    this.meter.spend(TEST_WORK + this.domain.words);
    return meet(this.domain, a, 0, b, 0);
  }

  /** Whether `outer` has every value that `inner` has in one variable. */
  containsIn(variable: number, outer: Cube, inner: Cube): boolean {
    const { offsets, endWords, masks } = this.domain;
    this.meter.spend(TEST_WORK);
    for (let word = offsets[variable] >> 5; word < endWords[variable]; word++) {
      if (inner[word] & ~outer[word] & masks[variable]) return false;
    }
    return true;
  }

  /** The variables in which `inner` has a value that `outer` lacks. */
  overhangs(outer: Cube, inner: Cube): number[] {
    return this.variables.filter((variable) => !this.containsIn(variable, outer, inner));
  }

  parts(cube: Cube): number {
    return countParts(this.domain, cube, 0);
  }

  /** The number of points. */
  volume(cube: Cube): number {
    this.meter.spend(TEST_WORK * this.variables.length);
    return this.variables.reduce(
      (points, variable) => points * countValues(this.domain, variable, cube, 0),
      1,
    );
  }

  intersection(a: Cube, b: Cube): Cube {
    const common = this.copy(a);
    for (let word = 0; word < common.length; word++) common[word] &= b[word];
    return common;
  }

  supercube(cubes: readonly Cube[]): Cube {
    this.meter.spend(ALLOCATION_WORK + TEST_WORK * cubes.length);
    const hull = blankCube(this.domain);
    for (const cube of cubes) for (let word = 0; word < hull.length; word++) hull[word] |= cube[word];
    return hull;
  }

  /** The cube with the values of `source` added in one variable. */
  raised(cube: Cube, variable: number, source: Cube): Cube {
    const result = this.copy(cube);
    raiseField(this.domain, variable, result, 0, source, 0);
    return result;
  }

  /** The cube without the values of `source` in one variable. */
  lowered(cube: Cube, variable: number, source: Cube): Cube {
    const result = this.copy(cube);
    lowerField(this.domain, variable, result, 0, source, 0);
    return result;
  }

  /** The cube with only this value of one variable, whether or not it had it. */
  slice(cube: Cube, variable: number, value: number): Cube {
    const result = this.lowered(cube, variable, cube);
    const part = this.domain.offsets[variable] + value;
    result[part >> 5] |= 1 << part;
    return result;
  }

  /** A cube for each value that this one has in a variable. */
  slices(cube: Cube, variable: number): Cube[] {
    return valuesOf(this.domain, cube, variable).map((value) => this.slice(cube, variable, value));
  }

  /** The point of a cube with the lowest value of each variable. */
  corner(cube: Cube): Cube {
    const { offsets, endWords, masks } = this.domain;
    const point = blankCube(this.domain);
    for (const variable of this.variables) {
      for (let word = offsets[variable] >> 5, values = 0; word < endWords[variable] && !values; word++) {
        values = cube[word] & masks[variable];
        point[word] |= values & -values;
      }
    }
    return point;
  }

  /** Sets `target` to the union of two cubes in one variable and their intersection in the others. */
  join(variable: number, a: Cube, b: Cube, target: Cube = this.copy(a)): Cube {
    this.meter.spend(3 * TEST_WORK);
    for (let word = 0; word < target.length; word++) target[word] = a[word] & b[word];
    raiseField(this.domain, variable, target, 0, a, 0);
    raiseField(this.domain, variable, target, 0, b, 0);
    return target;
  }

  /** The variables whose `join` is a consensus that reaches outside `cube`: Kuo's asymmetric consensus. */
  consensusVariables(cube: Cube, other: Cube): number[] {
    this.meter.spend(2 * TEST_WORK);
    const conflict = soleConflict(this.domain, cube, 0, other, 0);
    return conflict >= 0 ? [conflict] : conflict === NO_CONFLICT ? this.overhangs(cube, other) : [];
  }

  /** The asymmetric consensus of a cube with each of some others. */
  consensusWith(cube: Cube, others: readonly Cube[]): Cube[] {
    return others.flatMap((other) =>
      this.consensusVariables(cube, other).map((variable) => this.join(variable, cube, other)),
    );
  }

  /** The disjoint sharp: the points of `a` outside `b`, as a piece for each variable, cut in this order. */
  sharp(a: Cube, b: Cube, order = this.variables): Cube[] {
    if (!this.meet(a, b)) return [a];
    if (this.contains(b, a)) return [];
    const pieces: Cube[] = [];
    const rest = this.copy(a);
    for (const variable of order) {
      if (this.containsIn(variable, b, a)) continue;
      const piece = this.lowered(rest, variable, b);
      lowerField(this.domain, variable, rest, 0, piece, 0);
      pieces.push(piece);
    }
    return pieces;
  }

  subtract(pieces: readonly Cube[], cube: Cube): Cube[] {
    const left: Cube[] = [];
    for (const piece of pieces) {
      if (this.meet(piece, cube)) left.push(...this.sharp(piece, cube));
      else left.push(piece);
    }
    return left;
  }

  /** The points of a cube that no cube of the index holds, in disjoint pieces. Large cubes cut first. */
  outside(cube: Cube, index: CubeIndex): Cube[] {
    const cutters = this.findCubes(index, 'meeting', cube).map((cutter) => {
      const common = this.intersection(cutter, cube);
      return { common, parts: this.parts(common) };
    });
    cutters.sort((a, b) => b.parts - a.parts);
    return cutters.reduce((pieces, { common }) => this.subtract(pieces, common), [cube]);
  }
}

/** The first item with the lowest score, or undefined if there are none. */
export function leastBy<Item>(items: Iterable<Item>, score: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let lowest = Infinity;
  for (const item of items) {
    const value = score(item);
    if (best === undefined || value < lowest) [best, lowest] = [item, value];
  }
  return best;
}

/** A stable sort by rising score, which scores each item once. */
export function sortedBy<Item>(items: readonly Item[], score: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, value: score(item) }))
    .sort((a, b) => a.value - b.value)
    .map(({ item }) => item);
}
