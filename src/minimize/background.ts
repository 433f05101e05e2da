import {
  createControl,
  createStopFlag,
  type Progress,
  raiseStopFlag,
  type StopFlag,
} from '../base/control.js';
import { CheckError, InputError } from '../base/errors.js';
import { packagePath } from '../base/package-root.js';
import type { LogicFunction } from '../cube/logic-function.js';
import type { MinimizeOptions, MinimizeResult } from './engine.js';
import { minimize } from './minimize.js';

export interface AsyncMinimizeOptions extends Omit<MinimizeOptions, 'control'> {
  /** Aborting ends the work with the best cover so far. It does not reject. */
  readonly signal?: AbortSignal;
  /** Seconds after which the best cover so far is returned. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface WorkerTask {
  readonly fn: LogicFunction;
  readonly options: Omit<MinimizeOptions, 'control'>;
  readonly flag: StopFlag;
  readonly deadline?: number;
}

export type WorkerMessage =
  { progress: Progress } | { result: MinimizeResult } | { error: { name: string; message: string } };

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
  const task = { fn, options, flag: createStopFlag(), deadline };
  const stop = (): void => raiseStopFlag(task.flag);
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    return runInline(task, onProgress) ?? (await runInWorker(task, onProgress));
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

function runInline(task: WorkerTask, onProgress?: (progress: Progress) => void): MinimizeResult | undefined {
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
  task: WorkerTask,
  onProgress?: (progress: Progress) => void,
): Promise<MinimizeResult> {
  const { Worker } = await import('node:worker_threads');
  // Run from the sources, as the tests are, the worker needs the TypeScript loader.
  const source = JSON.stringify(new URL('worker.ts', import.meta.url));
  const worker = import.meta.url.endsWith('.ts')
    ? new Worker(`import('tsx/esm/api').then((tsx) => tsx.tsImport(${source}, ${source}))`, {
        eval: true,
        workerData: task,
      })
    : new Worker(packagePath('dist', 'minimize', 'worker.js'), { workerData: task });
  try {
    return await new Promise<MinimizeResult>((resolve, reject) => {
      worker.on('error', reject);
      worker.on('exit', () => reject(new Error("the minimiser's thread ended without a result")));
      worker.on('message', (message: WorkerMessage) => {
        try {
          if ('progress' in message) onProgress?.(message.progress);
          else if ('result' in message) resolve(message.result);
          else
            reject(
              new (message.error.name === 'InputError' ? InputError : CheckError)(message.error.message),
            );
        } catch (error) {
          reject(error);
        }
      });
    });
  } finally {
    void worker.terminate();
  }
}
