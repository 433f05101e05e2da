/** `--hazard-free`: a two-level array in which no single input change has a static hazard. */
import type { SearchOptions } from '../../api/options.js';
import type { Spec } from '../../api/spec.js';
import { coverOfArray } from '../../proof/hazards.js';
import { InputError } from '../../base/errors.js';
import { rowsFromCover } from '../../cube/text.js';
import { givenRowsArray } from '../given-rows.js';
import { budgetOf } from '../select/budget.js';
import { FinalistChoice } from '../select/finalist-choice.js';
import type { Synthesis, SynthesisOptions } from '../options.js';
import { withRunner } from '../run/runner.js';
import { minimizeWithPhases, type PhasedCover } from '../synthesize.js';
import { timeSharer } from '../time-left.js';
import { fewestBridged, withConsensus } from './bridge.js';

const DECODERS_GLITCH = 'a decoder can glitch by itself, whatever the rows are';

/**
 * A minimised cover settles the don't cares, and its function is then covered again without hazards. So no
 * change glitches, not even one through a don't care. The spec's groups are ignored.
 */
export async function hazardFreeCover(
  spec: Spec,
  options: SearchOptions & Pick<SynthesisOptions, 'phase'> = {},
): Promise<PhasedCover> {
  if (options.engine === 'none') {
    const array = givenRowsArray({ ...spec, groups: [] });
    const cover = withConsensus(coverOfArray(array), spec.file);
    return { cover, inverted: array.inverted, proven: false, stopped: false };
  }
  const share = timeSharer(options);
  // The phases with the fewest rows may need more bridges than the plain ones, so both are tried.
  const phases = options.phase === 'keep' ? (['keep'] as const) : (['keep', 'auto'] as const);
  const found: PhasedCover[] = [];
  let stopped = false;
  for (const [at, phase] of phases.entries()) {
    const stepsLeft = 2 * (phases.length - at);
    const plain = await minimizeWithPhases(spec, { ...share(1 / stepsLeft), phase });
    stopped ||= plain.stopped;
    if (found.some(({ inverted }) => inverted.join() === plain.inverted.join())) continue;
    const { effort, exact, seed, signal, onProgress, timeLimit } = share(1 / (stepsLeft - 1));
    const bridged = await fewestBridged(plain.cover, spec.file, {
      effort,
      exact,
      seed,
      signal,
      onProgress,
      timeLimit,
    });
    stopped ||= bridged.stopped;
    found.push({
      ...plain,
      cover: bridged.cover,
      proven: plain.proven && bridged.cover.count === plain.cover.count,
    });
  }
  return { ...found.reduce((best, other) => (other.cover.count < best.cover.count ? other : best)), stopped };
}

export function refuseDecoders(spec: Spec, { decoders }: SynthesisOptions): void {
  if (decoders === 'pairs' || decoders === 'array')
    throw new InputError(`--hazard-free cannot go with --decoders ${decoders}: ${DECODERS_GLITCH}`);
  if (spec.groups.length > 0) {
    const problem = '--hazard-free cannot go with the pairs, groups or multiple-valued digits of this spec';
    throw new InputError(`${problem}: ${DECODERS_GLITCH}`, { file: spec.file });
  }
}

/** Folding only reorders rows and columns, so the array is as free of hazards as its cover. */
export async function synthesizeHazardFree(spec: Spec, options: SynthesisOptions = {}): Promise<Synthesis> {
  refuseDecoders(spec, options);
  const share = timeSharer(options);
  const { cover, inverted, proven, stopped } = await hazardFreeCover(spec, share(0.9));
  const rows = rowsFromCover(cover).map(({ inputs, outputs }) => {
    const entries = inverted.map((phase, output) => (outputs[output] === '0' ? '~' : Number(!phase)));
    return `${inputs} ${entries.join('')}`;
  });
  const unfolded = givenRowsArray({ ...spec, inverted, behaviour: { kind: 'rows', rows, unlisted: '-' } });
  const rowsBefore = spec.behaviour.kind === 'rows' ? spec.behaviour.rows.length : undefined;
  return withRunner(share(1), async (runner) => {
    const choice = new FinalistChoice(runner, options, budgetOf(options.effort));
    const field = await choice.field([{ array: unfolded }], true, options.fold ?? 'auto');
    const { array } = choice.cheapest(field, options.cost);
    return { array, rowsBefore, proven, stopped: stopped || runner.stopped };
  });
}
