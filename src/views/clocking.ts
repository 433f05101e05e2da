/** How each style must be clocked, in the words that the summary, the Verilog and the datasheet share. */
import { CLOCK } from '../netlist/ports.js';
import type { Style } from '../spec/choices.js';

/** Microseconds for which a dynamic macro's rows keep their charge at the hottest and leakiest corner, with room to spare. */
export const LONGEST_HIGH_US = 1;

export function howToClock(style: Style): string[] {
  if (style === 'synchronous')
    return [
      `It is a register: it takes its inputs as ${CLOCK} rises, and holds its outputs for the whole cycle.`,
    ];
  if (style === 'static') return [];
  return [
    `Its outputs are valid only while ${CLOCK} is high, which may last ${LONGEST_HIGH_US} us at most.`,
    `Give it the inverted clock of rising-edge registers around it, or they capture the precharge level.`,
  ];
}
