import { CLOCK, type Ports } from '../../netlist/ports.js';
import type { Drive } from '../tools/ngspice.js';

/** A level for each input, then for each control pin. */
export type PinLevels = readonly number[];

/** Holds each set of levels for one period. Edge k is at k periods. */
export function drivesOf(ports: Ports, steps: readonly PinLevels[], periodNs: number): Map<string, Drive> {
  return new Map(
    [...ports.inputs, ...ports.controls].map(({ name }, pin): [string, Drive] => {
      const edges = steps.flatMap((levels, k) =>
        k > 0 && levels[pin] !== steps[k - 1][pin] ? [k * periodNs] : [],
      );
      return [name, { start: steps[0][pin], edges }];
    }),
  );
}

/** The steps that apply one input vector. Its result stands at the end of the last. */
export function stepsFor(ports: Ports, vector: ArrayLike<number>, previous = vector): PinLevels[] {
  const levels = (inputs: ArrayLike<number>, control: number): PinLevels => [
    ...Array.from(inputs),
    ...ports.controls.map(() => control),
  ];
  if (!ports.controls.some((port) => port.name === CLOCK)) return [levels(vector, 1)];
  return [levels(previous, 0), levels(vector, 0), levels(vector, 1)];
}
