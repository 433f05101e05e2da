import type { Flow, PinChoice, Sizing, Style } from '../spec/choices.js';
import { CLOCK, ENABLE } from './ports.js';

export interface CircuitOptions {
  readonly style: Style;
  /** Adds a pin that turns the pull-ups off and the outputs low. Static style only. */
  readonly enable: boolean;
  /** Where the outputs of an unfolded array leave, seen from its inputs on the bottom edge. */
  readonly pins: PinChoice;
  /** The size of the output drivers. */
  readonly drive: number;
  /** How much current and area the pull-ups and drivers spend on speed. */
  readonly sizing: Sizing;
  /** Absent, the macro is as LibreLane wants it. */
  readonly flow?: Flow;
}

export function controlPins({ style, enable }: Pick<CircuitOptions, 'style' | 'enable'>): string[] {
  return style !== 'static' ? [CLOCK] : enable ? [ENABLE] : [];
}
