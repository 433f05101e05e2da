import type { ArrayNetwork } from '../api/array.js';
import type { BuildOptions } from '../api/options.js';
import type { EncodingFigures } from '../api/report.js';
import type { AnyMacro } from '../api/results.js';
import type { Spec } from '../api/spec.js';
import { arrayFromJson } from '../array/from-json.js';
import { findHazard, isPlainSum, proveHazardFree } from '../proof/hazards.js';
import { InputError } from '../base/errors.js';
import { bypassesArrays } from '../network/invariants.js';
import { arraysOf, networkOfArray, structureOf } from '../network/model.js';
import { characterize } from '../signoff/simulation/characterize.js';
import { isSymbolic } from '../spec/symbolic/encode.js';
import { refuseDecoders, synthesizeHazardFree } from '../synthesize/hazard-free/hazard-free.js';
import { proposeNetworks, type Proposal } from '../synthesize/structure/search.js';
import { withBestCodes } from '../synthesize/symbolic/encode.js';
import { synthesize, type Synthesis } from '../synthesize/synthesize.js';
import { flowsOf, forFlow } from '../tech/flows.js';
import { defaultTech, loadTech } from '../tech/load.js';
import type { Tech } from '../tech/tech.js';
import { reportOf } from '../views/report.js';
import { cmosCompanions, cmosWriters } from '../views/views.js';
import { adviceOn } from './advice.js';
import { viewsOf } from './built.js';
import { buildCcd, isCcdReport, rebuildCcd } from './ccd.js';
import { chooseMacro } from './choose.js';
import { CmosBuilder } from './cmos.js';
import { romsFor, searchField, type Field } from './field.js';
import { techOf } from './moved-tech.js';
import { circuitOptions, withDefaults } from './options.js';
import type { StoredMacro } from './stored.js';
import { labelled, summaryOf } from './summary.js';
import { Wishes, withinTile } from './wishes.js';
import { inWorkspace } from './workspace.js';

interface Found extends Pick<Field, 'builder' | 'single' | 'isRomAlone'>, Partial<Pick<Field, 'roms'>> {
  readonly stopped: boolean;
  /** Absent where they are still to be sought, from the array. */
  readonly proposals?: readonly Proposal[];
  /** In place of the array, from a report. */
  readonly network?: ArrayNetwork;
  readonly encoding?: EncodingFigures;
}

/** Minimises a spec, proves the array equal to it, and lays it out. Nothing is written to disk. */
export async function build(spec: Spec, given: BuildOptions = {}): Promise<AnyMacro> {
  const options = withDefaults(given, spec.options);
  const process = loadTech(options.tech ?? defaultTech(spec.radix));
  refuseHazardFreeCcd(options, process);
  if (process.kind === 'ccd') return buildCcd(spec, process, given);
  const tech = forFlow(process, options.flow);
  const circuit = circuitOptions(options);
  const name = options.name ?? spec.name;
  const wishes = new Wishes(withinTile(options, tech), tech);
  const solve = async (coded: Spec, timeLimit: number | undefined): Promise<Synthesis & Found> => {
    const builder = new CmosBuilder(coded, tech, circuit);
    const request = wishes.request(builder, timeLimit);
    const synthesis = await (options.hazardFree ? synthesizeHazardFree : synthesize)(builder.binary, request);
    return { ...synthesis, builder, single: () => synthesis };
  };
  if (!isSymbolic(spec) && wishes.structure !== 'single')
    return finish(
      await searchField(new CmosBuilder(spec, tech, circuit), wishes, options.timeLimit),
      name,
      wishes,
    );
  if (!isSymbolic(spec)) return finish(await solve(spec, options.timeLimit), name, wishes);
  if (options.hazardFree) refuseDecoders(spec, options);
  const { result, figures, stopped } = await withBestCodes(
    spec,
    options,
    solve,
    ({ array }) => array.terms.length,
  );
  const rowsBefore = spec.symbolic.rows.length;
  return finish(
    { ...result, single: () => ({ ...result, rowsBefore }), encoding: figures, stopped },
    name,
    wishes,
  );
}

function refuseHazardFreeCcd({ hazardFree }: BuildOptions, tech: Tech): void {
  if (!hazardFree || tech.kind !== 'ccd') return;
  throw new InputError(`--hazard-free is for binary specs in CMOS processes, and ${tech.name} is a CCD one`);
}

