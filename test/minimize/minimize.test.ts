import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { efforts } from '../../src/api/choices.js';
import { InputError } from '../../src/base/errors.js';
import { countBits } from '../../src/cube/bits.js';
import { coverOf, cubesOf, emptyCover } from '../../src/cube/cover.js';
import { cubeOf, removeValue, valuesOf } from '../../src/cube/cube.js';
import { binaryDomain, createDomain } from '../../src/cube/domain.js';
import { coverFromRows, rowsFromCover } from '../../src/cube/text.js';
import { engines, minimize } from '../../src/minimize/minimize.js';
import {
  coverOfPoints,
  pointsOf,
  pointsOfCube,
  seeded,
  smallDomains,
  tinyDomains,
  upTo,
} from '../cube/brute-force.js';
import { expectCorrect, expectSamePoints, minimumRows, multiplier, samplesIn, tableOf } from './functions.js';

describe('on small functions', () => {
  it.each(efforts)('%s effort gives a correct cover, wide variables included', (effort) => {
    const property = fc.property(samplesIn(smallDomains), fc.nat(), (sample, seed) => {
      expectCorrect(minimize(sample.fn, { effort, seed }).cover, sample);
    });
    fc.assert(property, seeded(80));
  });

  it('every search finds and proves the minimum, and low effort brackets it', () => {
    const property = fc.property(samplesIn(tinyDomains), (sample) => {
      const minimum = minimumRows(sample);
      const low = minimize(sample.fn, { effort: 'low' });
      expect(low.lowerBound).toBeLessThanOrEqual(minimum);
      expect(low.proven).toBe(low.lowerBound === low.cover.count);
      for (const options of [
        { effort: 'normal' },
        { effort: 'high' },
        { effort: 'low', exact: true },
      ] as const) {
        const { cover, lowerBound, proven } = minimize(sample.fn, options);
        expectCorrect(cover, sample);
        expect([cover.count, lowerBound, proven]).toEqual([minimum, minimum, true]);
      }
    });
    fc.assert(property, seeded(200));
  });

  it('no device of the result can be removed', () => {
    const property = fc.property(samplesIn(tinyDomains), ({ fn, on, off }) => {
      const { domain } = fn;
      const cubes = cubesOf(minimize(fn, { effort: 'low' }).cover);
      for (const cube of cubes) {
        const values = domain.sizes.map((_, variable) => valuesOf(domain, cube, variable));
        for (const output of values[domain.inputCount]) {
          const lowered = cube.slice();
          removeValue(domain, lowered, domain.inputCount, output);
          const held = pointsOf(
            coverOf(
              domain,
              cubes.map((other) => (other === cube ? lowered : other)),
            ),
          );
          expect([...on].every((point) => held.has(point))).toBe(false);
        }
        for (let input = 0; input < domain.inputCount; input++) {
          for (const value of upTo(domain.sizes[input]).filter((absent) => !values[input].includes(absent))) {
            expect(
              pointsOfCube(domain, cubeOf(domain, values.with(input, [value]))).some((point) =>
                off.has(point),
              ),
            ).toBe(true);
          }
        }
      }
    });
    fc.assert(property, seeded(150));
  });

  it('any budget leaves a correct cover and a true bound', () => {
    const property = fc.property(samplesIn(tinyDomains), fc.nat(400), (sample, share) => {
      const { cover, lowerBound } = minimize(sample.fn, { exact: true, budget: share ** 2 });
      expectCorrect(cover, sample);
      expect(lowerBound).toBeLessThanOrEqual(minimumRows(sample));
    });
    fc.assert(property, seeded(200));
  });

  it('a warm start is never made worse', () => {
    const property = fc.property(samplesIn(smallDomains), (sample) => {
      const start = minimize(sample.fn).cover;
      const { cover } = minimize(sample.fn, { effort: 'low', start, sparse: false });
      expectCorrect(cover, sample);
      expect(cover.count).toBeLessThanOrEqual(start.count);
    });
    fc.assert(property, seeded(60));
  });
});

