import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cubesOf } from '../../../src/cube/cover.js';
import { rowsFromCover } from '../../../src/cube/text.js';
import { minimize } from '../../../src/minimize/minimize.js';
import { isPrime, seeded, smallDomains, tinyDomains } from '../../cube/brute-force.js';
import { expectCorrect, expectSamePoints, minimumRows, multiplier, samplesIn } from '../functions.js';
import { engineNames, run } from './run.js';

const tiny = fc.sample(samplesIn(tinyDomains), seeded(150)).map((sample) => ({
  ...sample,
  minimum: minimumRows(sample),
}));

describe.each(engineNames)('%s', (name) => {
  it('gives a correct cover, wide variables included', () => {
    const property = fc.property(samplesIn(smallDomains), fc.nat(), (sample, seed) => {
      expectCorrect(run(name, sample.fn, { seed, effort: 'low' }).cover, sample);
    });
    fc.assert(property, { ...seeded(30), endOnFailure: true });
  });

  it('gives primes, a true bound, and within 3% of the minimum over many small functions', () => {
    let excess = 0;
    for (const sample of tiny) {
      const { cover, lowerBound } = run(name, sample.fn, { sparse: false });
      expectCorrect(cover, sample);
      expect(cubesOf(cover).every((cube) => isPrime(cover.domain, cube, sample.off))).toBe(true);
      expect(lowerBound).toBeLessThanOrEqual(sample.minimum);
      excess += cover.count - sample.minimum;
    }
    expect(excess).toBeLessThanOrEqual(0.03 * tiny.reduce((sum, { minimum }) => sum + minimum, 0));
  });

  it('leaves a correct cover and a true bound on any budget', () => {
    tiny.forEach((sample, i) => {
      const { cover, lowerBound } = run(name, sample.fn, { budget: 10 * i ** 2 });
      expectCorrect(cover, sample);
      expect(lowerBound).toBeLessThanOrEqual(sample.minimum);
    });
  });

  it('never makes a warm start worse', () => {
    for (const sample of tiny.slice(0, 40)) {
      const { cover } = run(name, sample.fn, { start: minimize(sample.fn).cover });
      expectCorrect(cover, sample);
      expect(cover.count).toBe(sample.minimum);
    }
  });

  it('gives the same cover for the same work each time', () => {
    const [first, second] = [1, 2].map(() => run(name, multiplier(3), { seed: 7, budget: 2e7 }));
    expect(rowsFromCover(first.cover)).toEqual(rowsFromCover(second.cover));
    expect(first.work).toBe(second.work);
  });

  it('stops when told to, with a correct cover', () => {
    const fn = multiplier(4);
    for (const polls of [0, 2, 5]) {
      let left = polls;
      const result = run(name, fn, { control: { shouldStop: () => left-- <= 0, report: () => undefined } });
      expectSamePoints(result.cover, fn);
      expect(result.stopped).toBe(true);
    }
  });
});

it('mcboole finds and proves every minimum', () => {
  for (const { fn, minimum } of tiny) {
    const { cover, proven } = run('mcboole', fn, { exact: true });
    expect([cover.count, proven]).toEqual([minimum, true]);
  }
});
