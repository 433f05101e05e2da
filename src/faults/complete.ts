import type { ArrayNetwork } from '../api/array.js';
import { randomVector } from '../array/vectors.js';
import type { Random } from '../base/random.js';
import { deviceCount } from '../network/size.js';
import type { Outcome } from '../proof/sat.js';
import { NodeSearch } from './node-search.js';
import type { FaultSimulator } from './simulate.js';
import { type ArraySites, faultAt, firstDSite, sitesPerTerm } from './sites.js';

/** The share of all the work that one fault may take. */
const FAULT_SHARE = 1 / 500;
/** What it costs to set up a solver, and to try a fault, for each device of the network. */
const [SETUP_WORK, TRIAL_WORK] = [30, 1 / 8];

/** 1 for each site of which that is known. */
export interface Known {
  readonly detected: Uint8Array;
  readonly undetectable: Uint8Array;
}

/**
 * Decides the faults that are still open, with the whole network in view: what the other nodes let an array
 * see, and what they let through. Adds to what is `known`, and gives the further vectors.
 */
export function completeTest(
  network: ArrayNetwork,
  simulator: FaultSimulator,
  known: Known,
  random: Random,
  limits: { readonly work: number; readonly vectors: number },
): Uint8Array[] {
  const { arrays, stuck, firstStuck } = simulator.sites;
  const devices = deviceCount(network);
  const vectors: Uint8Array[] = [];
  const isOpen = (site: number): boolean => !known.detected[site] && !known.undetectable[site];
  let search: NodeSearch | undefined;
  let spent = 0;

  type Trial = (search: NodeSearch, vector: Uint8Array, budget: number) => Outcome;
  const decide = (site: number, signal: number, trial: Trial): void => {
    if (!search?.signals.includes(signal)) {
      search = new NodeSearch(network, signal);
      spent += SETUP_WORK * devices;
    }
    const before = search.work;
    const found = trial(search, randomVector(network.inputCount, random), limits.work * FAULT_SHARE);
    spent += search.work - before + TRIAL_WORK * devices;
    if (found === 'unsatisfiable') known.undetectable[site] = 1;
    if (typeof found === 'string') return;
    vectors.push(...simulator.run([found], known.detected).needed);
    spent += devices;
  };
  const mayGoOn = (work: number): boolean => spent < work && vectors.length < limits.vectors;

  const decideArray = ({ node: { array }, firstSignal, firstSite }: ArraySites, work: number): void => {
    for (let own = 0; own < firstDSite(array) && mayGoOn(work); own++) {
      if (!isOpen(firstSite + own)) continue;
      const fault = faultAt(array, own);
      const row = firstSite + fault.term * sitesPerTerm(array);
      // One vector shows a term's extra device at every line that it raises.
      const wanted = [...array.lines.keys()].filter((line) => isOpen(row + line));
      decide(firstSite + own, firstSignal, (solver, vector, budget) =>
        solver.crosspoint(fault, wanted, vector, budget),
      );
    }
  };
  // Each array has its share of what is left, and so have the stuck faults, which the arrays' tests mostly find.
  arrays.forEach((array, k) => decideArray(array, spent + (limits.work - spent) / (arrays.length + 1 - k)));
  stuck.forEach((fault, k) => {
    if (!isOpen(firstStuck + k) || !mayGoOn(limits.work)) return;
    decide(firstStuck + k, fault.signal, (solver, vector, budget) => solver.stuck(fault, vector, budget));
  });
  return vectors;
}
