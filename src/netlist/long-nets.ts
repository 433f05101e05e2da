/** What several arrays do to a macro's nets: which output wires need a buffer, and what the wires between arrays weigh. */
import type { ArrayNetwork, PlaArray } from '../api/array.js';
import { readBy } from '../network/evaluate.js';
import { arraysOf, signalCountOf } from '../network/model.js';
import type { Planes } from './arrange.js';
import type { UnsizedGate } from './gates.js';
import { CROSSING_LOAD } from './pull-ups.js';

/** A net between two arrays is about so many times as long as the way between their middles. */
const DETOUR = 1.6;

function wireLoads({ terms, inverted }: PlaArray): number[] {
  const loads = inverted.map(() => CROSSING_LOAD * terms.length);
  for (const { outputs } of terms) for (const output of outputs) loads[output]++;
  return loads;
}

/**
 * The output signals of arrays that gates join with those of another array, where the slowest wire in the join has at least
 * this `share` of the heaviest load. Without a buffer, such a wire would itself have to reach the gate.
 */
export function slowJoins(network: ArrayNetwork, share: number): Set<number> {
  const heaviest = Math.max(...arraysOf(network).flatMap(({ array }) => wireLoads(array)));
  const cones: { signal: number; node: number; load: number }[][] = Array.from(
    { length: network.inputCount },
    () => [],
  );
  const slow = new Set<number>();
  network.nodes.forEach((made, node) => {
    if (made.kind === 'array') {
      const loads = wireLoads(made.array);
      for (let k = 0; k < signalCountOf(made); k++)
        cones.push([{ signal: cones.length, node, load: loads[k] }]);
      return;
    }
    const cone = [...new Set(readBy(made).flatMap((signal) => cones[signal]))];
    cones.push(cone);
    if (cone.some((wire) => wire.node !== cone[0].node) && cone.some(({ load }) => load >= share * heaviest))
      for (const { signal } of cone) slow.add(signal);
  });
  return slow;
}

/**
 * By net, in plane devices, the wire that leads it to the lines of several arrays, itself or through one more gate.
 * The cores stand from left to right, and `netOf` gives a line's net.
 */
export function sharingLoads(
  cores: readonly Planes[],
  gates: readonly UnsizedGate[],
  netOf: (line: string) => string,
): Map<string, number> {
  const spans = new Map<string, readonly [number, number]>();
  const reach = (net: string, [from, to]: readonly [number, number]): unknown => {
    const [left, right] = spans.get(net) ?? [from, to];
    return spans.set(net, [Math.min(left, from), Math.max(right, to)]);
  };
  let x = 0;
  for (const { and, or } of cores) {
    for (const { net } of and.gates) reach(netOf(net), [x + and.gateSlots / 2, x + and.gateSlots / 2]);
    x += and.gateSlots + or.wireSlots;
  }
  for (const { inputs, output } of gates.toReversed()) {
    const span = spans.get(output);
    const middle = span && (span[0] + span[1]) / 2;
    if (middle !== undefined) for (const input of inputs) reach(input, [middle, middle]);
  }
  return new Map([...spans].map(([net, [left, right]]) => [net, DETOUR * CROSSING_LOAD * (right - left)]));
}
