/**
 * Judges the Liberty files against ngspice on the extracted layout, at every corner that is timed:
 *
 *     npx tsx bench/timing.ts FOLDER [--tech T] [--only a,b] [--part 1/2] [--work 1] [--without-power]
 *
 * A ratio is ours over ngspice's, so one below 1 is optimistic. It exits with 1 if a bound is broken.
 */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { BuildOptions } from '../src/api/options.js';
import { randomVector, satisfy, inputsOf } from '../src/array/vectors.js';
import { Random } from '../src/base/random.js';
import { chooseMacro } from '../src/flow/choose.js';
import { CmosBuilder } from '../src/flow/cmos.js';
import { searchField, type Field } from '../src/flow/field.js';
import { circuitOptions } from '../src/flow/options.js';
import { Wishes } from '../src/flow/wishes.js';
import { inWorkspace } from '../src/flow/workspace.js';
import { extractForTiming, slowestNs } from '../src/signoff/simulation/characterize.js';
import { arcFaults, clockFaults } from '../src/signoff/checks/timing.js';
import { DELAYS_A_STEP, measureArcs } from '../src/signoff/simulation/measure-arcs.js';
import { statedTiming } from '../src/signoff/checks/stated-timing.js';
import { specEvaluator } from '../src/spec/evaluate.js';
import { loadSpec } from '../src/spec/load.js';
import { synthesize } from '../src/synthesize/synthesize.js';
import { defaultTech, loadTech } from '../src/tech/load.js';
import { asCmos } from '../src/tech/tech.js';
import { arcKey, latestOf, NOMINAL, type Change } from '../src/timing/model.js';
import { writeLiberty } from '../src/views/liberty.js';
import type { Macro } from '../src/views/macro.js';
import { measurePower } from './timing/power.js';

const PLAIN = { decoders: 'none', phase: 'keep', fold: 'none' } as const;
const [DYNAMIC, SYNCHRONOUS] = [{ style: 'dynamic' }, { style: 'synchronous' }] as const;
/** None of these took part in the calibration, or in choosing the search's constants. */
const CASES: readonly (readonly [string, BuildOptions])[] = [
  ['newtag', {}],
  ['newcwp', PLAIN],
  ['z4', { decoders: 'pairs', fold: 'none' }],
  ['dk17', { decoders: 'none', fold: 'columns' }],
  ['f51m', { decoders: 'array' }],
  ['newapla', { enable: true }],
  ['m1', { ...PLAIN, drive: 4, pins: 'opposite' }],
  ['sex', { decoders: 'pairs', fold: 'columns' }],
  ['root', { decoders: 'pairs' }],
  ['mp2d', { decoders: 'none', fold: 'columns' }],
  ['dist', PLAIN],
  ['max1024', { decoders: 'none', fold: 'none' }],
  ['newtpla1', DYNAMIC],
  ['wim', { ...PLAIN, ...DYNAMIC }],
  ['radd', { decoders: 'array', ...DYNAMIC }],
  ['dk27', { decoders: 'none', fold: 'columns', ...DYNAMIC }],
  ['dc2', { decoders: 'pairs', ...DYNAMIC, drive: 2 }],
  ['m2', { decoders: 'none', ...DYNAMIC }],
  ['life', { ...PLAIN, ...DYNAMIC }],
  ['apla', { decoders: 'pairs', fold: 'columns', ...DYNAMIC }],
  ['risc', { structure: 'split' }],
  ['sqr6', { structure: 'split', maxHeight: 22 }],
  ['newcond', { structure: 'split', sizing: 'fast' }],
  ['dk48', { structure: 'split', ...DYNAMIC }],
  ['fout', { structure: 'rom' }],
  ['rd53', { structure: 'rom', ...DYNAMIC }],
  ['newxcpla1', SYNCHRONOUS],
  ['sqn', { ...PLAIN, ...SYNCHRONOUS, drive: 4 }],
  ['adr4', { decoders: 'array', ...SYNCHRONOUS }],
  ['p82', { decoders: 'pairs', fold: 'columns', ...SYNCHRONOUS }],
  ['rd73', { ...PLAIN, ...SYNCHRONOUS }],
  ['luc', { structure: 'split', ...SYNCHRONOUS }],
  ['clpl', { structure: 'split', ...SYNCHRONOUS }],
  ['dekoder', { structure: 'rom', ...SYNCHRONOUS }],
];
/** Changes times transistors that ngspice is given at a corner, and the bounds on the changes. */
const [WORK, FEWEST_CHANGES, MOST_CHANGES] = [10_000, 8, 40];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tech: { type: 'string', default: defaultTech(2) },
    only: { type: 'string' },
    part: { type: 'string', default: '1/1' },
    work: { type: 'string', default: '1' },
    'without-power': { type: 'boolean' },
  },
});
if (!positionals[0]) throw new Error('name the folder that holds the specs');
const tech = asCmos(loadTech(values.tech));
const [part, parts] = values.part.split('/').map(Number);

