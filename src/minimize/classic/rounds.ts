import type { Effort } from '../../api/choices.js';
import type { CubeIndex } from '../../cube/cube-index.js';
import { lightestFirst } from '../espresso/order.js';
import type { Task } from './task.js';

/** The rounds in a row without a gain that end a loop. The papers all stop at the first. */
const PATIENCE: Readonly<Record<Effort, number>> = { low: 1, normal: 20, high: 200 };

/** The order in which a round takes some cubes. */
export type Ordering = (cover: CubeIndex) => number[];

/**
 * Repeats a round for as long as the cover shrinks. Rounds take the cubes by rising weight, but one that
 * follows a round with no gain takes them shuffled, as it would otherwise repeat itself.
 */
export function improveInRounds(
  task: Task,
  cover: CubeIndex,
  round: (order: Ordering, isStuck: boolean) => void,
): void {
  const byWeight: Ordering = (cubes) => lightestFirst(cubes, cubes.ids());
  const shuffled: Ordering = (cubes) => task.random.shuffle(cubes.ids());
  task.offer(cover.toCover());
  for (let idle = 0; idle < PATIENCE[task.options.effort] && !task.proven;) {
    const before = cover.size;
    cover.reset(cover.toCover());
    round(idle === 0 ? byWeight : shuffled, idle > 0);
    task.offer(cover.toCover());
    idle = cover.size < before ? 0 : idle + 1;
  }
}
