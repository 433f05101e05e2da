/** From a spec, or a report, to a CCD macro and its checks. */
import type { CcdReport } from '../api/ccd-report.js';
import type { BuildOptions } from '../api/options.js';
import type { BuiltMacro, Check, ViewName } from '../api/results.js';
import type { Spec, SpecOptions } from '../api/spec.js';
import { CheckError, InputError } from '../base/errors.js';
import { portsOf, type Ports } from '../netlist/ports.js';
import { drawCcd } from '../layout/ccd/macro.js';
import { differenceFrom, stepsOf, valuedArrayFromJson, type ValuedArray } from '../multivalued/array.js';
import { arrayOf, minimizeValued } from '../multivalued/minimize-spec.js';
import { checkCcdSubject } from '../signoff/ccd/check.js';
import type { Workspace } from '../signoff/tools/tool.js';
import { checkLimit } from '../spec/limits.js';
import { plural } from '../base/messages.js';
import { macroName } from '../spec/pins.js';
import { asRadix4 } from '../spec/radix.js';
import { columnNames } from '../spec/spec.js';
import { BIASES, CONTROLS } from '../tech/ccd/signals.js';
import type { CcdTech } from '../tech/tech.js';
import { UNPROVEN, type CcdMacro } from '../views/ccd/macro.js';
import { ccdReportOf, describeMargin } from '../views/ccd/report.js';
import { CCD_WRITERS } from '../views/ccd/writers.js';
import { viewsOf } from './built.js';
import { withDefaults } from './options.js';
import type { StoredMacro } from './stored.js';
import { labelled, sizeLines } from './summary.js';

export interface BuiltCcd extends BuiltMacro<CcdReport> {
  /** What the views are written from. */
  readonly macro: CcdMacro;
}

/** Each is a gate with its own contact, and beyond this many the views outgrow what Node can hold. */
const MOST_CROSSINGS = 2 ** 20;

/** The options of the binary arrays, each with the values that also describe a CCD array. */
const CMOS_OPTIONS: Readonly<Partial<Record<keyof BuildOptions, readonly unknown[]>>> = {
  style: [],
  enable: [false],
  pins: ['same'],
  drive: [1],
  characterize: [false],
  decoders: ['auto', 'none'],
  fold: ['auto', 'none'],
  goal: ['area', 'rows'],
  structure: ['auto', 'single'],
  sizing: [],
  flow: [],
  cifLayers: ['names'],
  maxWidth: [],
  maxHeight: [],
  maxDelay: [],
};

/** Minimises a spec, checks the array on every cell, and lays it out. A binary spec is built in radix 4. */
export async function buildCcd(spec: Spec, tech: CcdTech, given: BuildOptions = {}): Promise<BuiltCcd> {
  refuseCmosOptions(given, spec.options, tech);
  const options = withDefaults(given, spec.options);
  const digits = inDigits(spec);
  const cover = await minimizeValued(digits.digitSpec, options);
  const array = arrayOf(digits.digitSpec, cover);
  const termsBefore = digits.bits ? undefined : cover.termsBefore;
  const facts = { termsBefore, proven: cover.termCount === cover.lowerBound };
  return finish({ ...digits, ...facts, name: options.name ?? spec.name, tech, array }, cover.stopped);
}

/** Lays a report's array out again, perhaps in another CCD process. */
export function rebuildCcd(stored: StoredMacro, tech: CcdTech, given: BuildOptions = {}): BuiltCcd {
  refuseCmosOptions(given, stored.options, tech);
  const digits = inDigits(stored.spec);
  const array = storedArray(stored, digits.digitSpec, tech);
  const facts = { termsBefore: stored.rows.before, proven: stored.rows.provenMinimum ?? false };
  return finish({ ...digits, ...facts, name: given.name ?? stored.options.name, tech, array }, false);
}

