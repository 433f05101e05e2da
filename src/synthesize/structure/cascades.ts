// Drafts in which arrays feed arrays.

import type { PlaArray } from '../../api/array.js';
import type { Literal, Spec } from '../../api/spec.js';
import { TooLargeError } from '../../spec/limits.js';
import { specNetwork } from '../../spec/network.js';
import { columnCount } from '../../spec/spec.js';
import { decompose } from './decompose.js';
import { type Draft, DraftBuilder } from './draft.js';
import { cutWideGates, type Stage, stagesOf } from './stages.js';

/** The numbers of stages that a spec's own gates are cut for. */
const STAGE_COUNTS = [2, 4];

/** Ways to make a function in stages: by its decomposition, and at the inner signals that its spec has. */
export function findCascades(spec: Spec): Stage[][] {
  const networks = [unlessTooLarge(() => decompose(spec))];
  if (spec.behaviour.kind !== 'rows') {
    const inputCount = columnCount(spec.inputs);
    const { gates, outputs } = specNetwork(spec);
    const whole = { inputCount, gates, outputs: outputs.map(({ value }) => value) };
    // Each stage but the first reads a signal of the one before.
    for (const stages of STAGE_COUNTS) networks.push(cutWideGates(whole, Math.ceil(inputCount / stages) + 1));
  }
  const distinct = new Map(networks.map((network) => [network?.cuts.join(), network]));
  return [...distinct.values()].flatMap((network) => {
    const stages = network && stagesOf(network, spec);
    return stages?.every(({ reads }) => reads.length > 0) ? [stages] : [];
  });
}

/** `arrays` has one for each stage. */
export function draftOfCascade(
  inputCount: number,
  stages: readonly Stage[],
  arrays: readonly PlaArray[],
): Draft {
  const builder = new DraftBuilder(inputCount);
  const cuts = new Map<number, Literal>();
  const outputs: Literal[] = [];
  stages.forEach(({ reads, makes }, stage) => {
    const inputs = reads.map((signal) => cuts.get(signal) ?? 2 * signal);
    builder.addArray(arrays[stage], inputs).forEach((literal, k) => {
      const made = makes[k];
      if ('cut' in made) cuts.set(made.cut, literal);
      else outputs[made.output] = literal;
    });
  });
  return builder.finish(outputs);
}

function unlessTooLarge<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooLargeError) return undefined;
    throw error;
  }
}
