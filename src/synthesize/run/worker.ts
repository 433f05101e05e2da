import { createControl, type StopFlag } from '../../base/control.js';
import { runTask, type TaskInput, type TaskName, type TaskOutput } from './tasks.js';

export interface Job<Name extends TaskName> {
  readonly name: Name;
  readonly input: TaskInput<Name>;
  readonly flag: StopFlag;
  readonly deadline?: number;
}

export interface Outcome<Name extends TaskName> {
  readonly output: TaskOutput<Name>;
  readonly stopped: boolean;
}

/** What a worker thread runs. The runner also calls it directly for work that is too brief for one. */
export default function runJob<Name extends TaskName>({
  name,
  input,
  flag,
  deadline,
}: Job<Name>): Outcome<Name> {
  const control = createControl({ flag, deadline });
  let stopped = false;
  const output = runTask(name, input, { ...control, shouldStop: () => (stopped ||= control.shouldStop()) });
  return { output, stopped };
}
