import { availableParallelism } from 'node:os';
import type { SearchOptions, ValuedOptions } from '../api/options.js';
import type { Spec } from '../api/spec.js';
import { createControl, withStopFlag } from '../base/control.js';
import { InputError } from '../base/errors.js';
import { Threads } from '../base/threads.js';
import { specCells } from '../spec/radix.js';
import { columnCount, columnNames } from '../spec/spec.js';
import type { ValuedArray } from './array.js';
import { givenTerms } from './given-terms.js';
import { Grid, highestValue, lowestValue } from './grid.js';
import { checkEngine, TableMinimizer, type TableCover } from './minimize/minimize-table.js';
import { firstWrongCell, type Term } from './table.js';
import { minimizeJob, type TableJob } from './worker.js';

export interface ValuedCover {
  /** By output column. No term is shared, as a packet of charge can reach only one well. */
  readonly outputs: readonly (readonly Term[])[];
  readonly termCount: number;
  /** No cover has fewer terms. */
  readonly lowerBound: number;
  /** The terms as given, where the spec lists terms or rows. */
  readonly termsBefore?: number;
  /** Whether the time limit or the signal cut the work short. The cover is right even so. */
  readonly stopped: boolean;
}

/** Tables of no more cells than this are done sooner than a thread would start. */
const INLINE_CELLS = 32;

/** Minimises each output of a spec. The result has been checked on every cell. */
export async function minimizeValued(spec: Spec, options: ValuedOptions = {}): Promise<ValuedCover> {
  const { combine = 'sum', literals = 'window', engine = 'auto', effort, exact, seed, signal } = options;
  if (engine !== 'none') checkEngine(engine);
  const deadline = options.timeLimit === undefined ? undefined : Date.now() + 1000 * options.timeLimit;
  const tables = specCells(spec);
  const given = givenTerms(spec, literals);
  return withStopFlag(signal, async (flag) => {
    const jobs = tables.map((values, output): TableJob => ({
      sizes: new Array<number>(columnCount(spec.inputs)).fill(spec.radix),
      top: spec.radix - 1,
      values,
      literals,
      options: { combine, engine, effort, exact, seed, start: given?.[output] },
      flag,
      deadline,
    }));
    const covers = engine === 'none' ? jobs.map((job, k) => asGiven(spec, job, k)) : await run(jobs, options);
    return {
      outputs: covers.map(({ terms }) => terms),
      termCount: covers.reduce((sum, { terms }) => sum + terms.length, 0),
      lowerBound: covers.reduce((sum, { lowerBound }) => sum + lowerBound, 0),
      termsBefore: given?.reduce((sum, terms) => sum + terms.length, 0),
      stopped: covers.some(({ stopped }) => stopped),
    };
  });
}

/** The array of a cover in sum form with windows. */
export function arrayOf(spec: Spec, { outputs }: ValuedCover): ValuedArray {
  const terms = outputs.flatMap((list, output) =>
    list.map(({ constant, box }) => ({
      output,
      constant,
      windows: box.map((mask) => [lowestValue(mask), highestValue(mask)] as const),
    })),
  );
  return { radix: spec.radix, inputCount: columnCount(spec.inputs), outputCount: outputs.length, terms };
}

function asGiven(spec: Spec, { sizes, top, values, options }: TableJob, output: number): TableCover {
  const { start: terms, combine = 'sum' } = options;
  const refusal = (problem: string): InputError =>
    new InputError(`--engine none ${problem}. Leave it out, so that the spec is minimised`, {
      file: spec.file,
    });
  if (!terms) throw refusal('needs a table or a list of terms');
  const grid = new Grid(sizes);
  const wrong = firstWrongCell({ grid, top, values }, terms, combine);
  if (wrong) {
    const where = `${columnNames(spec.outputs)[output]} at input ${grid.digitsOf(wrong.cell).join('')}`;
    throw refusal(
      `cannot keep these rows: their ${combine} is ${wrong.found}, not ${wrong.wanted}, for ${where}`,
    );
  }
  return { terms, lowerBound: Math.min(terms.length, 1), stopped: false };
}

/** Threads share out the outputs, and leave the event loop free to hear a signal. */
async function run(jobs: readonly TableJob[], options: SearchOptions): Promise<TableCover[]> {
  const threads = Math.min(jobs.length, options.jobs ?? availableParallelism());
  let done = 0;
  const report = (): void => options.onProgress?.({ stage: 'minimising', fraction: done / jobs.length });
  const counted = (cover: TableCover): TableCover => {
    done++;
    report();
    return cover;
  };
  report();
  if (jobs[0].values.length <= INLINE_CELLS || (threads === 1 && !options.signal)) {
    const minimizer = new TableMinimizer(createControl(jobs[0]));
    const covers: TableCover[] = [];
    for (const job of jobs) covers.push(counted(await minimizeJob(job, minimizer)));
    return covers;
  }
  const pool = new Threads<TableJob, TableCover>('multivalued/worker.js', threads);
  try {
    return await Promise.all(jobs.map(async (job) => counted(await pool.run(job))));
  } finally {
    await pool.close();
  }
}
