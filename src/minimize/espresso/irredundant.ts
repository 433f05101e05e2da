import { pickCubes } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { greedyCover } from '../covering/greedy.js';
import { simplify } from '../covering/simplify.js';
import { countParts } from '../../cube/relations.js';
import type { Problem } from '../problem.js';

/** The work allowed for each cube's rows of the covering table, before dropping cubes one by one instead. */
const TABLE_WORK_PER_CUBE = 200_000;

/** Removes as many cubes as it can, leaving a cover from which none can be removed. */
export function irredundant(problem: Problem, cover: CubeIndex): void {
  const { care, domain, meter } = problem;
  const { data } = cover.cubes;
  const isRedundant = (id: number): boolean => !care.findGap(data, id * domain.words, cover, id);
  const redundant = cover.ids().filter(isRedundant);
  if (redundant.length === 0) return;

  const kept = meter.attempt(TABLE_WORK_PER_CUBE * (redundant.length + 10), () => {
    const columns = new CubeIndex(pickCubes(cover.cubes, redundant), meter);
    const { forced, core } = simplify(care.tabulate(cover, redundant, columns), meter);
    return new Set([...forced, ...greedyCover(core, meter).map((column) => core.labels[column])]);
  });
  if (kept) {
    redundant.forEach((id, column) => kept.has(column) || cover.remove(id));
    return;
  }
  const size = (id: number): number => countParts(domain, data, id * domain.words);
  for (const id of redundant.sort((a, b) => size(a) - size(b))) if (isRedundant(id)) cover.remove(id);
}
