import { lowestBit } from '../../cube/bits.js';
import type { CubeIndex } from '../../cube/cube-index.js';

/**
 * Sorts cubes by the sum, over their parts, of how many of the cubes have that part.
 * A light cube lies where few others do, so it is the least likely to be swallowed.
 */
export function lightestFirst(cover: CubeIndex, ids: readonly number[]): number[] {
  const { words } = cover.domain;
  const { data } = cover.cubes;
  const holders = cover.countByPart();
  const weights = new Float64Array(cover.cubes.count);
  for (const id of ids) {
    let weight = 0;
    for (let word = 0; word < words; word++) {
      for (let parts = data[id * words + word]; parts; parts &= parts - 1) {
        weight += holders[word * 32 + lowestBit(parts)];
      }
    }
    weights[id] = weight;
  }
  return ids.toSorted((a, b) => weights[a] - weights[b]);
}
