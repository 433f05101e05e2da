import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { runLvs } from '../../src/signoff/tools/netgen.js';
import { cmosTech, scratch } from '../support/macros.js';

const inverter = (name: string, output = 'y') => `.subckt ${name} a ${output} vdd gnd
M0 ${output} a gnd gnd nfet w=0.8u l=0.4u
M1 ${output} a vdd vdd pfet w=1.6u l=0.4u
.ends
`;

/** What LVS finds when netgen is a stand-in that prints `log` and writes `report`. */
function faultsFrom(log: string, report = '', extracted = inverter('inv_flat')) {
  const folder = scratch({ 'netgen-lvs': '#!/bin/sh\ncat log\n', log, 'lvs.txt': report });
  chmodSync(join(folder, 'netgen-lvs'), 0o755);
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
  return runLvs(extracted, inverter('inv'), 'inv', cmosTech('scmos'), { folder });
}

afterEach(() => void vi.unstubAllEnvs());

const MATCH = 'Circuits match uniquely.';

describe.each([
  { version: 'before 2022', heading: 'Result: ', afterMatch: '' },
  { version: 'since 2022', heading: '\nFinal result: \n', afterMatch: '\n.' },
])('with a netgen from $version', ({ heading, afterMatch }) => {
  // The comparison has a line of its own that looks like a verdict.
  const opening = `Comparing inv_flat and inv\nNetlists match uniquely.\n${heading}`;
  const log = (ending: string) => `${opening}${ending}\nLVS Done.\n`;

  it('a right macro passes', async () => {
    expect(await faultsFrom(log(MATCH + afterMatch))).toEqual([]);
  });

  it.for([
    'Netlists do not match.',
    'Circuits match uniquely with port errors.',
    'Circuits match with 1 symmetry.',
    'Circuits match with 3 symmetries.',
    'Top level cell failed pin matching.',
    'Subcell(s) failed matching.',
    'Verify:  cell inv has no elements and/or nodes.  Not checked.',
    'Some verdict of a later version.',
  ])('"%s" fails', async (verdict) => {
    expect(await faultsFrom(log(verdict))).toEqual([verdict]);
  });

  it.for(['Property errors were found.', '\nThe following cells had property errors:\n inv_flat'])(
    'a match fails when %j follows',
    async (remark) => {
      expect(await faultsFrom(log(`${MATCH}\n${remark}`))).toEqual(['device sizes differ']);
    },
  );

  it('a match fails when pins are swapped', async () => {
    const pins = 'a      |y **Mismatch**  \ny      |a **Mismatch**  \nvdd    |vdd\n';
    expect(await faultsFrom(log(MATCH), pins)).toEqual(['a |y **Mismatch**', 'y |a **Mismatch**']);
  });

  it('a match fails when a pin has another name', async () => {
    expect(await faultsFrom(log(MATCH), '', inverter('inv_flat', 'z'))).toEqual([
      'the layout has no pin y',
      'the netlist has no pin z',
    ]);
  });

  it('a log that breaks off is no pass', async () => {
    for (const cut of ['Reading inv\n', opening, `${opening}${MATCH}\n`])
      await expect(faultsFrom(cut)).rejects.toThrow(/netgen-lvs did not finish/);
  });
});
