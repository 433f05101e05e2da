/**
 * The synchronous style's latches. Each is a multiplexer of three NANDs, between its data and its own value. One of its
 * two enables is always high, so it neither glitches nor minds how slow they are.
 */
import type { UnsizedGate } from './gates.js';
import { CAPTURE, INPUTS_KEPT, OUTPUTS_KEPT, PRECHARGE } from './nets.js';

export const GATES_A_LATCH = 3;
export const LATCH_ENABLES = [PRECHARGE, INPUTS_KEPT, CAPTURE, OUTPUTS_KEPT];
const STEM = '_latch';

export const latchedInput = (input: number): string => `${STEM}In${input}`;
const latchedOutput = (output: number): string => `${STEM}Out${output}`;

export function isOfLatch({ output }: Pick<UnsizedGate, 'output'>): boolean {
  return output.startsWith(STEM);
}

function latch(value: string, data: string, open: string, keep: string): UnsizedGate[] {
  const [taken, kept] = [`${value}Taken`, `${value}Kept`];
  return [
    { kind: 'nand', inputs: [data, open], output: taken },
    { kind: 'nand', inputs: [value, keep], output: kept },
    { kind: 'nand', inputs: [kept, taken], output: value },
  ];
}

/** For the inputs that something reads. They are open between cycles. */
export function inputLatches(pins: readonly string[], read: ReadonlySet<string>): UnsizedGate[] {
  return pins.flatMap((pin, input) =>
    read.has(latchedInput(input)) ? latch(latchedInput(input), pin, PRECHARGE, INPUTS_KEPT) : [],
  );
}

/** Each output is given by the net of its complement. Equal outputs share a latch. */
export function outputLatches(
  outputs: readonly { readonly pin: string; readonly complement: string }[],
  drive: number,
): UnsizedGate[] {
  const sources = [...new Set(outputs.map(({ complement }) => complement))];
  return [
    ...sources.flatMap((source, k) => latch(latchedOutput(k), source, CAPTURE, OUTPUTS_KEPT)),
    ...outputs.map(({ pin, complement }): UnsizedGate => {
      const value = latchedOutput(sources.indexOf(complement));
      return { kind: 'inverter', inputs: [value], output: pin, size: drive };
    }),
  ];
}
