import { unattended } from '../../../src/base/control.js';
import type { LogicFunction } from '../../../src/cube/logic-function.js';
import { classicEngines } from '../../../src/minimize/classic/engines.js';
import type { MinimizeOptions } from '../../../src/minimize/engine.js';

export const engineNames = classicEngines.map(({ name }) => name);

export function run(name: string, fn: LogicFunction, options: MinimizeOptions = {}) {
  const defaults = { effort: 'normal', exact: false, seed: 1, sparse: true, control: unattended } as const;
  return classicEngines.find((engine) => engine.name === name)!.run(fn, { ...defaults, ...options });
}
