/**
 * Reads a ROM of the worst contents in ngspice, from its extracted masks, at every corner of its process:
 *
 *     npx tsx bench/rom-corners.ts 512x8 [--thin] [--corners tt,fs_hot] [--style synchronous]
 *
 * With `--thin`, the word lines that these reads leave low are tied to ground. It exits with 1 on any fault.
 */
import { parseArgs } from 'node:util';
import type { BuildOptions } from '../src/api/options.js';
import { chooseMacro } from '../src/flow/choose.js';
import { CmosBuilder } from '../src/flow/cmos.js';
import { searchField } from '../src/flow/field.js';
import { circuitOptions } from '../src/flow/options.js';
import { Wishes } from '../src/flow/wishes.js';
import { inWorkspace } from '../src/flow/workspace.js';
import { extractForTiming, slowestNs } from '../src/signoff/simulation/characterize.js';
import { drivesOf, stepsFor } from '../src/signoff/simulation/stimulus.js';
import { chosenCorners, simulate } from '../src/signoff/tools/ngspice.js';
import { parseSpec } from '../src/spec/parse.js';
import { defaultTech, loadTech } from '../src/tech/load.js';
import { asCmos } from '../src/tech/tech.js';
import { latestOf, NOMINAL, worstDelay } from '../src/timing/model.js';
import { withIdleLinesGrounded } from './rom/thin-netlist.js';

/** A read lasts this many of the slowest corner's delays, and a level is clean within this share of the supply. */
const [DELAYS_A_READ, POINTS_A_READ, CLEAN] = [2.5, 20, 0.1];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    thin: { type: 'boolean' },
    corners: { type: 'string', default: 'all' },
    style: { type: 'string', default: 'static' },
    tech: { type: 'string', default: defaultTech(2) },
  },
});
const [depth, width] = (positionals[0] ?? '512x8').split('x').map(Number);
const tech = asCmos(loadTech(values.tech));
const options = { structure: 'rom', engine: 'none', style: values.style, jobs: 1 } as BuildOptions;

async function romOf(bitAt: (address: number) => number): Promise<ReturnType<typeof chooseMacro>> {
  const words = Array.from({ length: depth }, (_, address) => String(bitAt(address)).repeat(width));
  const { spec } = await parseSpec(words.join('\n'), { file: 'table.memb' });
  const wishes = new Wishes(options, tech);
  const builder = new CmosBuilder(spec, tech, circuitOptions(options));
  return chooseMacro('table', await searchField(builder, wishes, undefined), wishes);
}

// The shape does not depend on the contents.
const ways = 2 ** ((await romOf((address) => address % 2)).network.rom?.selects.flat().length ?? 0);
const [last, other] = [depth - ways, depth - 2 * ways];
// Ones put the most contacts on a bit line, and the most devices to leak. The first way's zero is on the last word line,
// and that of all other ways on the one before.
const bitAt = (address: number): number => Number(address !== last && (address <= other || address >= last));
const macro = await romOf(bitAt);
// The neighbours of the first way are charged, the second from a high sense wire. They then fall as the first rises.
const addresses = [last, other + 1, other + 2, other, last, last + ways - 1, other + ways - 1];

const { ports, timing } = macro;
const vectors = addresses.map((address) =>
  ports.inputs.map((_, k) => (address >> (ports.inputs.length - 1 - k)) & 1),
);
const [slewNs, loadFf] = [timing.slewsNs[NOMINAL], timing.loadsFf[NOMINAL]];
const period = DELAYS_A_READ * latestOf(timing.corners.map((timed) => slowestNs(timed, NOMINAL, NOMINAL)));
const steps = vectors.flatMap((vector, k) => stepsFor(ports, vector, vectors[k - 1]));
const each = steps.length / vectors.length;

await inWorkspace({}, async (workspace) => {
  const whole = await extractForTiming(macro, workspace);
  const netlist = values.thin ? withIdleLinesGrounded(whole, ports, vectors, tech) : whole;
  console.log(`${netlist.match(/^[MX]/gm)?.length} devices of ${whole.match(/^[MX]/gm)?.length}`);
  console.log(['corner', 'volts', 'celsius', 'ns', 'Liberty ns', 'result'].join('\t'));
  for (const corner of chosenCorners(tech, values.corners.split(','))) {
    const run = {
      drives: drivesOf(ports, steps, period),
      outputs: ports.outputs.map(({ name }) => name),
      stopNs: steps.length * period,
      stepNs: period / POINTS_A_READ,
    };
    const { outputs } = await simulate({ netlist, corner, slewNs, loadFf, ...run }, tech, workspace);
    const startOf = (read: number): number => ((read + 1) * each - 1) * period;
    const wrong = addresses.filter((address, read) =>
      outputs.some((trace) => Math.abs(trace.at(startOf(read) + period - slewNs) - bitAt(address)) > CLEAN),
    );
    const delayNs = latestOf(
      addresses.slice(1).flatMap((_, k) => {
        const start = startOf(k + 1);
        return outputs.flatMap((trace) =>
          trace.edges(start, start + period - slewNs).map(({ time }) => time - start),
        );
      }),
    );
    const timed = timing.corners.find((known) => known.corner.key === corner.key);
    const statedNs = timed && worstDelay(timed);
    const faults = [
      ...wrong.map((address) => `wrong at ${address}`),
      ...(statedNs && delayNs > statedNs ? ['late'] : []),
    ];
    const figures = [corner.volts, corner.celsius, delayNs.toFixed(2), statedNs?.toFixed(2) ?? '-'];
    console.log([corner.key, ...figures, faults.join('; ') || 'passed'].join('\t'));
    if (faults.length > 0) process.exitCode = 1;
  }
});
