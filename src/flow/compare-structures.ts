/** The rows of a comparison that may have several arrays and gates. */
import { structureOf } from '../network/model.js';
import type { Macro } from '../views/macro.js';
import { chooseMacro, searchField } from './choose.js';
import type { CmosBuilder } from './cmos.js';
import type { BuildOptions } from './options.js';
import { Wishes } from './wishes.js';

export interface Searched {
  readonly macro: Macro;
  readonly stopped: boolean;
}

/** What a spec's own options may ask of one build, and no row of a comparison is bound by. */
const UNBOUND = {
  decoders: undefined,
  phase: undefined,
  fold: undefined,
  hazardFree: undefined,
  maxWidth: undefined,
  maxHeight: undefined,
  maxDelay: undefined,
} as const;

/**
 * The macros of the default build and of a split one, given the best single array's. The first is also the second
 * if it is split, and where there is no second the reason stands for it.
 */
export async function otherStructures(
  single: Searched,
  builder: CmosBuilder,
  options: BuildOptions,
  timeLimit: number | undefined,
): Promise<{ auto: Searched; split: Searched | string }> {
  const wishesFor = (structure: 'split' | undefined): Wishes =>
    new Wishes({ ...options, ...UNBOUND, structure }, builder.tech);
  const [free, splitting] = [wishesFor(undefined), wishesFor('split')];
  const search = async (wishes: Wishes): Promise<Searched> => {
    if (wishes.structure === 'single') return single;
    const { proposals, stopped } = await searchField(builder, wishes, timeLimit && timeLimit / 2);
    const field = { builder, single: (): Macro => single.macro, proposals };
    return { macro: chooseMacro(single.macro.name, field, wishes), stopped };
  };
  const isSplit = ({ macro }: Searched): boolean => structureOf(macro.network) === 'split';
  const auto = await search(free);
  const split = isSplit(auto) ? auto : await search(splitting);
  const reason = split.stopped
    ? 'the search was stopped before it found one'
    : 'no way was found to split or factor this function';
  return { auto, split: isSplit(split) ? split : reason };
}
