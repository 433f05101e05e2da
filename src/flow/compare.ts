import type { PlaArray } from '../array/model.js';
import { InputError } from '../base/errors.js';
import { NOMINAL } from '../circuit/timing.js';
import { TooLargeError } from '../spec/limits.js';
import { columnCount, type Spec } from '../spec/spec.js';
import { synthesizeVariants, type Variant } from '../synthesize/synthesize.js';
import { defaultTech, loadTech } from '../tech/load.js';
import { asCmos } from '../tech/tech.js';
import {
  entriesOf,
  smallestPla,
  type Comparison,
  type Figures,
  type Picture,
  type Skipped,
} from '../views/compare/comparison.js';
import type { Macro } from '../views/macro.js';
import { reportOf } from '../views/report.js';
import { CmosBuilder } from './cmos.js';
import { cellFigures, checkCellOptions, type CellOptions } from './compare-cells.js';
import { circuitOptions, withDefaults, type BuildOptions } from './options.js';

export type { Comparison, Entry, Picture } from '../views/compare/comparison.js';

/** The options that choose an architecture play no part, here or in the spec: each entry has its own. */
export interface CompareOptions
  extends CellOptions, Omit<BuildOptions, 'decoders' | 'phase' | 'fold' | 'pins' | 'name' | 'characterize'> {
  /** Is shown each layout, which the result does not keep. */
  readonly onLayout?: (architecture: string, picture: Picture) => void;
}

/** Refuses options that would fail with every spec. */
export function checkCompareOptions(options: CompareOptions): void {
  if (options.engine === 'none')
    throw new InputError('--engine none keeps the given rows, which leaves nothing to compare');
  if (options.tech) loadTech(options.tech);
  circuitOptions(options);
  checkCellOptions(options);
}

/** Lays a spec out in each architecture, proves each array, and maps the spec to standard cells where it can. */
export async function compare(spec: Spec, given: CompareOptions = {}): Promise<Comparison> {
  checkCompareOptions(given);
  const { engine } = spec.options;
  const options = withDefaults(given, {
    ...spec.options,
    pins: undefined,
    engine: engine === 'none' ? undefined : engine,
  });
  const tech = asCmos(loadTech(options.tech ?? defaultTech(2)));
  const circuit = circuitOptions(options);
  const builder = new CmosBuilder(spec, tech, circuit);
  const variants = await synthesizeVariants(builder.binary, { ...options, cost: builder.cost(options.goal) });

  const arrays = new Map<Figures, PlaArray>();
  const outcomes: (Figures | Skipped)[] = variants.map(({ name: architecture, synthesis, refusal }) => {
    if (!synthesis) return { architecture, reason: refusal };
    try {
      const macro = builder.macro(spec.name, synthesis);
      const figures = figuresOf(architecture, macro);
      arrays.set(figures, macro.array);
      options.onLayout?.(architecture, { layout: macro.layout, tech });
      return figures;
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
      return { architecture, reason: error.problem };
    }
  });
  const built = [...arrays.keys()];
  const smallest = smallestPla(built);
  if (!smallest) throw new TooLargeError((outcomes.at(-1) as Skipped).reason, { file: spec.file });

  const { slewsNs, loadsFf } = tech.electrical;
  const conditions = { slewNs: slewsNs[NOMINAL], loadFf: loadsFf[NOMINAL] * circuit.drive };
  if (options.cells !== false) {
    const starts = [built[0], smallest].flatMap((figures) => arrays.get(figures) ?? []);
    options.onProgress?.({ stage: 'mapping to standard cells' });
    outcomes.push(await cellFigures({ spec: builder.binary, arrays: starts, ...conditions }, tech, options));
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
    entries: entriesOf(outcomes.filter((outcome) => 'kind' in outcome)),
    skipped: outcomes.filter((outcome) => 'reason' in outcome),
    smallest: smallest.architecture,
    notes: notesOn(spec, variants),
    stopped: variants.some(({ synthesis }) => synthesis?.stopped),
  };
}

function figuresOf(architecture: string, macro: Macro): Figures {
  const { tech, rows, lines, transistors, size, timing, power } = reportOf(macro);
  return {
    architecture,
    kind: 'pla',
    tech,
    genericRules: false,
    rows: rows.after,
    lines: lines.length,
    transistors,
    sites: textbookSites(macro.array),
    ...size,
    delayNs: timing.delayNs,
    staticUw: power.staticUw,
    energyPj: power.energyPj,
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
    folded && !folded.folding && 'No columns could be shared, so "folded" is not folded.',
  ].filter((note) => typeof note === 'string');
}
