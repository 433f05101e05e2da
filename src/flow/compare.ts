import type { PlaArray } from '../api/array.js';
import type { Comparison, Figures, Skipped } from '../api/comparison.js';
import type { CompareOptions } from '../api/options.js';
import type { Spec } from '../api/spec.js';
import { InputError } from '../base/errors.js';
import { totalOf } from '../network/size.js';
import { TooLargeError } from '../spec/limits.js';
import { columnCount } from '../spec/spec.js';
import { synthesizeVariants, type Variant } from '../synthesize/synthesize.js';
import { timeSharer } from '../synthesize/time-left.js';
import { defaultTech, loadTech } from '../tech/load.js';
import { asCcd, asCmos, type CcdTech, type Tech } from '../tech/tech.js';
import { NOMINAL, slowCorner, type Timing } from '../timing/model.js';
import { entriesOf, smallestPla } from '../views/compare/comparison.js';
import { reportOf } from '../views/report.js';
import { buildCcd } from './ccd.js';
import { CmosBuilder, UnwiredError } from './cmos.js';
import { cellFigures, checkCellOptions } from './compare-cells.js';
import { otherStructures, type Searched } from './compare-structures.js';
import { circuitOptions, withDefaults } from './options.js';

/** Of a time limit. The rest is for the rows that may have several arrays. */
const SINGLE_ARRAYS_SHARE = 0.6;

type Outcome = Figures | Skipped;

/** Refuses options that would fail with every spec. */
export function checkCompareOptions(options: CompareOptions): void {
  if (options.engine === 'none')
    throw new InputError('--engine none keeps the given rows, which leaves nothing to compare');
  if (options.tech) loadTech(options.tech);
  circuitOptions(options);
  checkCellOptions(options);
}

/**
 * Lays a spec out in each architecture, proves each array, and maps the spec to standard cells where it can.
 * Above radix 2, or in a CCD process, there is a CCD array too. The kind of process that is not named is the default.
 */
export async function compare(spec: Spec, given: CompareOptions = {}): Promise<Comparison> {
  checkCompareOptions(given);
  const options = withDefaults(given, { ...spec.options, pins: undefined, characterize: undefined });
  const named = loadTech(options.tech ?? defaultTech(spec.radix));
  const tech = named.kind === 'cmos' ? named : asCmos(loadTech(defaultTech(2)));
  // Each kind of array has its own minimisers, so an engine goes with the process that is named.
  const engineFor = (kind: Tech['kind']): string =>
    (kind === named.kind && options.engine !== 'none' && options.engine) || 'auto';
  const circuit = circuitOptions(options);
  const builder = new CmosBuilder(spec, tech, circuit);

  const ccd: Outcome[] = [];
  if (named.kind === 'ccd' || spec.radix > 2) {
    const ccdTech = named.kind === 'ccd' ? named : asCcd(loadTech(defaultTech(spec.radix)));
    ccd.push(await ccdOutcome(spec, ccdTech, { ...options, engine: engineFor('ccd') }));
  }
  const search = { ...options, engine: engineFor('cmos'), cost: builder.cost(options.goal) };
  const within = timeSharer(search);
  const variants = await synthesizeVariants(builder.binary, within(SINGLE_ARRAYS_SHARE));
  let timing: Timing | undefined;
  const outcomeOf = (architecture: string, made: Searched | string): Outcome => {
    if (typeof made === 'string') return { architecture, reason: made };
    timing = made.macro.timing;
    options.onLayout?.(architecture, { layout: made.macro.layout, tech });
    return figuresOf(architecture, made);
  };
  // The search's last variant is the best single array. The row `auto` is the default build, which may do better.
  const binary = variants
    .slice(0, -1)
    .map((variant) => outcomeOf(variant.name, laidOut(variant, builder, spec.name)));
  const single = laidOut(variants[variants.length - 1], builder, spec.name);
  const engine = engineFor('cmos') === 'auto' ? undefined : engineFor('cmos');
  const { auto, split, rom } =
    typeof single === 'string'
      ? { auto: single, split: single, rom: single }
      : await otherStructures(single, builder, { ...options, engine }, within(1).timeLimit);
  binary.push(
    outcomeOf('auto', auto),
    outcomeOf('single', single),
    outcomeOf('split', split),
    outcomeOf('rom', rom),
  );
  const built = binary.filter((outcome) => 'kind' in outcome);
  const smallest = smallestPla(built);
  if (!smallest) throw new TooLargeError((binary.at(-1) as Skipped).reason, { file: spec.file });

  const outcomes = [...binary, ...ccd];
  const { slewsNs, loadsFf } = tech.electrical;
  const conditions = { slewNs: slewsNs[NOMINAL], loadFf: loadsFf[NOMINAL] * circuit.drive };
  if (options.cells !== false) {
    // The cells start from the plainest array and the smallest, for which the best single one stands if it is split.
    const arrays = [built[0], smallest].flatMap(
      (figures) => variants[Math.min(binary.indexOf(figures), variants.length - 1)].synthesis?.array ?? [],
    );
    options.onProgress?.({ stage: 'mapping to standard cells' });
    outcomes.push(await cellFigures({ spec: builder.binary, arrays, ...conditions }, tech, options));
  }
  return {
    name: spec.name,
    file: spec.file,
    radix: spec.radix,
    inputs: columnCount(spec.inputs),
    outputs: columnCount(spec.outputs),
    tech: tech.name,
    style: circuit.style,
    ...conditions,
    slowCorner: timing && slowCorner(timing)?.corner.name,
    entries: entriesOf(outcomes.filter((outcome) => 'kind' in outcome)),
    skipped: outcomes.filter((outcome) => 'reason' in outcome),
    smallest: smallest.architecture,
    notes: [...notesOn(spec, variants), ...(timing?.warnings ?? [])],
    stopped: outcomes.some((outcome) => 'kind' in outcome && outcome.stopped),
  };
}

