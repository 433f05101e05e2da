import type { Meter } from '../../base/meter.js';
import type { Random } from '../../base/random.js';
import { concatCovers, type Cover, filterCubes } from '../../cube/cover.js';
import { CubeIndex } from '../../cube/cube-index.js';
import { Expander } from '../../minimize/espresso/expand.js';
import { irredundant } from '../../minimize/espresso/irredundant.js';
import { reduce } from '../../minimize/espresso/reduce.js';
import { type Logic, problemOf } from '../logic.js';

/** A correct cover that a move has just disturbed. */
export interface Draft {
  readonly logic: Logic;
  readonly cover: Cover;
  /** Whether the move may have given this row a chance to change. The others are left alone. */
  readonly isLoose: (row: number) => boolean;
}

/** Work for each word of the sets that a reshaping has to index before it starts. */
const SETUP_WORK = 150;

/** The hope is the rows that further passes may yet save. It fades with each pass, and a gain renews it. */
const FIRST_HOPE = { rows: 3, share: 0.15 };
const HOPE_KEPT = 0.4;
const HOPE_PER_ROW_GAINED = 2;

/**
 * Minimises the loose rows of a draft by a few random passes of reduce, expand and irredundant.
 * Most moves are bad, so it ends as soon as the passes gain too slowly to get down to `wantedRows`.
 */
export function reshape(
  { logic, cover, isLoose }: Draft,
  wantedRows: number,
  random: Random,
  meter: Meter,
): Cover {
  const settled = filterCubes(cover, (row) => !isLoose(row));
  const problem = problemOf(logic, meter, settled);
  const loose = new CubeIndex(filterCubes(cover, isLoose), meter);
  const indexed = cover.count + (logic.off?.count ?? 0) + (logic.dc ?? logic.on).count;
  meter.spend(SETUP_WORK * (indexed + 100) * cover.domain.words);

  const expander = new Expander(problem, random);
  expander.expandAll(loose);
  irredundant(problem, loose);
  let hope = FIRST_HOPE.rows + FIRST_HOPE.share * loose.size;
  while (loose.size > 0) {
    const excess = settled.count + loose.size - wantedRows;
    if (excess > hope) break;
    const before = loose.size;
    expander.expandAll(loose, reduce(problem, loose, random.shuffle(loose.ids())));
    irredundant(problem, loose);
    if (loose.size === before && excess <= 0) break;
    hope = HOPE_KEPT * hope + HOPE_PER_ROW_GAINED * (before - loose.size);
  }
  return concatCovers(settled, loose.toCover());
}
