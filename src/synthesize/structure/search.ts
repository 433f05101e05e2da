import type { PlaArray } from '../../api/array.js';
import type { SearchOptions } from '../../api/options.js';
import type { Spec } from '../../api/spec.js';
import type { ArrayCost, Synthesis, SynthesisOptions } from '../options.js';
import { withRunner } from '../run/runner.js';
import { Synthesiser } from '../select/synthesiser.js';
import { type Draft, draftOfArray } from './draft.js';
import { PlanSearch } from './plan-search.js';
import type { Proposal, Room } from './room.js';
import { cascadeDrafts, promising } from './starts.js';

export type { Proposal, Room } from './room.js';

export interface NetworkSynthesis {
  /** Gives what `synthesize` would for a cost. With none it picks by estimate, which takes no time. */
  readonly single: (cost?: ArrayCost) => Synthesis;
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
  const choices = { decoders, phase, fold };
  return withRunner(options, async (runner) => {
    const synthesiser = new Synthesiser(spec, runner, options);
    const drafts = async (): Promise<Draft[]> => {
      if (options.engine === 'none') return [draftOfArray((await contest)().array, spec.groups)];
      const finalists = await synthesiser.unfoldedFinalists(choices);
      const flat = promising(finalists).map((array) => draftOfArray(array, spec.groups));
      return [...flat, ...(await cascadeDrafts(spec, finalists, runner, { ...options, ...choices }))];
    };
    const contest = synthesiser.contest(choices);
    const proposing = drafts().then((starts) => new PlanSearch(runner, options, room).proposals(starts));
    const [single, proposals] = await Promise.all([contest, proposing]);
    return { single, proposals, stopped: runner.stopped };
  });
}

/** The same from a given array alone, whose rows are not minimised again and whose phases stay. */
export function proposeNetworks(
  array: PlaArray,
  options: SearchOptions & Pick<SynthesisOptions, 'phase' | 'fold'> & { readonly room: Room },
): Promise<Proposal[]> {
  const draft = draftOfArray(array);
  return withRunner(options, (runner) => new PlanSearch(runner, options, options.room).proposals([draft]));
}
