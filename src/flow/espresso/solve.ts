/** Espresso's ways to minimise a table, done by our minimiser and our search. */
import type { Effort } from '../../api/choices.js';
import { CheckError, InputError } from '../../base/errors.js';
import { concatCovers, type Cover, emptyCover } from '../../cube/cover.js';
import type { LogicFunction } from '../../cube/logic-function.js';
import { rowsFromCover } from '../../cube/text.js';
import { minimize } from '../../minimize/minimize.js';
import { isPaintedAlike } from '../../proof/painted.js';
import { describeDifference, proveArray } from '../../proof/prove.js';
import { isSymbolic } from '../../spec/symbolic/encode.js';
import { onlyOutput, onSet, withPhases } from './sets.js';
import { arrayOfCover, coverOfArray, paired, type Table } from './table.js';

export interface Request {
  readonly effort: Effort;
  readonly exact: boolean;
  /** The outputs to complement, if any were asked for. */
  readonly inverted?: readonly boolean[];
  readonly warn: (message: string) => void;
}

export interface Solution {
  /** The one that was given, unless inputs were paired. */
  readonly table: Table;
  readonly cover: Cover;
  readonly inverted?: readonly boolean[];
  /** Lines to print before the cover. */
  readonly notes?: readonly string[];
}

type Method = (table: Table, request: Request) => Solution | Promise<Solution>;

function coverFor(fn: LogicFunction, { effort, exact, warn }: Request): Cover {
  const { cover, proven, lowerBound } = minimize(fn, { effort, exact });
  if (exact && !proven)
    warn(`${cover.count} rows are not proven the fewest. The lower bound is ${lowerBound}.`);
  return cover;
}

const together: Method = (table, request) => {
  const { inverted } = request;
  return { table, inverted, cover: coverFor(withPhases(table.fn, inverted ?? []), request) };
};

function eachAlone(fn: LogicFunction, request: Request): Cover[] {
  const listed = fn.on ? fn : { ...fn, on: onSet(fn) };
  return Array.from({ length: fn.domain.outputCount }, (_, output) =>
    coverFor(onlyOutput(listed, output), request),
  );
}

const separately: Method = (table, request) => {
  const { inverted } = request;
  const covers = eachAlone(withPhases(table.fn, inverted ?? []), request);
  return { table, inverted, cover: concatCovers(emptyCover(table.fn.domain), ...covers) };
};

const separatelyInBothPhases: Method = (table, request) => {
  const { fn, outputNames } = table;
  const all = outputNames.map(() => true);
  const [plain, swapped] = [fn, withPhases(fn, all)].map((phased) => eachAlone(phased, request));
  const inverted = plain.map(({ count }, output) => swapped[output].count < count);
  const covers = inverted.map((isInverted, output) => (isInverted ? swapped : plain)[output]);
  return { table, inverted, cover: concatCovers(emptyCover(fn.domain), ...covers) };
};

const withBestPhases: Method = async (table, request) => {
  const { spec, fn, variables } = table;
  if (variables.some(({ labels }) => labels))
    return together(table, { ...request, inverted: flippedWhileBetter(fn, spec.inverted) });
  const { minimizeWithPhases } = await import('../../synthesize/synthesize.js');
  const { cover, inverted } = await minimizeWithPhases(spec, { effort: request.effort, phase: 'auto' });
  return { table, cover, inverted };
};

/** The search takes only binary specs, so multiple-valued ones try each free output in turn. */
function flippedWhileBetter(fn: LogicFunction, fixed: readonly (boolean | null)[]): boolean[] {
  const rowsWith = (phases: readonly boolean[]): number =>
    minimize(withPhases(fn, phases), { effort: 'low', sparse: false }).cover.count;
  let best = fixed.map(Boolean);
  for (let fewest = rowsWith(best), before = Infinity; fewest < before;) {
    before = fewest;
    for (const output of best.keys()) {
      const tried = best.with(output, !best[output]);
      const rows = fixed[output] === null ? rowsWith(tried) : Infinity;
      if (rows < fewest) [best, fewest] = [tried, rows];
    }
  }
  return best;
}

const withBestPairs: Method = async (given, { effort, inverted }) => {
  if (isSymbolic(given.spec))
    throw new InputError('-Dpair takes a file whose inputs are all binary', { file: given.spec.file });
  const { synthesize } = await import('../../synthesize/synthesize.js');
  const spec = { ...given.spec, inverted: inverted ?? given.spec.inverted };
  const choices = { decoders: 'pairs', phase: 'keep', fold: 'none', goal: 'rows' } as const;
  const { array } = await synthesize(spec, { ...choices, effort });
  const table = paired(given, array.groups);
  const pairs = array.groups.map((pair) => ` (${pair.map((column) => column + 1).join(' ')})`);
  return { table, inverted, cover: coverOfArray(table, array), notes: [`# pair is${pairs.join('')}`] };
};

export const METHODS = {
  ESPRESSO: together,
  exact: together,
  so: separately,
  so_both: separatelyInBothPhases,
  opo: withBestPhases,
  pair: withBestPairs,
} as const satisfies Record<string, Method>;

/** The cover is proven against the spec, as every other command's is. */
export async function solve(method: keyof typeof METHODS, given: Table, request: Request): Promise<Solution> {
  const solution = await METHODS[method](given, request);
  const { table, cover, inverted = table.outputNames.map(() => false) } = solution;
  const isBinary = table.variables.every(({ labels }) => !labels);
  if (isBinary && isPaintedAlike(rowsFromCover(cover), table.spec, inverted)) return solution;
  const difference = proveArray(arrayOfCover(table, cover, inverted), table.spec);
  if (difference) throw new CheckError(`the cover is wrong: ${describeDifference(difference, table.spec)}`);
  return solution;
}
