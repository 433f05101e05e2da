import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { labelled } from '../flow/summary.js';
import { cellCount, nonZeroCount } from '../multivalued/bounds/any-radix.js';
import {
  checkPopulation,
  fitOf,
  meanBounds,
  overflowThreshold,
  sampleTerms,
  type Fit,
  type MeanBounds,
  type Population,
} from '../multivalued/bounds/estimate.js';
import { formatCount } from '../spec/limits.js';
import { plural, quote } from '../base/messages.js';
import { specCells } from '../spec/radix.js';
import { columnCount, columnNames, DONT_CARE } from '../spec/spec.js';
import { readableJson } from '../views/text.js';
import type { EstimateArguments } from './estimate-command.js';
import { readSpec } from './read-spec.js';

type Request = Partial<EstimateArguments>;

/** One output. Its name comes from a spec. */
interface Subject extends Population {
  readonly name?: string;
  readonly dontCares?: number;
}

interface Estimate {
  readonly radix: number;
  readonly inputs: number;
  readonly lower: number;
  readonly upper: number;
  readonly rows?: number;
  readonly fit?: Fit;
  /** The count of non-zero cells at which even the lower bound first passes `rows`. */
  readonly threshold?: number;
  readonly sampled?: {
    readonly samples: number;
    readonly mean: number;
    readonly deviation: number;
    readonly fitting?: number;
  };
  readonly outputs: readonly (Omit<Subject, 'radix' | 'inputs'> & MeanBounds)[];
  readonly notes: readonly string[];
}

const VERDICTS: Readonly<Record<Fit, string>> = {
  certain: 'certain to fit: there is a row for every cell that is not 0',
  likely: 'likely to fit: the upper bound is within them',
  undecided: 'may or may not fit: they lie between the bounds',
  unlikely: 'unlikely to fit: the lower bound is above them',
};

export async function runEstimate(
  request: Request,
  print: (text: string) => unknown = (text) => process.stdout.write(text),
): Promise<void> {
  const subjects = request.spec === undefined ? [fromCounts(request)] : await fromSpec(request.spec, request);
  const estimate = await estimateOf(subjects, request);
  if (request.svg !== undefined) await plot(subjects, estimate, request.svg, request.spec);
  print(request.json ? readableJson(estimate) : `${describe(estimate).join('\n')}\n`);
}

function fromCounts({ radix = 2, inputs, counts: written }: Request): Subject {
  if (inputs === undefined || written === undefined)
    throw new InputError('give a spec, or --inputs and --counts. See plagen estimate --help');
  const wrong = written.find((count) => !/^\d+$/.test(count));
  if (wrong !== undefined) throw new InputError(`--counts takes whole numbers, not ${quote(wrong)}`);
  const counts = written.map(Number);
  const population = { radix, inputs, counts: counts.length === radix ? counts.slice(1) : counts };
  checkPopulation(population);
  if (counts.length === radix && nonZeroCount({ counts }) !== cellCount(population))
    throw new InputError(`counts that start with that of 0 must total ${formatCount(cellCount(population))}`);
  return population;
}

async function fromSpec(path: string, request: Request): Promise<Subject[]> {
  if (request.counts) throw new InputError('--counts cannot go with a spec, which has its own');
  const { spec } = await readSpec(path, request);
  const names = columnNames(spec.outputs);
  return specCells(spec).map((values, output) => {
    const cellsOf = (wanted: number): number =>
      values.reduce((sum, value) => sum + Number(value === wanted), 0);
    const counts = Array.from({ length: spec.radix - 1 }, (_, level) => cellsOf(level + 1));
    return {
      name: names[output],
      radix: spec.radix,
      inputs: columnCount(spec.inputs),
      counts,
      dontCares: cellsOf(DONT_CARE),
    };
  });
}

