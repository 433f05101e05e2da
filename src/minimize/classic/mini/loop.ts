import type { CubeIndex } from '../../../cube/cube-index.js';
import { reduce } from '../../espresso/reduce.js';
import { improveInRounds } from '../rounds.js';
import type { Task } from '../task.js';
import { expand } from './expand.js';
import { reshape } from './reshape.js';

/** The loop that MINI and TMINI share. They differ in how `task.growth` knows an implicant. */
export function reduceReshapeExpand(task: Task, cover: CubeIndex): void {
  const { algebra, growth } = task;
  improveInRounds(task, cover, (order, isStuck) => {
    reduce(task, cover, order(cover).reverse());
    reshape(algebra, cover, order(cover).reverse());
    expand(algebra, growth, cover, isStuck ? task.random : undefined);
  });
}
