/** The entry point of the thread that `minimizeAsync` starts. */
import { parentPort, workerData } from 'node:worker_threads';
import { createControl } from '../base/control.js';
import { InputError } from '../base/errors.js';
import type { WorkerMessage, WorkerTask } from './background.js';
import { minimize } from './minimize.js';

const { fn, options, flag, deadline } = workerData as WorkerTask;
const send = (message: WorkerMessage): void => parentPort?.postMessage(message);
const control = createControl({ flag, deadline, onProgress: (progress) => send({ progress }) });
try {
  send({ result: minimize(fn, { ...options, control }) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ inputError: error.problem });
}
