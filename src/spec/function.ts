import type { Literal, Rows, Spec } from '../api/spec.js';
import { BddLimitError, type Edge } from '../bdd/bdd.js';
import { listCubes, sumOfProducts, type SumOfProducts } from '../bdd/sum-of-products.js';
import { type Cover, CubeList, emptyCover } from '../cube/cover.js';
import { addValue, blankCube } from '../cube/cube.js';
import { binaryDomain, type Domain } from '../cube/domain.js';
import type { LogicFunction } from '../cube/logic-function.js';
import { cubeFromRow } from '../cube/text.js';
import { type SpecDiagrams, specDiagrams, stepsFor, tooIrregular } from './diagrams.js';
import { expandGates } from './expand.js';
import { formatCount, LIMITS, TooLargeError } from './limits.js';
import { quote } from '../base/messages.js';
import { specNetwork } from './network.js';
import { findDisagreement } from './row-index.js';
import { columnCount, columnNames } from './spec.js';

/** Steps for the diagrams and covers of one spec together, beyond an allowance for what is long as written. */
const COVER_STEPS = 4_500_000;

/**
 * A binary spec as two-level covers, in the spec's own polarity. A table's rows keep their order,
 * and so do the products of equations that are already sums of products.
 * Equations that expand to more than `maxRows` cubes get a TooLargeError before any is listed.
 */
export function specFunction(spec: Spec, maxRows: number = LIMITS.coverRows): LogicFunction {
  const domain = binaryDomain(columnCount(spec.inputs), columnCount(spec.outputs));
  if (spec.radix === 2 && spec.behaviour.kind === 'rows') return rowsFunction(spec, spec.behaviour, domain);
  const written = spec.behaviour.kind === 'network' && expandedFunction(spec, domain, maxRows, false);
  if (written) return written;
  let diagrams: SpecDiagrams;
  let sums: SumOfProducts[];
  try {
    const { bdd, on, dontCare } = (diagrams = specDiagrams(spec));
    const may = on.map((edge, output) => bdd.or(edge, dontCare[output]));
    sums = sumsOf(spec, diagrams, on, may);
  } catch (error) {
    const expanded = error instanceof TooLargeError && expandedFunction(spec, domain, maxRows, true);
    if (expanded) return expanded;
    throw error;
  }
  if (totalCubes(sums) > maxRows) throw tooManyRows(spec, diagrams, sums, maxRows);
  return { domain, on: coverOfSums(domain, sums), dc: dontCareCover(spec, diagrams, domain) };
}

/** The way round diagrams, for sums of products as they are written and for wide, sparse logic. */
function expandedFunction(
  spec: Spec,
  domain: Domain,
  maxRows: number,
  multiplyOut: boolean,
): LogicFunction | undefined {
  const { gates, outputs } = specNetwork(spec);
  const expand = (roots: readonly (Literal | undefined)[]): Cover | undefined => {
    const given = roots.filter((root) => root !== undefined);
    const lists = expandGates(gates, domain.inputCount, given, multiplyOut)?.values();
    return (
      lists &&
      coverOfLists(
        domain,
        roots.map((root) => (root === undefined ? [] : (lists.next().value ?? []))),
      )
    );
  };
  const on = expand(outputs.map(({ value }) => value));
  if (!on || (multiplyOut && on.count > maxRows)) return undefined;
  const dc =
    expand(outputs.map(({ dontCare }) => dontCare)) ?? (multiplyOut ? emptyCover(domain) : undefined);
  return dc && { domain, on, dc };
}

