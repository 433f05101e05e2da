import type { Effort } from '../../api/choices.js';
import type { Cover } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import type { Engine } from '../engine.js';
import { irredundant } from '../espresso/irredundant.js';
import { runPipeline } from '../pipeline.js';
import type { Problem } from '../problem.js';
import { Task } from './task.js';

/** The most work for a method. One that has no cover by then refuses the function. */
const CEILINGS: Readonly<Record<Effort, number>> = { low: 5e9, normal: 5e9, high: 5e10 };

/** A published method. It hands its covers to `task.offer`, and may be cut off wherever it spends. */
export interface Method {
  readonly name: string;
  readonly summary: string;
  /** The most rows that it takes. */
  readonly maxRows: number;
  solve(task: Task): void;
}

export function asEngine(method: Method): Engine {
  const { name, summary, maxRows } = method;
  const run: Engine['run'] = (fn, options) =>
    runPipeline(
      fn,
      options,
      (problem, best) => {
        const { meter } = problem;
        const task: Task = new Task(name, fn, best.cover.toCover(), options, meter);
        task.refuseAbove(maxRows, task.on.count, 'rows');
        const ceiling = options.exact ? Infinity : (options.budget ?? CEILINGS[options.effort]);
        meter.attempt(ceiling, () => method.solve(task));
        best.raiseBound(task.lowerBound);
        if (!task.result) {
          if (meter.remaining === 0) return;
          task.refuse('it found no cover within the work that this effort allows');
        }
        best.offer(task.result);
        best.offer(polished(problem, task.result));
        // The given rows may still be the fewest, and then it is they that need the polish.
        best.offer(polished(problem, best.cover.toCover()));
      },
      'containment',
    );
  return { name, summary, run };
}

/** Several methods leave rows that are not prime, or not needed. The removal of devices expects neither. */
function polished(problem: Problem, rows: Cover): Cover {
  const { domain, growth, meter } = problem;
  const cover = new CubeIndex(rows, meter);
  for (const id of cover.ids()) {
    growth.begin(rows.data, id * domain.words, domain.full);
    growth.finish();
    cover.replace(id, growth.cube, 0);
  }
  irredundant(problem, cover);
  return cover.toCover();
}
