import type { SearchOptions } from '../../api/options.js';
import type { Spec } from '../../api/spec.js';
import type { SymbolicSpec } from '../../spec/symbolic/encode.js';
import { hazardFreeCover } from '../hazard-free/hazard-free.js';
import type { SynthesisOptions } from '../options.js';
import { minimizeWithPhases, type PhasedCover } from '../synthesize.js';
import { type Encoded, withBestCodes } from './encode.js';

/** Codes for a spec's named values, and its two-level cover under them. */
export function symbolicCover(
  spec: SymbolicSpec,
  options: SearchOptions & Pick<SynthesisOptions, 'phase'> & { readonly hazardFree?: boolean } = {},
): Promise<Encoded<PhasedCover>> {
  const cover = options.hazardFree ? hazardFreeCover : minimizeWithPhases;
  const solve = (coded: Spec, timeLimit?: number): Promise<PhasedCover> =>
    cover(coded, { ...options, timeLimit });
  return withBestCodes(spec, options, solve, (found) => found.cover.count);
}