function rowsFunction(spec: Spec, { rows, unlisted }: Rows, domain: Domain): LogicFunction {
  const { inputCount } = domain;
  const listed = (entry: string): Cover => {
    const cover = new CubeList(domain);
    for (const row of rows) {
      let at = row.indexOf(entry, inputCount + 1);
      if (at < 0) continue;
      const cube = cubeFromRow(domain, { inputs: row, outputs: '' });
      for (; at >= 0; at = row.indexOf(entry, at + 1))
        addValue(domain, cube, inputCount, at - inputCount - 1);
      cover.add(cube);
    }
    return cover;
  };
  // A don't care yields to a 0 and overrides a 1. Plain covers say that only where no such rows meet.
  const rival = unlisted === '-' ? '1' : '0';
  const contested = findDisagreement(rows, inputCount, `-${rival}`) !== undefined;
  if (unlisted === '-' && !contested) return { domain, on: listed('1'), off: listed('0') };
  const dc = contested ? dontCareCover(spec, specDiagrams(spec), domain) : listed('-');
  return unlisted === '1' ? { domain, off: listed('0'), dc } : { domain, on: listed('1'), dc };
}

/** Don't cares only help, so a set with too many cubes to list is left unused. */
function dontCareCover(spec: Spec, diagrams: SpecDiagrams, domain: Domain): Cover {
  try {
    const sums = sumsOf(spec, diagrams, diagrams.dontCare, diagrams.dontCare);
    if (totalCubes(sums) <= LIMITS.coverRows) return coverOfSums(domain, sums);
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
  }
  return emptyCover(domain);
}

function sumsOf(
  spec: Spec,
  { bdd, lines }: SpecDiagrams,
  must: readonly Edge[],
  may: readonly Edge[],
): SumOfProducts[] {
  const allowance = spec.behaviour.kind === 'logic' ? 0 : bdd.steps + 64 * bdd.size;
  bdd.limits = { ...bdd.limits, steps: stepsFor(spec, COVER_STEPS) + allowance };
  const known = new Map<string, SumOfProducts>();
  return must.map((lower, output) => {
    try {
      const key = `${lower} ${may[output]}`;
      const sum = known.get(key) ?? sumOfProducts(bdd, lower, may[output]);
      known.set(key, sum);
      return sum;
    } catch (error) {
      throw error instanceof BddLimitError ? tooIrregular(spec, output, lines[output], bdd) : error;
    }
  });
}

function totalCubes(sums: readonly SumOfProducts[]): number {
  return [...new Set(sums)].reduce((total, sum) => total + sum.cubeCount, 0);
}

function coverOfSums(domain: Domain, sums: readonly SumOfProducts[]): Cover {
  const lists = new Map([...new Set(sums)].map((sum) => [sum, listCubes(sum, domain.inputCount)]));
  return coverOfLists(
    domain,
    sums.map((sum) => lists.get(sum) ?? []),
  );
}

/** One list of cubes an output. A cube that several of them have becomes one row. */
function coverOfLists(domain: Domain, lists: readonly (readonly string[])[]): Cover {
  const cover = new CubeList(domain);
  const starts = new Map<string, number>();
  for (const list of new Set(lists)) {
    const outputs = blankCube(domain);
    lists.forEach((other, output) => other === list && addValue(domain, outputs, domain.inputCount, output));
    for (const inputs of list) {
      const start = starts.get(inputs) ?? cover.add(cubeFromRow(domain, { inputs, outputs: '' }));
      starts.set(inputs, start);
      outputs.forEach((bits, word) => (cover.data[start + word] |= bits));
    }
  }
  return cover;
}

function tooManyRows(
  spec: Spec,
  { lines }: SpecDiagrams,
  sums: readonly SumOfProducts[],
  maxRows: number,
): TooLargeError {
  const worst = sums.reduce((best, sum, output) => (sum.cubeCount > sums[best].cubeCount ? output : best), 0);
  const inAll = sums.length > 1 ? `, and all outputs about ${formatCount(totalCubes(sums))}` : '';
  return new TooLargeError(
    `${quote(columnNames(spec.outputs)[worst])} does not suit two levels: it needs about ` +
      `${formatCount(sums[worst].cubeCount)} rows${inAll}, and the limit is ${formatCount(maxRows)}. ` +
      'Use narrower words, or split the function into stages.',
    { file: spec.file, line: lines[worst] },
  );
}
