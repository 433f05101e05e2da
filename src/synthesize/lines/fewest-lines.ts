// A row is the NOR of its lines, so the lines that it takes from a group must add up to the codes that it
// excludes. Choosing the group's lines is a covering problem.

import { Meter } from '../../base/meter.js';
import { Random } from '../../base/random.js';
import { CoveringSolver } from '../../minimize/covering/solver.js';
import { TableBuilder } from '../../minimize/covering/table.js';
import {
  allProducts,
  type CodeSet,
  codesOfProduct,
  listCodes,
  literalCount,
  type Product,
  withoutRedundant,
} from '../grouping/codes.js';

/** What one row asks of a group: to exclude every code of `must`, and none outside `may`. */
export interface Need {
  readonly must: CodeSet;
  readonly may: CodeSet;
}

export interface Line extends Product {
  readonly codes: CodeSet;
}

/** With no more candidates than this, as for any pair, every subset is tried. */
const MOST_TO_ENUMERATE = 10;
const SOLVER_WORK = 5e6;

/** The fewest lines that can meet every need and, among those, lines of few literals. */
export function fewestLines(needs: readonly Need[], width: number): Line[] {
  const distinct = [...new Map(needs.map((need) => [`${need.must} ${need.may}`, need])).values()];
  const candidates = candidateLines(distinct, width);
  const demands = demandsOf(distinct, candidates);
  const literals = candidates.map(literalCount);
  const chosen =
    candidates.length <= MOST_TO_ENUMERATE
      ? enumerate(demands, literals)
      : shorten(solve(demands, literals.length), demands, literals);
  return chosen.toSorted((a, b) => a - b).map((index) => candidates[index]);
}

/** Few of the lines that meet one need, for few devices in the row. */
export function linesFor({ must, may }: Need, lines: readonly Line[]): Line[] {
  const usable = lines.filter(({ codes }) => (codes & ~may) === 0n);
  const gain = (line: Line): number => listCodes(line.codes & must).length;
  return withoutRedundant(
    usable.sort((a, b) => gain(a) - gain(b)),
    must,
  );
}

/** The products that some row can use, but for those that could lose a literal and serve the same rows. */
function candidateLines(needs: readonly Need[], width: number): Line[] {
  const users = (codes: CodeSet): number => needs.filter(({ may }) => (codes & ~may) === 0n).length;
  return allProducts(width)
    .map((product) => ({ ...product, codes: codesOfProduct(product, width) }))
    .filter(({ care, value, codes }) => {
      if (!needs.some(({ must, may }) => (codes & ~may) === 0n && (codes & must) !== 0n)) return false;
      const userCount = users(codes);
      for (let bit = 1; bit <= care; bit <<= 1) {
        if (
          care & bit &&
          care !== bit &&
          users(codesOfProduct({ care: care ^ bit, value: value & ~bit }, width)) === userCount
        )
          return false;
      }
      return true;
    });
}

/** For each code that a row must exclude, the candidates that can do it. */
function demandsOf(needs: readonly Need[], candidates: readonly Line[]): number[][] {
  const demands = new Map<string, number[]>();
  for (const { must, may } of needs) {
    const usable = [...candidates.keys()].filter((index) => (candidates[index].codes & ~may) === 0n);
    for (const code of listCodes(must)) {
      const demand = usable.filter((index) => (code & candidates[index].care) === candidates[index].value);
      demands.set(demand.join(), demand);
    }
  }
  return [...demands.values()];
}

function enumerate(demands: readonly number[][], literals: readonly number[]): number[] {
  const masks = demands.map((demand) => demand.reduce((mask, index) => mask | (1 << index), 0));
  let best = { chosen: [...literals.keys()], literals: Infinity };
  for (let subset = 0; subset < 1 << literals.length; subset++) {
    if (!masks.every((mask) => mask & subset)) continue;
    const chosen = [...literals.keys()].filter((index) => (subset >> index) & 1);
    const total = chosen.reduce((sum, index) => sum + literals[index], 0);
    if ((chosen.length - best.chosen.length || total - best.literals) < 0) best = { chosen, literals: total };
  }
  return best.chosen;
}

function solve(demands: readonly number[][], candidateCount: number): number[] {
  const builder = new TableBuilder();
  for (const demand of demands) builder.addRow(demand);
  const solver = new CoveringSolver(builder.build(candidateCount), [], new Random(1), new Meter());
  solver.advance(SOLVER_WORK / 10, SOLVER_WORK);
  return solver.solution;
}

/** Replaces each line by the one of fewest literals that meets the demands which rest on it alone. */
function shorten(
  chosen: readonly number[],
  demands: readonly number[][],
  literals: readonly number[],
): number[] {
  const lines = new Set(chosen);
  for (const line of chosen) {
    lines.delete(line);
    const open = demands.filter((demand) => !demand.some((index) => lines.has(index)));
    if (open.length === 0) continue;
    const fitting = open[0].filter((index) => open.every((demand) => demand.includes(index)));
    lines.add(fitting.reduce((best, index) => (literals[index] < literals[best] ? index : best)));
  }
  return [...lines];
}