/** Lays a report's network out again, or with a wish about the structure, what can be made of its one array. */
export async function rebuild(stored: StoredMacro, given: BuildOptions = {}): Promise<AnyMacro> {
  const { tech, note } = techOf(stored, given.tech);
  refuseHazardFreeCcd(withDefaults(given, stored.options), tech);
  const isAfresh = isCcdReport(stored) !== (tech.kind === 'ccd');
  const macro = await (isAfresh
    ? build(stored.spec, { ...given, name: given.name ?? stored.options.name, tech: tech.source })
    : layOutAgain(stored, tech, given));
  const kind = isCcdReport(stored) ? 'CCD' : 'CMOS';
  const afresh = `the report's ${kind} array has no counterpart in ${tech.name}, so its spec was synthesised afresh`;
  const notes = [note, isAfresh && afresh].flatMap((text) => (text ? labelled('note', text) : []));
  return { ...macro, summary: [...macro.summary, ...notes] };
}

async function layOutAgain(stored: StoredMacro, process: Tech, given: BuildOptions): Promise<AnyMacro> {
  const { file, spec, rows } = stored;
  if (process.kind === 'ccd') return rebuildCcd(stored, process, given);
  const enable = given.style && given.style !== 'static' ? undefined : stored.options.enable;
  const flow =
    stored.options.flow && flowsOf(process)?.[stored.options.flow] ? stored.options.flow : undefined;
  const merged = withDefaults(given, { ...stored.options, enable, flow });
  const tech = forFlow(process, merged.flow);
  // A macro that was built for a tile has its height already.
  const options = flow === merged.flow ? merged : withinTile(merged, tech);
  const array = arrayFromJson(stored.report, { file });
  const network = given.structure === 'single' ? networkOfArray(array) : stored.network();
  const kept =
    network.rom?.isSwappable && !given.structure ? ({ structure: 'rom', engine: 'none' } as const) : {};
  if (given.pins && arraysOf(network).some((node) => node.array.folding))
    throw new InputError('--pins cannot move the pins of a folded array', { file });
  if (options.hazardFree && !stored.options.hazardFree && (!isPlainSum(array) || findHazard(array))) {
    throw new InputError('this array is not hazard-free. Give --hazard-free with its spec file', { file });
  }
  if (options.hazardFree && structureOf(network) !== 'single')
    throw new InputError('several arrays, or a ROM, are not hazard-free. Give --structure single', { file });
  const builder = new CmosBuilder(spec, tech, circuitOptions({ ...options, fold: undefined }));
  const synthesis = { array, rowsBefore: rows.before, proven: rows.provenMinimum ?? false };
  const isOpen = [given.structure, given.maxWidth, given.maxHeight, given.maxDelay].some(
    (wish) => wish !== undefined,
  );
  // The options that shape an array play no part.
  const unshaped = {
    decoders: undefined,
    fold: undefined,
    engine: options.structure === 'rom' ? options.engine : undefined,
    exact: undefined,
    goal: undefined,
  };
  const wishes = new Wishes(
    { ...options, ...unshaped, structure: isOpen ? options.structure : 'single', ...(isOpen && kept) },
    tech,
  );
  const isUnfit = isOpen && options.style === 'dynamic' && bypassesArrays(network);
  const found = {
    single: (): typeof synthesis => synthesis,
    stopped: false,
    builder,
    network: isUnfit ? undefined : network,
    encoding: stored.encoding,
  };
  return finish(found, given.name ?? stored.options.name, wishes);
}

async function finish(found: Found, name: string, wishes: Wishes): Promise<AnyMacro> {
  const { builder, encoding, single, stopped } = found;
  const { options, room, structure } = wishes;
  const { hazardFree } = options;
  if (hazardFree) proveHazardFree(single(false).array, builder.binary);
  const isOpen = structure === 'auto' || structure === 'split';
  const request = { ...wishes.request(builder, options.timeLimit), room };
  const roms = found.roms ?? romsFor(builder.binary, wishes).roms;
  const proposals = found.proposals ?? (isOpen ? await proposeNetworks(single(false).array, request) : []);
  const field = { ...found, roms, proposals, ...(structure === 'rom' && { isRomAlone: true }) };
  options.onProgress?.({ stage: 'laying out' });
  const modelled = chooseMacro(name, field, wishes);
  const timing = options.characterize
    ? await inWorkspace(options, (workspace) => characterize(modelled, workspace, options))
    : modelled.timing;
  const macro = {
    ...modelled,
    timing,
    hazardFree,
    encoding,
    cifLayers: options.cifLayers,
    advice: adviceOn(modelled, wishes),
  };
  const report = reportOf(macro);
  return {
    name: macro.name,
    report,
    summary: summaryOf(report),
    stopped,
    ...viewsOf(macro, cmosWriters(macro)),
    companions: (view) => cmosCompanions(macro, view),
  };
}
