import type { Progress } from '../api/options.js';
import { createControl, withStopFlag } from '../base/control.js';
import { Threads } from '../base/threads.js';
import type { LogicFunction } from '../cube/logic-function.js';
import type { MinimizeOptions, MinimizeResult } from './engine.js';
import { minimize, openingOf } from './minimize.js';
import type { MinimizeJob } from './worker.js';

export interface AsyncMinimizeOptions extends Omit<MinimizeOptions, 'control'> {
  /** Aborting ends the work with the best cover so far. It does not reject. */
  readonly signal?: AbortSignal;
  /** Seconds after which the best cover so far is returned. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** For how many polls the calling thread is held, in the hope of saving a worker's start-up: about 0.3 s. */
const INLINE_POLLS = 100;
/** A cover of more words than this would not be done in that time. */
const INLINE_WORDS = 3000;

class TooSlowInline extends Error {}

/**
 * `minimize` without holding up the event loop, so that signals and aborts are seen. Short work is done on the
 * spot. Longer work starts again on a worker thread, which changes nothing, as results are deterministic.
 */
export async function minimizeAsync(
  fn: LogicFunction,
  asyncOptions: AsyncMinimizeOptions = {},
): Promise<MinimizeResult> {
  const { signal, timeLimit, onProgress, ...options } = asyncOptions;
  const deadline = timeLimit === undefined ? undefined : Date.now() + timeLimit * 1000;
  return withStopFlag(signal, async (flag) => {
    const opening = openingOf(fn, { ...options, control: createControl({ flag, deadline, onProgress }) });
    let step = opening.next();
    for (; !step.done; step = opening.next()) await new Promise(setImmediate);
    if (step.value.result) return step.value.result;
    const task = { fn, options: { ...options, start: step.value.options.start }, flag, deadline };
    return runInline(task, onProgress) ?? runInWorker(task, onProgress);
  });
}

function runInline(task: MinimizeJob, onProgress?: (progress: Progress) => void): MinimizeResult | undefined {
  const { fn, options } = task;
  const given = options.start ?? fn.on ?? fn.off;
  if (given.count * fn.domain.words > INLINE_WORDS) return undefined;
  const control = createControl({ ...task, onProgress });
  let polls = 0;
  const shouldStop = (): boolean => {
    if (control.shouldStop()) return true;
    if (++polls > INLINE_POLLS) throw new TooSlowInline();
    return false;
  };
  try {
    return minimize(fn, { ...options, control: { ...control, shouldStop } });
  } catch (error) {
    if (error instanceof TooSlowInline) return undefined;
    throw error;
  }
}

async function runInWorker(
  task: MinimizeJob,
  onProgress?: (progress: Progress) => void,
): Promise<MinimizeResult> {
  const threads = new Threads<MinimizeJob, MinimizeResult>('minimize/worker.js', 1);
  try {
    return await threads.run(task, onProgress);
  } finally {
    await threads.close();
  }
}
