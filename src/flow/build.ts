import { arrayFromJson } from '../array/from-json.js';
import { findHazard, isPlainSum, proveHazardFree } from '../proof/hazards.js';
import { InputError } from '../base/errors.js';
import { characterize } from '../signoff/simulation/characterize.js';
import type { Spec } from '../spec/spec.js';
import { isSymbolic } from '../spec/symbolic/encode.js';
import { refuseDecoders, synthesizeHazardFree } from '../synthesize/hazard-free/hazard-free.js';
import { type EncodingFigures, withBestCodes } from '../synthesize/symbolic/encode.js';
import { synthesize, type Synthesis } from '../synthesize/synthesize.js';
import { defaultTech, loadTech } from '../tech/load.js';
import type { Tech } from '../tech/tech.js';
import { reportOf } from '../views/report.js';
import { cmosCompanions, cmosWriters } from '../views/views.js';
import { viewsOf, type BuiltMacro } from './built.js';
import { buildCcd, isCcdReport, rebuildCcd } from './ccd.js';
import { CmosBuilder } from './cmos.js';
import { circuitOptions, withDefaults, type BuildOptions } from './options.js';
import type { StoredMacro } from './stored.js';
import { summaryOf } from './summary.js';
import { inWorkspace } from './workspace.js';

interface Found extends Synthesis {
  readonly builder: CmosBuilder;
  readonly encoding?: EncodingFigures;
}

/** Minimises a spec, proves the array equal to it, and lays it out. Nothing is written to disk. */
export async function build(spec: Spec, given: BuildOptions = {}): Promise<BuiltMacro> {
  const options = withDefaults(given, spec.options);
  const tech = loadTech(options.tech ?? defaultTech(spec.radix));
  refuseHazardFreeCcd(options, tech);
  if (tech.kind === 'ccd') return buildCcd(spec, tech, given);
  const circuit = circuitOptions(options);
  const name = options.name ?? spec.name;
  // Folding puts pins on both edges, so a wish about the pins rules it out.
  const fold = options.pins ? 'none' : options.fold;
  const search = options.hazardFree ? synthesizeHazardFree : synthesize;
  const solve = async (coded: Spec, timeLimit: number | undefined): Promise<Found> => {
    const builder = new CmosBuilder(coded, tech, circuit);
    const cost = builder.cost(options.goal);
    return { builder, ...(await search(builder.binary, { ...options, fold, timeLimit, cost })) };
  };
  if (!isSymbolic(spec)) return finish(await solve(spec, options.timeLimit), name, options);
  if (options.hazardFree) refuseDecoders(spec, options);
  const { result, figures, stopped } = await withBestCodes(
    spec,
    options,
    solve,
    ({ array }) => array.terms.length,
  );
  const rowsBefore = spec.symbolic.rows.length;
  return finish({ ...result, rowsBefore, encoding: figures, stopped }, name, options);
}

function refuseHazardFreeCcd({ hazardFree }: BuildOptions, tech: Tech): void {
  if (!hazardFree || tech.kind !== 'ccd') return;
  throw new InputError(`--hazard-free is for binary specs in CMOS processes, and ${tech.name} is a CCD one`);
}

/** Lays a report's array out again. The options that shape an array play no part. */
export async function rebuild(stored: StoredMacro, given: BuildOptions = {}): Promise<BuiltMacro> {
  const { file, spec, rows } = stored;
  const tech = loadTech(given.tech ?? stored.options.tech);
  refuseHazardFreeCcd(withDefaults(given, stored.options), tech);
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
  if (options.hazardFree && !stored.options.hazardFree && (!isPlainSum(array) || findHazard(array))) {
    throw new InputError('this array is not hazard-free. Give --hazard-free with its spec file', { file });
  }
  const builder = new CmosBuilder(spec, tech, circuitOptions({ ...options, fold: undefined }));
  const synthesis = { array, rowsBefore: rows.before, proven: rows.provenMinimum ?? false, stopped: false };
  return finish(
    { ...synthesis, builder, encoding: stored.encoding },
    given.name ?? stored.options.name,
    options,
  );
}

async function finish(
  { builder, encoding, ...synthesis }: Found,
  name: string,
  options: BuildOptions,
): Promise<BuiltMacro> {
  const { hazardFree } = options;
  if (hazardFree) proveHazardFree(synthesis.array, builder.binary);
  const modelled = builder.macro(name, synthesis);
  const timing = options.characterize
    ? await inWorkspace(options, (workspace) => characterize(modelled, workspace, options))
    : modelled.timing;
  const macro = { ...modelled, timing, hazardFree, encoding };
  const report = reportOf(macro);
  return {
    name: macro.name,
    report,
    summary: summaryOf(report),
    stopped: synthesis.stopped,
    ...viewsOf(macro, cmosWriters(macro)),
    companions: (view) => cmosCompanions(macro, view),
  };
}
