import { lowestBit } from '../../cube/bits.js';
import { type Cover, pickCubes } from '../../cube/cover.js';
import type { CubeIndex } from '../../cube/cube-index.js';

/**
 * Sorts cubes by the sum, over their parts, of how many of the cubes have that part.
 * A light cube lies where few others do, so it is the least likely to be swallowed.
 */
export function lightestFirst(cover: CubeIndex, ids: readonly number[]): number[] {
  const holders = cover.countByPart();
  const weights = new Float64Array(cover.cubes.count);
  for (const id of ids) weights[id] = weigh(cover.cubes, id, holders);
  return ids.slice().sort((a, b) => weights[a] - weights[b]);
}

function weigh({ data, domain: { words } }: Cover, id: number, holders: Int32Array): number {
  let weight = 0;
  for (let word = 0; word < words; word++) {
    for (let parts = data[id * words + word]; parts; parts &= parts - 1)
      weight += holders[word * 32 + lowestBit(parts)];
  }
  return weight;
}

/** In dictionary order, which puts like cubes together, so that an index can pass over whole blocks. */
export function clustered(cover: Cover): Cover {
  const { data } = cover;
  const { words } = cover.domain;
  const compare = (a: number, b: number): number => {
    for (let word = 0; word < words; word++) {
      const differing = data[a * words + word] ^ data[b * words + word];
      if (differing) return data[a * words + word] & differing & -differing ? -1 : 1;
    }
    return 0;
  };
  return pickCubes(cover, Array.from({ length: cover.count }, (_, index) => index).sort(compare));
}
