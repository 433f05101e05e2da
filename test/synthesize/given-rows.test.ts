import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import { arrayOf, equation, pla, smallPlas } from './support.js';

const asGiven = async (text: string) => arrayOf(await pla(text), { engine: 'none' });
const linesByRow = ({ terms, lines }: PlaArray) =>
  terms.map((term) => term.lines.map((line) => lines[line]).join(' '));

test('rows stand in their order, redundant ones too', async () => {
  const array = await asGiven('.i 2\n.o 1\n11 1\n1- 1\n01 1\n11 1');
  expect(linesByRow(array)).toEqual(['0- -0', '0-', '1- -0', '0- -0']);
  expect(array).toMatchObject({ architecture: 'two-level', inverted: [false] });
});

test("a row of don't cares takes no place", async () => {
  expect(linesByRow(await asGiven('.i 2\n.o 1\n00 -\n11 1'))).toEqual(['0- -0']);
});

test('a table of zeros stands too, behind inverting buffers', async () => {
  const array = await asGiven('.i 2\n.o 1\n.type r\n11 0');
  expect(linesByRow(array)).toEqual(['0- -0']);
  expect(array.inverted).toEqual([true]);
});

test('an inverted output takes the rows that give it 0', async () => {
  const array = await asGiven('.i 2\n.o 2\n.type fr\n.phase 01\n11 11\n00 00');
  expect(array.terms.map((term) => term.outputs)).toEqual([[1], [0]]);
});

test("the file's pairs get their decoders", async () => {
  const array = await asGiven('.i 3\n.o 1\n.pair 1 (0 2)\n1-- 1');
  expect(array.groups).toEqual([[0, 2]]);
  expect(linesByRow(array)).toEqual(['0-0 0-1']);
});

test('equations are laid out as they expand', async () => {
  expect((await arrayOf(await equation({ a: 2 }, 1, '^a'), { engine: 'none' })).terms).toHaveLength(2);
});

test('any phases and pairs give the right function, and folding keeps the order', async () => {
  const phases = fc.array(fc.constantFrom(true, false, null), { minLength: 4, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(smallPlas, phases, async (text, inverted) => {
      const read = await pla(text);
      const spec = {
        ...read,
        inverted: inverted.slice(0, read.inverted.length),
        groups: read.inputs.length > 2 ? [[2, 0]] : [],
      };
      const array = await arrayOf(spec, { engine: 'none' });
      expect((await arrayOf(spec, { engine: 'none', fold: 'columns', effort: 'low' })).terms).toEqual(
        array.terms,
      );
    }),
    { seed: 2, numRuns: 100 },
  );
});
