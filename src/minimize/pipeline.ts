import { Meter } from '../base/meter.js';
import { mergeAlong } from '../cube/cube-set.js';
import type { LogicFunction } from '../cube/logic-function.js';
import type { EngineOptions, MinimizeResult } from './engine.js';
import { makeSparse } from './espresso/sparse.js';
import { Incumbent } from './incumbent.js';
import { createProblem, givenCover, GRACE_WORK, type Problem } from './problem.js';

/**
 * What engines have in common: poses the problem, lets `improve` work on the best cover until it is done,
 * out of budget or stopped, and then removes devices.
 */
export function runPipeline(
  fn: LogicFunction,
  options: EngineOptions,
  improve: (problem: Problem, best: Incumbent) => void,
  method?: 'containment',
): MinimizeResult {
  const meter = new Meter(options.control);
  const start = mergeAlong(options.start ?? givenCover(fn, options.control), fn.domain.inputCount);
  const budget = options.budget ?? Infinity;
  const problem = meter.attempt(budget, () => createProblem(fn, start, meter, method));
  if (!problem) {
    return {
      cover: start,
      lowerBound: 0,
      proven: start.count === 0,
      stopped: meter.stopped,
      work: meter.spent,
    };
  }

  const best = new Incumbent(problem, start);
  meter.attempt(budget - meter.spent, () => improve(problem, best));
  best.reunite();
  if (options.sparse) {
    const removeDevices = (): void => makeSparse(problem, best.cover);
    meter.attempt(Math.max(budget - meter.spent, GRACE_WORK), removeDevices);
    if (meter.stopped) meter.windUp(GRACE_WORK, removeDevices);
  }
  const { lowerBound, proven } = best;
  return { cover: best.cover.toCover(), lowerBound, proven, stopped: meter.stopped, work: meter.spent };
}
