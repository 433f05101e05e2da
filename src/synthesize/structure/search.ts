import type { PlaArray } from '../../array/model.js';
import type { Spec } from '../../spec/spec.js';
import type { SearchOptions, Synthesis, SynthesisOptions } from '../options.js';
import { withRunner } from '../run/runner.js';
import { draftOfArray } from './draft.js';
import { NetworkSearch } from './network-search.js';
import { PlanSearch } from './plan-search.js';
import type { Proposal, Room } from './room.js';

export type { Proposal, Room } from './room.js';

export interface NetworkSynthesis {
  /** What `synthesize` gives, or the result of a shorter search where a proposal is far smaller. */
  readonly single: Synthesis;
  /** Those that fit the room by their estimated area, and then the nearest that do not. */
  readonly proposals: Proposal[];
  /** Whether the time limit or the signal cut the work short. Every network is correct even so. */
  readonly stopped: boolean;
}

/** Finds the best single array for a binary spec, and networks of arrays and gates that may be better. */
export function synthesizeNetworks(
  spec: Spec,
  options: SynthesisOptions & { readonly room: Room },
): Promise<NetworkSynthesis> {
  return withRunner(options, async (runner) => ({
    ...(await new NetworkSearch(spec, runner, options).run()),
    stopped: runner.stopped,
  }));
}

/** The same from a given array alone, whose rows are not minimised again and whose phases stay. */
export function proposeNetworks(
  array: PlaArray,
  options: SearchOptions & Pick<SynthesisOptions, 'phase' | 'fold'> & { readonly room: Room },
): Promise<Proposal[]> {
  const draft = draftOfArray(array);
  return withRunner(options, (runner) => new PlanSearch(runner, options, options.room).proposals([draft]));
}
