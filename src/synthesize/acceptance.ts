import type { Random } from '../base/random.js';

/**
 * How much worse than the present state an annealer lets its next one be, at a temperature of 1.
 * It is close to exponential, but takes no logarithm and so is the same on every machine.
 */
export function acceptanceThreshold(random: Random): number {
  return (Math.clz32(random.bits()) + random.fraction()) * Math.LN2;
}
