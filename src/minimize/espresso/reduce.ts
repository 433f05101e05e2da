import { CubeList } from '../../cube/cover.js';
import { blankCube } from '../../cube/cube.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { contains } from '../../cube/relations.js';
import type { Problem } from '../problem.js';

/**
 * Shrinks each cube in turn to what the others, as they then stand, leave to it.
 * Returns a mark, by id, for the cubes that did not change.
 */
export function reduce({ care, domain }: Problem, cover: CubeIndex, order: readonly number[]): Uint8Array {
  const unchanged = new Uint8Array(cover.cubes.count);
  const hull = blankCube(domain);
  for (const id of order) {
    if (!care.encloseOwnPoints(cover, id, hull)) cover.remove(id);
    else if (contains(domain, hull, 0, cover.cubes.data, id * domain.words)) unchanged[id] = 1;
    else cover.replace(id, hull, 0);
  }
  return unchanged;
}

/** Each cube shrunk as if it were the only one to shrink, for those that do. Together they are not a cover. */
export function reduceEachAlone({ care, domain, meter }: Problem, cover: CubeIndex): CubeIndex {
  const shrunk = new CubeList(domain);
  const hull = blankCube(domain);
  for (const id of cover.ids()) {
    const needed = care.encloseOwnPoints(cover, id, hull);
    if (needed && !contains(domain, hull, 0, cover.cubes.data, id * domain.words)) shrunk.add(hull);
  }
  return new CubeIndex(shrunk, meter);
}
