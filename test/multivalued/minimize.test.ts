import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Combine, Literals } from '../../src/api/choices.js';
import { FAMILIES, randomTable, tableOf, tableOfMap } from '../../bench/multivalued/functions.js';
import { Meter } from '../../src/base/meter.js';
import { Random } from '../../src/base/random.js';
import { Grid, windowsIn } from '../../src/multivalued/grid.js';
import { Annealer } from '../../src/multivalued/minimize/annealer.js';
import { quickCover } from '../../src/multivalued/minimize/grower.js';
import { mergeValues } from '../../src/multivalued/minimize/merge-values.js';
import {
  TableMinimizer,
  VALUED_ENGINES,
  type TableOptions,
} from '../../src/multivalued/minimize/minimize-table.js';
import { firstWrongCell, type Table, type Term } from '../../src/multivalued/table.js';
import { termText } from '../../src/multivalued/write-terms.js';

const minimizer = new TableMinimizer();
const count = async (table: Table, options?: TableOptions) =>
  (await minimizer.minimize(table, options)).terms.length;
const FORMS: readonly (readonly [Combine, Literals])[] = [
  ['sum', 'set'],
  ['sum', 'window'],
  ['max', 'set'],
  ['max', 'window'],
];

/** Works from the definitions, and shares no code with the minimisers' own check. */
function meets({ grid, top, values }: Table, terms: readonly Term[], combine: Combine): boolean {
  return values.every((wanted, cell) => {
    const digits = grid.digitsOf(cell);
    const on = terms.flatMap(({ constant, box }) =>
      box.every((mask, k) => (mask >> digits[k]) & 1) ? constant : [],
    );
    const found =
      combine === 'max'
        ? Math.max(0, ...on)
        : Math.min(
            top,
            on.reduce((a, b) => a + b, 0),
          );
    return wanted < 0 || wanted === found;
  });
}

/** The fewest terms, by a breadth-first search over all the functions that terms can build. */
function fewestTerms(table: Table, combine: Combine): number {
  const { grid, top, values, literals } = table;
  const boxes = grid.sizes.reduce<number[][]>(
    (partial, size) => {
      const masks = [...Array(1 << size).keys()].filter(
        (mask) => mask && (literals === 'set' || windowsIn(mask).length === 1),
      );
      return partial.flatMap((box) => masks.map((mask) => [...box, mask]));
    },
    [[]],
  );
  const cellLists = boxes.map((box) => grid.cellsOf(box));
  let reached = [new Array<number>(grid.count).fill(0)];
  for (let terms = 0; ; terms++) {
    if (reached.some((built) => values.every((wanted, cell) => wanted < 0 || wanted === built[cell])))
      return terms;
    const next = new Map<string, number[]>();
    for (const built of reached) {
      for (const cells of cellLists) {
        for (let constant = 1; constant <= top; constant++) {
          const more = [...built];
          for (const cell of cells)
            more[cell] =
              combine === 'max' ? Math.max(more[cell], constant) : Math.min(top, more[cell] + constant);
          if (cells.every((cell) => values[cell] < 0 || more[cell] <= values[cell]))
            next.set(more.join(''), more);
        }
      }
    }
    reached = [...next.values()];
  }
}

function tables(radix: number, inputs: number): fc.Arbitrary<Table> {
  const grid = Grid.uniform(radix, inputs);
  return fc
    .tuple(
      fc.int8Array({ min: -1, max: radix - 1, minLength: grid.count, maxLength: grid.count }),
      fc.constantFrom<Literals>('window', 'set'),
    )
    .map(([values, literals]) => ({ grid, top: radix - 1, values, literals }));
}
const combines = fc.constantFrom<Combine>('sum', 'max');

