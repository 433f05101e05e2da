/** How each style must be clocked, in the words that the summary, the Verilog and the datasheet share. */
import type { Style } from '../api/choices.js';
import { CLOCK } from '../netlist/ports.js';

export function howToClock(style: Style, longestHighNs = 0): string[] {
  if (style === 'synchronous')
    return [
      `It is a register: it takes its inputs as ${CLOCK} rises, and holds its outputs for the whole cycle.`,
    ];
  if (style === 'static') return [];
  const longest = longestHighNs < 1000 ? `${longestHighNs} ns` : `${longestHighNs / 1000} us`;
  return [
    `Its outputs are valid only while ${CLOCK} is high, which may last ${longest} at most.`,
    `Give it the inverted clock of rising-edge registers around it, or they capture the precharge level.`,
  ];
}
