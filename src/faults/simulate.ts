import type { ArrayNetwork, ArrayNode } from '../api/array.js';
import { lowestBit } from '../cube/bits.js';
import {
  andOf,
  LANES,
  type NetworkState,
  packed,
  parallelSimulator,
  signalCount,
} from '../network/evaluate.js';
import { crosspointSimulator, type Show } from './crosspoints.js';
import { type Cone, Propagator } from './propagate.js';
import { type NetworkSites, networkSites } from './sites.js';

export interface Simulation {
  /** 1 for each site whose fault some vector shows at an output. */
  readonly detected: Uint8Array;
  /** The vectors that it takes to detect the same faults, in their order. */
  readonly needed: Uint8Array[];
}

type ArrayPass = (signals: Int32Array, lanes: number, detected: Uint8Array, show: Show) => void;

/** Simulates every single fault of a network, under 32 vectors at a time. */
export class FaultSimulator {
  readonly sites: NetworkSites;
  private readonly simulate: (inputs: Int32Array) => NetworkState;
  private readonly propagator: Propagator;
  /** Of each signal. */
  private readonly cones: readonly Cone[];
  private readonly arrays: readonly ArrayPass[];

  constructor(private readonly network: ArrayNetwork) {
    this.sites = networkSites(network);
    this.simulate = parallelSimulator(network);
    this.propagator = new Propagator(network);
    this.cones = Array.from({ length: signalCount(network) }, (_, signal) =>
      this.propagator.coneOf([signal]),
    );
    this.arrays = this.sites.arrays.map(({ node, firstSignal, firstSite }) =>
      this.arrayPass(node, firstSignal, firstSite),
    );
  }

  /** Goes on from the faults that are `detected` already, and marks the further ones there. */
  run(vectors: readonly Uint8Array[], detected: Uint8Array = new Uint8Array(this.sites.count)): Simulation {
    const needed: Uint8Array[] = [];
    for (let first = 0; first < vectors.length; first += LANES) {
      const batch = vectors.slice(first, first + LANES);
      const lanes = -1 >>> (LANES - batch.length);
      const { signals } = this.simulate(packed(batch, this.network.inputCount));
      this.propagator.begin(signals);
      let kept = 0;
      const show: Show = (site, where) => {
        if (where === 0 || detected[site]) return;
        detected[site] = 1;
        if ((where & kept) === 0) kept |= 1 << lowestBit(where);
      };
      for (const pass of this.arrays) pass(signals, lanes, detected, show);
      this.sites.stuck.forEach(({ signal, value, when }, k) => {
        const site = this.sites.firstStuck + k;
        const flips = detected[site] ? 0 : lanes & andOf(signals, [2 * signal + value, ...when]);
        if (flips !== 0) show(site, this.propagator.shows(this.cones[signal], [signal], [flips]));
      });
      needed.push(...batch.filter((_, lane) => (kept >>> lane) & 1));
    }
    return { detected, needed };
  }

  private arrayPass({ array, inputs }: ArrayNode, firstSignal: number, firstSite: number): ArrayPass {
    const { propagator, cones } = this;
    const own = array.inverted.map((_, output) => firstSignal + output);
    const cone = propagator.coneOf(own);
    const simulate = crosspointSimulator(array, firstSite);
    // Two wrong outputs can mask each other, or show only together, if they lead to one pin.
    const reconverges =
      own.reduce((sum, signal) => sum + cones[signal].outputs.length, 0) > cone.outputs.length;
    const together = (outputs: readonly number[], flips: readonly number[]): number =>
      propagator.shows(
        cone,
        outputs.map((output) => own[output]),
        flips,
      );
    return (signals, lanes, detected, show) => {
      const alone = Int32Array.from(own, (signal) => propagator.shows(cones[signal], [signal], [lanes]));
      const words = Int32Array.from(inputs, (signal) => signals[signal]);
      simulate(words, lanes, { alone, together: reconverges ? together : undefined, detected, show });
    };
  }
}
