/** Sizes the planes' pull-ups for their loads, and says what current they pass. */
import type { ArrayNetwork, PlaArray } from '../api/array.js';
import type { CircuitOptions } from '../api/options.js';
import type { Literal } from '../api/spec.js';
import { inputsOf } from '../array/vectors.js';
import type { CmosTech } from '../tech/tech.js';
import { groundingOf } from './grounding.js';

/** A crossing without a device loads a line or a wire by about this share of one with a device. */
export const CROSSING_LOAD = 0.3;
/** The load, in plane devices, for each multiple of the weakest pull-up. Rows are many, and cost more current. */
const LOAD_A_PULL_UP = {
  thrifty: { row: Infinity, sum: Infinity },
  balanced: { row: 14, sum: 3 },
  fast: { row: 3, sum: 1 },
};
/** Stronger rows would need so many ground wires that the planes grew, and they draw most of the current. */
const BALANCED_ROW_STRENGTH = 1.5;
/** About the share of its pull-up's current that a precharged wire draws at the fastest clock. */
const CLOCKED_DUTY = 0.55;
/** An output wire is taken to be low for at least this share of the time. */
const LEAST_SHARE_LOW = 0.25;

/** The gate lengths of the rows' pull-ups, and of the output wires'. */
export function pullUpLengths(
  arrays: readonly PlaArray[],
  tech: CmosTech,
  { style, sizing }: CircuitOptions,
): { and: number; or: number } {
  const { devices } = tech;
  // Two devices in series, or one on a row's stored charge, could not hold a stronger one low when cold and slow.
  const loadsEach = LOAD_A_PULL_UP[style === 'static' ? sizing : 'thrifty'];
  const lengthFor = (strength: number): number =>
    Math.min(
      devices.pullUpLength,
      ...devices.shorterPullUps.filter((length) => devices.pullUpLength / length <= strength),
    );
  let [row, sum] = [0, 0];
  for (const { terms, lines, inverted, folding } of arrays) {
    const columns = folding ? folding.lines.length + folding.outputs.length : lines.length + inverted.length;
    const counts = inverted.map(() => 0);
    for (const term of terms) {
      row = Math.max(row, term.lines.length + term.outputs.length + CROSSING_LOAD * columns);
      for (const output of term.outputs) sum = Math.max(sum, ++counts[output] + CROSSING_LOAD * terms.length);
    }
  }
  const or = lengthFor(sum / loadsEach.sum);
  if (sizing !== 'balanced') return { and: lengthFor(row / loadsEach.row), or };
  const and = lengthFor(Math.min(BALANCED_ROW_STRENGTH, row / loadsEach.row));
  // In one tall array the output wires are the slower by far, so its rows are not worth a further ground wire.
  const wires = arrays[0].terms.length;
  const { groundEvery } = groundingOf(
    { kind: 'and', wires, footed: false, milliamps: wireMilliamps(and, false, tech) },
    tech,
  );
  return { and: arrays.length === 1 && groundEvery < wires ? devices.pullUpLength : and, or };
}

/** The mean current of a wire that is low, or footed and low in every cycle, at the corner of most current. */
export function wireMilliamps(length: number, footed: boolean, { devices, electrical }: CmosTech): number {
  const full = (electrical.pullUpMicroamps * (electrical.mostCurrent ?? 1) * devices.pullUpLength) / length;
  return ((footed ? CLOCKED_DUTY : 1) * full) / 1000;
}

/** By array and output, about how much of the time its wire is low under random inputs. It errs high. */
export function sharesLow({ inputCount, nodes }: ArrayNetwork): number[][] {
  const chances = new Array<number>(inputCount).fill(0.5);
  const chanceOf = (literal: Literal): number => Math.abs((literal & 1) - chances[literal >> 1]);
  const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);
  return nodes.flatMap((node) => {
    if (node.kind === 'gate') {
      chances.push(product(node.operands.map(chanceOf)));
      return [];
    }
    const { lines, terms, inverted } = node.array;
    const lineChances = lines.map((line) =>
      product(inputsOf(line).map((input) => chanceOf(2 * node.inputs[input] + Number(line[input] === '0')))),
    );
    const shares = inverted.map(() => 0);
    for (const term of terms) {
      const chance = product(term.lines.map((line) => 1 - lineChances[line]));
      for (const output of term.outputs) shares[output] = Math.min(1, shares[output] + chance);
    }
    chances.push(...shares.map((share, output) => (inverted[output] ? 1 - share : share)));
    return [shares.map((share) => Math.max(LEAST_SHARE_LOW, share))];
  });
}
