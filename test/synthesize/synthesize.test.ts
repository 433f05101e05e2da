import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import { InputError } from '../../src/base/errors.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { estimateArea } from '../../src/synthesize/select/estimate.js';
import { minimizeWithPhases, synthesize, synthesizeVariants } from '../../src/synthesize/synthesize.js';
import { adder, arrayOf, equation, expectRight, pla, smallPlas, table } from './support.js';

const multiplier = () => equation({ a: 4, b: 4 }, 8, 'a * b');

test('every architecture is right, and more freedom never costs rows', async () => {
  await fc.assert(
    fc.asyncProperty(smallPlas, async (text) => {
      const spec = await pla(text);
      const arrays = (await synthesizeVariants(spec, { effort: 'low', jobs: 1 })).map(
        ({ synthesis }) => synthesis!.array,
      );
      for (const array of arrays) expectRight(array, spec);
      const [plain, phased, inOrder, paired, joint, threeLevel] = arrays.map((array) => array.terms.length);
      expect(Math.max(phased, inOrder, paired)).toBeLessThanOrEqual(plain);
      expect(joint).toBeLessThanOrEqual(Math.min(phased, paired));
      expect(threeLevel).toBeLessThanOrEqual(joint);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.each([
  ['no terms', '.i 2\n.o 1\n'],
  ['an output that is always 1', '.i 2\n.o 2\n-- 10\n11 01'],
  ["an output that is all don't care", '.i 2\n.o 2\n-- -0\n11 01'],
  ['one input', '.i 1\n.o 1\n0 1'],
  ['an unused input', '.i 3\n.o 1\n0-1 1\n1-0 1'],
  ['two equal outputs', '.i 3\n.o 2\n011 11\n10- 11'],
  ['only some points listed', '.i 4\n.o 2\n.type fr\n0110 10\n1001 01\n1111 00\n0000 11'],
  ['more outputs than fit one word', `.i 3\n.o 40\n01- ${'10'.repeat(20)}\n1-0 ${'0111'.repeat(10)}`],
])('a spec with %s is built in every architecture', async (_, text) => {
  const spec = await pla(text);
  for (const { synthesis } of await synthesizeVariants(spec, { effort: 'low', jobs: 1 }))
    expectRight(synthesis!.array, spec);
});

test('a function whose complement is too large keeps its phase and is still built', async () => {
  const rows = Array.from({ length: 40 }, (_, k) => `${'--'.repeat(k)}11${'--'.repeat(39 - k)} 1`);
  const array = await arrayOf(await pla(`.i 80\n.o 1\n${rows.join('\n')}`), {
    decoders: 'pairs',
    effort: 'low',
  });
  expect(array.inverted).toEqual([false]);
  expect(array.terms.length).toBeLessThanOrEqual(40);
});

describe('what the spec fixes', () => {
  test.each(['none', 'pairs', 'array', 'auto'] as const)('is kept with decoders %s', async (decoders) => {
    const spec = { ...(await adder(3)), groups: [[0, 1]], inverted: [false, true, null, null] };
    const array = await arrayOf(spec, { decoders, effort: 'low' });
    expect(array.groups).toContainEqual([0, 1]);
    expect(array.inverted.slice(0, 2)).toEqual([false, true]);
  });
});

describe('the choice among finalists', () => {
  test('follows the cost', async () => {
    const spec = await adder(3);
    const shunning = (dislikes: (array: PlaArray) => boolean) => (array: PlaArray) =>
      estimateArea(array) * (dislikes(array) ? 100 : 1);
    const options = { effort: 'low', fold: 'auto' } as const;
    expect((await arrayOf(spec, options)).groups).not.toEqual([]);
    expect(
      (await arrayOf(spec, { ...options, cost: shunning((array) => array.groups.length > 0) })).groups,
    ).toEqual([]);
  });

  test('for delay can fall on the plain array, however large', async () => {
    const array = await arrayOf(await adder(3), {
      effort: 'low',
      goal: 'delay',
      cost: ({ terms }) => 1 / terms.length,
    });
    expect(array.terms).toHaveLength(31);
  });

  test('leaves plain the inputs whose decoder would save no row', async () => {
    const spec = await equation({ a: 1, b: 1, c: 1, d: 1 }, 1, '(a ^ b) & c & d');
    expect((await arrayOf(spec, { decoders: 'pairs', phase: 'keep' })).groups).toEqual([[0, 1]]);
  });
});

describe('the work', () => {
  test('gives the same array on any number of threads', async () => {
    const spec = await multiplier();
    const [one, three] = [
      await synthesize(spec, { effort: 'low', jobs: 1 }),
      await synthesize(spec, { effort: 'low', jobs: 3 }),
    ];
    expect(three).toEqual(one);
    expectRight(one.array, spec);
  });

  test('ends with a right array when aborted on the way', async () => {
    const spec = await multiplier();
    const controller = new AbortController();
    const onProgress = ({ stage }: { stage: string }) => stage === 'choosing pairs' && controller.abort();
    const { array, stopped } = await synthesize(spec, {
      decoders: 'pairs',
      signal: controller.signal,
      onProgress,
    });
    expect(stopped).toBe(true);
    expect(array.terms.length).toBeLessThanOrEqual(128);
    expectRight(array, spec);
  });

  test.each([{ timeLimit: 0 }, { signal: AbortSignal.abort() }])(
    'ends with a right array when stopped at once',
    async (stop) => {
      const spec = await multiplier();
      const { array, stopped } = await synthesize(spec, stop);
      expect(stopped).toBe(true);
      expectRight(array, spec);
    },
  );

  test('reports the rows as given, and a proof when asked for one', async () => {
    const spec = await table(6, 6, (x) => (x >> 3) * (x & 7));
    const result = await synthesize(spec, { decoders: 'none', phase: 'keep', effort: 'low', exact: true });
    expect(result).toMatchObject({
      proven: true,
      stopped: false,
      rowsBefore: (spec.behaviour as { rows: unknown[] }).rows.length,
    });
    expect(result.array.terms).toHaveLength(30);
  });

  test('refuses an unknown engine as bad input', async () => {
    await expect(synthesize(await adder(2), { engine: 'magic' })).rejects.toThrow(InputError);
  });
});

test('a variant is what synthesize gives for the same choices', async () => {
  const spec = await adder(3);
  const variants = await synthesizeVariants(spec, { effort: 'low' });
  const alone = await synthesize(spec, { decoders: 'array', fold: 'none', effort: 'low' });
  expect(variants.find(({ name }) => name === 'three-level')?.synthesis).toEqual(alone);
});

test('a two-level cover with phases holds the complement of an inverted output', async () => {
  const { cover, inverted } = await minimizeWithPhases(await pla('.i 3\n.o 1\n1-- 1\n-1- 1\n--1 1'));
  expect(inverted).toEqual([true]);
  expect(rowsFromCover(cover)).toEqual([{ inputs: '000', outputs: '1' }]);
});
