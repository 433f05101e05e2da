import type { PlaArray } from '../api/array.js';
import { inputsOf } from './vectors.js';

/** Whether a line is a wire of the D plane. A single literal never needs to be. */
export function isOnDPlane({ architecture, lines }: PlaArray, line: number): boolean {
  return architecture === 'three-level' && inputsOf(lines[line]).length > 1;
}

export function hasDPlane(array: PlaArray): boolean {
  return array.lines.some((_, line) => isOnDPlane(array, line));
}

/** The diagonal of the D plane: each group that has lines on it, with those lines. */
export function dGroups(array: PlaArray): { inputs: readonly number[]; lines: number[] }[] {
  const onPlane = [...array.lines.keys()].filter((line) => isOnDPlane(array, line));
  return array.groups
    .map((inputs) => ({
      inputs,
      lines: onPlane.filter((line) => inputs.some((input) => array.lines[line][input] !== '-')),
    }))
    .filter(({ lines }) => lines.length > 0);
}
