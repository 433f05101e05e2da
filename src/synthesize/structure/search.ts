import type { PlaArray } from '../../array/model.js';
import type { Spec } from '../../spec/spec.js';
import type { SearchOptions, Synthesis, SynthesisOptions } from '../options.js';
import { withRunner } from '../run/runner.js';
import { Synthesiser } from '../select/synthesiser.js';
import { draftOfArray } from './draft.js';
import { PlanSearch } from './plan-search.js';
import type { Proposal, Room } from './room.js';

export type { Proposal, Room } from './room.js';

export interface NetworkSynthesis {
  /** What `synthesize` gives. */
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
  const { decoders = 'auto', phase = 'auto', fold = 'auto', room } = options;
  return withRunner(options, async (runner) => {
    const synthesiser = new Synthesiser(spec, runner, options);
    const choices = { decoders, phase, fold };
    const single = await synthesiser.make(choices);
    const arrays = options.engine === 'none' ? [single.array] : await synthesiser.unfoldedFinalists(choices);
    const isPhaseFixed = (output: number): boolean => phase === 'keep' || spec.inverted[output] !== null;
    const drafts = arrays.map((array) => draftOfArray(array, isPhaseFixed, spec.groups));
    const proposals = await new PlanSearch(runner, options, room).proposals(drafts);
    return { single, proposals, stopped: runner.stopped };
  });
}

/** The same from a given array alone. */
export function proposeNetworks(
  array: PlaArray,
  options: SearchOptions & Pick<SynthesisOptions, 'phase' | 'fold'> & { readonly room: Room },
): Promise<Proposal[]> {
  const draft = draftOfArray(array, () => options.phase === 'keep' || options.engine === 'none');
  return withRunner(options, (runner) => new PlanSearch(runner, options, options.room).proposals([draft]));
}
