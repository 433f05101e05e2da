import { describe, expect, it } from 'vitest';
import { verify } from '../../src/flow/verify.js';
import { ADDER, built, CMOS, requireCheckers } from '../support/macros.js';
import { pdkRoot } from '../support/requires.js';
import { builtRom, randomWords } from '../support/tables.js';

const style = 'synchronous';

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
  const { folder } = await built('.i 2\n.o 1\n01 1\n10 1\n', { style, decoders: 'none' });
  expect(await faultsIn(folder, ['ss', 'fs_hot'])).toEqual([]);
});
