import { describe, expect, it } from 'vitest';
import { loadFunction } from '../../../bench/engines/measure.js';
import { achilles, published } from '../../../bench/engines/published.js';
import { InputError } from '../../../src/base/errors.js';
import { Random } from '../../../src/base/random.js';
import { coverOf } from '../../../src/cube/cover.js';
import { cubeOf } from '../../../src/cube/cube.js';
import { createDomain } from '../../../src/cube/domain.js';
import { upTo } from '../../cube/brute-force.js';
import { benchmarkFolder, requirePaths, sharedFolder } from '../../support/requires.js';
import { run } from './run.js';

describe('within 2% of the published rows', () => {
  it.for([
    ['mini', 'MLP4'],
    ['mini', 'SYM9'],
    ['tmini', 'SQR6'],
    ['tmini', 'SPL10'],
    ['mcboole', 'NRM4'],
    ['mcboole', 'dc2'],
    ['selective', 'alu3'],
    ['selective', 'in2'],
    ['colouring', 'WGT7'],
    ['colouring', 't3'],
    ['submap', 'MLP3'],
    ['submap', 'NRM4'],
    ['directed', 'MLP4'],
    ['directed', 'SQR6'],
  ])('%s on %s', async ([engine, name], context) => {
    const { build, rows } = published.find((entry) => entry.name === name)!;
    if (!build) requirePaths(context, benchmarkFolder);
    const fn = build?.() ?? (await loadFunction(`${sharedFolder}/benchmarks`, name));
    expect(run(engine, fn).cover.count).toBeLessThanOrEqual(1.02 * rows[engine]);
  });
});

describe('a function whose complement explodes', () => {
  const fn = achilles(20);

  it.each(['tmini', 'selective'])('is no trouble to %s', (name) => {
    expect(run(name, fn).cover.count).toBe(20);
  });

  it.each([
    ['mini', 'OFF set'],
    ['cup', 'OFF set'],
    ['colouring', 'OFF set'],
    ['mcboole', 'primes'],
    ['directed', 'truth table'],
    ['submap', 'overlapping rows'],
    ['rcm', 'overlapping rows'],
  ])('is refused by %s, with the reason and what to use', (name, reason) => {
    let refusal: unknown;
    try {
      run(name, fn);
    } catch (error) {
      refusal = error;
    }
    expect(refusal).toBeInstanceOf(InputError);
    expect(String(refusal)).toMatch(new RegExp(`engine ${name}: .*${reason}.*use --engine auto`));
  });

  it('is not refused when it is the budget that runs out', () => {
    expect(run('mini', fn, { budget: 1e6 }).cover.count).toBe(20);
  });
});

it('submap takes 70 sparse cubes of 50 four-valued inputs in little work', () => {
  const random = new Random(1989);
  const domain = createDomain(new Array<number>(50).fill(4), 1);
  const field = () => random.shuffle(upTo(4)).slice(0, Math.max(1, random.below(10) - 6));
  const cubes = upTo(70).map(() => cubeOf(domain, [...upTo(50).map(field), [0]]));
  const { cover, work } = run('submap', { domain, on: coverOf(domain, cubes), dc: coverOf(domain, []) });
  expect(cover.count).toBe(70);
  expect(work).toBeLessThan(5e7);
});