function total(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

async function estimateOf(subjects: readonly Subject[], request: Request): Promise<Estimate> {
  const { rows } = request;
  const [{ radix, inputs }] = subjects;
  const outputs = subjects.map((subject) => {
    const { name, counts, dontCares } = subject;
    return { name, counts, dontCares, ...meanBounds(subject) };
  });
  const bounds = {
    lower: total(outputs.map(({ lower }) => lower)),
    upper: total(outputs.map(({ upper }) => upper)),
  };
  return {
    radix,
    inputs,
    ...bounds,
    rows,
    fit: rows === undefined ? undefined : fitOf(bounds, total(subjects.map(nonZeroCount)), rows),
    threshold: rows === undefined || subjects.length > 1 ? undefined : overflowThreshold(subjects[0], rows),
    sampled: await sampled(subjects, request),
    outputs,
    notes: [
      'These are means over random functions in MAX form with window literals, not limits for one function.',
      'A function with structure, such as an adder, can need far fewer terms.',
      radix > 2 && 'A CCD array sums its terms, and often needs fewer than the lower bound.',
      subjects.length > 1 && 'The outputs are added up as if they shared no term.',
      subjects.some(({ dontCares }) => dontCares) && "Don't cares are counted as 0.",
    ].filter((note) => typeof note === 'string'),
  };
}

async function sampled(
  subjects: readonly Subject[],
  { samples, seed = 1, rows }: Request,
): Promise<Estimate['sampled']> {
  if (samples === undefined) return undefined;
  const byOutput: number[][] = [];
  for (const subject of subjects) byOutput.push(await sampleTerms(subject, samples, seed + byOutput.length));
  const terms = byOutput[0].map((_, sample) => total(byOutput.map((found) => found[sample])));
  const mean = total(terms) / samples;
  const deviation = Math.sqrt(total(terms.map((count) => (count - mean) ** 2)) / Math.max(1, samples - 1));
  const fitting = rows === undefined ? undefined : terms.filter((count) => count <= rows).length;
  return { samples, mean, deviation, fitting };
}

/** Of several outputs, the one with the highest upper bound is plotted. */
async function plot(
  subjects: readonly Subject[],
  estimate: Estimate,
  file: string,
  spec?: string,
): Promise<void> {
  if (spec !== undefined && resolve(spec) === resolve(file))
    throw new InputError('the plot would overwrite this spec', { file });
  const uppers = estimate.outputs.map(({ upper }) => upper);
  const subject = subjects[uppers.indexOf(Math.max(...uppers))];
  const { writeBoundsPlot } = await import('../views/ccd/bounds-plot.js');
  const picture = writeBoundsPlot(subject, subjects.length > 1 ? undefined : estimate.rows);
  try {
    writeFileSync(file, picture);
  } catch (error) {
    throw new InputError(`cannot be written to (${(error as NodeJS.ErrnoException).code})`, { file });
  }
  if (subjects.length > 1) process.stderr.write(`${file} shows ${subject.name}, the largest output.\n`);
}

function describe(estimate: Estimate): string[] {
  const { radix, inputs, outputs, rows, fit, threshold, sampled: found } = estimate;
  const range = ({ lower, upper }: Pick<Estimate, 'lower' | 'upper'>): string =>
    `${lower.toFixed(4)} to ${upper.toFixed(4)}`;
  const cells = (counts: readonly number[]): string =>
    counts.map((count, level) => `${formatCount(count)} of value ${level + 1}`).join(', ');
  const details =
    outputs.length > 1
      ? outputs.map((output) =>
          labelled(`${output.name} `, `${range(output)} terms, for ${cells(output.counts)}`),
        )
      : [labelled('cells', cells(outputs[0].counts)), ...namedBounds(outputs[0])];
  return [
    `radix ${radix}, ${plural(inputs, 'input')}, ${formatCount(radix ** inputs)} cells`,
    ...details,
    labelled('mean terms', range(estimate)),
    found &&
      labelled(
        'sampled',
        `mean ${found.mean.toFixed(2)}, standard deviation ${found.deviation.toFixed(2)}, over ${plural(found.samples, 'function')}${found.fitting === undefined ? '' : `, of which ${found.fitting} fit`}`,
      ),
    fit && labelled(`${plural(rows ?? 0, 'row')} `, VERDICTS[fit]),
    threshold &&
      labelled(
        'threshold',
        `both bounds first pass ${rows} at ${formatCount(threshold)} cells that are not 0`,
      ),
    '',
    ...estimate.notes,
  ].filter((line) => typeof line === 'string');
}

function namedBounds({ shapeLower, fullShapeLower, pairUpper, binary }: MeanBounds): string[] {
  const listed = (bounds: Readonly<Record<string, number | undefined>>): string =>
    Object.entries(bounds)
      .flatMap(([name, value]) => (value === undefined ? [] : `${value.toFixed(4)} by ${name}`))
      .join(', ');
  const lower = binary
    ? { 'essential primes': binary.essentialPrimes, corners: binary.cornerLower }
    : { 'all such shapes': fullShapeLower };
  return [
    labelled('lower', listed({ 'three shapes': shapeLower, ...lower })),
    labelled('upper', listed({ pairs: pairUpper, primes: binary?.primes, chains: binary?.chainUpper })),
  ];
}
