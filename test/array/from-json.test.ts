import { expect, test } from 'vitest';
import type { PlaArray } from '../../src/api/array.js';
import { arrayFromJson } from '../../src/array/from-json.js';
import { randomArray } from '../support/arrays.js';

const column = (top: number | null, bottom: number | null = null) => ({ top, bottom });
const array: PlaArray = {
  inputCount: 3,
  architecture: 'pairs',
  groups: [[0, 1]],
  lines: ['00-', '11-', '--1'],
  terms: [
    { lines: [0, 1], outputs: [0] },
    { lines: [2], outputs: [1] },
  ],
  inverted: [false, true],
  folding: { lines: [column(0, 2), column(1)], outputs: [column(0, 1)] },
};

test('an array comes back from a report without the other fields', () => {
  const { inputCount, ...rest } = array;
  expect(arrayFromJson({ ...rest, inputs: Array(inputCount).fill('a'), tech: 'scmos' })).toEqual(array);
});

test.each([1, 2, 3])('a folded array with groups of %i is accepted', (group) => {
  const folded = randomArray({ inputs: 7, outputs: 4, rows: 9, group, folded: true });
  expect(arrayFromJson(JSON.parse(JSON.stringify(folded)))).toEqual(folded);
});

test.each([
  [{ terms: [{ lines: ['0'], outputs: [] }] }, /damaged at terms\[0\].lines\[0\]/],
  [{ lines: ['00-', '11', '--1'] }, /line 1 needs a 0, 1 or -/],
  [{ terms: [{ lines: [0, 1, 3], outputs: [0] }] }, /term 0 must list existing lines/],
  [{ terms: [{ lines: [0, 1, 2], outputs: [1, 0] }] }, /term 0 must list existing outputs/],
  [{ terms: [{ lines: [0, 2], outputs: [0] }] }, /no term uses line 1/],
  [{ groups: [[0, 3]] }, /disjoint sets/],
  [{ architecture: 'two-level' }, /has no groups/],
  [{ lines: ['00-', '1-1', '--1'] }, /line 1 mixes inputs/],
  [{ lines: ['00-', '--1', '11-'] }, /line 2 is apart from its group/],
  [{ folding: { ...array.folding, outputs: [column(0)] } }, /place each of the outputs once/],
  [{ folding: { ...array.folding, outputs: [column(1, 0)] } }, /outputs of column 0 overlap/],
])('an array with %j is refused', (change, message) => {
  expect(() => arrayFromJson({ ...array, ...change }, { file: 'r.json' })).toThrow(message);
});
