import { rebuild } from './build.js';
import type { BuiltMacro } from './built.js';
import type { BuildOptions } from './options.js';
import { storedMacro } from './stored.js';

/** Lays out the array of a report, given as parsed JSON, perhaps in another process or style. */
export async function buildFromReport(report: unknown, options: BuildOptions = {}): Promise<BuiltMacro> {
  return rebuild(storedMacro(report, 'report'), options);
}
