import { describe, expect, it } from 'vitest';
import { verify } from '../../src/flow/verify.js';
import { extractForTiming } from '../../src/signoff/simulation/characterize.js';
import { chosenCorners, simulate } from '../../src/signoff/tools/ngspice.js';
import { ADDER, built, CMOS, macroOf, requireCheckers, scratch } from '../support/macros.js';
import { pdkRoot } from '../support/requires.js';
import { builtRom, randomWords } from '../support/tables.js';

const style = 'synchronous';
const XOR = '.i 2\n.o 1\n.ilb a b\n.ob y\n01 1\n10 1\n';

const faultsIn = async (folder: string, corners?: string[]) =>
  (await verify(folder, { pdkRoot, corners })).checks.filter((check) => check.status !== 'passed');

describe.each(CMOS)('in %s, every check passes on a synchronous', (tech) => {
  it('three-level array', async (context) => {
    requireCheckers(context, tech);
    expect(await faultsIn((await built(ADDER, { tech, style, decoders: 'array' })).folder)).toEqual([]);
  });

  it('ROM', async (context) => {
    requireCheckers(context, tech);
    expect(await faultsIn((await builtRom(randomWords(64, 3), 3, { tech, style })).written())).toEqual([]);
  });
});

it('a synchronous array works in ngspice at the limits that it states', async (context) => {
  requireCheckers(context, 'sky130', 'ngspice');
  const { folder } = await built(XOR, { style, decoders: 'none' });
  expect(await faultsIn(folder, ['ss', 'fs_hot'])).toEqual([]);
});

it.for([
  ['tt', 0.1],
  // There each p device leaks some tenths of a microampere.
  ['fs_hot', 50],
] as const)(
  'at %s its first edge is right, and its clock may stop high or low for a millisecond',
  async ([key, mostMicroamps], context) => {
    requireCheckers(context, 'sky130', 'ngspice');
    const macro = await macroOf(XOR, 'sky130', { style, decoders: 'none' });
    const workspace = { folder: scratch(), pdkRoot };
    const netlist = await extractForTiming(macro, workspace);
    const [start, stop] = [1e3, 1e6];
    // The inputs are 1 and 0 at the first edge, and 1 and 1 at the second. Both change in each stop.
    const drives = new Map([
      ['clk', { start: 0, edges: [start, start + stop, start + 2 * stop] }],
      ['a', { start: 1, edges: [0.3 * stop, 0.6 * stop, 1.3 * stop, 1.6 * stop] }],
      ['b', { start: 0, edges: [0.5 * stop, 1.2 * stop, 1.4 * stop] }],
    ]);
    const [corner] = chosenCorners(macro.tech, [key]);
    const times = { slewNs: 0.3, stopNs: 2.1 * stop, stepNs: start };
    const { outputs, current } = await simulate(
      { netlist, corner, drives, outputs: ['y'], loadFf: 12, ...times },
      macro.tech,
      workspace,
    );
    for (const [share, level] of [
      [0.01, 1],
      [0.45, 1],
      [0.99, 1],
      [1.35, 1],
      [1.99, 1],
      [2.05, 0],
    ]) {
      expect(outputs[0].at(share * stop)).toBeCloseTo(level, 1);
      expect(1e6 * current.at(share * stop)).toBeLessThan(mostMicroamps);
    }
  },
);
