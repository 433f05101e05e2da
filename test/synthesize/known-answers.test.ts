import { describe, expect, test } from 'vitest';
import type { Spec } from '../../src/api/spec.js';
import { withRunner } from '../../src/synthesize/run/runner.js';
import { Synthesiser } from '../../src/synthesize/select/synthesiser.js';
import { adder, arrayOf, equation, expectRight, pla, table } from './support.js';

/** The columns of Sasao's tables: two-level, best phases, neighbours paired, best pairs, pairs and phases. */
function fiveCounts(spec: Spec): Promise<number[]> {
  const columns = [
    ['none', 'keep'],
    ['none', 'auto'],
    ['in order', 'keep'],
    ['pairs', 'keep'],
    ['pairs', 'auto'],
  ] as const;
  return withRunner({ jobs: 1 }, async (runner) => {
    const synthesiser = new Synthesiser(spec, runner, {});
    const results = await Promise.all(
      columns.map(([decoders, phase]) => synthesiser.make({ decoders, phase, fold: 'none' })),
    );
    for (const { array } of results) expectRight(array, spec);
    return results.map(({ array }) => array.terms.length);
  });
}

describe('adders', () => {
  test.each([
    [2, [11, 9, 9, 5, 4]],
    [3, [31, 25, 23, 10, 8]],
    [4, [75, 61, 63, 17, 14]],
  ])('of %i bits take the known rows in each architecture', async (bits, rows) => {
    expect(await fiveCounts(await adder(bits))).toEqual(rows);
  });

  test('with a carry-in take (n + 1)² rows with pairs, and n² + 1 with a 3-bit decoder', async () => {
    const spec = await equation({ a: 3, b: 3, c: 1 }, 4, 'a + b + c');
    const options = { decoders: 'pairs', phase: 'keep', effort: 'low' } as const;
    expect((await arrayOf(spec, options)).terms).toHaveLength(16);
    expect((await arrayOf({ ...spec, groups: [[2, 5, 6]] }, options)).terms).toHaveLength(10);
  });
});

const [high, low] = [(x: number) => x >> 3, (x: number) => x & 7];

test.each<[string, number, number, (x: number) => number, number[]]>([
  ['a 3-bit product', 6, 6, (x) => high(x) * low(x), [31, 31, 27, 22, 19]],
  ['a 3-bit distance', 6, 4, (x) => Math.round(Math.hypot(high(x), low(x))), [36, 29, 33, 19, 19]],
  ['a 6-bit square', 6, 12, (x) => x * x, [49, 43, 44, 41, 36]],
  ['a 6-bit root', 6, 4, (x) => Math.round(Math.sqrt(x)), [23, 21, 18, 17, 14]],
  ['a 6-bit logarithm', 6, 6, (x) => Math.floor((63 * Math.log2(x + 1)) / 6), [40, 35, 33, 34, 32]],
  ['an 8-bit logarithm', 8, 8, (x) => Math.floor((255 * Math.log2(x + 1)) / 8), [129, 118, 115, 109, 99]],
])("%s meets or beats Sasao's row counts", async (_, inputs, outputs, value, published) => {
  const rows = await fiveCounts(await table(inputs, outputs, value));
  rows.forEach((count, column) => expect(count).toBeLessThanOrEqual(published[column]));
});

describe('three-level arrays', () => {
  test("reach the 3 rows of Sasao's example, which has 10 in two levels", async () => {
    const terms = ['(~a | ~b) & (c ^ d) & (~e | ~f)', '(a | b) & ~(c ^ d) & e', '(a ^ b) & (e ^ f)'];
    const spec = await equation({ a: 1, b: 1, c: 1, d: 1, e: 1, f: 1 }, 1, terms.join(' | '));
    expect((await arrayOf(spec, { decoders: 'none', phase: 'keep' })).terms).toHaveLength(10);
    const array = await arrayOf(spec, { decoders: 'array', phase: 'keep' });
    expect(array.architecture).toBe('three-level');
    expect(array.terms.length).toBeLessThanOrEqual(3);
  });

  test('make one line of a wide sum', async () => {
    const spec = await equation({ a: 4, b: 4 }, 1, '(|a) & (|b)');
    const array = await arrayOf(spec, { decoders: 'array', phase: 'keep' });
    expect(array.lines).toEqual(['0000----', '----0000']);
    expect(array.terms).toHaveLength(1);
  });

  test('take a fixed group of more than five inputs when its codes fall into few classes', async () => {
    const ones = (x: number) => x.toString(2).replaceAll('0', '').length;
    const spec = await table(7, 1, (x) => Number(ones(x) === 3));
    const array = await arrayOf(
      { ...spec, groups: [[0, 1, 2, 3, 4, 5]] },
      { decoders: 'none', phase: 'keep' },
    );
    expect(array.groups).toEqual([[0, 1, 2, 3, 4, 5]]);
    expect(array.terms).toHaveLength(2);
  });

  test('refuse a fixed group whose codes all differ', async () => {
    const spec = await table(6, 6, (x) => x);
    await expect(arrayOf({ ...spec, groups: [[0, 1, 2, 3, 4, 5]] })).rejects.toThrow(
      /the group \(x0 .* x5\) is too large/,
    );
  });
});

test('an exclusive-or is one row on two lines', async () => {
  const array = await arrayOf(await pla('.i 2\n.o 1\n01 1\n10 1'), { decoders: 'pairs', phase: 'keep' });
  expect(array).toMatchObject({
    lines: ['00', '11'],
    terms: [{ lines: [0, 1], outputs: [0] }],
    groups: [[0, 1]],
  });
});
