import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { proveCover } from '../../src/proof/prove-cover.js';
import { CheckError } from '../../src/base/errors.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { minimize } from '../../src/minimize/minimize.js';
import { specFunction } from '../../src/spec/function.js';
import { loadSpec } from '../../src/spec/load.js';
import { benchmarkFolder, requirePaths } from '../support/requires.js';

describe('the Berkeley examples', () => {
  it.for([
    ['dk48', 21, "many don't cares"],
    ['cps', 157, '109 outputs'],
    ['signet', 119, 'a large complement'],
    ['x2dn', 104, 'too many primes to list'],
  ] as const)('%s is proven to need its published %i rows, with %s', async ([name, minimum], context) => {
    requirePaths(context, benchmarkFolder);
    const { spec } = await loadSpec(join(benchmarkFolder, `${name}.pla`));
    const { cover, proven } = minimize(specFunction(spec));
    expect([cover.count, proven]).toEqual([minimum, true]);
    const rows = rowsFromCover(cover);
    proveCover(rows, spec);
    expect(() => proveCover(rows.slice(1), spec)).toThrow(CheckError);
  });
});
