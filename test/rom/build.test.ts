import { describe, expect, it } from 'vitest';
import type { Report } from '../../src/api/report.js';
import { evaluateArray } from '../../src/array/evaluate.js';
import { build } from '../../src/flow/build.js';
import { buildFromReport } from '../../src/index.js';
import { vectorAt } from '../../src/rom/contents.js';
import { parseSpec } from '../../src/spec/parse.js';
import { evaluate } from '../../src/views/html/page/logic.js';
import { runIcarus } from '../support/icarus.js';
import { requireTools } from '../support/requires.js';
import { builtRom, randomWords, tableSpec } from '../support/tables.js';

const WORDS = randomWords(50, 6);

describe('a ROM', () => {
  it('is what a random table of 512 bytes gets by default, and is smaller than one drawn by hand', async () => {
    const { structure, size, power } = (await builtRom(randomWords(512, 8), 8, { structure: undefined }))
      .report;
    expect(structure).toBe('rom');
    expect(size.areaUm2).toBeLessThan(2949);
    expect(power.staticMostUw).toBeLessThan(1500);
  });

  it('has a report with one array for the table, from which it is built again', async () => {
    const macro = await builtRom(WORDS, 6);
    const read = Array.from({ length: 64 }, (_, at) =>
      Number.parseInt(evaluateArray(macro.report, vectorAt(at, 6)).join(''), 2),
    );
    expect(read).toEqual([...WORDS, ...Array(14).fill(0)]);
    const stored = JSON.parse(macro.text('report'));
    expect((await buildFromReport(stored)).view('gds')).toEqual(macro.view('gds'));
    expect((await buildFromReport(stored, { tech: 'scmos', style: 'dynamic' })).report).toMatchObject({
      structure: 'rom',
    });
    expect((await buildFromReport(stored, { structure: 'single' })).report).toMatchObject({
      structure: 'single',
    });
    stored.network.rom.selects = [[0, 0]];
    await expect(buildFromReport(stored)).rejects.toThrow("the ROM's selects must be different inputs");
  });

  it('shows its words in its personality, and lights them in its datasheet', async () => {
    const macro = await builtRom(WORDS, 6);
    const listed = [...macro.text('personality').matchAll(/^[\da-f]{2}: (.*)$/gm)].flatMap(([, line]) =>
      line.split(' '),
    );
    expect(listed.slice(0, 50).map((word) => Number.parseInt(word, 16))).toEqual(WORDS);
    const data = JSON.parse(
      /<script[^>]*application\/json[^>]*>(.*?)<\/script>/s.exec(macro.text('html'))![1],
    );
    const { inputs, outputs } = macro.report;
    const shown = WORDS.map((_, at) => {
      const values = evaluate(data, new Map(inputs.map((pin, k) => [pin, vectorAt(at, 6)[k]])));
      return Number.parseInt(outputs.map((pin) => values.get(pin)).join(''), 2);
    });
    expect(shown).toEqual(WORDS);
  });

  it.for([
    [2, 1, {}],
    [700, 3, { enable: true }],
    [24, 40, { style: 'dynamic' }],
  ] as const)('of %i x %i passes its testbench with %o', async ([depth, width, options], context) => {
    requireTools(context, 'iverilog');
    const macro = await builtRom(randomWords(depth, width, { seed: 2 }), width, options);
    expect(runIcarus(macro.view('verilog'), macro.view('testbench'))).toMatch(/^PASS: \d+ vectors/);
  });

  it('is refused past its limit, with the way to divide the table', async () => {
    const { spec } = await parseSpec('inputs: { a: 18 }\noutputs: { y: 8 }\nlogic: { y: "a[7:0]" }', {
      file: 'big.yaml',
    });
    await expect(build(spec, { structure: 'rom' })).rejects.toThrow('into 4 tables of 65,536 words');
  });
});

it('with --engine none, other contents change the masks and nothing that place-and-route reads', async () => {
  const options = { engine: 'none' } as const;
  const first = await builtRom(randomWords(64, 4), 4, options);
  for (const words of [randomWords(40, 4, { seed: 9, onesIn: 5 }), Array(64).fill(15)]) {
    const other = await builtRom(words, 4, options);
    for (const view of ['lef', 'liberty', 'openlane'] as const)
      expect(other.view(view)).toBe(first.view(view));
    expect(other.companions?.('liberty')).toEqual(first.companions?.('liberty'));
    expect(other.view('gds')).not.toEqual(first.view('gds'));
  }
  expect((await buildFromReport(JSON.parse(first.text('report')))).view('liberty')).toBe(
    first.view('liberty'),
  );
});

it('a table that is forced into one long array says so, and what avoids it', async () => {
  const spec = await tableSpec(randomWords(1024, 4), 4);
  const { warnings } = (await build(spec, { engine: 'none', fold: 'none', jobs: 1 })).report as Report;
  expect(warnings).toEqual([
    expect.stringMatching(/mm long.*--structure auto or rom/),
    expect.stringMatching(/mW at rest.*--style synchronous.*--structure rom/),
  ]);
});
