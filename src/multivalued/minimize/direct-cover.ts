/** The direct-cover methods, after Dueck's thesis of 1988: choose a cell, choose a term through it, subtract. */
import type { Meter } from '../../base/meter.js';
import type { Random } from '../../base/random.js';
import type { Box } from '../grid.js';
import type { Table, Term } from '../table.js';
import { BoxFinder } from './boxes.js';
import { Remainder } from './remainder.js';

export interface DirectCoverMethod {
  readonly name: string;
  /** The cell that the next term is to finish. What it still needs is the term's constant. */
  chooseCell(remainder: Remainder, random: Random): number;
  /** The last box of the greatest merit is taken. */
  merit(remainder: Remainder, constant: number, box: Box, cells: Int32Array, count: number): number;
}

/** Work on the boxes through one cell, whose number is exponential in the inputs. */
const WORK_FOR_ONE_TERM = 5e8;

function unfinishedIn({ left, free }: Remainder, cells: Int32Array, count: number): number {
  let unfinished = 0;
  for (let at = 0; at < count; at++) if (left[cells[at]] !== free) unfinished++;
  return unfinished;
}

export const DIRECT_COVER_METHODS: readonly DirectCoverMethod[] = [
  {
    name: 'dueck-miller',
    chooseCell(remainder) {
      const { left, level } = remainder;
      const lowest = remainder.mostIsolated((cell) => left[cell] === level && !remainder.saturates(cell));
      return lowest >= 0 ? lowest : remainder.mostIsolated(() => true);
    },
    merit: (remainder, ...term) => remainder.breakReduction(...term),
  },
  {
    name: 'pomper-armstrong',
    chooseCell: ({ open }, random) => open[random.below(open.length)],
    // Size breaks the ties, so that the winner is prime.
    merit: (remainder, _constant, _box, cells, count) =>
      unfinishedIn(remainder, cells, count) + count / (cells.length + 1),
  },
  {
    // The thesis does not give Besslich's weights, so the isolation factor stands in for them.
    name: 'besslich',
    chooseCell: (remainder) => remainder.mostIsolated(() => true),
    merit: (remainder, _constant, _box, cells, count) => unfinishedIn(remainder, cells, count),
  },
];

export function directCover(table: Table, method: DirectCoverMethod, random: Random, meter: Meter): Term[] {
  const remainder = new Remainder(table);
  const finder = new BoxFinder(table, meter);
  const terms: Term[] = [];
  while (remainder.open.length > 0) {
    meter.spend(20 * remainder.open.length);
    const cell = method.chooseCell(remainder, random);
    const constant = remainder.left[cell];
    let best: Box = Array.from(table.grid.digitsOf(cell), (digit) => 1 << digit);
    let greatest = -Infinity;
    meter.attempt(WORK_FOR_ONE_TERM, () =>
      finder.through(cell, remainder.left, constant, (box, cells, count) => {
        meter.spend(6 * count * box.length);
        const merit = method.merit(remainder, constant, box, cells, count);
        if (merit >= greatest) [best, greatest] = [[...box], merit];
      }),
    );
    terms.push({ constant, box: best });
    remainder.subtract({ constant, box: best });
  }
  return terms;
}
