/** Minimum covers: an integer program for sums, and the covering solver where the top value is 1. */
import type { Highs, ModelData } from 'highs';
import type { Meter } from '../../base/meter.js';
import type { Random } from '../../base/random.js';
import { CoveringSolver } from '../../minimize/covering/solver.js';
import { TableBuilder } from '../../minimize/covering/table.js';
import { looseCells, type Table, type Term } from '../table.js';
import { widened, type Candidate } from './candidates.js';

export interface Bounded {
  readonly terms: readonly Term[];
  /** No cover has fewer terms. */
  readonly lowerBound: number;
}

const COVERING_TURN = 1e6;
const TOLERANCE = 1e-6;
/** The annealer finds good covers far sooner than the solver's own heuristics, so it is left to prove. */
const SOLVER_OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
} as const;

/** The solver is WebAssembly, and takes a fifth of a second to load. */
export async function loadSolver(): Promise<Highs> {
  // Its types describe a CommonJS module, though the module that Node imports exports the loader itself.
  const { default: load } = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return load();
}

/** For each cell that needs something, the candidates that lie on it. */
function candidatesByCell({ values }: Table, candidates: readonly Candidate[]): Map<number, number[]> {
  const byCell = new Map<number, number[]>();
  values.forEach((value, cell) => value > 0 && byCell.set(cell, []));
  candidates.forEach(({ cells }, index) => cells.forEach((cell) => byCell.get(cell)?.push(index)));
  return byCell;
}

/** The positions of a cover's terms among the candidates, after each has grown into one. */
function positionsOf(table: Table, cover: readonly Term[], candidates: readonly Candidate[]): number[] {
  const loose = looseCells(table);
  const positions = new Map(candidates.map(({ constant, box }, index) => [`${constant} ${box}`, index]));
  return cover.flatMap((term) => {
    const { constant, box } = widened(table, loose, term);
    return positions.get(`${constant} ${box}`) ?? positions.get(`${table.top} ${box}`) ?? [];
  });
}

function chosen(candidates: readonly Candidate[], positions: readonly number[]): Term[] {
  return positions.map((index) => ({ constant: candidates[index].constant, box: candidates[index].box }));
}

export function solveCovering(
  table: Table,
  candidates: readonly Candidate[],
  start: Bounded,
  work: number,
  random: Random,
  meter: Meter,
): Bounded {
  const builder = new TableBuilder();
  for (const row of candidatesByCell(table, candidates).values()) builder.addRow(row);
  let best = start;
  meter.attempt(work, () => {
    const hint = positionsOf(table, start.terms, candidates);
    const solver = new CoveringSolver(builder.build(candidates.length), hint, random, meter);
    for (;;) {
      const terms = solver.size < best.terms.length ? chosen(candidates, solver.solution) : best.terms;
      best = { terms, lowerBound: Math.max(best.lowerBound, solver.lowerBound) };
      if (best.lowerBound >= terms.length) return;
      solver.advance(COVERING_TURN, COVERING_TURN);
    }
  });
  return best;
}

/** One 0/1 unknown a candidate. The constants on a cell total its value, or at least that at the top. */
function programOf(highs: Highs, table: Table, candidates: readonly Candidate[]): ModelData {
  const [rowLower, rowUpper, starts, indices, values]: number[][] = [[], [], [0], [], []];
  for (const [cell, members] of candidatesByCell(table, candidates)) {
    const wanted = table.values[cell];
    // Dividing a row and rounding up keeps it true for whole numbers, and tightens the relaxation.
    for (let divisor = 1; divisor === 1 || divisor < wanted; divisor++) {
      if (divisor > 1 && wanted % divisor === 0) continue;
      for (const index of members) {
        indices.push(index);
        values.push(Math.ceil(candidates[index].constant / divisor));
      }
      starts.push(indices.length);
      rowLower.push(Math.ceil(wanted / divisor));
      rowUpper.push(divisor === 1 && wanted < table.top ? wanted : highs.infinity);
    }
  }
  const [numCols, numRows] = [candidates.length, rowLower.length];
  const ones = new Float64Array(numCols).fill(1);
  return {
    numCols,
    numRows,
    colCost: ones,
    colLower: new Float64Array(numCols),
    colUpper: ones,
    rowLower,
    rowUpper,
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
  };
}

/** Work is counted in simplex iterations, which are the same on every machine. */
export function solveProgram(
  highs: Highs,
  table: Table,
  candidates: readonly Candidate[],
  start: Bounded,
  work: number,
  meter: Meter,
): Bounded {
  const program = programOf(highs, table, candidates);
  const iterationWork = 3e5 + 20 * program.matrix.values.length;
  return highs.withModel(program, (model): Bounded => {
    model.options.set(SOLVER_OPTIONS);
    const colValue = new Float64Array(candidates.length);
    for (const index of positionsOf(table, start.terms, candidates)) colValue[index] = 1;
    model.setSolution({ colValue });
    model.run({
      [highs.constants.callbackType.mipInterrupt]: (event): undefined => {
        meter.stopped ||= meter.control.shouldStop();
        if (meter.stopped || Number(event.data.mip_total_lp_iterations) * iterationWork > work)
          event.interrupt();
      },
    });
    const solved = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
    const used = solved
      ? [...model.getSolution().colValue].flatMap((x, index) => (x > 0.5 ? index : []))
      : [];
    const terms = solved && used.length < start.terms.length ? chosen(candidates, used) : start.terms;
    const bound = Math.ceil(Number(model.info.get('mip_dual_bound')) - TOLERANCE);
    return {
      terms,
      lowerBound: Number.isFinite(bound) ? Math.max(start.lowerBound, bound) : start.lowerBound,
    };
  });
}
