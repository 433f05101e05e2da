/**
 * Static hazards of a sum of products under single input changes. A sum that stays 0 cannot glitch. One that
 * stays 1 can, unless a single term holds the points before and after the change.
 */
import type { PlaArray } from '../api/array.js';
import type { Spec } from '../api/spec.js';
import { CheckError } from '../base/errors.js';
import { Meter } from '../base/meter.js';
import { FIXED } from '../cube/cofactor-stack.js';
import { type Cover, coverOf, cubesOf } from '../cube/cover.js';
import { CubeIndex } from '../cube/cube-index.js';
import { type Cube, cubeOf, setValues, valuesOf } from '../cube/cube.js';
import { binaryDomain } from '../cube/domain.js';
import { GapFinder } from '../cube/gaps.js';
import { contains, soleConflict } from '../cube/relations.js';
import { columnNames } from '../spec/spec.js';

/** Changes of one input that pass from one term to another: all those within `cube`, which is free in it. */
export interface Handover {
  readonly input: number;
  readonly cube: Cube;
}

export interface Hazard {
  /** The input that changes, and a point from which its change may make the output glitch. */
  readonly input: number;
  readonly point: readonly number[];
  readonly output: number;
}

/** The consensus of each two rows that share an output and conflict in one input. */
export function* handovers(cover: Cover): Generator<Handover> {
  const { domain } = cover;
  const cubes = cubesOf(cover);
  const index = new CubeIndex(cover, new Meter());
  for (const cube of cubes) {
    for (let input = 0; input < domain.inputCount; input++) {
      if (valuesOf(domain, cube, input).includes(1)) continue;
      const across = cube.slice();
      setValues(domain, across, input, [1]);
      const count = index.meeting(across, 0);
      for (const other of index.hits.slice(0, count)) {
        if (soleConflict(domain, cube, 0, cubes[other], 0) !== input) continue;
        const consensus = cube.map((parts, word) => parts & cubes[other][word]);
        setValues(domain, consensus, input, [0, 1]);
        yield { input, cube: consensus };
      }
    }
  }
}

/** The rows of a cover, to which more may be added, and what they leave open. */
export class Bridges {
  readonly index: CubeIndex;
  private readonly finder: GapFinder;

  constructor(cover: Cover, meter = new Meter()) {
    this.index = new CubeIndex(cover, meter);
    this.finder = new GapFinder(cover.domain, meter);
  }

  /** Points of a handover at which no row that ignores its input holds the output up. */
  gapIn({ input, cube }: Handover): Cube | undefined {
    const { index, finder } = this;
    const { domain, cubes } = index;
    const both = new Int32Array(domain.words);
    setValues(domain, both, input, [0, 1]);
    const count = index.meeting(cube, 0);
    finder.stack.begin(cube, 0);
    for (const row of index.hits.subarray(0, count)) {
      const at = row * domain.words;
      if (contains(domain, cubes.data, at, both, 0)) finder.stack.add(cubes.data, at, FIXED);
    }
    return finder.find(cube, 0) ? finder.gap : undefined;
  }
}

/** Whether every line is one literal and no term has both of an input's, as `findHazard` needs. */
export function isPlainSum({ groups, lines, terms }: PlaArray): boolean {
  const inputs = lines.map((line) => line.search(/[01]/));
  return (
    groups.length === 0 &&
    terms.every((term) => new Set(term.lines.map((line) => inputs[line])).size === term.lines.length)
  );
}

/** The rows of a plain sum, before any inversion. */
export function coverOfArray({ inputCount, lines, terms, inverted }: PlaArray): Cover {
  const domain = binaryDomain(inputCount, inverted.length);
  const literals = lines.map((line) => line.search(/[01]/));
  const feeding = terms.filter(({ outputs }) => outputs.length > 0);
  const cubes = feeding.map((term) => {
    const fields = Array.from({ length: inputCount }, () => [0, 1]);
    for (const line of term.lines) {
      const input = literals[line];
      fields[input] = fields[input].filter((value) => value !== Number(lines[line][input]));
    }
    return cubeOf(domain, [...fields, term.outputs]);
  });
  return coverOf(domain, cubes);
}

/** A hazard of a plain sum anywhere, don't cares of its spec included. An output's inverter adds none. */
export function findHazard(array: PlaArray): Hazard | undefined {
  const cover = coverOfArray(array);
  const { domain } = cover;
  const { inputCount } = domain;
  const bridges = new Bridges(cover);
  for (const handover of handovers(cover)) {
    const gap = bridges.gapIn(handover);
    if (!gap) continue;
    const point = domain.sizes.map((_, variable) => valuesOf(domain, gap, variable)[0]);
    return { input: handover.input, point: point.slice(0, inputCount), output: point[inputCount] };
  }
  return undefined;
}

/** Throws a CheckError, in the spec's names, unless the array is a plain sum with no hazard. */
export function proveHazardFree(array: PlaArray, spec: Spec): void {
  if (!isPlainSum(array))
    throw new CheckError('the array is not hazard-free: its rows are not plain products');
  const hazard = findHazard(array);
  if (!hazard) return;
  const [input, output] = [columnNames(spec.inputs)[hazard.input], columnNames(spec.outputs)[hazard.output]];
  throw new CheckError(
    `the array is not hazard-free: ${output} may glitch when ${input} changes at ${hazard.point.join('')}`,
  );
}