function tooLarge(error: unknown): string {
  if (!(error instanceof TooLargeError)) throw error;
  return error.problem;
}

/** Or why the function is too large for it. */
function laidOut({ synthesis, refusal }: Variant, builder: CmosBuilder, name: string): Searched | string {
  if (!synthesis) return refusal;
  try {
    return { macro: builder.macro(name, synthesis), stopped: synthesis.stopped };
  } catch (error) {
    return error instanceof UnwiredError ? 'it cannot be wired' : tooLarge(error);
  }
}

/** The options of the CMOS circuit are held back, since a CCD build refuses them. */
async function ccdOutcome(spec: Spec, tech: CcdTech, options: CompareOptions): Promise<Outcome> {
  const architecture = 'CCD';
  const { effort, engine, exact, seed, jobs, timeLimit, signal, onProgress } = options;
  try {
    const { macro, report, stopped } = await buildCcd(spec, tech, {
      effort,
      engine,
      exact,
      seed,
      jobs,
      timeLimit,
      signal,
      onProgress,
    });
    options.onLayout?.(architecture, { layout: macro.layout, tech });
    const [rows, lines] = [report.terms.length, report.steps.length];
    return {
      architecture,
      kind: 'ccd',
      tech: tech.name,
      genericRules: true,
      rows,
      lines,
      sites: rows * lines,
      ...report.size,
      stopped,
    };
  } catch (error) {
    return { architecture, reason: tooLarge(error) };
  }
}

function figuresOf(architecture: string, { macro, stopped }: Searched): Figures {
  const { tech, transistors, size, timing, power, rom } = reportOf(macro);
  return {
    architecture,
    kind: 'pla',
    tech,
    genericRules: false,
    rows: rom?.bitLines ?? totalOf(macro.network, ({ terms }) => terms.length),
    lines: rom?.wordLines ?? totalOf(macro.network, ({ lines }) => lines.length),
    transistors,
    sites: rom ? rom.bitLines * rom.wordLines : totalOf(macro.network, textbookSites),
    ...size,
    delayNs: timing.delayNs,
    slowDelayNs: timing.slowDelayNs,
    staticUw: power.staticUw,
    energyPj: power.energyPj,
    stopped,
  };
}

/** Sasao's measure: rows times the columns of both planes, and for a D array 2n tracks times the lines. */
export function textbookSites({
  terms,
  lines,
  inverted,
  folding,
  inputCount,
  architecture,
}: PlaArray): number {
  const columns = folding ? folding.lines.length + folding.outputs.length : lines.length + inverted.length;
  return terms.length * columns + (architecture === 'three-level' ? 2 * inputCount * lines.length : 0);
}

function notesOn(spec: Spec, variants: readonly Variant[]): string[] {
  const folded = variants.find(({ name }) => name === 'folded')?.synthesis?.array;
  return [
    spec.radix > 2 && 'The binary arrays take binary-coded digits, and all have a decoder for each digit.',
    spec.groups.length > 0 && 'The spec fixes some decoders, which every array has, the two-level ones too.',
    spec.inverted.some((phase) => phase !== null) &&
      'The spec fixes some output phases, which every array keeps.',
    spec.options.hazardFree && 'The spec asks for a hazard-free cover. These arrays are not made to be one.',
    folded && !folded.folding && 'No columns could be shared, so "folded" is not folded.',
  ].filter((note) => typeof note === 'string');
}
