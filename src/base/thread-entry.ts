/** What every worker thread runs. `Threads` is the other end. */
import type { MessagePort } from 'node:worker_threads';
import type { Progress } from '../api/options.js';
import { CheckError, InputError, type Location } from './errors.js';

export interface Order {
  /** The URL of a module whose default export does the job. */
  readonly module: string;
  readonly job: unknown;
  /** For progress, if anyone listens. */
  readonly port?: MessagePort;
}

/** An error that is thrown across threads loses its class, and with it its exit status, so ours travel as data. */
export type Reply =
  | { readonly result: unknown }
  | { readonly failure: string }
  | { readonly name: string; readonly problem: string; readonly location?: Location };

type Work = (job: unknown, onProgress: (progress: Progress) => void) => unknown;

export default async function serve({ module, job, port }: Order): Promise<Reply> {
  const { default: work } = (await import(module)) as { default: Work };
  try {
    return { result: await work(job, (progress) => port?.postMessage(progress)) };
  } catch (error) {
    if (error instanceof CheckError) return { failure: error.message };
    if (!(error instanceof InputError)) throw error;
    return { name: error.name, problem: error.problem, location: error.location };
  }
}
