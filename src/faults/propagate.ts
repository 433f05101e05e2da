import type { ArrayNetwork } from '../api/array.js';
import type { Literal } from '../api/spec.js';
import { type NodeStep, nodeSteps, readBy, wordOf } from '../network/evaluate.js';
import { firstSignals, signalCountOf } from '../network/model.js';

/** All that depends on some signals. */
export interface Cone {
  readonly nodes: readonly number[];
  /** With those signals themselves. */
  readonly signals: readonly number[];
  readonly outputs: readonly Literal[];
}

/** Carries wrong values forward, to see in which lanes they reach the macro's outputs. */
export class Propagator {
  private readonly steps: readonly NodeStep[];
  private readonly reads: readonly (readonly number[])[];
  private readonly firsts: readonly number[];
  private good: Int32Array = new Int32Array();
  private faulty: Int32Array = new Int32Array();

  constructor(private readonly network: ArrayNetwork) {
    this.steps = nodeSteps(network);
    this.reads = network.nodes.map(readBy);
    this.firsts = firstSignals(network);
  }

  coneOf(sources: readonly number[]): Cone {
    const reached = new Set(sources);
    const nodes = [...this.network.nodes.keys()].filter((k) => {
      if (!this.reads[k].some((signal) => reached.has(signal))) return false;
      for (let own = 0; own < signalCountOf(this.network.nodes[k]); own++) reached.add(this.firsts[k] + own);
      return true;
    });
    const outputs = this.network.outputs.filter((literal) => reached.has(literal >> 1));
    return { nodes, signals: [...reached], outputs };
  }

  /** Takes the signals of a good macro, under a batch of vectors. */
  begin(good: Int32Array): void {
    [this.good, this.faulty] = [good, good.slice()];
  }

  /** The lanes in which an output changes, if each of some sources of the cone is wrong in its `flips`. */
  shows(cone: Cone, sources: readonly number[], flips: readonly number[]): number {
    const { good, faulty } = this;
    const isWrong = (signal: number): boolean => faulty[signal] !== good[signal];
    sources.forEach((signal, k) => (faulty[signal] ^= flips[k]));
    for (const node of cone.nodes) if (this.reads[node].some(isWrong)) this.steps[node](faulty);
    let lanes = 0;
    for (const literal of cone.outputs) lanes |= wordOf(faulty, literal) ^ wordOf(good, literal);
    for (const signal of cone.signals) faulty[signal] = good[signal];
    return lanes;
  }
}
