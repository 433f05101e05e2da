// Measures the engines for docs/engines.md. Every cover is checked against its function.
//
//   npx tsx bench/engines.ts FOLDER published|small|NAME,NAME… [--engines a,b] [--effort E]
//
// `published` compares each engine with the rows in its paper, `small` runs the Berkeley examples of up to
// 10 inputs and 12 outputs, and a list of names runs those examples or published functions.

import { parseArgs } from 'node:util';
import type { Effort } from '../src/api/choices.js';
import { classicEngines } from '../src/minimize/classic/engines.js';
import { engines as registered } from '../src/minimize/minimize.js';
import { loadFunction, measure, type Measurement, readReferences } from './engines/measure.js';
import { published } from './engines/published.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { engines: { type: 'string' }, effort: { type: 'string', default: 'normal' } },
});
const [folder, set = 'small'] = positionals;
if (!folder) throw new Error('name the folder that holds berkeley/ and reference.tsv');
const effort = values.effort as Effort;
const engines = [...new Set([...registered, ...classicEngines])].filter(
  ({ name }) => values.engines?.split(',').includes(name) ?? name !== 'none',
);
const load = async (name: string) =>
  published.find((entry) => entry.name === name)?.build?.() ?? (await loadFunction(folder, name));

async function againstPapers(): Promise<void> {
  console.log(['engine', 'function', 'paper', 'rows', 'minimum', 'cpu_s'].join('\t'));
  for (const engine of engines) {
    for (const { name, minimum, rows: papers } of published.filter(({ rows }) => engine.name in rows)) {
      const { rows = Infinity, seconds } = measure(engine, await load(name), effort);
      const paper = papers[engine.name];
      const verdict = rows > 1.02 * paper ? ['more than 2% above the paper'] : [];
      console.log([engine.name, name, paper, rows, minimum, seconds.toFixed(2), ...verdict].join('\t'));
    }
  }
}

/** A line for each function, with `*` for a proven minimum and `-` for a refusal, and then the totals. */
async function sideBySide(): Promise<void> {
  const references = readReferences(folder);
  const small = references.filter(({ inputs, outputs }) => inputs <= 10 && outputs <= 12);
  const columns: Measurement[][] = engines.map(() => []);
  const bests: number[] = [];
  console.log(['function', 'best', ...engines.map(({ name }) => name)].join('\t'));
  for (const name of set === 'small' ? small.map((reference) => reference.name) : set.split(',')) {
    const fn = await load(name);
    const isNamed = (entry: { name: string }) => entry.name === name;
    bests.push(references.find(isNamed)?.best ?? published.find(isNamed)?.minimum ?? NaN);
    const cells = engines.map((engine, i) => {
      const measurement = measure(engine, fn, effort);
      columns[i].push(measurement);
      return `${measurement.rows ?? '-'}${measurement.proven ? '*' : ''} ${measurement.seconds.toFixed(2)}`;
    });
    console.log([name, bests.at(-1), ...cells].join('\t'));
  }
  const total = (label: string, best: number, value: (measurement: Measurement, i: number) => number) => {
    const sums = columns.map((column) => column.reduce((sum, entry, i) => sum + value(entry, i), 0));
    console.log([label, best, ...sums.map((sum) => Number(sum.toFixed(1)))].join('\t'));
  };
  const bestRows = bests.reduce((sum, rows) => sum + rows);
  total('rows', bestRows, ({ rows }) => rows ?? NaN);
  total('at best', bests.length, ({ rows = Infinity }, i) => Number(rows <= bests[i]));
  total('proven', bests.length, ({ proven }) => Number(proven));
  total('cpu_s', 0, ({ seconds }) => seconds);
}

await (set === 'published' ? againstPapers() : sideBySide());
