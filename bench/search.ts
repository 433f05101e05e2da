// Measures the search on the Berkeley set: rows with pairs and phases, against the best of Espresso's four
// counts in reference.tsv. Every array is proven equal to its spec.
//
//   npm run build && npx tsx bench/search.ts FOLDER [--effort E] [--jobs N] [--seed N] [--only a,b,c]

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { proveArray } from '../src/array/prove.js';
import type { Effort } from '../src/minimize/engine.js';
import { loadSpec } from '../src/spec/load.js';
import { synthesize } from '../src/synthesize/synthesize.js';

const ESPRESSO_COLUMNS = ['espresso_rows', 'espresso_phase', 'espresso_pair', 'espresso_pair_phase'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    effort: { type: 'string', default: 'normal' },
    jobs: { type: 'string', default: '1' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
  },
});
const [folder] = positionals;
if (!folder) throw new Error('name the folder that holds berkeley/ and reference.tsv');

function espressoBest(): Map<string, number> {
  const [header, ...lines] = readFileSync(join(folder, 'reference.tsv'), 'utf8').trim().split('\n');
  const columns = ESPRESSO_COLUMNS.map((name) => header.split('\t').indexOf(name));
  return new Map(
    lines.map((line) => {
      const fields = line.split('\t');
      return [fields[0], Math.min(...columns.map((column) => Number(fields[column]) || Infinity))];
    }),
  );
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const reference = espressoBest();
const results = [];
console.log(['name', 'espresso', 'rows', 'ratio', 'cpu_s'].join('\t'));
for (const name of values.only?.split(',') ?? reference.keys()) {
  const { spec } = await loadSpec(join(folder, 'berkeley', `${name}.pla`));
  const began = cpuSeconds();
  const { array } = await synthesize(spec, {
    decoders: 'pairs',
    goal: 'rows',
    fold: 'none',
    effort: values.effort as Effort,
    jobs: Number(values.jobs),
    seed: Number(values.seed),
  });
  const seconds = cpuSeconds() - began;
  if (proveArray(array, spec)) throw new Error(`${name}: the array differs from the spec`);
  const [rows, espresso] = [array.terms.length, reference.get(name) ?? NaN];
  results.push({ name, rows, ratio: rows / espresso, seconds });
  console.log([name, espresso, rows, (rows / espresso).toFixed(3), seconds.toFixed(1)].join('\t'));
}

const mean = Math.exp(results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / results.length);
const times = results.map(({ seconds }) => seconds).sort((a, b) => a - b);
const worse = results.filter(({ ratio }) => ratio > 1).map(({ name }) => name);
console.log(`\nrows ${results.reduce((sum, { rows }) => sum + rows, 0)}, geometric mean ${mean.toFixed(4)}x`);
console.log(`worse than Espresso's best: ${worse.join(', ') || 'none'}`);
console.log(
  `CPU seconds: median ${times[times.length >> 1].toFixed(1)}, most ${times.at(-1)?.toFixed(1)}, ` +
    `total ${times.reduce((sum, time) => sum + time).toFixed(0)}`,
);
