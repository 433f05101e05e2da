import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import { createStopFlag, raiseStopFlag } from '../../base/control.js';
import { InputError } from '../../base/errors.js';
import { packagePath } from '../../base/package-root.js';
import { TooLargeError } from '../../spec/limits.js';
import type { SearchOptions } from '../options.js';
import type { TaskInput, TaskName, TaskOutput } from './tasks.js';
import runJob, { type Outcome } from './worker.js';

/** Milliseconds of work that are done on the calling thread before workers are thought worth starting. */
const INLINE_TIME = 250;

/** The share of a time limit that searching may take. The rest is for finishing what it found. */
const SEARCH_SHARE = 0.75;

/**
 * Runs tasks, at first on the calling thread and then on workers. A task that outlasts the calling thread's
 * time is done again from its start, so the clock decides only where a result is made, never what it is.
 */
export class Runner {
  /** Whether the signal or the time limit has cut some task short. */
  stopped = false;
  private readonly flag = createStopFlag();
  private readonly startedAt = Date.now();
  private isClosed = false;
  private inlineTimeLeft = INLINE_TIME;
  private pool?: Promise<Tinypool>;
  private readonly stop = (): void => raiseStopFlag(this.flag);

  constructor(private readonly options: SearchOptions) {
    if (options.signal?.aborted) this.stop();
    options.signal?.addEventListener('abort', this.stop);
  }

  /** Whether a search that began now would be stopped at once. Asking counts as being cut short. */
  isTooLateToSearch(): boolean {
    return this.isPast(this.deadlineOf('search'));
  }

  /** The same for any work. */
  isOutOfTime(): boolean {
    return this.isPast(this.deadlineOf('fold'));
  }

  private isPast(deadline: number): boolean {
    const late = this.options.signal?.aborted === true || Date.now() >= deadline;
    this.stopped ||= late;
    return late;
  }

  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    // After one branch has failed, the others must not start workers that nobody would end.
    if (this.isClosed) throw new Error('the search has ended');
    const job = { name, input, flag: this.flag, deadline: this.deadlineOf(name) };
    let outcome: Outcome<Name> | undefined;
    if (this.inlineTimeLeft > 0) {
      const began = Date.now();
      const deadline = Math.min(job.deadline, began + this.inlineTimeLeft);
      outcome = runJob({ ...job, deadline });
      this.inlineTimeLeft -= Date.now() - began;
      const isInterrupted = deadline < job.deadline && !this.options.signal?.aborted;
      if ('output' in outcome && outcome.stopped && isInterrupted) outcome = undefined;
    }
    outcome ??= (await (await (this.pool ??= this.startPool())).run(job)) as Outcome<Name>;

    if ('refusal' in outcome) {
      const { problem, location, tooLarge } = outcome.refusal;
      throw new (tooLarge ? TooLargeError : InputError)(problem, location);
    }
    this.stopped ||= outcome.stopped;
    return outcome.output;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.options.signal?.removeEventListener('abort', this.stop);
    this.stop();
    await (await this.pool)?.destroy();
  }

  private deadlineOf(name: TaskName): number {
    return (
      this.startedAt + 1000 * (this.options.timeLimit ?? Infinity) * (name === 'search' ? SEARCH_SHARE : 1)
    );
  }

  private async startPool(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    return new Tinypool({
      filename: pathToFileURL(packagePath('dist', 'synthesize', 'run', 'worker.js')).href,
      minThreads: 1,
      maxThreads: this.options.jobs ?? availableParallelism(),
      // A worker that ended between two rounds would have to compile its hot code again.
      idleTimeout: 3_600_000,
    });
  }
}

export async function withRunner<Result>(
  options: SearchOptions,
  work: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const runner = new Runner(options);
  try {
    return await work(runner);
  } finally {
    await runner.close();
  }
}