describe("Dueck and Miller's direct cover", () => {
  test.each([
    ['2232/3220/3311/1313', 'window', '1[0123][23] 2[23][0] 2[012][01] 3[3][3] 3[0][12] 3[1][23]'],
    ['0223/1032/1103/1023', 'window', '1[1][2] 1[0][123] 2[23][3] 2[123][0] 2[3][0123] 3[2][1] 3[3][23]'],
    [
      '2323/3202/1232/0123',
      'window',
      '1[012][2] 1[1][0123] 1[01][1] 2[2][23] 2[123][0] 2[0][01] 2[3][0123] 3[3][3]',
    ],
    ['1330/0331/1021/0000', 'set', '1[02][02] 1[23][12] 3[12][01]'],
  ] as const)('gives the published terms of %s with %ss', async (map, literals, published) => {
    const { terms } = await minimizer.minimize(tableOfMap(map, literals), { engine: 'dueck-miller' });
    expect(terms.map(termText).join(' ')).toBe(published);
  });

  test.each([
    ['max', 2, 5, 6],
    ['max', 3, 11, 9],
    ['max', 4, 19, 15],
    ['sum', 3, 20, 31],
    ['sum', 4, 72, 126],
  ] as const)('needs the known counts for the %s of %i inputs', async (family, inputs, sets, windows) => {
    const counts = (['set', 'window'] as const).map((literals) =>
      count(tableOf(4, inputs, FAMILIES[family], literals), { engine: 'dueck-miller' }),
    );
    expect(await Promise.all(counts)).toEqual([sets, windows]);
  });
});

test("Besslich's largest term leaves a ragged remainder where three terms would do", async () => {
  expect(await count(tableOfMap('0100/3222/3000/0000'), { engine: 'besslich' })).toBe(4);
});

test('Pomper and Armstrong vary with the seed, and with nothing else', async () => {
  const run = (seed: number) =>
    minimizer.minimize(randomTable(4, 3, 1), { engine: 'pomper-armstrong', seed });
  expect(await run(1)).toEqual(await run(1));
  expect(await run(1)).not.toEqual(await run(2));
});

describe('the default engine', () => {
  test.each([
    ['0000/0133/0210/0211', [4, 4, 4, 4]],
    ['0100/3222/3000/0000', [3, 3, 3, 3]],
    ['0100/2331/0020/0000', [4, 4, 5, 5]],
    ['1330/0331/1021/0000', [3, 5, 4, 5]],
    ['0123/1302/2031/3210', [7, 10, 10, 12]],
    ['2232/3220/3311/1313', [5, 6, 7, 7]],
    ['0223/1032/1103/1023', [6, 7, 6, 8]],
    ['2323/3202/1232/0123', [5, 7, 9, 11]],
    ['3123/1030/0301/3213', [5, 12, 7, 12]],
    ['0100/1111/0100/0100', [2, 3, 2, 2]],
  ])('proves the minimum of %s in each form', async (map, minima) => {
    for (const [form, [combine, literals]] of FORMS.entries()) {
      const { terms, lowerBound } = await minimizer.minimize(tableOfMap(map, literals), { combine });
      expect([terms.length, lowerBound]).toEqual([minima[form], minima[form]]);
    }
  });

  test('finds the known spread of minima over all functions of one input', async () => {
    const spreads = FORMS.map(() => [0, 0, 0, 0, 0]);
    for (let code = 0; code < 256; code++) {
      for (const [form, [combine, literals]] of FORMS.entries())
        spreads[form][
          await count(
            tableOf(4, 1, ([x]) => (code >> (2 * x)) & 3, literals),
            { combine },
          )
        ]++;
    }
    expect(spreads).toEqual([
      [1, 45, 210, 0, 0],
      [1, 30, 130, 91, 4],
      [1, 45, 150, 60, 0],
      [1, 30, 120, 95, 10],
    ]);
  });

  test("meets a search of all covers, with don't cares", async () => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(tables(3, 2), tables(5, 1)), combines, async (table, combine) => {
        const { terms, lowerBound } = await minimizer.minimize(table, { combine });
        const fewest = fewestTerms(table, combine);
        expect([terms.length, lowerBound]).toEqual([fewest, fewest]);
      }),
      { seed: 6, numRuns: 40 },
    );
  });

  test.each([
    ['min', 5, 'window', 3],
    ['max', 3, 'window', 9],
    ['max with 1', 3, 'window', 7],
    ['max with 1', 3, 'set', 6],
    ['max', 4, 'window', 12],
    ['sum', 3, 'set', 20],
    ['sum', 4, 'set', 72],
  ] as const)(
    'meets the best known count for the %s of %i inputs with %ss',
    async (family, inputs, literals, known) => {
      expect(await count(tableOf(4, inputs, FAMILIES[family], literals))).toBeLessThanOrEqual(known);
    },
  );

  test('proves a random table of three inputs', async () => {
    const { terms, lowerBound } = await minimizer.minimize(randomTable(4, 3, 1));
    expect(terms.length).toBe(lowerBound);
  });

  test('beats every direct cover on four inputs even at low effort, and repeats itself', async () => {
    const table = randomTable(4, 4, 1);
    const best = await minimizer.minimize(table, { effort: 'low' });
    for (const engine of VALUED_ENGINES.slice(1))
      expect(best.terms.length).toBeLessThan(await count(table, { engine }));
    expect(await minimizer.minimize(table, { effort: 'low' })).toEqual(best);
  });

  test('proves a wide table whose output depends on two inputs', async () => {
    const { terms, lowerBound } = await minimizer.minimize(tableOf(4, 5, ([, a, , , b]) => (a + b) % 4));
    expect([terms.length, lowerBound]).toEqual([8, 8]);
  });
});