describe('known minima', () => {
  const between = (low: number, high: number) => (x: number) =>
    Number(countBits(x) >= low && countBits(x) <= high);
  it.each([
    ['a 4-bit adder', tableOf(8, 5, (x) => (x >> 4) + (x & 15)), 75],
    ['a 4-bit multiplier', multiplier(4), 121],
    ['the square of 6 bits', tableOf(6, 12, (x) => x * x), 47],
    ['the rounded root of 8 bits', tableOf(8, 5, (x) => Math.round(Math.sqrt(x))), 57],
    ['3 to 6 ones among 9', tableOf(9, 1, between(3, 6)), 84],
  ])('%s', (_, fn, rows) => {
    const { cover, proven } = minimize(fn);
    expectSamePoints(cover, fn);
    expect([cover.count, proven]).toEqual([rows, true]);
  });

  it('a 4-bit adder with bits of equal weight paired takes 17 rows', () => {
    const domain = createDomain([4, 4, 4, 4], 5);
    const points = pointsOfCube(domain, domain.full).filter((point) => {
      const values = point.split(',').map(Number);
      const sum = values.slice(0, 4).reduce((total, pair, weight) => total + (countBits(pair) << weight), 0);
      return (sum >> values[4]) & 1;
    });
    const { cover, proven } = minimize({ domain, on: coverOfPoints(domain, points), dc: emptyCover(domain) });
    expect([cover.count, proven]).toEqual([17, true]);
  });

  it('x1x2 + x3x4 + … + x129x130 needs no complement, even given in fragments', () => {
    const domain = binaryDomain(130, 1);
    const terms = upTo(65).map((term) => '11'.padStart(2 * term + 2, '-').padEnd(130, '-'));
    const rows = terms.flatMap((term) =>
      ['0', '1'].map((value) => ({ inputs: term.replace('-', value), outputs: '1' })),
    );
    const { cover, proven, work } = minimize({
      domain,
      on: coverFromRows(domain, rows),
      dc: emptyCover(domain),
    });
    expect(
      rowsFromCover(cover)
        .map((row) => row.inputs)
        .sort(),
    ).toEqual(terms.sort());
    expect(proven).toBe(true);
    expect(work).toBeLessThan(2e8);
  });
});

describe('options', () => {
  it('the same seed and budget give the same cover, and the budget is kept', () => {
    const run = () => minimize(multiplier(5), { seed: 7, budget: 6e7, sparse: false });
    const [first, second] = [run(), run()];
    expect(rowsFromCover(first.cover)).toEqual(rowsFromCover(second.cover));
    expect(first.work).toBe(second.work);
    expect(first.work).toBeLessThan(6.3e7);
  });

  it('a stop at any moment leaves a correct cover', () => {
    const fn = multiplier(5);
    for (const polls of [0, 2, 5, 12, 40]) {
      let left = polls;
      const result = minimize(fn, {
        exact: true,
        control: { shouldStop: () => left-- <= 0, report: () => undefined },
      });
      expectSamePoints(result.cover, fn);
      expect([result.stopped, result.proven]).toEqual([true, false]);
    }
  });

  it('exact finishes the work of an engine that has no proof', () => {
    expect(minimize(multiplier(4), { engine: 'espresso', effort: 'high' }).proven).toBe(false);
    const { cover, proven } = minimize(multiplier(4), { engine: 'espresso', exact: true });
    expect([cover.count, proven]).toEqual([121, true]);
  });

  it('engine none keeps the rows as they stand', () => {
    const fn = multiplier(2);
    expect(rowsFromCover(minimize(fn, { engine: 'none' }).cover)).toEqual(rowsFromCover(fn.on));
  });

  it('an unknown engine is refused, with the names of the others', () => {
    const attempt = () => minimize(multiplier(1), { engine: 'latte' });
    expect(attempt).toThrow(InputError);
    for (const { name } of engines) expect(attempt).toThrow(name);
  });
});
