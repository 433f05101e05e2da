import type { Progress } from '../api/options.js';
import { createControl, type StopFlag } from '../base/control.js';
import type { LogicFunction } from '../cube/logic-function.js';
import type { MinimizeOptions, MinimizeResult } from './engine.js';
import { minimize } from './minimize.js';

export interface MinimizeJob {
  readonly fn: LogicFunction;
  readonly options: Omit<MinimizeOptions, 'control'>;
  readonly flag: StopFlag;
  readonly deadline?: number;
}

/** What the thread that `minimizeAsync` starts runs. */
export default function runJob(
  { fn, options, flag, deadline }: MinimizeJob,
  onProgress: (progress: Progress) => void,
): MinimizeResult {
  return minimize(fn, { ...options, control: createControl({ flag, deadline, onProgress }) });
}
