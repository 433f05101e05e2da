import type { SearchOptions } from '../api/options.js';
import type { Spec } from '../api/spec.js';
import type { Cover } from '../cube/cover.js';
import { TooLargeError } from '../spec/limits.js';
import type { Synthesis, SynthesisOptions } from './options.js';
import { withRunner } from './run/runner.js';
import { type Choices, Synthesiser } from './select/synthesiser.js';

export * from './options.js';

/** Finds the best array for a binary spec. The groups and phases that the spec fixes are kept. */
export function synthesize(spec: Spec, options: SynthesisOptions = {}): Promise<Synthesis> {
  const { decoders = 'auto', phase = 'auto', fold = 'auto' } = options;
  return withRunner(options, (runner) =>
    new Synthesiser(spec, runner, options).make({ decoders, phase, fold }),
  );
}

const VARIANTS = {
  'two-level': { decoders: 'none', phase: 'keep', fold: 'none' },
  'two-level with phases': { decoders: 'none', phase: 'auto', fold: 'none' },
  'pairs in order': { decoders: 'in order', phase: 'keep', fold: 'none' },
  'best pairs': { decoders: 'pairs', phase: 'keep', fold: 'none' },
  'pairs with phases': { decoders: 'pairs', phase: 'auto', fold: 'none' },
  'three-level': { decoders: 'array', phase: 'auto', fold: 'none' },
  folded: { decoders: 'auto', phase: 'auto', fold: 'columns' },
  auto: { decoders: 'auto', phase: 'auto', fold: 'auto' },
} as const satisfies Record<string, Choices>;

export type VariantName = keyof typeof VARIANTS;

/** One architecture's array, or why the function is too large for it. */
export type Variant = { readonly name: VariantName } & (
  | { readonly synthesis: Synthesis; readonly refusal?: undefined }
  | { readonly synthesis?: undefined; readonly refusal: string }
);

/**
 * The array of each architecture, from the plainest on. Each is what `synthesize` gives for the same choices,
 * but they share their searches and one time limit. Throws only if the function fits none of them.
 */
export function synthesizeVariants(
  spec: Spec,
  options: Omit<SynthesisOptions, keyof Choices> = {},
): Promise<Variant[]> {
  return withRunner(options, async (runner) => {
    const synthesiser = new Synthesiser(spec, runner, options);
    const names = Object.keys(VARIANTS) as VariantName[];
    const variants: Variant[] = [];
    for (const name of names) {
      try {
        variants.push({ name, synthesis: await synthesiser.make(VARIANTS[name]) });
      } catch (error) {
        const fitsNone = name === names.at(-1) && variants.every((variant) => !variant.synthesis);
        if (fitsNone || !(error instanceof TooLargeError)) throw error;
        variants.push({ name, refusal: error.problem });
      }
    }
    return variants;
  });
}

/** A two-level cover that holds the complement of each inverted output. */
export interface PhasedCover {
  readonly cover: Cover;
  readonly inverted: readonly boolean[];
  /** Whether no cover with these phases has fewer rows. */
  readonly proven: boolean;
  readonly stopped: boolean;
}

/** The two-level cover of fewest rows over the phases that the spec leaves open. Its groups are ignored. */
export function minimizeWithPhases(
  spec: Spec,
  options: SearchOptions & Pick<SynthesisOptions, 'phase'> = {},
): Promise<PhasedCover> {
  return withRunner(options, async (runner) => {
    const synthesiser = new Synthesiser({ ...spec, groups: [] }, runner, options);
    const phase = options.engine === 'none' ? 'keep' : (options.phase ?? 'auto');
    const { design, proven } = await synthesiser.search({ decoders: 'none', phase, fold: 'none' });
    return { cover: design.cover, inverted: design.inverted, proven, stopped: runner.stopped };
  });
}
