import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { build } from '../../src/flow/build.js';
import { buildCcd } from '../../src/flow/ccd.js';
import { CmosBuilder } from '../../src/flow/cmos.js';
import { compare, textbookSites, type Comparison } from '../../src/flow/compare.js';
import { inWorkspace } from '../../src/flow/workspace.js';
import { TooLargeError } from '../../src/spec/limits.js';
import { loadTech } from '../../src/tech/load.js';
import { asCcd } from '../../src/tech/tech.js';
import { read, refusalOf } from '../spec/support.js';
import { pdkRoot, requirePaths, requireTools } from '../support/requires.js';

const QUICK = { effort: 'low', jobs: 1, cells: false } as const;

const adder = (bits: number, more = '') =>
  read(
    'adder.yaml',
    `inputs: { a: ${bits}, b: ${bits} }\noutputs: { sum: ${bits + 1} }\nlogic: { sum: a + b }\n${more}`,
  );
const entry = ({ entries }: Comparison, name: string) =>
  entries.find(({ architecture }) => architecture === name)!;

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('compare', () => {
  it("finds Sasao's row counts for the 3-bit adder, and each saving against two-level", async () => {
    const comparison = await compare(await adder(3), QUICK);
    const { entries } = comparison;
    expect(entries.slice(0, 5).map(({ architecture, rows }) => [architecture, rows])).toEqual([
      ['two-level', 31],
      ['two-level with phases', 25],
      ['pairs in order', 23],
      ['best pairs', 10],
      ['pairs with phases', 8],
    ]);
    expect(entries.slice(5).map(({ architecture }) => architecture)).toEqual([
      'three-level',
      'folded',
      'auto',
      'single',
      'split',
      'rom',
    ]);
    const built = await build(await adder(3), QUICK);
    expect(entry(comparison, 'auto').areaUm2).toBe(built.report.size.areaUm2);
    expect(entries[0].sites).toBe((2 * 6 + 4) * 31);
    for (const { saving, areaUm2 } of entries)
      expect(saving).toBeCloseTo(1 - areaUm2 / entries[0].areaUm2, 3);
    expect(entry(comparison, comparison.smallest).areaUm2).toBe(
      Math.min(...entries.map(({ areaUm2 }) => areaUm2)),
    );
  });

  it('gives the figures that build gives for the same choices', async () => {
    const spec = await adder(2, 'options: { tech: scmos, style: dynamic }');
    const built = await build(spec, { ...QUICK, decoders: 'pairs', phase: 'keep', fold: 'none' });
    const { size, transistors, timing, power } = JSON.parse(built.view('report') as string);
    expect(entry(await compare(spec, QUICK), 'best pairs')).toMatchObject({
      ...size,
      tech: 'scmos',
      transistors,
      delayNs: timing.delayNs,
      energyPj: power.energyPj,
    });
  });

  it('gives the split row the totals of the arrays that build lays out', async () => {
    const spec = await adder(2);
    const comparison = await compare(spec, QUICK);
    const built = await build(spec, { ...QUICK, structure: 'split' });
    const { structure, size, rows, transistors } = JSON.parse(built.view('report') as string);
    expect(structure).toBe('split');
    expect(entry(comparison, 'split')).toMatchObject({ ...size, rows: rows.laidOut, transistors });
    expect(entry(comparison, 'auto').areaUm2).toBeLessThanOrEqual(entry(comparison, 'single').areaUm2);
  });

  it("is not bound by the architecture in a spec's options", async () => {
    const bound = await adder(
      1,
      'options: { decoders: none, phase: keep, fold: columns, pins: opposite, engine: none }',
    );
    expect(await compare(bound, QUICK)).toEqual(await compare(await adder(1), QUICK));
  });

  it('sets a CCD array, marked as generic, beside the binary arrays of a radix-4 spec', async () => {
    const spec = await read('f.yaml', 'radix: 4\ninputs: [a, b]\noutputs: [y]\nlogic: { y: "min(a, b)" }');
    const comparison = await compare(spec, { ...QUICK, tech: 'scmos', style: 'dynamic' });
    const { report } = await buildCcd(spec, asCcd(loadTech('ccd')), QUICK);
    expect(entry(comparison, 'CCD')).toMatchObject({
      tech: 'ccd',
      rows: report.terms.length,
      ...report.size,
      saving: undefined,
    });
    expect(comparison.entries.map(({ genericRules }) => genericRules)).toEqual([
      ...Array(11).fill(false),
      true,
    ]);
    expect(comparison.entries[0].tech).toBe('scmos');
  });

  it('adds a CCD array in radix 4 to a binary spec whose process is a CCD one', async () => {
    const { entries } = await compare(await adder(1), { ...QUICK, tech: 'ccd' });
    expect(entries.map(({ tech }) => tech)).toEqual([...Array(11).fill('sky130'), 'ccd']);
  });

  it('counts the D array, and a shared column once', () => {
    const terms = [
      { lines: [0], outputs: [0] },
      { lines: [1], outputs: [0] },
    ];
    const array = { inputCount: 3, groups: [], lines: ['11-', '--0'], terms, inverted: [false] };
    const folding = { lines: [{ top: 0, bottom: 1 }], outputs: [{ top: null, bottom: 0 }] };
    expect(textbookSites({ ...array, architecture: 'three-level' })).toBe((2 * 3 + 2) * 2 + 2 * 1);
    expect(textbookSites({ ...array, architecture: 'pairs', folding })).toBe(2 * 2);
  });

  it('leaves out an array that is too large to lay out, and then gives no saving against it', async () => {
    vi.spyOn(CmosBuilder.prototype, 'macro').mockImplementationOnce(() => {
      throw new TooLargeError('too many devices');
    });
    const { entries, skipped } = await compare(await adder(1), QUICK);
    expect(skipped).toEqual([{ architecture: 'two-level', reason: 'too many devices' }]);
    expect(entries.map(({ saving }) => saving)).toEqual(Array(10).fill(undefined));
  });

  it('still gives every single array when it is stopped, and says so', async () => {
    const { entries, skipped, stopped } = await compare(await adder(2), {
      ...QUICK,
      signal: AbortSignal.abort(),
    });
    expect([entries.length, stopped]).toEqual([10, true]);
    expect(skipped).toEqual([{ architecture: 'split', reason: expect.stringContaining('stopped') }]);
  });

  it('adds standard cells at the density that is asked for', async (context) => {
    requireTools(context, 'yosys-abc');
    requirePaths(context, join(pdkRoot, 'sky130A/libs.ref'));
    const comparison = await compare(await adder(1), { ...QUICK, cells: true, pdkRoot, density: 0.5 });
    const { areaUm2, cells } = entry(comparison, 'standard cells');
    expect(areaUm2).toBeCloseTo(2 * cells!.areaUm2, 1);
    expect(comparison.entries[0].overCells).toBeCloseTo(comparison.entries[0].areaUm2 / areaUm2, 2);
  });

  it('says why there are no standard cells, and still compares the arrays', async () => {
    const spec = await adder(1);
    const noKit = await compare(spec, { ...QUICK, cells: true, pdkRoot: '' });
    expect(noKit.entries).toHaveLength(11);
    expect(noKit.skipped).toEqual([
      { architecture: 'standard cells', reason: expect.stringContaining('set PDK_ROOT') },
    ]);
    vi.stubEnv('PATH', import.meta.dirname);
    const noTool = await inWorkspace({}, ({ folder }) => {
      const liberty = join(folder, 'empty.lib');
      writeFileSync(liberty, 'library(empty) {}');
      return compare(spec, { ...QUICK, cells: true, liberty });
    });
    expect(noTool.skipped[0].reason).toContain('apt-get install yosys');
  });

  it.each([
    [{ density: 70 }, '--density takes a share'],
    [{ liberty: 'absent.lib' }, 'absent.lib: there is no such Liberty file'],
    [{ liberty: 'package.json' }, 'package.json: this is not a Liberty file'],
    [{ engine: 'none' }, 'nothing to compare'],
  ])('refuses %o', async (options, message) => {
    expect(await refusalOf(async () => compare(await adder(1), options))).toContain(message);
  });
});
