import { unattended } from '../base/control.js';
import { InputError } from '../base/errors.js';
import type { LogicFunction } from '../cube/logic-function.js';
import { classicEngines } from './classic/engines.js';
import { minimizeDense, type Pausing, suitsDense } from './dense/loop.js';
import type { Engine, EngineOptions, MinimizeOptions, MinimizeResult } from './engine.js';
import { espresso } from './espresso/loop.js';
import { runPipeline } from './pipeline.js';
import { givenCover } from './problem.js';
import { autoEngine } from './search/auto.js';

export type { MinimizeOptions, MinimizeResult } from './engine.js';

export const engines: readonly Engine[] = [
  autoEngine,
  {
    name: 'espresso',
    summary: 'the Espresso-MV loop alone, at any effort',
    run: (fn, options) => runPipeline(fn, options, espresso),
  },
  ...classicEngines,
  {
    name: 'none',
    summary: 'the rows as they are given',
    run(fn, { control }) {
      const cover = givenCover(fn, control);
      return { cover, lowerBound: 0, proven: cover.count === 0, stopped: false, work: 0 };
    },
  },
];

/** Finds a small cover that holds every ON point of the function and no OFF point. */
export function minimize(fn: LogicFunction, options: MinimizeOptions = {}): MinimizeResult {
  const opening = openingOf(fn, options);
  let step = opening.next();
  while (!step.done) step = opening.next();
  return step.value.result ?? runEngine(fn, step.value.options);
}

/** A long table of few inputs is first minimised on its points. That gives the result, or the options to go on with. */
export function* openingOf<Options extends MinimizeOptions>(
  fn: LogicFunction,
  options: Options,
): Pausing<{ result?: MinimizeResult; options: Options }> {
  const { engine = 'auto', start, budget, effort, exact } = options;
  if (engine !== 'auto' || start || budget !== undefined || !suitsDense(fn)) return { options };
  const result = yield* minimizeDense(fn, filledIn(options));
  const isFinal = result.proven || result.stopped || (effort === 'low' && !exact);
  return isFinal ? { result, options } : { options: { ...options, start: result.cover } };
}

function filledIn(options: MinimizeOptions): EngineOptions {
  const { effort = 'normal', exact = false, seed = 1, sparse = true, control = unattended } = options;
  return { ...options, effort, exact, seed, sparse, control };
}

function runEngine(fn: LogicFunction, options: MinimizeOptions): MinimizeResult {
  const name = options.engine ?? 'auto';
  const engine = engines.find((candidate) => candidate.name === name);
  if (!engine) {
    const known = engines.map((candidate) => candidate.name).join(', ');
    throw new InputError(`there is no engine "${name}"; the engines are ${known}`);
  }
  const filled = filledIn(options);
  const result = engine.run(fn, filled);
  if (!filled.exact || result.proven || result.stopped || name === 'auto' || name === 'none') return result;

  // An engine that has no proof of its own hands its cover on to the one that has.
  const budget = filled.budget === undefined ? undefined : Math.max(0, filled.budget - result.work);
  const finished = autoEngine.run(fn, { ...filled, start: result.cover, budget });
  return { ...finished, work: result.work + finished.work };
}