/** Changes that owe nothing to the timer's own search: each makes one random row true or false. */
function independentChanges({ array, ports }: Macro, count: number): Change[] {
  const random = new Random(5);
  return Array.from({ length: count }, (): Change => {
    const [row, vector] = [random.below(array.terms.length), randomVector(array.inputCount, random)];
    satisfy(array, row, vector, random);
    const support = array.terms[row].lines.flatMap((line) => inputsOf(array.lines[line]));
    const isClocked = ports.controls.some(({ use }) => use === 'clock');
    const levels = Uint8Array.from([...vector, ...ports.controls.map(() => Number(!isClocked))]);
    return { levels, pin: isClocked ? array.inputCount : (support[random.below(support.length)] ?? 0) };
  });
}

const range = (ratios: readonly number[]): [number, number] => [
  -latestOf(ratios.map((ratio) => -ratio)),
  latestOf(ratios),
];
const isWithin = (ratios: readonly number[], low: number, high: number): boolean =>
  !ratios.some((ratio) => ratio < low || ratio > high);

const head = [
  'spec',
  'options',
  'rows',
  'corner',
  'slew',
  'load',
  'arcs',
  'least arc',
  'early ns',
  'slowest',
  'by output',
  'clock',
];
console.log([...head, 'static', 'energy', 'pins', 'result'].join('\t'));
for (const [number, [name, options]] of CASES.entries()) {
  if (number % parts !== part - 1 || !(values.only?.split(',').includes(name) ?? true)) continue;
  const { spec } = await loadSpec(join(positionals[0], `${name}.pla`));
  const builder = new CmosBuilder(spec, tech, circuitOptions(options));
  const wishes = new Wishes({ structure: 'single', effort: 'low', jobs: 1, ...options }, tech);
  const single = async (): Promise<Field> => {
    const synthesis = await synthesize(spec, wishes.request(builder, undefined));
    return { builder, single: () => synthesis, proposals: [], roms: [] };
  };
  const macro = chooseMacro(
    name,
    await (options.structure ? searchField(builder, wishes, undefined) : single()),
    wishes,
  );
  const { timing, ports, array } = macro;
  await inWorkspace({}, async (workspace) => {
    const netlist = await extractForTiming(macro, workspace);
    const affordable = (Number(values.work) * WORK) / (netlist.match(/^[MX]/gm)?.length ?? 1);
    const count = Math.round(Math.max(FEWEST_CHANGES, Math.min(MOST_CHANGES, affordable)));
    const changes = [
      ...timing.witnesses,
      ...independentChanges(macro, Math.max(count / 3, count - timing.witnesses.length)),
    ];
    for (const [k, timed] of timing.corners.entries()) {
      // Each macro has one corner at the nominal slew and load, and the others elsewhere in the tables.
      const [slew, load] =
        (number + k) % 3 === 0 ? [NOMINAL, NOMINAL] : [(number + 2 * k) % 3, ((number >> 1) + k) % 3];
      const nominal = {
        netlist,
        ports,
        tech,
        corner: timed.corner,
        slewNs: timing.slewsNs[NOMINAL],
        loadFf: timing.loadsFf[NOMINAL],
      };
      const rig = { ...nominal, slewNs: timing.slewsNs[slew], loadFf: timing.loadsFf[load] };
      const measured = await measureArcs(rig, changes, slowestNs(timed, slew, load), workspace);
      const stated = statedTiming(writeLiberty(macro, timed), name);
      const arcs = new Map(
        timed.arcs.map((arc) => [
          arcKey(arc),
          { earliestNs: arc.earliest.delay[slew][load], latestNs: arc.latest.delay[slew][load] },
        ]),
      );
      const both = [...measured].map(([key, arc]) => ({ ...arc, ...arcs.get(key) }));
      const into = ports.outputs.flatMap(({ name: pin }) => {
        const ours = latestOf(
          timed.arcs.flatMap((arc) => (arc.to === pin ? arc.latest.delay[slew][load] : [])),
        );
        const theirs = latestOf(both.flatMap((arc) => (arc.to === pin ? arc.lastNs : [])));
        return theirs > 0 ? { ours, theirs } : [];
      });
      const slowest = latestOf(into.map(({ ours }) => ours)) / latestOf(into.map(({ theirs }) => theirs));
      const byOutput = into.map(({ ours, theirs }) => ours / theirs);
      const vectors = changes.slice(0, FEWEST_CHANGES).map(({ levels }) => levels.slice(0, array.inputCount));
      const clock = await clockFaults(nominal, stated, vectors, specEvaluator(spec), workspace);
      const period = DELAYS_A_STEP * slowestNs(timed, NOMINAL, NOMINAL) + 2 * nominal.slewNs;
      // Power takes many operations to measure, so each macro has it at one corner.
      const isPowered = !values['without-power'] && k === number % timing.corners.length;
      const power = isPowered
        ? await measurePower(nominal, timed.clock ? 8 : 5 * count, period, workspace)
        : undefined;
      const ratios = power && {
        static: timed.clock ? [] : [timed.power.staticUw / power.staticUw],
        energy: [timed.power.energyPj / power.energyPj],
        pins: [...timed.inputFf.values()].map((femtofarads, pin) => femtofarads / power.pinFf[pin]),
      };
      const faults = [
        ...arcFaults({ ...stated, arcs }, measured).slice(0, 2),
        ...(slowest > 1.15 || !isWithin(byOutput, 0, 1.25) ? ['too pessimistic'] : []),
        ...clock,
        ...Object.entries(ratios ?? {}).flatMap(([what, list]) =>
          isWithin(list, 0.85, 1.15) ? [] : `${what} off by over 15%`,
        ),
      ];
      const text = (list: readonly number[] = []): string =>
        [...new Set(range(list).map((value) => value.toFixed(2)))].join(' to ').replace('NaN', '-');
      const figures = [
        range(both.map(({ latestNs = NaN, lastNs }) => (lastNs > 0 ? latestNs / lastNs : NaN)))[0].toFixed(3),
        latestOf(both.map(({ earliestNs = NaN, firstNs }) => earliestNs - firstNs)).toFixed(3),
        ...[[slowest], byOutput].map(text),
        timed.clock ? (clock.length > 0 ? 'wrong' : 'right') : '-',
        ...[ratios?.static, ratios?.energy, ratios?.pins].map(text),
      ];
      const facts = [
        name,
        Object.values(options).join(' '),
        array.terms.length,
        timed.corner.key,
        rig.slewNs,
        rig.loadFf,
        measured.size,
      ];
      console.log([...facts, ...figures, faults.join('; ') || 'passed'].join('\t'));
      if (faults.length > 0) process.exitCode = 1;
    }
  });
}
