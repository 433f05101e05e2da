import { arrayFromJson } from '../array/from-json.js';
import { InputError } from '../base/errors.js';
import { characterize } from '../signoff/characterize.js';
import type { Spec } from '../spec/spec.js';
import { synthesize, type Synthesis } from '../synthesize/synthesize.js';
import { defaultTech, loadTech } from '../tech/load.js';
import { reportOf } from '../views/report.js';
import { CMOS_WRITERS } from '../views/views.js';
import { viewsOf, type BuiltMacro } from './built.js';
import { buildCcd, isCcdReport, rebuildCcd } from './ccd.js';
import { CmosBuilder } from './cmos.js';
import { circuitOptions, withDefaults, type BuildOptions } from './options.js';
import type { StoredMacro } from './stored.js';
import { summaryOf } from './summary.js';
import { inWorkspace } from './workspace.js';

/** Minimises a spec, proves the array equal to it, and lays it out. Nothing is written to disk. */
export async function build(spec: Spec, given: BuildOptions = {}): Promise<BuiltMacro> {
  const options = withDefaults(given, spec.options);
  const tech = loadTech(options.tech ?? defaultTech(spec.radix));
  if (tech.kind === 'ccd') return buildCcd(spec, tech, given);
  const builder = new CmosBuilder(spec, tech, circuitOptions(options));
  // Folding puts pins on both edges, so a wish about the pins rules it out.
  const fold = options.pins ? 'none' : options.fold;
  const synthesis = await synthesize(builder.binary, { ...options, fold, cost: builder.cost(options.goal) });
  return finish(builder, options.name ?? spec.name, synthesis, options);
}

/** Lays a report's array out again. The options that shape an array play no part. */
export async function rebuild(stored: StoredMacro, given: BuildOptions = {}): Promise<BuiltMacro> {
  const { file, spec, rows } = stored;
  const tech = loadTech(given.tech ?? stored.options.tech);
  // An array of one kind has no counterpart in the other, so the stored spec is built afresh.
  if (isCcdReport(stored) !== (tech.kind === 'ccd')) {
    return build(spec, { ...given, name: given.name ?? stored.options.name, tech: tech.source });
  }
  if (tech.kind === 'ccd') return rebuildCcd(stored, tech, given);
  const enable = given.style === 'dynamic' ? undefined : stored.options.enable;
  const options = withDefaults(given, { ...stored.options, enable });
  const array = arrayFromJson(stored.report, { file });
  if (given.pins && array.folding)
    throw new InputError('--pins cannot move the pins of a folded array', { file });
  const builder = new CmosBuilder(spec, tech, circuitOptions({ ...options, fold: undefined }));
  const synthesis = { array, rowsBefore: rows.before, proven: rows.provenMinimum ?? false, stopped: false };
  return finish(builder, given.name ?? stored.options.name, synthesis, options);
}

async function finish(
  builder: CmosBuilder,
  name: string,
  synthesis: Synthesis,
  options: BuildOptions,
): Promise<BuiltMacro> {
  const modelled = builder.macro(name, synthesis);
  const timing = options.characterize
    ? await inWorkspace(options, (workspace) => characterize(modelled, workspace, options))
    : modelled.timing;
  const macro = { ...modelled, timing };
  const report = reportOf(macro);
  return {
    name: macro.name,
    report,
    summary: summaryOf(report),
    stopped: synthesis.stopped,
    ...viewsOf(macro, CMOS_WRITERS),
  };
}
