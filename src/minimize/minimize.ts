import { unattended } from '../base/control.js';
import { InputError } from '../base/errors.js';
import type { LogicFunction } from '../cube/logic-function.js';
import type { Engine, MinimizeOptions, MinimizeResult } from './engine.js';

export type { Effort, MinimizeOptions, MinimizeResult } from './engine.js';

export const engines: readonly Engine[] = [];

/** Finds a small cover that holds every ON point of the function and no OFF point. */
export function minimize(fn: LogicFunction, options: MinimizeOptions = {}): MinimizeResult {
  const name = options.engine ?? 'auto';
  const engine = engines.find((candidate) => candidate.name === name);
  if (!engine) {
    const known = engines.map((candidate) => candidate.name).join(', ');
    throw new InputError(`there is no engine "${name}"; the engines are ${known}`);
  }
  return engine.run(fn, {
    ...options,
    effort: options.effort ?? 'normal',
    exact: options.exact ?? false,
    seed: options.seed ?? 1,
    sparse: options.sparse ?? true,
    control: options.control ?? unattended,
  });
}
