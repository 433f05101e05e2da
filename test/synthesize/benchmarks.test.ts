import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSpec } from '../../src/spec/load.js';
import { benchmarkFolder, requirePaths } from '../support/requires.js';
import { arrayOf } from './support.js';

// The rows are the least of Espresso's, with and without its pairing and its choice of phases.
test.for([
  ['mlp4', 88],
  ['risc', 26],
  ['exam', 51],
  ['mish', 55],
] as const)('%s takes fewer than %i rows even at low effort', async ([name, rows], context) => {
  requirePaths(context, benchmarkFolder);
  const { spec } = await loadSpec(join(benchmarkFolder, `${name}.pla`));
  const array = await arrayOf(spec, { decoders: 'pairs', fold: 'columns', effort: 'low' });
  expect(array.terms.length).toBeLessThan(rows);
});
