import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../src/base/random.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { suitsDense } from '../../src/minimize/dense/loop.js';
import { minimize } from '../../src/minimize/minimize.js';
import { isPaintedAlike } from '../../src/proof/painted.js';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { specFunction } from '../../src/spec/function.js';
import { parseSpec } from '../../src/spec/parse.js';
import { DONT_CARE } from '../../src/spec/spec.js';
import { seeded, upTo } from '../cube/brute-force.js';

const INPUTS = 9;
const ADDRESSES = upTo(2 ** INPUTS).map((address) => address.toString(2).padStart(INPUTS, '0'));

/** Outputs past 32 take a second word, and a loose last input makes rows that are not single points. */
const tables = fc
  .tuple(fc.nat(), fc.constantFrom(2, 5, 32, 35), fc.constantFrom('fd', 'fr', 'fdr'), fc.boolean())
  .map(([seed, outputs, type, isLoose]) => {
    const random = new Random(seed);
    const entry = () => random.shuffle([...'00111-'])[0];
    const listed = isLoose
      ? ADDRESSES.filter((row) => row.endsWith('0')).map((row) => `${row.slice(0, -1)}-`)
      : ADDRESSES.slice(20);
    const rows = listed.map(
      (row) =>
        `${row} 1${upTo(outputs - 1)
          .map(entry)
          .join('')}`,
    );
    return `.i ${INPUTS}\n.o ${outputs}\n.type ${type}\n${rows.join('\n')}\n`;
  });

async function solved(text: string) {
  const { spec } = await parseSpec(text, { file: 'table.pla' });
  const fn = specFunction(spec);
  expect(suitsDense(fn)).toBe(true);
  const evaluate = specEvaluator(spec);
  const wanted = ADDRESSES.map((address) => [...evaluate([...address].map(Number))]);
  const { cover, lowerBound } = minimize(fn, { effort: 'low' });
  expect(lowerBound).toBeLessThanOrEqual(cover.count);
  const rows = rowsFromCover(cover);
  const isRight = (tried: typeof rows) => {
    const patterns = tried.map(({ inputs }) => new RegExp(inputs.replaceAll('-', '.')));
    return ADDRESSES.every((address, at) => {
      const active = tried.filter((_, k) => patterns[k].test(address));
      return wanted[at].every(
        (value, k) =>
          value === DONT_CARE || value === Number(active.some(({ outputs }) => outputs[k] === '1')),
      );
    });
  };
  return { spec, rows, isRight };
}

it('a long table of few inputs gets a right cover, which needs its rows', () =>
  fc.assert(
    fc.asyncProperty(tables, fc.nat(), async (text, pick) => {
      const { rows, isRight } = await solved(text);
      expect(isRight(rows)).toBe(true);
      expect(isRight(rows.toSpliced(pick % rows.length, 1))).toBe(false);
    }),
    seeded(16),
  ));

it('the painted proof accepts a changed cover exactly when it is still right', () =>
  fc.assert(
    fc.asyncProperty(tables, fc.array(fc.nat(), { minLength: 4, maxLength: 4 }), async (text, picks) => {
      const { spec, rows, isRight } = await solved(text);
      const changed = picks.map((pick, turn) => {
        const row = rows[pick % rows.length];
        const side = turn % 2 ? 'inputs' : 'outputs';
        const at = pick % row[side].length;
        const entries = [...row[side]].with(at, row[side][at] === '1' ? '0' : '1');
        return rows.with(pick % rows.length, { ...row, [side]: entries.join('') });
      });
      for (const tried of [rows, ...changed]) expect(isPaintedAlike(tried, spec, [])).toBe(isRight(tried));
      expect(isPaintedAlike(rows, spec, [true])).toBe(false);
    }),
    seeded(10),
  ));
