import type { ArrayNetwork } from '../api/array.js';
import type { Gate, Literal, Network } from '../api/spec.js';
import { GateBuilder, not } from '../spec/gates.js';
import { nodeGates, translated } from '../network/gates.js';

/** A spec and a network on the same inputs, with a gate for each output that is 1 where they differ. */
export interface Miter {
  readonly inputCount: number;
  readonly gates: readonly Gate[];
  readonly differences: readonly Literal[];
  /** The spec's own value of each output. */
  readonly expected: readonly Literal[];
}

export function miterOf(network: ArrayNetwork, spec: Network): Miter {
  const { inputCount } = network;
  const gates = new GateBuilder(inputCount, spec.gates);
  const signals = Array.from({ length: inputCount }, (_, input) => gates.input(input));
  for (const node of network.nodes) signals.push(...nodeGates(node, signals, gates).outputs);
  const differences = spec.outputs.map(({ value, dontCare = gates.zero }, output) =>
    gates.and(gates.xor(translated(signals, network.outputs[output]), value), not(dontCare)),
  );
  return { inputCount, gates: gates.gates, differences, expected: spec.outputs.map(({ value }) => value) };
}
