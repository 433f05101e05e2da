import fc from 'fast-check';
import type { Column, PlaArray } from '../../src/api/array.js';
import type { CircuitOptions } from '../../src/api/options.js';
import { Random } from '../../src/base/random.js';

export interface Shape {
  inputs: number;
  outputs: number;
  rows: number;
  /** How many inputs are decoded together. */
  group?: number;
  density?: number;
  folded?: boolean;
  seed?: number;
}

export function wordsOf(array: { inputCount: number; inverted: readonly unknown[] }) {
  const words = (prefix: string, length: number) =>
    Array.from({ length }, (_, k) => ({ name: `${prefix}${k}`, width: 1 }));
  return { inputs: words('x', array.inputCount), outputs: words('y', array.inverted.length) };
}

/** A randomly programmed array. Folded, its upper rows use only the odd groups and outputs. */
export function randomArray({
  inputs,
  outputs,
  rows,
  group = 1,
  density = 0.3,
  folded,
  seed = 1,
}: Shape): PlaArray {
  const random = new Random(seed);
  const chance = (share: number) => random.below(1000) < share * 1000;
  const groups = Array.from({ length: Math.ceil(inputs / group) }, (_, g) =>
    Array.from({ length: Math.min(group, inputs - g * group) }, (_, k) => g * group + k),
  );
  const candidates = groups.flatMap((members, g) =>
    Array.from({ length: 2 ** members.length }, (_, value) => ({
      g,
      text:
        '-'.repeat(members[0]) +
        value.toString(2).padStart(members.length, '0') +
        '-'.repeat(inputs - members.at(-1)! - 1),
    })),
  );
  const allowed = (row: number, index: number) => !folded || index % 2 === Number(row < rows / 2);
  const picks = Array.from({ length: rows }, (_, row) => {
    const spared = groups.map((members) => random.below(2 ** members.length));
    const firsts = groups.map((_, g) => candidates.findIndex((line) => line.g === g));
    return candidates.filter(
      ({ g }, k) => allowed(row, g) && k - firsts[g] !== spared[g] && chance(2 * density),
    );
  });
  const lines = candidates.filter((line) => picks.some((row) => row.includes(line)));
  const terms = picks.map((row, r) => {
    const mine = Array.from({ length: outputs }, (_, k) => k).filter((k) => allowed(r, k));
    const fed = mine.filter(() => chance(density));
    return {
      lines: row.map((line) => lines.indexOf(line)),
      outputs: fed.length > 0 || mine.length === 0 ? fed : [mine[random.below(mine.length)]],
    };
  });
  const columns = (sides: number[]): Column[] => {
    const [bottom, top] = [0, 1].map((side) => sides.flatMap((value, k) => (value % 2 === side ? [k] : [])));
    const length = Math.max(top.length, bottom.length);
    return Array.from({ length }, (_, k) => ({ top: top[k] ?? null, bottom: bottom[k] ?? null }));
  };
  const inverted = Array.from({ length: outputs }, () => chance(0.3));
  return {
    inputCount: inputs,
    architecture: group === 1 ? 'two-level' : group === 2 ? 'pairs' : 'three-level',
    groups: groups.filter((members) => members.length > 1),
    lines: lines.map((line) => line.text),
    terms,
    inverted,
    folding: folded
      ? { lines: columns(lines.map(({ g }) => g)), outputs: columns(inverted.map((_, k) => k)) }
      : undefined,
  };
}

export const shapes: fc.Arbitrary<Shape> = fc.record({
  inputs: fc.integer({ min: 1, max: 9 }),
  outputs: fc.integer({ min: 1, max: 7 }),
  rows: fc.integer({ min: 0, max: 45 }),
  group: fc.integer({ min: 1, max: 3 }),
  density: fc.constantFrom(0.1, 0.3, 0.6),
  folded: fc.boolean(),
  seed: fc.nat(),
});

export const styles = fc.constantFrom<Partial<CircuitOptions>>(
  {},
  { style: 'dynamic' },
  { enable: true },
  { pins: 'opposite', drive: 4 },
  { style: 'dynamic', pins: 'opposite' },
  { enable: true, pins: 'opposite', drive: 2 },
);
