import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { buildFromReport, type BuildOptions, type CcdReport, type Report } from '../../src/index.js';
import { released, storedFiles, storedJson, workingCopy } from './support.js';

const rebuilt = (report: string, options: BuildOptions) =>
  buildFromReport(storedJson(`reports/${report}.json`), options);

/** Between them these use the tiles and the timing constants of both styles, and of the D plane. */
const CMOS_MACROS: [string, BuildOptions][] = [
  ['folded', { enable: true }],
  ['wide_decoders', { style: 'dynamic' }],
  ['enable', {}],
];

async function expectToBuild(tech: string) {
  const name = basename(tech, '.yaml');
  const isCcd = name === 'ccd' || name === 'lossy';
  for (const [report, options] of isCcd ? [['ccd', {}] as const] : CMOS_MACROS) {
    const macro = await rebuilt(report, { ...options, tech });
    expect(macro.report).toMatchObject({ tech: name, techFile: tech });
    expect(macro.report.size.areaUm2).toBeGreaterThan(0);
    if (isCcd) continue;
    expect((macro.report as Report).timing.delayNs).toBeGreaterThan(0);
    expect(macro.view('liberty')).not.toMatch(/NaN|Infinity|undefined/);
  }
}

function edit(file: string, from: RegExp, to: string) {
  const text = readFileSync(file, 'utf8');
  expect(text).toMatch(from);
  writeFileSync(file, text.replace(from, to));
}

/** A copy in which the tech files name the released templates and parents, in place of today's. */
function selfContained() {
  const folder = workingCopy();
  for (const file of ['sky130', 'scmos', 'ccd'])
    edit(join(folder, `tech/${file}.yaml`), /^template: (.*)$/m, 'template: ../templates/$1.yaml');
  edit(join(folder, 'tech/scmos-180.yaml'), /^extends: (.*)$/m, 'extends: $1.yaml');
  return folder;
}

describe.each(storedFiles('tech'))('a copy of the released %s builds macros', (file) => {
  it("with today's template and parent", () => expectToBuild(join(released, 'tech', file)));
  it('with the released ones', () => expectToBuild(join(selfContained(), 'tech', file)));
});

it.for(storedFiles('user'))("a user's %s, which extends a built-in process, builds macros", (file) =>
  expectToBuild(join(released, 'user', file)),
);

describe('what a user set still counts', () => {
  it('devices and supplies', async () => {
    const spice = (await rebuilt('pairs', { tech: join(released, 'user/wide.yaml') })).view('spice');
    expect(spice).toMatch(/VSS VSS nfet w=1\.2u/);
    expect(spice).toMatch(/VCC VCC pfet w=2\.4u/);
  });

  it('the slews and loads of the tables', async () => {
    const { report } = await rebuilt('pairs', { tech: join(released, 'user/one-corner.yaml') });
    expect(report).toMatchObject({ timing: { slewNs: 0.4, loadFf: 10 } });
  });

  it("a CCD's loss", async () => {
    const { report } = await rebuilt('ccd', { tech: join(released, 'user/lossy.yaml') });
    expect((report as CcdReport).margin.transferLoss).toBe(0.002);
  });

  it("a template's dimension", async () => {
    const folder = selfContained();
    const site = async () =>
      (await rebuilt('pairs', { tech: join(folder, 'tech/scmos.yaml') })).report.planes[0].um2PerSite;
    const before = await site();
    edit(join(folder, 'templates/nor-nor.yaml'), /^ {2}wirePitch: .*/m, '$& + 2');
    expect(await site()).toBeGreaterThan(before);
  });
});
