import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Spec } from '../../src/api/spec.js';
import { unattended } from '../../src/base/control.js';
import { Meter } from '../../src/base/meter.js';
import { binaryDomain } from '../../src/cube/domain.js';
import { coverFromRows } from '../../src/cube/text.js';
import { specFunction } from '../../src/spec/function.js';
import { allProducts, codesOfProduct, formatProduct } from '../../src/synthesize/grouping/codes.js';
import { groupingOf } from '../../src/synthesize/grouping/grouping.js';
import { fewestLines, linesFor } from '../../src/synthesize/lines/fewest-lines.js';
import { feeds } from '../../src/synthesize/outputs.js';
import { choosePairs } from '../../src/synthesize/grouping/pairing.js';
import { chooseFlips } from '../../src/synthesize/phases.js';
import { prepareLogic } from '../../src/synthesize/prepare.js';
import { regroupInputs } from '../../src/synthesize/search/apply.js';
import { adder, equation, pla, smallPlas, truthTable } from './support.js';

function logicOf(spec: Spec) {
  const fn = specFunction(spec);
  return prepareLogic(
    fn,
    { grouping: groupingOf(fn.domain.inputCount), inverted: spec.inverted.map(() => false) },
    unattended,
  );
}

test('any run of regroupings leaves the ON and OFF sets as they were', async () => {
  const partitions = fc.array(fc.array(fc.nat(2), { minLength: 6, maxLength: 6 }), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(smallPlas, partitions, async (text, labelLists) => {
      const start = logicOf(await pla(text));
      const inputs = [...start.grouping.keys()];
      let logic = start;
      for (const labels of labelLists) {
        const groups = [0, 1, 2]
          .map((label) => inputs.filter((input) => labels[input] === label))
          .filter((group) => group.length > 0);
        logic = regroupInputs(logic, logic.on, groups, new Meter())?.logic ?? logic;
        expect(truthTable(logic.on, logic.grouping)).toEqual(truthTable(start.on, start.grouping));
        expect(truthTable(logic.off!, logic.grouping)).toEqual(truthTable(start.off!, start.grouping));
      }
    }),
    { seed: 5, numRuns: 150 },
  );
});

test("decomposition gives a full adder's inputs one value for each count of ones", async () => {
  const logic = logicOf(await equation({ a: 1, b: 1, c: 1 }, 2, 'a + b + c'));
  const [group] = regroupInputs(logic, logic.on, [[0, 1, 2]], new Meter())!.logic.grouping;
  expect(group.valueOfCode).toEqual([0, 1, 1, 2, 1, 2, 2, 3]);
});

test("Sasao's matching pairs the bits of equal weight of an adder", async () => {
  const { grouping, on } = logicOf(await adder(3));
  expect(choosePairs(grouping, on).map((group) => group.inputs.join())).toEqual(['0,3', '1,4', '2,5']);
});

test("Sasao's choice of phases keeps as few rows as trying every choice", () => {
  const outputs = fc.string({ unit: fc.constantFrom('0', '0', '0', '1'), minLength: 10, maxLength: 10 });
  fc.assert(
    fc.property(fc.array(outputs, { maxLength: 30, size: 'max' }), (rows) => {
      const doubled = coverFromRows(
        binaryDomain(1, 10),
        rows.map((row) => ({ inputs: '-', outputs: row })),
      );
      const kept = (flips: boolean[]) =>
        Array.from({ length: doubled.count }).filter((_, row) =>
          flips.some((flip, output) => feeds(doubled, row, 2 * output + Number(flip))),
        ).length;
      const choices = Array.from({ length: 16 }, (_, bits) => [
        false,
        ...[1, 2, 4, 8].map((bit) => (bits & bit) !== 0),
      ]);
      const flips = chooseFlips(doubled, [false, true, true, true, true]);
      expect(flips[0]).toBe(false);
      expect(kept(flips)).toBe(Math.min(...choices.map(kept)));
    }),
    { seed: 6, numRuns: 100 },
  );
});

describe('the lines of a group', () => {
  const needsOf = (width: number) => {
    const codes = fc.bigInt(0n, (1n << BigInt(2 ** width)) - 2n);
    return fc.array(
      fc.tuple(codes, codes).map(([may, some]) => ({ may, must: may & some })),
      { maxLength: 6 },
    );
  };

  test.each([2, 3, 4])('of %i inputs exclude what each row must, and nothing that it may not', (width) => {
    fc.assert(
      fc.property(needsOf(width), (needs) => {
        const lines = fewestLines(needs, width);
        for (const need of needs) {
          const excluded = linesFor(need, lines).reduce((codes, line) => codes | line.codes, 0n);
          expect([need.must & ~excluded, excluded & ~need.may]).toEqual([0n, 0n]);
        }
      }),
      { seed: 7, numRuns: 60 },
    );
  });

  test('of two inputs are as few as any set of products', () => {
    const products = allProducts(2).map((product) => codesOfProduct(product, 2));
    const subsets = Array.from({ length: 256 }, (_, bits) =>
      products.filter((_, index) => (bits >> index) & 1),
    );
    fc.assert(
      fc.property(needsOf(2), (needs) => {
        const serves = (lines: bigint[]) =>
          needs.every(
            ({ must, may }) =>
              lines.reduce((left, codes) => (codes & ~may ? left : left & ~codes), must) === 0n,
          );
        expect(fewestLines(needs, 2)).toHaveLength(
          Math.min(...subsets.filter(serves).map((lines) => lines.length)),
        );
      }),
      { seed: 8, numRuns: 100 },
    );
  });

  test('are single literals where those do', () => {
    const needs = [0b0011n, 0b1100n, 0b0101n, 0b1010n].map((codes) => ({ must: codes, may: codes }));
    expect(
      fewestLines(needs, 2)
        .map((line) => formatProduct(line, [0, 1], 2))
        .sort(),
    ).toEqual(['-0', '-1', '0-', '1-']);
  });
});
