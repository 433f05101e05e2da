import { createControl, type StopFlag } from '../../base/control.js';
import { InputError, type Location } from '../../base/errors.js';
import { TooLargeError } from '../../spec/limits.js';
import { runTask, type TaskInput, type TaskName, type TaskOutput } from './tasks.js';

export interface Job<Name extends TaskName> {
  readonly name: Name;
  readonly input: TaskInput<Name>;
  readonly flag: StopFlag;
  readonly deadline?: number;
}

/** An error loses its class between threads, so a fault of the input travels as data. */
export interface Refusal {
  readonly problem: string;
  readonly location?: Location;
  readonly tooLarge: boolean;
}

export type Outcome<Name extends TaskName> =
  { readonly output: TaskOutput<Name>; readonly stopped: boolean } | { readonly refusal: Refusal };

/** The entry of a worker thread. The runner also calls it directly for work that is too brief for one. */
export default function runJob<Name extends TaskName>({
  name,
  input,
  flag,
  deadline,
}: Job<Name>): Outcome<Name> {
  const control = createControl({ flag, deadline });
  let stopped = false;
  try {
    const output = runTask(name, input, { ...control, shouldStop: () => (stopped ||= control.shouldStop()) });
    return { output, stopped };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      refusal: { problem: error.problem, location: error.location, tooLarge: error instanceof TooLargeError },
    };
  }
}
