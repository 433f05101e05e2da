import type { BuildOptions, CircuitOptions } from '../api/options.js';
import type { SpecOptions } from '../api/spec.js';
import { InputError } from '../base/errors.js';

const LARGEST_DRIVE = 16;

export function withDefaults<Options extends object>(
  options: Options,
  defaults: SpecOptions,
): Options & SpecOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  return { ...defaults, ...Object.fromEntries(given) } as Options & SpecOptions;
}

export function circuitOptions(options: BuildOptions): CircuitOptions {
  const { style = 'static', enable = false, pins = 'same', drive = 1 } = options;
  if (enable && style !== 'static') {
    throw new InputError(`--enable is for the static style. The ${style} one draws no static current`);
  }
  if (options.hazardFree && style !== 'static') {
    const why =
      style === 'dynamic'
        ? 'Dynamic outputs are precharged in every cycle'
        : 'Synchronous outputs never glitch';
    throw new InputError(`--hazard-free is for the static style. ${why}`);
  }
  if (!(drive >= 1 && drive <= LARGEST_DRIVE))
    throw new InputError(`--drive must be from 1 to ${LARGEST_DRIVE}`);
  if (options.pins && options.fold === 'columns') {
    throw new InputError('--pins cannot go with --fold columns, which puts inputs and outputs on both edges');
  }
  const { sizing = options.goal === 'delay' ? 'fast' : 'balanced' } = options;
  return { style, enable, pins, drive, sizing, ...(options.flow && { flow: options.flow }) };
}
