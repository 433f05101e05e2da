// Measures the search on the Berkeley set. Every array is proven equal to its spec.
//
//   npm run build && npx tsx bench/search.ts FOLDER [--tech NAME] [--effort E] [--jobs N] [--only a,b,c]
//
// Without --tech: rows with pairs and phases, against the least of Espresso's four counts in reference.tsv.
// With it: the laid-out area of the default choices, against that of the plain two-level macro.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Effort } from '../src/api/choices.js';
import type { Spec } from '../src/api/spec.js';
import { proveArray } from '../src/proof/prove.js';
import { CmosBuilder } from '../src/flow/cmos.js';
import { circuitOptions } from '../src/flow/options.js';
import { loadSpec } from '../src/spec/load.js';
import { type ArrayCost, synthesize, type SynthesisOptions } from '../src/synthesize/synthesize.js';
import { loadTech } from '../src/tech/load.js';
import { asCmos } from '../src/tech/tech.js';

const ESPRESSO_COLUMNS = ['espresso_rows', 'espresso_phase', 'espresso_pair', 'espresso_pair_phase'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    effort: { type: 'string', default: 'normal' },
    jobs: { type: 'string', default: '1' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
    tech: { type: 'string' },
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

/** The cost of the array that these choices give, and the CPU time that finding it took. */
async function measure(
  spec: Spec,
  choices: SynthesisOptions,
  cost: ArrayCost,
): Promise<{ value: number; seconds: number }> {
  const began = cpuSeconds();
  const { array } = await synthesize(spec, {
    ...choices,
    effort: values.effort as Effort,
    jobs: Number(values.jobs),
    seed: Number(values.seed),
  });
  const seconds = cpuSeconds() - began;
  if (proveArray(array, spec)) throw new Error(`${spec.name}: the array differs from the spec`);
  return { value: cost(array), seconds };
}

async function rowsAgainst(baseline: number, spec: Spec) {
  const choices = { decoders: 'pairs', goal: 'rows', fold: 'none' } as const;
  return { baseline, ...(await measure(spec, choices, (array) => array.terms.length)) };
}

async function areaIn(tech: string, spec: Spec) {
  const cost = new CmosBuilder(spec, asCmos(loadTech(tech)), circuitOptions({})).cost('area');
  const plain = await measure(spec, { decoders: 'none', phase: 'keep', fold: 'none' }, cost);
  return { baseline: plain.value, ...(await measure(spec, { cost }, cost)) };
}

const reference = espressoBest();
const results = [];
console.log(
  ['name', ...(values.tech ? ['plain_um2', 'auto_um2'] : ['espresso', 'rows']), 'ratio', 'cpu_s'].join('\t'),
);
for (const name of values.only?.split(',') ?? reference.keys()) {
  const { spec } = await loadSpec(join(folder, 'berkeley', `${name}.pla`));
  const { baseline, value, seconds } = await (values.tech
    ? areaIn(values.tech, spec)
    : rowsAgainst(reference.get(name) ?? NaN, spec));
  const ratio = value / baseline;
  results.push({ name, ratio, seconds });
  console.log(
    [name, Math.round(baseline), Math.round(value), ratio.toFixed(3), seconds.toFixed(1)].join('\t'),
  );
}

const mean = Math.exp(results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / results.length);
const times = results.map(({ seconds }) => seconds).sort((a, b) => a - b);
const worse = results.filter(({ ratio }) => ratio > 1).map(({ name }) => name);
console.log(`\ngeometric mean ${mean.toFixed(3)}x; above 1x: ${worse.join(', ') || 'none'}`);
console.log(
  `CPU seconds: median ${times[times.length >> 1].toFixed(1)}, most ${times.at(-1)?.toFixed(1)}, ` +
    `total ${times.reduce((sum, time) => sum + time).toFixed(0)}`,
);
