// The drafts that the search for a network starts from.

import type { PlaArray } from '../../api/array.js';
import type { Spec } from '../../api/spec.js';
import { TooLargeError } from '../../spec/limits.js';
import { columnCount } from '../../spec/spec.js';
import type { SynthesisOptions } from '../options.js';
import type { Runner } from '../run/runner.js';
import { estimateArea } from '../select/estimate.js';
import { type Choices, Synthesiser } from '../select/synthesiser.js';
import { draftOfCascade } from './cascades.js';
import type { Draft } from './draft.js';
import type { Stage } from './stages.js';

/** An array whose estimate is more than so many times the least is no start. */
const START_REACH = 6;
/** Below this estimate the margins of a second array outweigh what a cascade could save. */
const LEAST_CASCADE_ESTIMATE = 2500;

/** Each stage gets a short search of its own, for its decoders and phases. */
export async function cascadeDrafts(
  spec: Spec,
  flat: readonly PlaArray[],
  runner: Runner,
  options: SynthesisOptions & Choices,
): Promise<Draft[]> {
  const isWorthTrying = spec.groups.length === 0 && estimateArea(smallest(flat)) >= LEAST_CASCADE_ESTIMATE;
  if (!isWorthTrying || runner.isTooLateToSearch()) return [];
  const stageOptions = {
    ...options,
    effort: options.effort === 'high' ? 'normal' : 'low',
    onProgress: undefined,
  } as const;
  const draftsOf = async (stages: readonly Stage[]): Promise<Draft[]> => {
    const finalists = await Promise.all(
      stages.map((stage) => new Synthesiser(stage.spec, runner, stageOptions).unfoldedFinalists(options)),
    );
    // The smallest arrays, and the plainest that will do, which factor better.
    const choices = [finalists.map(smallest), finalists.map((arrays) => promising(arrays)[0])];
    const isSame = choices[0].every((array, stage) => array === choices[1][stage]);
    return choices
      .slice(Number(isSame))
      .map((arrays) => draftOfCascade(columnCount(spec.inputs), stages, arrays));
  };
  const cascades = await runner.run('findCascades', spec);
  const drafts = cascades.map((stages) =>
    draftsOf(stages).catch((error: unknown) => (error instanceof TooLargeError ? [] : Promise.reject(error))),
  );
  return (await Promise.all(drafts)).flat();
}

function smallest(arrays: readonly PlaArray[]): PlaArray {
  return arrays.reduce((a, b) => (estimateArea(b) < estimateArea(a) ? b : a));
}

/** Without those that are far too large, or that repeat another's lines, phases and length. */
export function promising(arrays: readonly PlaArray[]): PlaArray[] {
  const reach = START_REACH * estimateArea(smallest(arrays));
  const keys = arrays.map(
    ({ lines, inverted, terms }) => `${lines.join()} ${inverted.join()} ${terms.length}`,
  );
  return arrays.filter((array, at) => estimateArea(array) <= reach && keys.indexOf(keys[at]) === at);
}
