import type { Progress } from '../api/options.js';

/** How synchronous work is stopped and watched. Work that is stopped returns its best result so far. */
export interface Control {
  /** Polled about once a millisecond. Once true, it stays true. */
  shouldStop(): boolean;
  report(progress: Progress): void;
}

/** Never stops and tells nobody. */
export const unattended: Control = { shouldStop: () => false, report: () => undefined };

/** A stop request that crosses threads: send it to a worker, and raise it from anywhere. */
export type StopFlag = Int32Array<SharedArrayBuffer>;

export function createStopFlag(): StopFlag {
  return new Int32Array(new SharedArrayBuffer(4));
}

export function raiseStopFlag(flag: StopFlag): void {
  Atomics.store(flag, 0, 1);
}

/** Does some work with a flag that the signal raises. */
export async function withStopFlag<Result>(
  signal: AbortSignal | undefined,
  work: (flag: StopFlag) => Promise<Result>,
): Promise<Result> {
  const flag = createStopFlag();
  const stop = (): void => raiseStopFlag(flag);
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    return await work(flag);
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

export interface ControlOptions {
  readonly flag?: StopFlag;
  /** When to stop, on the clock of `Date.now()`, which all threads share. */
  readonly deadline?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export function createControl({ flag, deadline, onProgress }: ControlOptions): Control {
  return {
    shouldStop: () =>
      (flag !== undefined && Atomics.load(flag, 0) !== 0) ||
      (deadline !== undefined && Date.now() >= deadline),
    report: (progress) => onProgress?.(progress),
  };
}
