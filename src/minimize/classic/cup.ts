/** Kuo and others, "CUP: a Multiple-Valued Logic Minimizer", 1985. */
import { CubeList } from '../../cube/cover.js';
import type { Cube } from '../../cube/cube.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { Expander } from '../espresso/expand.js';
import { reduce } from '../espresso/reduce.js';
import { sortedBy } from './algebra.js';
import { preExpand, settleEssentials } from './essentials.js';
import type { Method } from './method.js';
import { Partners } from './partners.js';
import { improveInRounds } from './rounds.js';
import type { Task } from './task.js';

export const cup: Method = {
  name: 'cup',
  summary: 'CUP: fixes forced and essential primes first, then expands by cliques',
  maxRows: 5000,
  solve(task) {
    task.growAgainst(task.listOffSet());
    const cover = task.index(task.on);
    settleEssentials(task, cover, preExpand(task, cover));
    expandByCliques(task, cover, cover.ids());
    dropRedundant(task, cover);
    improveInRounds(task, cover, (order) => {
      reduce(task, cover, order(cover).reverse());
      preExpand(task, cover);
      expandByCliques(task, cover, order(cover));
      dropRedundant(task, cover);
    });
  },
};

/** Cubes that share a prime are all partners, so merges are sought within cliques, at the loneliest cube first. */
function expandByCliques(task: Task, cover: CubeIndex, order: readonly number[]): void {
  const { algebra, growth, domain } = task;
  const expander = new Expander(task);
  const graph = new Partners(task);
  const primes = new CubeList(domain);
  for (const id of order) graph.add(algebra.copy(cover.cubes.data, id));
  for (let vertex; (vertex = graph.loneliest()) !== undefined;) {
    const cube = graph.cubes[vertex];
    const distance = (id: number): number => algebra.parts(algebra.supercube([cube, graph.cubes[id]]));
    let untried = sortedBy(graph.of(vertex), distance);
    growth.begin(cube, 0, domain.full);
    while (untried.length > 0 && algebra.contains(cube, growth.cube)) {
      const clique = graph.cliqueAmong(untried);
      expander.swallow(graph.index, [...clique]);
      untried = untried.filter((id) => !clique.has(id));
    }
    growth.finish();
    primes.add(growth.cube);
    for (const held of algebra.find(graph.index, 'inside', growth.cube)) graph.remove(held);
  }
  cover.reset(primes);
}

/** Redundant cubes that are disjoint do not lean on each other, so they can all go at once. */
export function dropRedundant(task: Task, cover: CubeIndex): void {
  const { algebra, care } = task;
  const cubes = algebra.copies(cover.cubes);
  const needed = task.index();
  for (let undecided = sortedBy(cover.ids(), (id) => algebra.parts(cubes[id])); undecided.length > 0;) {
    const redundant: number[] = [];
    for (const id of undecided) {
      if (care.findGap(cubes[id], 0, cover, id)) needed.add(cubes[id], 0);
      else redundant.push(id);
    }
    for (const id of redundant) if (!care.findGap(cubes[id], 0, needed)) cover.remove(id);
    const dropped: Cube[] = [];
    for (const id of redundant) {
      if (!cover.has(id) || dropped.some((cube) => algebra.meet(cube, cubes[id]))) continue;
      dropped.push(cubes[id]);
      cover.remove(id);
    }
    undecided = redundant.filter((id) => cover.has(id));
  }
}
