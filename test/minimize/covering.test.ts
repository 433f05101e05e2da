import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Meter } from '../../src/base/meter.js';
import { Random } from '../../src/base/random.js';
import { BranchAndBound } from '../../src/minimize/covering/branch-and-bound.js';
import { greedyCover } from '../../src/minimize/covering/greedy.js';
import { independentRows, initialPrices, relax, roundBound } from '../../src/minimize/covering/lagrangian.js';
import { LocalSearch } from '../../src/minimize/covering/local-search.js';
import { CoveringSolver } from '../../src/minimize/covering/solver.js';
import { type Table, TableBuilder } from '../../src/minimize/covering/table.js';
import { fewestSets, seeded, upTo } from '../cube/brute-force.js';

function tableOf(rows: number[][], columnCount: number): Table {
  const builder = new TableBuilder();
  for (const row of rows) builder.addRow(row);
  return builder.build(columnCount);
}

/** `solve` returns a cover, which must be a minimum one. */
function forTables(solve: (table: Table, minimum: number) => readonly number[] | undefined) {
  const shapes = fc.tuple(fc.nat(), fc.integer({ min: 1, max: 45 }), fc.integer({ min: 4, max: 20 }));
  const property = fc.property(shapes, ([seed, rowCount, columnCount]) => {
    const random = new Random(seed);
    const rows = upTo(rowCount).map(() =>
      random.shuffle(upTo(columnCount)).slice(0, random.below(30) ? 2 + random.below(3) : 1),
    );
    const minimum = fewestSets(
      rows,
      upTo(columnCount).map((column) => new Set(rows.filter((row) => row.includes(column)))),
    );
    const cover = solve(tableOf(rows, columnCount), minimum);
    if (!cover) return;
    expect(rows.filter((row) => !row.some((column) => cover.includes(column)))).toEqual([]);
    expect(cover.length).toBe(minimum);
  });
  fc.assert(property, seeded(150));
}

describe('covering', () => {
  it('has bounds that never pass the minimum', () => {
    forTables((table, minimum) => {
      expect(independentRows(table)).toBeLessThanOrEqual(minimum);
      expect(
        roundBound(relax(table, initialPrices(table), minimum + 2, 50, new Meter()).value),
      ).toBeLessThanOrEqual(minimum);
      return undefined;
    });
  });

  it('sees by prices what independent rows cannot: a ring of five needs three', () => {
    const ring = tableOf(
      upTo(5).map((row) => [row, (row + 1) % 5]),
      5,
    );
    expect(independentRows(ring)).toBe(2);
    expect(relax(ring, initialPrices(ring), 3, 50, new Meter()).value).toBeCloseTo(2.5);
  });

  it('reaches the minimum by local search alone', () => {
    forTables((table, minimum) => {
      const meter = new Meter();
      const search = new LocalSearch(table, greedyCover(table, meter), new Random(1), meter);
      search.run(minimum, 1e7);
      return search.best;
    });
  });

  it('reaches and proves it by branching alone, with a true bound at every pause', () => {
    forTables((table, minimum) => {
      const proof = new BranchAndBound(table, upTo(table.columns.count), new Meter());
      while (proof.lowerBound < proof.best.length) {
        proof.run(1);
        expect(proof.lowerBound).toBeLessThanOrEqual(minimum);
      }
      return proof.best;
    });
  });

  it('solves a table through its reductions and blocks', () => {
    forTables((table) => {
      const solver = new CoveringSolver(table, [], new Random(1), new Meter());
      while (solver.lowerBound < solver.size) solver.advance(1000, 1000);
      return solver.solution;
    });
  });
});
