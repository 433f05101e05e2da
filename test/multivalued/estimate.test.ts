import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runEstimate } from '../../src/cli/estimate.js';
import { meanBounds, overflowThreshold } from '../../src/multivalued/bounds/estimate.js';
import { refusalOf } from '../spec/support.js';

/** Compares at four decimals. */
function expectNear(found: readonly number[], wanted: readonly number[]): void {
  found.forEach((value, k) => expect(Math.abs(value - wanted[k])).toBeLessThan(5.1e-5));
}

async function estimate(request: Parameters<typeof runEstimate>[0]): Promise<string> {
  let printed = '';
  await runEstimate(request, (text) => (printed += text));
  return printed;
}

describe('the bounds on the mean', () => {
  // Three shapes, essential primes, corners, chains, primes, pairs.
  test.each([
    [3, 4, [2.4286, 2.4286, 2.4286, 2.4286, 2.7714, 2.7429]],
    [4, 6, [3.4785, 3.4785, 3.5624, 3.7982, 4.3417, 4.2258]],
    [4, 8, [3.5313, 3.5319, 3.8042, 4.5476, 5.4378, 5.411]],
    [4, 12, [2.6901, 2.9978, 3.1297, 5.9604, 6.3473, 7.3055]],
    [8, 16, [13.1735, 13.1735, 13.1921, 13.2474, 13.4916, 13.3971]],
    [8, 32, [21.7351, 21.7351, 22.1142, 23.3074, 25.677, 24.4877]],
    [8, 64, [26.396, 26.4141, 28.989, 41.4464, 53.9872, 45.9165]],
    [8, 128, [11.2569, 12.842, 14.5246, 101.2432, 117.526, 85.408]],
    [8, 256, [0, 1, 1, 1, 1, 128]],
    [12, 64, [58.8933, 58.8933, 58.8974, 58.9094, 59.0181, 58.9788]],
    [16, 48, [47.7275, 47.7275, 47.7275, 47.7275, 47.7275, 47.7275]],
  ])('have the known values for %i binary inputs and %i ones', (inputs, ones, known) => {
    const { shapeLower, pairUpper, binary } = meanBounds({ radix: 2, inputs, counts: [ones] });
    const { essentialPrimes, cornerLower, chainUpper, primes } = binary!;
    expectNear([shapeLower, essentialPrimes, cornerLower, chainUpper, primes, pairUpper], known);
  });

  test.each([
    [3, 2, [2, 2], [2.9206, 3.2011, 3.3333]],
    [4, 2, [0, 0, 4], [3.0159, 3.0159, 3.0341]],
    [4, 2, [2, 2, 2], [4.5567, 5.1124, 5.4]],
    [4, 4, [22, 22, 22], [43.1481, 45.7471, 54.2885]],
    [4, 4, [11, 22, 33], [42.277, 44.4643, 53.3637]],
    [4, 4, [0, 22, 44], [39.8325, 41.0988, 50.2103]],
    [4, 4, [0, 0, 66], [33.2969, 33.2969, 44.5313]],
    [4, 8, [22, 22, 22], [65.7422, 65.8727, 65.8735]],
  ])('have the known values in radix %i for %i inputs and counts %j', (radix, inputs, counts, known) => {
    const { shapeLower, fullShapeLower, pairUpper } = meanBounds({ radix, inputs, counts });
    expectNear([shapeLower, fullShapeLower, pairUpper], known);
  });

  test('never cross, from the empty function to the full one', () => {
    for (const [radix, inputs] of [
      [2, 1],
      [2, 2],
      [2, 6],
      [3, 1],
      [3, 3],
      [8, 2],
    ]) {
      for (let cells = 0; cells <= radix ** inputs; cells++) {
        const counts = Array.from({ length: radix - 1 }, (_, level) =>
          Math.floor((cells + level) / (radix - 1)),
        );
        const { lower, upper } = meanBounds({ radix, inputs, counts });
        expect(lower).toBeLessThanOrEqual(upper + 1e-9);
        expect(upper).toBeLessThanOrEqual(cells + 1e-9);
      }
    }
  });

  test.each([
    [8, 8, 9],
    [12, 32, 34],
    [12, 48, 52],
    [16, 48, 49],
    [8, 32, undefined],
  ])('put the threshold of %i inputs and %i rows at %s ones', (inputs, rows, ones) => {
    expect(overflowThreshold({ radix: 2, inputs, counts: [1] }, rows)).toBe(ones);
  });
});

describe('plagen estimate', () => {
  const size = { radix: 4, inputs: 4, counts: ['22', '22', '22'] };

  test('gives the bounds, and says what they are means of', async () => {
    const printed = await estimate(size);
    expect(printed).toMatch(/mean terms +45.7471 to 54.2885/);
    expect(printed).toContain('means over random functions in MAX form');
    expect(await estimate({ ...size, counts: ['190', ...size.counts] })).toBe(printed);
  });

  test.each([
    [66, 'certain'],
    [55, 'likely'],
    [50, 'undecided'],
    [45, 'unlikely'],
  ])('finds that a fit in %i rows is %s', async (rows, fit) => {
    expect(JSON.parse(await estimate({ ...size, rows, json: true }))).toMatchObject({ rows, fit });
  });

  test('minimises samples whose mean lies between the bounds', async () => {
    const { lower, upper, sampled } = JSON.parse(await estimate({ ...size, samples: 10, json: true }));
    expect(sampled.mean).toBeGreaterThan(lower);
    expect(sampled.mean).toBeLessThan(upper);
  });

  test('counts the values of each output of a spec', async () => {
    const { outputs } = JSON.parse(await estimate({ spec: 'examples/radix4_adder.yaml', json: true }));
    expect(outputs).toMatchObject([
      { name: 'carry', counts: [6, 0, 0] },
      { name: 'sum', counts: [4, 4, 4] },
    ]);
  });

  test('plots the upper bound above the lower one', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'plagen-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    await estimate({ ...size, rows: 48, svg: join(folder, 'plot.svg') });
    const svg = readFileSync(join(folder, 'plot.svg'), 'utf8');
    const [upper, lower] = ['upper', 'lower'].map((id) =>
      [...new RegExp(`id="${id}" points="(.*?)"`).exec(svg)![1].matchAll(/,([\d.]+)/g)].map(([, y]) =>
        Number(y),
      ),
    );
    expect(upper.length).toBeGreaterThan(40);
    expect(upper.every((y, k) => y <= lower[k])).toBe(true);
    expect(svg).toContain('48 rows');
  });

  test.each([
    [{}, /give a spec, or --inputs and --counts/],
    [{ ...size, counts: ['1', '2'] }, /radix 4 needs a whole count for each value from 1 to 3/],
    [{ ...size, counts: ['1', '2', 'x'] }, /--counts takes whole numbers, not "x"/],
    [{ ...size, counts: ['1', '2', '3', '4'] }, /must total 256/],
    [{ ...size, inputs: 3 }, /the counts total 66, and 3 inputs of radix 4 have only 64 cells/],
    [{ ...size, inputs: 27 }, /too many cells/],
    [{ ...size, radix: 9 }, /the radix must be from 2 to 8/],
    [{ ...size, inputs: 7, samples: 1 }, /up to 4,096 cells/],
    [{ ...size, spec: 'examples/adder.yaml' }, /--counts cannot go with a spec/],
  ])('refuses %j', async (request, message) => {
    expect(await refusalOf(() => estimate(request))).toMatch(message);
  });
});
