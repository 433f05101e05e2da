/** Finds a synchronous macro's latches among its transistors. Each is a NAND of two NANDs: one of its data, and one of itself. */
import { groupOf } from '../base/grouped.js';
import { GROUND } from '../extract/connect.js';
import type { Network } from './network.js';

export interface Latch {
  readonly data: number;
  /** High while it takes the data. */
  readonly enable: number;
  /** The two nets that hold each other. The first has the data's level. */
  readonly value: number;
  readonly complement: number;
}

export interface Latches {
  /** Of the inputs that have one. */
  readonly inputs: readonly Latch[];
  /** By output. */
  readonly outputs: readonly Latch[];
}

/** Undefined unless every output comes from a latch, through one inverter. */
export function latchesOf(network: Network, inputs: readonly number[]): Latches | undefined {
  const { paths, pathsTo, gated } = network;
  const inputsOf = (net: number): number[] => {
    const down = [...groupOf(pathsTo, net)].filter((path) => paths[path].supply === GROUND);
    return [...new Set(down.flatMap((path) => paths[path].devices.map(({ gate }) => gate)))];
  };
  const otherInput = (net: number, known: number): number | undefined => {
    const own = inputsOf(net);
    return own.length === 2 && own.includes(known) ? own[0] + own[1] - known : undefined;
  };
  const readersOf = (net: number): number[] => [...groupOf(gated, net)].map((path) => paths[path].signal);
  const latchAt = (value: number): Latch[] =>
    inputsOf(value).flatMap((complement) => {
      const [keep, taken] = [otherInput(complement, value), otherInput(value, complement)];
      if (keep === undefined || taken === undefined) return [];
      // The one enable is made from the other, so that they overlap.
      const enable = inputsOf(taken).find((net) => inputsOf(net).includes(keep));
      const data = enable === undefined ? undefined : otherInput(taken, enable);
      return enable === undefined || data === undefined ? [] : { data, enable, value, complement };
    });
  const outputs = network.outputs.flatMap((net) => inputsOf(net).flatMap(latchAt).slice(0, 1));
  if (outputs.length === 0 || outputs.length < network.outputs.length) return undefined;
  const behind = (pin: number): Latch[] => readersOf(pin).flatMap(readersOf).flatMap(latchAt).slice(0, 1);
  return { inputs: inputs.flatMap(behind), outputs };
}