describe('every engine', () => {
  const anyTable = fc
    .constantFrom([3, 3], [4, 2], [5, 2], [6, 1], [7, 2], [8, 1])
    .chain(([r, n]) => tables(r, n));

  test.each(VALUED_ENGINES)('%s gives right covers of the literals asked for', async (engine) => {
    await fc.assert(
      fc.asyncProperty(anyTable, combines, async (table, combine) => {
        const { terms } = await minimizer.minimize(table, { engine, combine, effort: 'low' });
        expect(meets(table, terms, combine)).toBe(true);
        if (table.literals === 'window')
          expect(terms.every(({ box }) => box.every((mask) => windowsIn(mask).length === 1))).toBe(true);
      }),
      { seed: 6, numRuns: 40 },
    );
  });

  test.each(VALUED_ENGINES)('%s still gives a right cover when it is stopped', async (engine) => {
    const table = randomTable(4, 4, 2);
    const halted = new TableMinimizer({ shouldStop: () => true, report: () => undefined });
    const { terms, stopped } = await halted.minimize(table, { engine });
    expect([stopped, meets(table, terms, 'sum')]).toEqual([true, true]);
  });

  test('an unknown name is refused with the nearest one', async () => {
    await expect(count(randomTable(3, 1, 1), { engine: 'beslich' })).rejects.toThrow(
      'Did you mean "besslich"?',
    );
  });
});

test('the annealer alone reaches the minimum from a poor cover', () => {
  const table = tableOfMap('2323/3202/1232/0123');
  const [random, meter] = [new Random(1), new Meter()];
  const start = quickCover(table, random, meter);
  const annealer = new Annealer(table, start, random, meter);
  annealer.run(1e8, 7);
  expect(start.length).toBeGreaterThan(7);
  expect([annealer.best.length, meets(table, annealer.best, 'sum')]).toEqual([7, true]);
});

test('values that an output cannot tell apart are merged, and with windows only neighbours', () => {
  const sizes = (literals: Literals) =>
    mergeValues(tableOfMap('1121/3303/3303/1121', literals)).table.grid.sizes;
  expect([sizes('window'), sizes('set')]).toEqual([
    [3, 3],
    [2, 2],
  ]);
});

test('the check on every cell tells a MAX cover from a sum', () => {
  const cross = tableOfMap('0100/1111/0100/0100');
  const bars = [
    { constant: 1, box: [0b0010, 0b1111] },
    { constant: 1, box: [0b1111, 0b0010] },
  ];
  expect(firstWrongCell(cross, bars, 'max')).toBeUndefined();
  expect(firstWrongCell(cross, bars, 'sum')).toEqual({ cell: 5, found: 2, wanted: 1 });
});
