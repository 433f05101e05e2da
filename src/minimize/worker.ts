/** The entry point of the thread that `minimizeAsync` starts. */
import { parentPort, workerData } from 'node:worker_threads';
import { createControl } from '../base/control.js';
import { CheckError, InputError } from '../base/errors.js';
import type { WorkerMessage, WorkerTask } from './background.js';
import { minimize } from './minimize.js';

const { fn, options, flag, deadline } = workerData as WorkerTask;
const send = (message: WorkerMessage): void => parentPort?.postMessage(message);
const control = createControl({ flag, deadline, onProgress: (progress) => send({ progress }) });
try {
  send({ result: minimize(fn, { ...options, control }) });
} catch (error) {
  // An error that is thrown across threads loses its class, and with it its exit status.
  if (!(error instanceof InputError || error instanceof CheckError)) throw error;
  send({ error: { name: error.name, message: error.message } });
}
