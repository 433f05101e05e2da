/** The three clocks that take turns along a column. */
export const PHASES = ['phi1', 'phi2', 'phi3'] as const;
/** Every pin that is pulsed during a cycle. */
export const CLOCKS = ['inject', 'transfer', ...PHASES, 'hold', 'reset', 'clear'] as const;
/** Steady levels. */
export const BIASES = ['vzero', 'vfull', 'vbias'] as const;

export type Clock = (typeof CLOCKS)[number];
export type Control = Clock | (typeof BIASES)[number];

export const CONTROLS: readonly Control[] = [...CLOCKS, ...BIASES];

/** The clock of a column's storage well, counted from 0 at the one after the source. */
export function phaseOf(well: number): Clock {
  return PHASES[well % PHASES.length];
}
