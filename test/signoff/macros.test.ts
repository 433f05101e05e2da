import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { BuildOptions } from '../../src/api/options.js';
import { verify } from '../../src/flow/verify.js';
import { ADDER, built, CMOS, requireCheckers, root } from '../support/macros.js';
import { pdkRoot, requirePaths } from '../support/requires.js';

const example = (file: string) => readFileSync(join(root, 'examples', file), 'utf8');
const logic = (inputs: string, outputs: string, equations: string) =>
  `inputs: { ${inputs} }\noutputs: { ${outputs} }\nlogic: { ${equations} }\n`;
const plain = { decoders: 'none', phase: 'keep', fold: 'none' } as const;
/** 128 rows, so that its lines are strapped. */
const PARITY = logic('a: 8', 'odd: 1', 'odd: "^a"');
const ONES = 'a[0] + a[1] + a[2] + a[3] + a[4] + a[5]';
/** Two functions that share nothing, so that each can have an edge to itself. */
const TWO_COUNTS = logic('a: 3, b: 3', 'y: 2, z: 2', 'y: "a[0] + a[1] + a[2]", z: "b[0] + b[1] + b[2]"');
const SPARSE = `.i 12\n.o 6\n${[0, 1, 2, 3, 4, 5].flatMap((k) => ['01', '10'].map((pair) => `${pair.padStart(2 * k + 2, '-').padEnd(12, '-')} ${'1'.padStart(k + 1, '0').padEnd(6, '0')}`)).join('\n')}`;

const CASES: [string, string, BuildOptions][] = [
  ['outputs that are always 0, always 1 and all free', '.i 2\n.o 4\n-- 01-0\n11 0001\n', {}],
  ['no terms at all', '.i 2\n.o 2\n.e\n', { style: 'dynamic' }],
  ['one input', '.i 1\n.o 1\n0 1\n', { enable: true }],
  ['an unused input and two equal outputs', '.i 3\n.o 2\n1-0 11\n0-1 11\n', { pins: 'opposite' }],
  [
    'an odd number of inputs in pairs',
    logic('a: 5', 'y: 2', 'y: a % 3'),
    { decoders: 'pairs', fold: 'none' },
  ],
  ['awkward names', '.i 4\n.o 2\n.ilb busA<31> busA<7> vdd wire\n.ob a.b A.B\n10-1 10\n-11- 01\n', {}],
  ['a given cover with a row that feeds nothing', '.i 2\n.o 1\n10 1\n10 1\n01 0\n', { engine: 'none' }],
  ['three levels', logic('a: 6', 'y: 3', `y: "${ONES}"`), { decoders: 'array' }],
  ['a folded D plane, dynamic', TWO_COUNTS, { decoders: 'array', fold: 'columns', style: 'dynamic' }],
  ['a folded D plane with an enable', TWO_COUNTS, { decoders: 'array', fold: 'columns', enable: true }],
  ['folded columns with an enable', SPARSE, { ...plain, fold: 'columns', enable: true, drive: 4 }],
  ['folded pairs, dynamic', example('adder.yaml'), { decoders: 'pairs', fold: 'columns', style: 'dynamic' }],
  ['many outputs', logic('a: 3', 'y: 48', 'y: "48\'h9249249 << (3 * a)"'), { ...plain, style: 'dynamic' }],
  ['128 rows, dynamic', PARITY, { ...plain, style: 'dynamic' }],
];

const faults = async (folder: string, options = {}) =>
  (await verify(folder, { pdkRoot, ...options })).checks.filter((check) => check.status !== 'passed');

describe.each(CMOS)('in %s, Magic, KLayout, netgen and the switch level pass', (tech) => {
  // The other two have sky130's floor plan, so the later, larger cases suffice for them.
  it.for(['sky130', 'scmos'].includes(tech) ? CASES : CASES.slice(6))(
    '%s',
    async ([, text, options], context) => {
      requireCheckers(context, tech);
      expect(await faults((await built(text, { ...options, tech })).folder)).toEqual([]);
    },
  );
});

describe.each(['static', 'dynamic'] as const)(
  'ngspice gives the truth table and the timing of a %s adder',
  (style) => {
    it.for(CMOS.slice(0, 3))('in %s, at every corner', async (tech, context) => {
      requireCheckers(context, tech, 'ngspice');
      requirePaths(context, pdkRoot);
      const { checks } = await verify((await built(ADDER, { tech, style })).folder, {
        pdkRoot,
        corners: ['all'],
      });
      const simulated = checks.filter((check) => check.name.startsWith('ngspice'));
      expect(simulated.map((check) => check.details)).toEqual(
        Array(tech === 'sky130' ? 9 : 1).fill(['clean levels on all 16 inputs']),
      );
      const timed = checks.filter((check) => check.name.startsWith('Liberty'));
      expect(timed.map(({ status, details }) => [status, details[0]])).toEqual(
        Array(tech === 'sky130' ? 3 : 1).fill([
          'passed',
          expect.stringMatching(/^[1-9]\d* of \d+ arcs run and in time/),
        ]),
      );
    });

    it('in sg13g2, on the stand-in models, as it says', async (context) => {
      requireCheckers(context, 'sg13g2', 'ngspice');
      const { folder } = await built(ADDER, { tech: 'sg13g2', style });
      const { checks } = await verify(folder, { pdkRoot, corners: ['ss'] });
      expect(checks.filter(({ status }) => status !== 'passed')).toEqual([]);
      expect(checks.at(-1)?.details[0]).toMatch(/^clean levels on all 16 inputs.*stand-in models/);
    });
  },
);

it.for(['static', 'dynamic'] as const)('a %s D plane works at the slow corner', async (style, context) => {
  requireCheckers(context, 'sky130', 'ngspice');
  const { folder, report } = await built(logic('a: 4', 'y: 1', 'y: a % 3 == 0'), {
    decoders: 'array',
    style,
  });
  expect(report.areas['D plane']).toBeGreaterThan(0);
  expect(await faults(folder, { corners: ['ss'] })).toEqual([]);
});

it('an AND plane that is spread to meet a wide D plane passes', async (context) => {
  requireCheckers(context, 'sky130');
  const pairs = Array.from({ length: 40 }, (_, k) => `(${2 * k} ${2 * k + 1})`);
  const text = `.i 80\n.o 1\n.pair 40 ${pairs.join(' ')}\n${'1'.repeat(80)} 1\n${'0'.repeat(80)} 1\n`;
  const { folder, report } = await built(text, { ...plain, decoders: 'array' });
  const unspread = await built(text, { ...plain, decoders: 'pairs' });
  expect(report.planes[0].um2PerSite).toBeGreaterThan(1.1 * unspread.report.planes[0].um2PerSite);
  expect(await faults(folder)).toEqual([]);
});

it('a dynamic macro of 128 rows works at the slow corner', { timeout: 900_000 }, async (context) => {
  requireCheckers(context, 'sky130', 'ngspice');
  const { folder, name } = await built(PARITY, { ...plain, style: 'dynamic' });
  // Its levels alone are checked here. The timing benchmark has macros of this size.
  rmSync(join(folder, `${name}__ss_100C_1v60.lib`));
  expect(await faults(folder, { corners: ['ss'] })).toEqual([]);
});
