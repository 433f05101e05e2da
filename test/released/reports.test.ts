import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { buildFromReport, verify, writeViews } from '../../src/index.js';
import { requireCheckers, scratch } from '../support/macros.js';
import { lostFields, storedJson, workingCopy } from './support.js';

type Fields = Record<string, unknown>;

const builds = storedJson<Record<string, { files: string[]; subcircuit?: string }>>('builds.json');
const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8')) as Fields;

/** What a better layout or model may change. All else in a report says which macro it is. */
const FIGURES = ['size', 'areas', 'planes', 'transistors', 'timing', 'power', 'margin', 'note'];

it.for(Object.entries(builds))(
  'the report %s gives the same array, pins, fields and file names',
  async ([name, { files, subcircuit }]) => {
    const stored = readJson(join(workingCopy(), 'reports', `${name}.json`));
    const folder = scratch();
    writeViews(await buildFromReport(stored), folder);
    const today = readJson(join(folder, `${name}.json`));

    const identity = Object.fromEntries(Object.entries(stored).filter(([key]) => !FIGURES.includes(key)));
    expect(today).toMatchObject(identity);
    expect(today.folding).toEqual(stored.folding);
    expect(lostFields(stored, today)).toEqual([]);
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(files));
    // A user's test bench connects to the subcircuit by position.
    if (subcircuit) {
      const spice = readFileSync(join(folder, `${name}.spice`), 'utf8');
      expect(spice.replaceAll('\n+', '').split('\n')).toContain(subcircuit);
    }
  },
);

it.for(['pairs', 'ccd'])('the stored masks of %s still pass verify', async (name, context) => {
  requireCheckers(context, 'scmos');
  const folder = workingCopy();
  copyFileSync(join(folder, 'reports', `${name}.json`), join(folder, 'macros', `${name}.json`));
  const { passed, checks } = await verify(join(folder, 'macros'));
  expect(passed, JSON.stringify(checks)).toBe(true);
});

it('a field that goes or changes its type is noticed, and a new one is not', () => {
  const stored = { rows: { after: 3 }, planes: [{ sites: 4 }], areas: { link: 1 } };
  const grown = { rows: { after: 2, more: 1 }, planes: [{}, { sites: 5 }], areas: { core: 2 } };
  expect(lostFields(stored, grown)).toEqual([]);
  expect(lostFields(stored, { ...grown, rows: { after: '3' }, planes: [{}] })).toEqual([
    '.rows.after: number',
    '.planes[].sites: number',
  ]);
});
