/** The rows of a comparison that may have several arrays and gates. */
import type { Structure } from '../api/array.js';
import type { BuildOptions } from '../api/options.js';
import { structureOf } from '../network/model.js';
import type { Macro } from '../views/macro.js';
import { chooseMacro } from './choose.js';
import { UnwiredError, type CmosBuilder } from './cmos.js';
import { romRefusal, searchField } from './field.js';
import { Wishes } from './wishes.js';

export interface Searched {
  readonly macro: Macro;
  readonly stopped: boolean;
}

/** A larger ROM that `auto` did not choose is far from the smallest, and would take most of the time. */
const COMPARED_ROM_BITS = 2 ** 14;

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
 * The macros of the default build, of a split one and of a ROM, given the best single array's. The first is also one of
 * the others if it has that structure. Where there is none, the reason stands for it.
 */
export async function otherStructures(
  single: Searched,
  builder: CmosBuilder,
  options: BuildOptions,
  timeLimit: number | undefined,
): Promise<Record<'auto' | 'split' | 'rom', Searched | string>> {
  const search = async (structure: 'split' | 'rom' | undefined): Promise<Searched> => {
    const wishes = new Wishes({ ...options, ...UNBOUND, structure }, builder.tech);
    if (wishes.structure === 'single') return single;
    const { stopped, ...field } = await searchField(builder, wishes, timeLimit && timeLimit / 2);
    return {
      macro: chooseMacro(single.macro.name, { ...field, single: () => single.macro }, wishes),
      stopped,
    };
  };
  const has = ({ macro }: Searched, structure: Structure): boolean =>
    structureOf(macro.network) === structure;
  const auto = await search(undefined);
  const forced = async (structure: 'split' | 'rom'): Promise<Searched | string> => {
    if (has(auto, structure)) return auto;
    try {
      const found = await search(structure);
      if (has(found, structure)) return found;
      return found.stopped
        ? 'the search was stopped before it found one'
        : 'no way was found to split or factor this function';
    } catch (error) {
      if (error instanceof UnwiredError) return 'it cannot be wired';
      throw error;
    }
  };
  const split = await forced('split');
  const refusal = has(auto, 'rom') ? undefined : romRefusal(builder.binary, COMPARED_ROM_BITS);
  return { auto, split, rom: refusal ?? (await forced('rom')) };
}
