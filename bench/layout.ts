/**
 * Times layout and every view once the array is known, on a cover and on it repeated up to ten times:
 *
 *     npx tsx bench/layout.ts FOLDER/test2.pla [TIMES]
 *
 * Each size runs in a process of its own, so that its peak memory can be read.
 */
import { execFileSync } from 'node:child_process';
import { CmosBuilder } from '../src/flow/cmos.js';
import { viewsOf } from '../src/flow/built.js';
import { circuitOptions } from '../src/flow/options.js';
import { loadSpec } from '../src/spec/load.js';
import { synthesize } from '../src/synthesize/synthesize.js';
import { defaultTech, loadTech } from '../src/tech/load.js';
import { asCmos } from '../src/tech/tech.js';
import { CMOS_WRITERS } from '../src/views/views.js';

const [file, times] = process.argv.slice(2);
if (!file) throw new Error('name a spec');
const seconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

if (times === undefined) {
  console.log(['rows', 'layout s', 'views s', 'ms a row', 'peak MB', 'slowest view'].join('\t'));
  for (const copies of ['1', '3', '10']) {
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], file, copies], {
      stdio: 'inherit',
    });
  }
} else {
  const { spec } = await loadSpec(file);
  const { array } = await synthesize(spec, {
    decoders: 'none',
    phase: 'keep',
    fold: 'none',
    effort: 'low',
    jobs: 1,
  });
  const terms = Array.from({ length: Number(times) }, () => array.terms).flat();
  const builder = new CmosBuilder(spec, asCmos(loadTech(defaultTech(2))), circuitOptions({}));
  const start = seconds();
  const { views, view } = viewsOf(
    builder.macro(spec.name, { array: { ...array, terms }, proven: false }),
    CMOS_WRITERS,
  );
  const laidOut = seconds();
  const spent = views.map((name) => {
    const before = seconds();
    view(name);
    return { name, time: seconds() - before };
  });
  const [end, slowest] = [seconds(), spent.reduce((a, b) => (b.time > a.time ? b : a))];
  const figures = [laidOut - start, end - laidOut, (1000 * (end - start)) / terms.length].map((value) =>
    value.toFixed(2),
  );
  console.log(
    [
      terms.length,
      ...figures,
      Math.round(process.resourceUsage().maxRSS / 1024),
      `${slowest.name} ${slowest.time.toFixed(2)}`,
    ].join('\t'),
  );
}
