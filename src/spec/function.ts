import { BddLimitError, type Edge } from '../bdd/bdd.js';
import { listCubes, sumOfProducts, type SumOfProducts } from '../bdd/sum-of-products.js';
import { type Cover, CubeList, emptyCover } from '../cube/cover.js';
import { addValue, blankCube } from '../cube/cube.js';
import { binaryDomain, type Domain } from '../cube/domain.js';
import type { LogicFunction } from '../cube/logic-function.js';
import { cubeFromRow } from '../cube/text.js';
import { type SpecDiagrams, specDiagrams, tooIrregular } from './diagrams.js';
import { formatCount, LIMITS, TooLargeError } from './limits.js';
import { quote } from './messages.js';
import { findDisagreement } from './row-index.js';
import { columnCount, columnNames, type Rows, type Spec } from './spec.js';

/** Steps that the covers of one spec may take, beyond an allowance for each node of its diagrams. */
const COVER_STEPS = 2_000_000;

/**
 * A binary spec as two-level covers, in the spec's own polarity. A table's rows keep their order.
 * Equations that expand to more than `maxRows` cubes get a TooLargeError before any is listed.
 */
export function specFunction(spec: Spec, maxRows: number = LIMITS.coverRows): LogicFunction {
  const domain = binaryDomain(columnCount(spec.inputs), columnCount(spec.outputs));
  if (spec.radix === 2 && spec.behaviour.kind === 'rows') return rowsFunction(spec, spec.behaviour, domain);
  const diagrams = specDiagrams(spec);
  const { bdd, on, dontCare } = diagrams;
  const may = on.map((edge, output) => bdd.or(edge, dontCare[output]));
  const sums = sumsOf(spec, diagrams, on, may);
  if (totalCubes(sums) > maxRows) throw tooManyRows(spec, diagrams, sums, maxRows);
  return { domain, on: coverOfSums(domain, sums), dc: dontCareCover(spec, diagrams, domain) };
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
  const sums = sumsOf(spec, diagrams, diagrams.dontCare, diagrams.dontCare);
  return totalCubes(sums) > LIMITS.coverRows ? emptyCover(domain) : coverOfSums(domain, sums);
}

function sumsOf(
  spec: Spec,
  { bdd, lines }: SpecDiagrams,
  must: readonly Edge[],
  may: readonly Edge[],
): SumOfProducts[] {
  bdd.limits = {
    ...bdd.limits,
    steps: bdd.steps + COVER_STEPS + (spec.behaviour.kind === 'logic' ? 0 : 64 * bdd.size),
  };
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

/** One sum an output. A cube that several of them have becomes one row. */
function coverOfSums(domain: Domain, sums: readonly SumOfProducts[]): Cover {
  const cover = new CubeList(domain);
  const starts = new Map<string, number>();
  for (const sum of new Set(sums)) {
    const outputs = blankCube(domain);
    sums.forEach((other, output) => other === sum && addValue(domain, outputs, domain.inputCount, output));
    for (const inputs of listCubes(sum, domain.inputCount)) {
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
