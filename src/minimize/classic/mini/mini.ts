/** Hong, Cain and Ostapko, "MINI: A Heuristic Approach for Logic Minimization", 1974. */
import type { Effort } from '../../../api/choices.js';
import { concatCovers, type Cover } from '../../../cube/cover.js';
import { OffSetGrowth } from '../../off-set-growth.js';
import type { Method } from '../method.js';
import { COMPLEMENT_WORK, type Task } from '../task.js';
import { disjointComplement } from './complement.js';
import { expand } from './expand.js';
import { reduceReshapeExpand } from './loop.js';

const MAX_CUBES = 20_000;
/** The loop cannot undo its first expansion, so it starts afresh up to this often, until this much work is done. */
const STARTS: Readonly<Record<Effort, number>> = { low: 1, normal: 8, high: 40 };
const RESTART_WORK: Readonly<Record<Effort, number>> = { low: 0, normal: 1e8, high: 1e10 };

export const mini: Method = {
  name: 'mini',
  summary: 'MINI: breaks the function into disjoint cubes, then expands, reduces and reshapes',
  maxRows: MAX_CUBES,
  solve(task) {
    const { algebra, meter } = task;
    const allowed = algebra.merged(task.allowed);
    const off = task.index(outside(task, allowed, 'OFF'));
    expand(algebra, new OffSetGrowth(allowed, meter), off);
    task.growAgainst(off.toCover());

    // Complementing twice forgets how the designer grouped the points.
    const pieces = outside(task, concatCovers(off.toCover(), task.dc), 'ON');
    for (let start = 0; start < STARTS[task.options.effort]; start++) {
      const cover = task.index(pieces);
      expand(algebra, task.growth, cover, start > 0 ? task.random : undefined);
      reduceReshapeExpand(task, cover);
      if (task.proven || meter.spent > RESTART_WORK[task.options.effort]) return;
    }
  },
};

function outside(task: Task, cover: Cover, set: 'ON' | 'OFF'): Cover {
  return task.within(COMPLEMENT_WORK, `its ${set} set is too large to list as disjoint cubes`, () =>
    disjointComplement(task.algebra, cover, MAX_CUBES),
  );
}
