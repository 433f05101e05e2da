/** Evaluates a network under many input vectors at once: bit k of every word belongs to vector k. */
import type { ArrayNetwork, NetworkNode, PlaArray } from '../api/array.js';
import type { Literal } from '../api/spec.js';
import { inputsOf } from '../array/vectors.js';
import { firstSignals, signalCountOf } from './model.js';

export const LANES = 32;

/** A word for each signal and each output. From `networkSimulator`, a 0 or 1. */
export interface NetworkState<Values = Int32Array> {
  readonly signals: Values;
  readonly outputs: Values;
}

/** Writes one node's signals from the earlier ones. */
export type NodeStep = (signals: Int32Array) => void;

export function wordOf(signals: Int32Array, literal: Literal): number {
  return signals[literal >> 1] ^ -(literal & 1);
}

export function andOf(signals: Int32Array, literals: readonly Literal[]): number {
  let word = -1;
  for (const literal of literals) word &= wordOf(signals, literal);
  return word;
}

/** The signals that a node reads. */
export function readBy(node: NetworkNode): readonly number[] {
  return node.kind === 'gate' ? node.operands.map((literal) => literal >> 1) : node.inputs;
}

export function signalCount({ inputCount, nodes }: ArrayNetwork): number {
  return nodes.reduce((count, node) => count + signalCountOf(node), inputCount);
}

/** A word for each input, from up to LANES vectors. */
export function packed(vectors: readonly ArrayLike<number>[], inputCount: number): Int32Array {
  const words = new Int32Array(inputCount);
  vectors.forEach((vector, lane) => {
    for (let input = 0; input < inputCount; input++) words[input] |= vector[input] << lane;
  });
  return words;
}

export function laneOf(words: Int32Array, lane: number): Uint8Array {
  return new Uint8Array(words.length).map((_, k) => (words[k] >>> lane) & 1);
}

export function nodeSteps(network: ArrayNetwork): NodeStep[] {
  const firsts = firstSignals(network);
  return network.nodes.map((node, k): NodeStep => {
    if (node.kind === 'array') return arrayStep(node.array, node.inputs, firsts[k]);
    return (signals) => void (signals[firsts[k]] = andOf(signals, node.operands));
  });
}

function arrayStep({ lines, terms, inverted }: PlaArray, inputs: readonly number[], first: number): NodeStep {
  const products = lines.map((line) => inputsOf(line).map((k) => 2 * inputs[k] + Number(line[k] === '0')));
  const lineHigh = new Int32Array(lines.length);
  return (signals) => {
    products.forEach((product, line) => (lineHigh[line] = andOf(signals, product)));
    signals.fill(0, first, first + inverted.length);
    for (const term of terms) {
      let high = -1;
      for (let at = 0; high !== 0 && at < term.lines.length; at++) high &= ~lineHigh[term.lines[at]];
      if (high !== 0) for (const output of term.outputs) signals[first + output] |= high;
    }
    inverted.forEach((isInverted, output) => (signals[first + output] ^= -Number(isInverted)));
  };
}

/** Prepares a network once, for many batches of vectors as `packed` gives them. */
export function parallelSimulator(network: ArrayNetwork): (inputs: ArrayLike<number>) => NetworkState {
  const [steps, count] = [nodeSteps(network), signalCount(network)];
  return (inputs) => {
    const signals = new Int32Array(count);
    signals.set(inputs);
    for (const step of steps) step(signals);
    return { signals, outputs: Int32Array.from(network.outputs, (literal) => wordOf(signals, literal)) };
  };
}

/** Prepares a network once, for one vector at a time. */
export function networkSimulator(
  network: ArrayNetwork,
): (inputs: ArrayLike<number>) => NetworkState<Uint8Array> {
  const simulate = parallelSimulator(network);
  return (inputs) => {
    const { signals, outputs } = simulate(inputs);
    return { signals: laneOf(signals, 0), outputs: laneOf(outputs, 0) };
  };
}

/** The outputs for one input vector. For many, the simulators are quicker. */
export function evaluateNetwork(network: ArrayNetwork, inputs: ArrayLike<number>): Uint8Array {
  return networkSimulator(network)(inputs).outputs;
}
