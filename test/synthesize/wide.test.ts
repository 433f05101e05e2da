import { expect, test } from 'vitest';
import { TooLargeError } from '../../src/spec/limits.js';
import { synthesize, synthesizeVariants } from '../../src/synthesize/synthesize.js';
import { adder, arrayOf, equation } from './support.js';

const quickPairs = { decoders: 'pairs', effort: 'low' } as const;

test('a 16-bit adder takes 242 rows, on pairs that are found', async () => {
  const array = await arrayOf(await adder(16), quickPairs);
  expect(array.groups).toEqual(Array.from({ length: 16 }, (_, bit) => [bit, 16 + bit]));
  expect(array.terms).toHaveLength(242);
});

test('a 24-bit comparator takes a row a bit', async () => {
  const spec = await equation({ a: 24, b: 24 }, 1, 'a > b');
  expect((await arrayOf(spec, { ...quickPairs, phase: 'keep' })).terms).toHaveLength(24);
});

test("a wide function keeps its fixed phases and uses its don't cares", async () => {
  const spec = await equation({ a: 12, b: 12 }, 1, 'a >= b', 'dontCare: a == b');
  const array = await arrayOf({ ...spec, inverted: [true] }, quickPairs);
  expect(array.inverted).toEqual([true]);
  expect(array.terms).toHaveLength(12);
});

test('a product of many sums is built inverted, without its own rows ever being listed', async () => {
  const spec = await equation({ a: 30, b: 30 }, 1, '&(a | b)');
  const array = await arrayOf(spec, { decoders: 'none', effort: 'low' });
  expect(array.inverted).toEqual([true]);
  expect(array.terms).toHaveLength(30);
});

test('a wide parity, whose inputs can be grouped in any way, takes groups of four', async () => {
  const array = await arrayOf(await equation({ a: 32 }, 1, '^a'), { decoders: 'array', effort: 'low' });
  expect(array.terms.length).toBeLessThanOrEqual(128);
});

test('a function too large even with decoders is refused with its size', async () => {
  const attempt = synthesize(await equation({ a: 64 }, 1, '^a'), quickPairs);
  await expect(attempt).rejects.toThrow(TooLargeError);
  await expect(attempt).rejects.toThrow('about 2,147,483,648 rows even with decoders');
});

test('variants that are too large are named, and the others are built', async () => {
  const variants = await synthesizeVariants(await equation({ a: 20, b: 20 }, 1, 'a > b'), { effort: 'low' });
  expect(variants[0].refusal).toContain('1,048,575 rows');
  expect(variants.find(({ name }) => name === 'best pairs')?.synthesis?.array.terms).toHaveLength(20);
});
