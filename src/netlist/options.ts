import type { CircuitOptions } from '../api/options.js';
import { CLOCK, ENABLE } from './ports.js';

export function controlPins({ style, enable }: Pick<CircuitOptions, 'style' | 'enable'>): string[] {
  return style !== 'static' ? [CLOCK] : enable ? [ENABLE] : [];
}
