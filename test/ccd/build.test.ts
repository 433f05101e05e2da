import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rebuildCcd, type BuiltCcd } from '../../src/flow/ccd.js';
import { storedMacro } from '../../src/flow/stored.js';
import { asCmos } from '../../src/tech/tech.js';
import { refusalOf } from '../spec/support.js';
import { requireTools } from '../support/requires.js';
import { adder, built, ccd, editedTech, temporaryFolder, verdicts } from './support.js';

const ONE_TERM = 'radix: 4\ninputs: { a: 1, b: 1 }\noutputs: { f: 1 }\nterms: 2[12][3]';
const BINARY = 'inputs: { a: 3, b: 2 }\noutputs: { y: 4 }\nlogic: { y: a + b }';

function stored(build: BuiltCcd, changes: object = {}) {
  return storedMacro({ ...JSON.parse(build.view('report') as string), ...changes }, 't.json');
}

describe('the views', () => {
  test('give the terms, and say that the layout is unproven', async () => {
    const build = await built(ONE_TERM);
    expect(JSON.parse(build.view('report') as string)).toMatchObject({
      format: 1,
      tech: 'ccd',
      radix: 4,
      inputs: ['a', 'b'],
      terms: [
        {
          output: 0,
          constant: 2,
          windows: [
            [1, 2],
            [3, 3],
          ],
        },
      ],
      steps: ['a<1', 'a>2', 'b<3'],
      margin: { transferLoss: 0.001, transfers: 6 },
    });
    for (const text of [build.view('report'), build.view('html'), build.summary.join()])
      expect(text).toContain('unproven in silicon');
  });

  test('show each blocking gate in the personality', async () => {
    const build = await built(`${ONE_TERM} + 1[0-2][-]`, ccd, { engine: 'none' });
    expect(build.view('personality')).toContain(
      'source  2 1\n   a<1  x .\n   a>2  x x\n   b<3  x .\n   sum  f\n',
    );
  });

  test('list every pin in the LEF, and rename one that would clash with a clock', async () => {
    const build = await built(ONE_TERM.replace('b: 1', 'reset: 1'));
    const pins = [...(build.view('lef') as string).matchAll(/PIN (\S+)/g)].map(([, name]) => name);
    expect(pins.join(' ')).toBe(
      'a clear f gnd hold inject phi1 phi2 phi3 reset reset_1 transfer vbias vdd vfull vzero',
    );
    expect(await verdicts(build)).toEqual([
      expect.stringMatching(/^passed/),
      expect.stringMatching(/^passed/),
    ]);
  });

  test.for([
    ['radix 5', adder(5), 25],
    ['a sum that overflows', `${ONE_TERM} + 3[-][2-3] + 3[2][-]`, 16],
    ['a binary spec', BINARY, 64],
  ] as const)('hold a Verilog model that passes its testbench for %s', async ([, spec, vectors], context) => {
    requireTools(context, 'iverilog', 'vvp');
    const build = await built(spec);
    const cwd = temporaryFolder();
    for (const view of ['verilog', 'testbench'] as const)
      writeFileSync(join(cwd, `${view}.v`), build.view(view));
    execFileSync('iverilog', ['-o', 'run', 'verilog.v', 'testbench.v'], { cwd });
    expect(execFileSync('vvp', ['run'], { cwd, encoding: 'utf8' })).toContain(`PASS: ${vectors} vectors`);
  });
});

test('a binary spec is built two bits to a digit, and its report keeps it as it was read', async () => {
  const build = await built(BINARY);
  expect(build.report).toMatchObject({
    radix: 4,
    inputs: ['a[1]', 'a[0]', 'b'],
    bits: { inputs: [['a[2]'], ['a[1]', 'a[0]'], ['b[1]', 'b[0]']] },
    spec: { radix: 2 },
  });
  expect((await verdicts(build))[1]).toMatch(/^passed: right on all 64 inputs/);
});

test('an option of the CMOS arrays is refused, unless only the spec asks for it', async () => {
  expect(await refusalOf(() => built(ONE_TERM, ccd, { style: 'dynamic' }))).toMatch(
    /^--style dynamic is for CMOS/,
  );
  expect((await built(`${ONE_TERM}\noptions: { style: dynamic }`)).report.rows.after).toBe(1);
});

describe('a report', () => {
  test('is laid out again to the same bytes, or in another process', async () => {
    const build = await built(adder(3));
    const again = rebuildCcd(stored(build), ccd);
    for (const view of build.views) expect(again.view(view)).toEqual(build.view(view));
    const { size } = rebuildCcd(stored(build), editedTech('unitNm: 1000')).report;
    expect(size.areaUm2).toBe(4 * build.report.size.areaUm2);
  });

  test.each([
    [
      {
        terms: [
          {
            output: 0,
            constant: 4,
            windows: [
              [0, 0],
              [0, 0],
            ],
          },
        ],
      },
      /damaged at terms\[0\].constant/,
    ],
    [
      {
        terms: [
          {
            output: 0,
            constant: 1,
            windows: [
              [2, 1],
              [0, 0],
            ],
          },
        ],
      },
      /a window ends before it starts/,
    ],
    [{ lines: [] }, /holds a NOR-NOR array, and ccd is a CCD process/],
  ])('is refused with %j', async (changes, message) => {
    const build = await built(ONE_TERM);
    expect(await refusalOf(() => rebuildCcd(stored(build, changes), ccd))).toMatch(message);
  });

  test('whose terms no longer meet its spec is not laid out', async () => {
    const report = stored(await built(ONE_TERM), { terms: [] });
    expect(() => rebuildCcd(report, ccd)).toThrow('f is 0 at input 13, and the spec says 2');
  });
});

describe('a CCD tech file', () => {
  test.each([
    ['kind: bipolar', /mine.yaml:3: kind: write cmos or ccd/],
    ['rules: { gateEndCap: 2 }', /mine.yaml:3: .*Did you mean "gateEndcap"/],
    ['devices: { unitWidth: 6 }', /devices.unitWidth: must be a multiple of four/],
    ['devices: { wellLength: 6 }', /devices.wellLength: leaves too little room/],
    ['volts: { bias: 3 }', /volts.bias: must be above volts.full/],
    ['volts: { clockHigh: 9 }', /volts.clockHigh: must be as far above/],
    ['layers: { poly2: { gds: [5, 0] } }', /layers.poly2.gds: is the number of another layer/],
    ['power: { vdd: hold }', /power.vdd: is the name of another pin/],
  ])('is refused with %s', async (changes, message) => {
    expect(await refusalOf(() => editedTech(changes))).toMatch(message);
  });

  test('does not serve for transistors', async () => {
    expect(await refusalOf(() => asCmos(ccd))).toBe('ccd is not a CMOS process');
  });
});
