/** The default engine: every direct cover, local search from the best, then an exact solver where it may end. */
import type { Highs } from 'highs';
import type { Effort } from '../../api/choices.js';
import type { Meter } from '../../base/meter.js';
import { Random } from '../../base/random.js';
import { firstWrongCell, looseCells, type Table, type Term } from '../table.js';
import { Annealer } from './annealer.js';
import { candidatesOf, widened } from './candidates.js';
import { DIRECT_COVER_METHODS, directCover } from './direct-cover.js';
import { solveCovering, solveProgram, type Bounded } from './exact.js';
import { quickCover } from './grower.js';
import { mergeValues } from './merge-values.js';

export interface SearchSettings {
  readonly effort: Effort;
  readonly exact: boolean;
  readonly seed: number;
  /** Gives the integer-program solver, loaded when it is first needed. */
  readonly solver: () => Promise<Highs>;
}

const EFFORT_SCALE: Readonly<Record<Effort, number>> = { low: 0.1, normal: 1, high: 8 };

/** At normal effort. A million units are roughly a millisecond. */
const WORK = {
  directCover: 3e9,
  annealingPerCell: 4e6,
  annealing: 1.2e10,
  listing: 5e8,
  covering: 5e8,
  program: 1e9,
  /** Small tables are promised their minimum, so their limit is only a last resort. */
  smallProgram: 2e11,
} as const;

/** Three four-valued inputs. */
const SMALL_TABLE = { cells: 64, top: 3 } as const;
/** The cells of all candidates together, beyond which a solver is not started. */
const MOST_ENTRIES = { program: 3e4, covering: 2e6, asked: 5e6 } as const;

/** `given` is a cover that the result is not to be larger than, if it is right. */
export async function searchCover(
  whole: Table,
  given: readonly Term[] | undefined,
  settings: SearchSettings,
  meter: Meter,
): Promise<Bounded> {
  const scale = EFFORT_SCALE[settings.effort];
  const random = new Random(settings.seed);
  const { table, shrink, restore } = mergeValues(whole);
  const starts = [
    quickCover(table, random, meter),
    ...(given && !firstWrongCell(whole, given, 'sum') ? [shrink(given)] : []),
    ...directCovers(whole, settings.seed, WORK.directCover * scale, meter).map(shrink),
  ];
  const smallest = starts.reduce((best, terms) => (terms.length < best.length ? terms : best));
  let best: Bounded = { terms: smallest, lowerBound: Math.min(smallest.length, 1) };

  const anneal = (share: number): void => {
    if (share === 0 || best.terms.length <= best.lowerBound) return;
    const annealer = new Annealer(table, best.terms, random, meter);
    const work = Math.min(WORK.annealing, WORK.annealingPerCell * table.grid.count);
    annealer.run(share * scale * work, best.lowerBound);
    best = { ...best, terms: annealer.best };
  };
  // A good start shortens a proof, and a proof spares the rest of the annealing.
  const beforeProof = settings.exact && !isSmall(table) ? 1 : 0.05;
  anneal(beforeProof);
  best = await prove(table, best, settings, random, meter);
  anneal(1 - beforeProof);

  const loose = looseCells(whole);
  return { ...best, terms: restore(best.terms).map((term) => widened(whole, loose, term)) };
}

function isSmall({ grid, top }: Table): boolean {
  return grid.count <= SMALL_TABLE.cells && top <= SMALL_TABLE.top;
}

function directCovers(table: Table, seed: number, work: number, meter: Meter): Term[][] {
  // A window is a set too, and the window rules often find the smaller cover.
  const tables: Table[] = table.literals === 'set' ? [table, { ...table, literals: 'window' }] : [table];
  return tables
    .flatMap((each) => DIRECT_COVER_METHODS.map((method) => ({ each, method })))
    .map(({ each, method }) => meter.attempt(work, () => directCover(each, method, new Random(seed), meter)))
    .filter((terms) => terms !== undefined);
}

async function prove(
  table: Table,
  start: Bounded,
  { effort, exact, solver }: SearchSettings,
  random: Random,
  meter: Meter,
): Promise<Bounded> {
  const isCovering = table.top === 1;
  if (start.terms.length <= start.lowerBound || (effort === 'low' && !exact && !isCovering)) return start;
  const scale = exact ? Infinity : EFFORT_SCALE[effort];
  const usual = isCovering || isSmall(table) ? MOST_ENTRIES.covering : MOST_ENTRIES.program;
  const mostEntries = Math.min(MOST_ENTRIES.asked, usual * scale);
  const candidates = meter.attempt(WORK.listing * scale, () => candidatesOf(table, mostEntries, meter));
  if (!candidates) return start;
  if (isCovering) return solveCovering(table, candidates, start, WORK.covering * scale, random, meter);
  const work = (isSmall(table) ? WORK.smallProgram : WORK.program) * scale;
  return solveProgram(await solver(), table, candidates, start, work, meter);
}
