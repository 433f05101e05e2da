import type { PlaArray, Term } from '../array/model.js';
import { inputsOf, lineIsHigh } from '../array/vectors.js';
import { lineNet, sumNet, termNet } from './nets.js';
import type { Plane } from './plane.js';

/** Wider groups are not searched for a value that two terms share. They are taken to have one. */
const WIDEST_GROUP = 8;

export const crossingKey = (gate: string, wire: string): string => `${gate} ${wire}`;

/**
 * For each device of the AND plane, how many neighbouring rows can swing the other way when its line
 * switches its row. They then couple against it. Devices with none are left out.
 */
export function opposingRows(array: PlaArray): Map<string, number> {
  const groupOf = Array.from({ length: array.inputCount }, (_, input) => [input] as readonly number[]);
  for (const group of array.groups) for (const input of group) groupOf[input] = group;
  const lineGroups = array.lines.map((line) => groupOf[inputsOf(line)[0]] as readonly number[] | undefined);
  const linesByGroup = ({ lines }: Term): Map<readonly number[] | undefined, number[]> => {
    const found = new Map<readonly number[] | undefined, number[]>();
    for (const line of lines) found.set(lineGroups[line], [...(found.get(lineGroups[line]) ?? []), line]);
    return found;
  };
  const vector = new Uint8Array(array.inputCount);
  const shareValue = (group: readonly number[], lines: readonly number[]): boolean => {
    for (let value = 0; value < 2 ** group.length && group.length <= WIDEST_GROUP; value++) {
      group.forEach((input, bit) => (vector[input] = (value >> bit) & 1));
      if (!lines.some((line) => lineIsHigh(array.lines[line], vector))) return true;
    }
    return group.length > WIDEST_GROUP;
  };

  const counts = new Map<string, number>();
  const rows = array.terms.map(linesByGroup);
  rows.forEach((own, row) => {
    for (const other of [rows[row - 1], rows[row + 1]].filter(Boolean)) {
      const common = [...own].flatMap(([group, lines]) =>
        group && other.has(group) ? { group, lines, theirs: other.get(group) ?? [] } : [],
      );
      // One input change can swap two rows only if they disagree on no group but that input's.
      const apart = common.filter(({ group, lines, theirs }) => !shareValue(group, [...lines, ...theirs]));
      for (const { lines, theirs } of apart.length === 0 ? common : apart.length === 1 ? apart : []) {
        if (theirs.every((line) => lines.includes(line))) continue;
        for (const line of lines.filter((mine) => !theirs.includes(mine))) {
          const key = crossingKey(lineNet(line), termNet(row));
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
      }
    }
  });
  return counts;
}

/** The same for the OR plane: neighbouring outputs that a term does not feed, but that share an input with it. */
export function opposingSums(array: PlaArray, plane: Plane, groundEvery: number): Map<string, number> {
  const lineInputs = array.lines.map(inputsOf);
  const termInputs = array.terms.map(({ lines }) => lines.flatMap((line) => lineInputs[line]));
  const support = new Map(array.inverted.map((_, output) => [sumNet(output), new Set<number>()]));
  array.terms.forEach(({ outputs }, term) => {
    for (const output of outputs)
      for (const input of termInputs[term]) support.get(sumNet(output))?.add(input);
  });
  const beside = new Map(
    plane.wires.map(({ net, slot, reversed, shared }) => {
      const section = Math.floor(slot / groundEvery);
      const runsAlong = (other: Plane['wires'][number]): boolean =>
        Math.abs(other.slot - slot) === 1 &&
        Math.floor(other.slot / groundEvery) === section &&
        !(other.shared && shared && other.reversed !== reversed);
      return [net, plane.wires.filter(runsAlong).map((other) => other.net)];
    }),
  );

  const counts = new Map<string, number>();
  array.terms.forEach(({ outputs }, term) => {
    const fed = new Set(outputs.map(sumNet));
    const opposes = (net: string): boolean =>
      !fed.has(net) && termInputs[term].some((input) => support.get(net)?.has(input));
    for (const sum of fed) {
      const count = Math.min(2, beside.get(sum)?.filter(opposes).length ?? 0);
      if (count > 0) counts.set(crossingKey(termNet(term), sum), count);
    }
  });
  return counts;
}
