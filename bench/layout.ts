/**
 * Times layout, timing and every view once the array is known, on a cover and on it repeated up to ten times:
 *
 *     npx tsx bench/layout.ts FOLDER/test2.pla [STYLE]
 *
 * Each size runs in a process of its own, so that its peak memory can be read.
 */
import { execFileSync } from 'node:child_process';
import { masksOf } from '../src/extract/masks.js';
import { viewsOf } from '../src/flow/built.js';
import { circuitOptions } from '../src/flow/options.js';
import { planMacro } from '../src/layout/assemble/lay-out.js';
import { drawMacro } from '../src/layout/assemble/macro.js';
import { networkOfArray } from '../src/network/model.js';
import { loadSpec } from '../src/spec/load.js';
import { analyseSupplies } from '../src/supply/analyse.js';
import { synthesize } from '../src/synthesize/synthesize.js';
import { defaultTech, loadTech } from '../src/tech/load.js';
import { asCmos } from '../src/tech/tech.js';
import { timingDataOf } from '../src/tech/timing-data.js';
import { Subject } from '../src/timing/subject.js';
import { timeMacro } from '../src/timing/time-macro.js';
import { CMOS_WRITERS } from '../src/views/views.js';

const [file, style = 'static', times] = process.argv.slice(2);
if (!file) throw new Error('name a spec');
const seconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

if (times === undefined) {
  console.log(
    ['rows', 'layout s', 'timing s', 'timing MB', 'views s', 'ms a row', 'peak MB', 'slowest view'].join(
      '\t',
    ),
  );
  for (const copies of ['1', '3', '10']) {
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], file, style, copies], {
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
  const tech = asCmos(loadTech(defaultTech(2)));
  const options = circuitOptions({ style: style as 'static' });
  const repeated = { ...array, terms };
  const start = seconds();
  const planned = planMacro(spec, networkOfArray(repeated), tech, options);
  if (!planned) throw new Error('the array could not be wired');
  const { network, circuit, plan } = planned;
  const layout = drawMacro(spec.name, plan, tech);
  const drawn = seconds();
  const [masks, data] = [masksOf(layout, tech), timingDataOf(tech)];
  const subject = new Subject(masks, circuit.ports, options.drive, tech, data);
  const timing = timeMacro(masks, circuit.ports, options.drive, tech, data, subject);
  const supplies = analyseSupplies(masks, circuit.ports, tech, data, subject);
  const megabytes = (): number => Math.round(process.resourceUsage().maxRSS / 1024);
  const timingMegabytes = megabytes();
  const macro = {
    name: spec.name,
    spec,
    array: repeated,
    tech,
    ports: circuit.ports,
    circuit,
    plan,
    layout,
    timing,
    supplies,
    network,
    proven: false,
  };
  const { views, view } = viewsOf(macro, CMOS_WRITERS);
  const laidOut = seconds();
  const spent = views.map((name) => {
    const before = seconds();
    view(name);
    return { name, time: seconds() - before };
  });
  const [end, slowest] = [seconds(), spent.reduce((a, b) => (b.time > a.time ? b : a))];
  const figures = [
    drawn - start,
    laidOut - drawn,
    timingMegabytes,
    end - laidOut,
    (1000 * (end - start)) / terms.length,
  ].map((value) => value.toFixed(2));
  console.log(
    [terms.length, ...figures, megabytes(), `${slowest.name} ${slowest.time.toFixed(2)}`].join('\t'),
  );
}
