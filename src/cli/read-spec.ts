import { dirname, resolve } from 'node:path';
import type { LoadOptions } from '../api/options.js';
import type { Spec } from '../api/spec.js';
import { loadSpec } from '../spec/load.js';
import { isTechPath } from '../tech/load.js';

/** Reads a spec and prints its warnings. A tech file that the spec names lies relative to it. */
export async function readSpec(
  path: string,
  options: LoadOptions & { readonly tech?: string },
): Promise<{ spec: Spec; tech?: string; understood: string }> {
  const { spec, warnings, understood } = await loadSpec(path, options);
  for (const warning of warnings) process.stderr.write(`${warning}\n`);
  const named = spec.options.tech;
  return {
    spec,
    understood,
    tech: options.tech ?? (named && isTechPath(named) ? resolve(dirname(path), named) : named),
  };
}
