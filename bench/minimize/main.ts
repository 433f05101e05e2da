// Measures the minimiser beside Espresso 2.3 in C. Every cover is proven equal to its spec.
//
//   npm run bench -- [FOLDER] [--effort low|normal|high] [--exact] [--engine NAME] [--seed N]
//                    [--scramble SEED] [--only a,b,c] [--suite berkeley|large]
//
// FOLDER holds berkeley/ and reference.tsv. The large suite always runs at low effort, so by default it runs
// only when that is the effort.

import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { efforts } from '../../src/api/choices.js';
import { benchBerkeley } from './berkeley.js';
import { loadExamples } from './examples.js';
import { benchLarge } from './large.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    effort: { type: 'string', default: 'low' },
    exact: { type: 'boolean', default: false },
    engine: { type: 'string' },
    seed: { type: 'string', default: '1' },
    scramble: { type: 'string' },
    only: { type: 'string' },
    suite: { type: 'string' },
  },
});
const [folder = '../shared/benchmarks'] = positionals;
const effort = efforts.find((name) => name === values.effort);
const only = values.only?.split(',');
const suites = values.suite ?? (effort === 'low' && !values.exact ? 'berkeley large' : 'berkeley');

function refuse(problem: string): never {
  console.error(problem);
  process.exit(2);
}

if (!effort) refuse(`--effort is one of ${efforts.join(', ')}`);
if (!/berkeley|large/.test(suites)) refuse('--suite is berkeley or large');
if (suites.includes('berkeley') && !existsSync(join(folder, 'reference.tsv'))) {
  refuse(`${folder} has no reference.tsv: name the benchmark folder, or use --suite large`);
}

const scratch = mkdtempSync(join(tmpdir(), 'plagen-bench-'));
try {
  if (suites.includes('berkeley')) {
    const examples = await loadExamples(
      folder,
      only,
      values.scramble === undefined ? undefined : Number(values.scramble),
    );
    const options = { effort, exact: values.exact, engine: values.engine, seed: Number(values.seed) };
    if (examples.length > 0) benchBerkeley(examples, options, scratch);
  }
  if (suites.includes('large')) benchLarge(only, scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
