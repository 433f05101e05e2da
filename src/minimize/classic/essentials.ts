import type { CubeIndex } from '../../cube/cube-index.js';
import { findEssentials } from '../espresso/essentials.js';
import type { Task } from './task.js';

/** Kuo's pre-expansion: each cube that has only one prime becomes it. Returns the ids of those primes. */
export function preExpand(task: Task, cover: CubeIndex): Set<number> {
  const { algebra } = task;
  const primes = new Set<number>();
  for (const id of cover.ids()) {
    if (!cover.has(id)) continue;
    const prime = task.overExpanded(algebra.copy(cover.cubes.data, id));
    if (!task.isImplicant(prime)) continue;
    for (const held of algebra.find(cover, 'inside', prime)) if (held !== id) cover.remove(held);
    cover.replace(id, prime, 0);
    primes.add(id);
  }
  return primes;
}

/** Settles those of the primes that are essential, and takes them from the cover. Other cubes need not be prime. */
export function settleEssentials(task: Task, cover: CubeIndex, primes: ReadonlySet<number>): void {
  for (const id of findEssentials(task, cover).filter((essential) => primes.has(essential))) {
    task.settle(task.algebra.copy(cover.cubes.data, id));
    cover.remove(id);
  }
  task.lowerBound = task.settled.count;
}
