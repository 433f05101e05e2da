import type { Cube } from '../../../cube/cube.js';
import type { CubeIndex } from '../../../cube/cube-index.js';
import { type Algebra, sortedBy } from '../algebra.js';

/**
 * Other cubes for the same points, or undefined if the two are too different. Where they differ in two
 * variables and one holds the other in the first, that slice passes to the smaller cube.
 */
export function reshapePair(algebra: Algebra, upper: Cube, lower: Cube): Cube[] | undefined {
  if (algebra.contains(upper, lower)) return [upper];
  if (algebra.contains(lower, upper)) return [lower];
  const differing = [...new Set([...algebra.overhangs(upper, lower), ...algebra.overhangs(lower, upper)])];
  if (differing.length === 1) return [algebra.supercube([upper, lower])];
  if (differing.length > 2) return undefined;
  for (const [nested, other] of [differing, differing.toReversed()]) {
    for (const [large, small] of [
      [upper, lower],
      [lower, upper],
    ]) {
      if (algebra.containsIn(nested, large, small)) {
        return [algebra.raised(small, other, large), algebra.lowered(large, nested, small)];
      }
    }
  }
  return undefined;
}

/** Pairs each cube with the first below it that fits, and then pairs changed cubes with unchanged ones. */
export function reshape(algebra: Algebra, cover: CubeIndex, order: readonly number[]): void {
  const ranks = new Map(order.map((id, rank) => [id, rank]));
  const changed = new Set<number>();

  function pairUp(id: number): void {
    const upper = algebra.copy(cover.cubes.data, id);
    const partners = algebra
      .find(cover, 'near', upper)
      .filter((other) => other !== id && !changed.has(other));
    for (const other of sortedBy(partners, (partner) => ranks.get(partner) ?? 0)) {
      const cubes = reshapePair(algebra, upper, algebra.copy(cover.cubes.data, other));
      if (!cubes) continue;
      cover.replace(id, cubes[0], 0);
      if (cubes.length === 2) cover.replace(other, cubes[1], 0);
      else cover.remove(other);
      changed.add(id).add(other);
      return;
    }
  }

  for (const id of order) if (cover.has(id) && !changed.has(id)) pairUp(id);
  for (const id of [...changed]) if (cover.has(id)) pairUp(id);
}
