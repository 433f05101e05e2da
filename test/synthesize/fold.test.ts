import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import { arrayFault } from '../../src/array/invariants.js';
import { unattended } from '../../src/base/control.js';
import { foldArray } from '../../src/synthesize/fold/fold.js';
import { type Grain, linesByDecoder } from '../../src/synthesize/fold/tracks.js';
import { randomArray } from '../support/arrays.js';
import { arrayOf, pla } from './support.js';

const fold = (array: PlaArray, grain: Grain, movesPerTrack = 50) =>
  foldArray({ array, grain, keepRowOrder: false, movesPerTrack, seed: 1 }, unattended);

const sparseArrays = fc
  .record({
    inputs: fc.integer({ min: 1, max: 4 }).map((count) => 6 * count),
    outputs: fc.integer({ min: 1, max: 12 }),
    rows: fc.integer({ min: 0, max: 20 }),
    group: fc.constantFrom(1, 2, 3),
    density: fc.constantFrom(0.03, 0.1, 0.3),
    seed: fc.nat(),
  })
  .map(randomArray);

test('folding only reorders the rows, saves a column, and keeps every promise of the model', () => {
  fc.assert(
    fc.property(sparseArrays, fc.constantFrom<Grain>('line', 'decoder'), (array, grain) => {
      const folded = fold(array, grain);
      if (!folded) return;
      expect(arrayFault(folded)).toBeUndefined();
      expect(new Set(folded.terms)).toEqual(new Set(array.terms));
      const { lines, outputs } = folded.folding!;
      expect(lines.length + outputs.length).toBeLessThan(array.lines.length + array.inverted.length);
    }),
    { seed: 3, numRuns: 150 },
  );
});

test("at the grain of decoders, each decoder's lines stay side by side", () => {
  fc.assert(
    fc.property(sparseArrays, (array) => {
      const columns = fold(array, 'decoder')?.folding?.lines;
      for (const lines of columns ? linesByDecoder(array) : []) {
        const places = lines.map((line) =>
          columns!.findIndex(({ top, bottom }) => top === line || bottom === line),
        );
        expect(Math.max(...places) - Math.min(...places)).toBe(lines.length - 1);
      }
    }),
    { seed: 4, numRuns: 60 },
  );
});

test.each(['line', 'decoder'] as const)('a fold hidden by shuffled rows is found again, by %s', (grain) => {
  const { folding, ...planted } = randomArray({
    inputs: 16,
    outputs: 12,
    rows: 60,
    density: 0.2,
    folded: true,
  });
  const terms = planted.terms.map((_, row) => planted.terms[(row * 37) % planted.terms.length]);
  const found = fold({ ...planted, terms }, grain, 600)!.folding!;
  expect(found.lines.length).toBeLessThanOrEqual(folding!.lines.length);
  expect(found.outputs.length).toBeLessThanOrEqual(folding!.outputs.length);
});

test('folding on demand is done even where it does not pay, and only where it can be', async () => {
  const options = { decoders: 'none', phase: 'keep', fold: 'columns' } as const;
  const apart = await pla('.i 4\n.o 2\n11-- 10\n--11 01');
  expect((await arrayOf(apart, options)).folding?.lines).toHaveLength(2);
  expect((await arrayOf(apart, { ...options, fold: 'auto' })).folding).toBeUndefined();
  expect((await arrayOf(await pla('.i 2\n.o 1\n11 1'), options)).folding).toBeUndefined();
});
