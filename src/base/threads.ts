import { pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Tinypool } from 'tinypool';
import type { Progress } from '../api/options.js';
import { CheckError, InputError } from './errors.js';
import { packagePath } from './package-root.js';
import type { Order, Reply } from './thread-entry.js';

/** A worker that ended between two rounds would have to compile its hot code again. */
const IDLE_MS = 3_600_000;

const compiled = (module: string): string => pathToFileURL(packagePath('dist', module)).href;

/** Worker threads that run one module's default export. They start as jobs need them, and last until `close`. */
export class Threads<Job, Result> {
  private pool?: Promise<Tinypool>;

  /** `module` is a path under `dist`. `errors` has, by name, the kinds of `InputError` that a caller tells apart. */
  constructor(
    private readonly module: string,
    private readonly most: number,
    private readonly errors: Readonly<Record<string, typeof InputError>> = {},
  ) {}

  async run(job: Job, onProgress?: (progress: Progress) => void): Promise<Result> {
    const pool = await (this.pool ??= this.start());
    const order: Order = { module: compiled(this.module), job };
    const reply = (await (onProgress ? runWatched(pool, order, onProgress) : pool.run(order))) as Reply;
    if ('result' in reply) return reply.result as Result;
    if ('failure' in reply) throw new CheckError(reply.failure);
    throw new (this.errors[reply.name] ?? InputError)(reply.problem, reply.location);
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async start(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    return new Tinypool({
      filename: compiled('base/thread-entry.js'),
      minThreads: 1,
      maxThreads: this.most,
      idleTimeout: IDLE_MS,
    });
  }
}

/** An error in `onProgress` fails the job. */
async function runWatched(
  pool: Tinypool,
  order: Order,
  onProgress: (progress: Progress) => void,
): Promise<unknown> {
  const { port1: listening, port2: port } = new MessageChannel();
  try {
    const reply = await new Promise((resolve, reject) => {
      listening.on('message', (progress: Progress) => {
        try {
          onProgress(progress);
        } catch (error) {
          reject(error);
        }
      });
      // Tinypool's type for the list resolves to the browser's.
      pool.run({ ...order, port }, { transferList: [port] as never }).then(resolve, reject);
    });
    // The reply comes by another channel, and may overtake the last reports.
    for (let late; (late = receiveMessageOnPort(listening));) onProgress(late.message as Progress);
    return reply;
  } finally {
    listening.close();
  }
}
