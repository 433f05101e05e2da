import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { verify } from '../../src/flow/verify.js';
import { CMOS, requireCheckers } from '../support/macros.js';
import { pdkRoot } from '../support/requires.js';
import { builtRom, randomWords } from '../support/tables.js';

const faultsIn = async (folder: string, corners?: string[]) =>
  (await verify(folder, { pdkRoot, corners })).checks.filter((check) => check.status !== 'passed');

describe.each(CMOS)('in %s, every check passes on a ROM', (tech) => {
  it('that is sparse and has an enable', async (context) => {
    requireCheckers(context, tech);
    const macro = await builtRom(randomWords(900, 2, { onesIn: 12 }), 2, { tech, enable: true });
    expect(await faultsIn(macro.written())).toEqual([]);
  });

  it('in the dynamic style', async (context) => {
    requireCheckers(context, tech);
    expect(
      await faultsIn((await builtRom(randomWords(64, 3), 3, { tech, style: 'dynamic' })).written()),
    ).toEqual([]);
  });
});

it.for([
  [{}, ['ss', 'fs_hot', 'sf_hot']],
  [{ style: 'dynamic' }, ['ff']],
] as const)('a small ROM works in ngspice with %o', async ([options, corners], context) => {
  requireCheckers(context, 'sky130', 'ngspice');
  const macro = await builtRom(randomWords(16, 1, { seed: 3 }), 1, { ...options, engine: 'none' });
  expect(await faultsIn(macro.written(), [...corners])).toEqual([]);
});

it("new firmware is one GDS, which the old contents' checks tell apart", async (context) => {
  requireCheckers(context, 'sky130');
  const [old, fresh] = await Promise.all(
    [1, 2].map(async (seed) =>
      (await builtRom(randomWords(32, 4, { seed }), 4, { engine: 'none' })).written(),
    ),
  );
  expect(await faultsIn(fresh)).toEqual([]);
  copyFileSync(join(fresh, 'rom.gds'), join(old, 'rom.gds'));
  expect((await faultsIn(old)).map(({ name }) => name)).toEqual(['netgen LVS', 'switch level']);
});