/** Checks the masks of a built macro against the design rules, its report and its spec. */
export async function* checkCcd(
  stored: StoredMacro,
  tech: CcdTech,
  read: (view: ViewName) => Uint8Array,
  workspace: Workspace,
): AsyncGenerator<Check> {
  const { digitSpec: spec } = inDigits(stored.spec);
  const array = storedArray(stored, spec, tech);
  const name = macroName(stored.options.name);
  yield* checkCcdSubject(
    { name, tech, spec, array, ports: ccdPorts(spec, tech), gds: read('gds') },
    workspace,
  );
}

/** Whether a report holds a CCD array, and not a binary one. */
export function isCcdReport({ report }: StoredMacro): boolean {
  return 'radix' in report && !('lines' in report);
}

/** What a spec asks of its binary arrays is let pass, so that one spec serves both kinds. */
function refuseCmosOptions(given: BuildOptions, defaults: SpecOptions, tech: CcdTech): void {
  for (const [key, fitting] of Object.entries(CMOS_OPTIONS)) {
    const value = given[key as keyof BuildOptions];
    if (value === undefined || value === defaults[key as keyof SpecOptions] || fitting.includes(value))
      continue;
    const option = value === true ? `--${key}` : `--${key} ${value}`;
    throw new InputError(`${option} is for CMOS processes, and ${tech.name} is a CCD one. See plagen tech`);
  }
}

function inDigits(spec: Spec): Pick<CcdMacro, 'spec' | 'digitSpec' | 'bits'> {
  if (spec.radix > 2) return { spec, digitSpec: spec };
  const packed = asRadix4(spec);
  const [inputNames, outputNames] = [spec.inputs, spec.outputs].map(columnNames);
  const bits = {
    inputs: packed.inputBits.map((columns) => columns.map((column) => inputNames[column])),
    outputs: packed.outputBits.map((columns) => columns.map((column) => outputNames[column])),
  };
  return { spec, digitSpec: packed.spec, bits };
}

function storedArray(stored: StoredMacro, digitSpec: Spec, tech: CcdTech): ValuedArray {
  const { file, report } = stored;
  if (isCcdReport(stored)) return valuedArrayFromJson(report, digitSpec, { file });
  const problem = `this report holds a NOR-NOR array, and ${tech.name} is a CCD process. Build from the spec file`;
  throw new InputError(problem, { file });
}

function ccdPorts(spec: Spec, tech: CcdTech): Ports {
  const ports = portsOf(spec, CONTROLS, tech.power);
  const isBias = (name: string): boolean => BIASES.some((bias) => bias === name);
  return {
    ...ports,
    controls: ports.controls.map((port) => (isBias(port.name) ? { ...port, use: 'signal' } : port)),
  };
}

function finish(parts: Omit<CcdMacro, 'ports' | 'layout'>, stopped: boolean): BuiltCcd {
  const { digitSpec, array, tech } = parts;
  checkLimit(stepsOf(array).length * array.terms.length, MOST_CROSSINGS, 'crossings', {
    file: digitSpec.file,
  });
  const difference = differenceFrom(digitSpec, array);
  if (difference) throw new CheckError(`the array differs from its spec: ${difference}`);
  const name = macroName(parts.name);
  const ports = ccdPorts(digitSpec, tech);
  const macro = { ...parts, name, ports, layout: drawCcd(name, array, ports, tech) };
  const report = ccdReportOf(macro);
  return { name, macro, report, summary: summaryOf(report), stopped, ...viewsOf(macro, CCD_WRITERS) };
}

function summaryOf(report: CcdReport): string[] {
  const { name, inputs, outputs, radix, rows, steps } = report;
  const before = rows.before === undefined ? '' : `${rows.before} -> `;
  return [
    `${name}: ${plural(inputs.length, 'input')}, ${plural(outputs.length, 'output')}, radix ${radix}, ${report.tech}, equal to its spec on every cell`,
    labelled('terms', `${before}${rows.after}${rows.provenMinimum ? ', the minimum' : ''}`),
    labelled('steps', `${plural(steps.length, 'row')}, ${plural(report.blockingGates, 'blocking gate')}`),
    ...sizeLines(report),
    labelled('margin', describeMargin(report.margin)),
    labelled('note', UNPROVEN),
  ];
}
