import { shortestCode } from '../../spec/symbolic/model.js';
import type { Face } from './faces.js';

/**
 * Codes in which the weightiest faces that share no value each have an aligned subcube to themselves, as far
 * as the spare codes go. It is a start for sets so large that annealing alone would not gather their faces.
 */
export function packedCodes(faces: readonly Face[], valueCount: number, width: number): number[] {
  const room = (members: readonly number[]): number => 2 ** shortestCode(members.length);
  const gain = ({ members, weight }: Face): number => weight * (members.length - 1);
  const placed = new Set<number>();
  const blocks: (readonly number[])[] = [];
  let spare = 2 ** width - valueCount;
  for (const { members } of faces.toSorted((a, b) => gain(b) - gain(a))) {
    const waste = room(members) - members.length;
    if (waste > spare || members.some((value) => placed.has(value))) continue;
    spare -= waste;
    blocks.push(members);
    for (const value of members) placed.add(value);
  }
  // From the largest down, each block starts at a multiple of its own size.
  const codes = new Array<number>(valueCount);
  let next = 0;
  for (const members of blocks.sort((a, b) => b.length - a.length)) {
    members.forEach((value, at) => (codes[value] = next + at));
    next += room(members);
  }
  for (let value = 0; value < valueCount; value++) if (!placed.has(value)) codes[value] = next++;
  return codes;
}
