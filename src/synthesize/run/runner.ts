import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { SearchOptions } from '../../api/options.js';
import { createStopFlag, raiseStopFlag } from '../../base/control.js';
import { Threads } from '../../base/threads.js';
import { TooLargeError } from '../../spec/limits.js';
import type { TaskInput, TaskName, TaskOutput } from './tasks.js';
import runJob, { type Job, type Outcome } from './worker.js';

/**
 * Each worker compiles the search anew, which takes longer than a small function does. So tasks stay on the calling thread
 * while they are brief: each adds so many milliseconds to a credit, up to the most, and uses up what it takes.
 */
const [CREDIT_A_TASK, MOST_CREDIT] = [70, 400];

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
  private turn = Promise.resolve();
  private inlineTimeLeft = MOST_CREDIT;
  private readonly threads: Threads<Job<TaskName>, unknown>;
  private readonly stop = (): void => raiseStopFlag(this.flag);

  constructor(private readonly options: SearchOptions) {
    this.threads = new Threads('synthesize/run/worker.js', options.jobs ?? availableParallelism(), {
      TooLargeError,
    });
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
    const job = { name, input, flag: this.flag, deadline: this.deadlineOf(name) };
    let outcome: Outcome<Name> | undefined;
    // Between two tasks the signal must be heard.
    if (this.inlineTimeLeft > 0) await this.nextTurn();
    // After one branch has failed, the others must not start workers that nobody would end.
    if (this.isClosed) throw new Error('the search has ended');
    if (this.inlineTimeLeft > 0) {
      const began = Date.now();
      const deadline = Math.min(job.deadline, began + this.inlineTimeLeft);
      try {
        outcome = runJob({ ...job, deadline });
      } finally {
        const left = this.inlineTimeLeft - (Date.now() - began);
        this.inlineTimeLeft = left > 0 ? Math.min(MOST_CREDIT, left + CREDIT_A_TASK) : 0;
      }
      const isInterrupted = deadline < job.deadline && !this.options.signal?.aborted;
      if (outcome.stopped && isInterrupted) outcome = undefined;
    }
    outcome ??= (await this.threads.run(job)) as Outcome<Name>;
    this.stopped ||= outcome.stopped;
    return outcome.output;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.options.signal?.removeEventListener('abort', this.stop);
    this.stop();
    await this.threads.close();
  }

  private nextTurn(): Promise<void> {
    return (this.turn = this.turn.then(() => setImmediate()));
  }

  private deadlineOf(name: TaskName): number {
    return (
      this.startedAt + 1000 * (this.options.timeLimit ?? Infinity) * (name === 'search' ? SEARCH_SHARE : 1)
    );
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
