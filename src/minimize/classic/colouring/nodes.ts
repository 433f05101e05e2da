import { concatCovers, coverOf } from '../../../cube/cover.js';
import type { Cube } from '../../../cube/cube.js';
import { findGap } from '../../../cube/gaps.js';
import { leastBy, sortedBy } from '../algebra.js';
import type { Task } from '../task.js';

const MAX_NODES = 15_000;

/**
 * UMini's minimally split implicants: disjoint cubes of exactly the ON points, cut only where neighbours
 * could share all of a cube out between them.
 */
export function splitImplicants(task: Task): Cube[] {
  const { algebra, domain, meter } = task;
  const merged = algebra.copies(algebra.merged(task.on));
  const placed = task.index(task.dc);
  const disjoint: Cube[] = [];
  for (const cube of sortedBy(merged, (candidate) => -algebra.parts(candidate))) {
    for (const piece of algebra.outside(cube, placed)) disjoint.push(piece);
    placed.add(cube, 0);
    task.refuseAbove(MAX_NODES, disjoint.length, 'nodes in its graph');
  }

  const nodes: Cube[] = [];
  function split(cube: Cube, shares: readonly Cube[]): void {
    const proper = shares
      .filter((share) => algebra.meet(share, cube) && !algebra.contains(share, cube))
      .map((share) => algebra.intersection(share, cube));
    const largest = leastBy(proper, (share) => -algebra.parts(share));
    if (largest && !findGap(coverOf(domain, proper), cube, meter)) {
      for (const piece of [largest, ...algebra.sharp(cube, largest)]) split(piece, proper);
    } else {
      task.refuseAbove(MAX_NODES, nodes.push(cube), 'nodes in its graph');
    }
  }
  const neighbours = task.index(concatCovers(coverOf(domain, disjoint), task.dc));
  for (const cube of disjoint)
    split(cube, algebra.consensusWith(cube, algebra.findCubes(neighbours, 'near', cube)));
  return nodes;
}
