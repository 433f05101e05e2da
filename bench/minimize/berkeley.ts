/** The Berkeley set: plagen in this process and the peer in another, each timed inside its calls. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { proveCover } from '../../src/proof/prove-cover.js';
import { unattended } from '../../src/base/control.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { minimize, type MinimizeOptions } from '../../src/minimize/minimize.js';
import { specFunction } from '../../src/spec/function.js';
import { type Example, plainPla } from './examples.js';
import { measureNode, peerResults, peerScript, printRow } from './processes.js';

/** Of CPU time, for each example. */
const EXACT_SECONDS = 60;

function run({ spec }: Example, options: MinimizeOptions) {
  const fn = specFunction(spec);
  const before = process.cpuUsage();
  const seconds = () => {
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  };
  const control = options.exact ? { ...unattended, shouldStop: () => seconds() > EXACT_SECONDS } : unattended;
  return { ...minimize(fn, { ...options, control }), seconds: seconds() };
}

export function benchBerkeley(examples: readonly Example[], options: MinimizeOptions, scratch: string): void {
  const files = examples.map(({ name }) => join(scratch, `${name}.pla`));
  examples.forEach(({ spec }, index) => writeFileSync(files[index], plainPla(spec)));
  const peer = peerResults(measureNode([peerScript, ...files]));
  const runs = examples.map((example) => run(example, options));
  const megabytes = process.resourceUsage().maxRSS / 1024;

  // The proofs come after all the runs, so that compiling and collecting for them is not timed.
  const results = examples.map((example, index) => {
    const rows = rowsFromCover(runs[index].cover);
    proveCover(rows, example.spec);
    const devices = rows.reduce(
      (sum, row) => sum + row.inputs.replaceAll('-', '').length + row.outputs.replaceAll('0', '').length,
      0,
    );
    return { ...example, ...runs[index], rows: rows.length, devices, peerSeconds: peer[index].seconds };
  });
  type Result = (typeof results)[number];
  const total = (figure: (result: Result) => number) =>
    results.reduce((sum, result) => sum + figure(result), 0);
  const printFigures = (name: string, of: (figure: (result: Result) => number) => number) => {
    const counts = (
      ['rows', 'lowerBound', 'bestPublished', 'espressoRows', 'devices', 'espressoDevices'] as const
    ).map((key) => of((result) => result[key]));
    const [seconds, peerSeconds] = [of((result) => result.seconds), of((result) => result.peerSeconds)];
    printRow(name, ...counts, seconds.toFixed(3), peerSeconds.toFixed(3), (seconds / peerSeconds).toFixed(2));
  };
  const printCount = (label: string, test: (result: Result) => boolean) => {
    const names = results.filter(test).map(({ name }) => name);
    console.log(
      `${label}: ${names.length}${names.length > 0 && names.length <= 10 ? ` (${names.join(', ')})` : ''}`,
    );
  };

  printRow(
    'example',
    'rows',
    'bound',
    'published',
    'espresso',
    'devices',
    'espresso',
    'cpu s',
    'peer s',
    'ratio',
  );
  for (const result of results) printFigures(result.name, (figure) => figure(result));
  printFigures('total', total);
  printCount("above Espresso's rows", (result) => result.rows > result.espressoRows);
  printCount('at or below the best published', (result) => result.rows <= result.bestPublished);
  printCount('below the best published', (result) => result.rows < result.bestPublished);
  printCount('published figure below the proven bound', (result) => result.bestPublished < result.lowerBound);
  printCount('proven minimum', (result) => result.proven);
  printCount('not proven', (result) => !result.proven);
  console.log(`peak memory: ${megabytes.toFixed(0)} MB`);
}
