import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { buildFromReport } from '../../src/index.js';
import { arraysOf } from '../../src/network/model.js';
import { ADDER, built, plagen, scratch } from '../support/macros.js';

/** Four small tables that share no input and no output. */
const APART = `.i 16\n.o 8\n${[0, 1, 2, 3]
  .flatMap((part) =>
    Array.from({ length: 16 }, (_, value) => {
      const word = (((value * value * 7 + value * (part + 3)) >> 1) % 4).toString(2).padStart(2, '0');
      const inputs = value.toString(2).padStart(4, '0');
      return `${inputs.padStart(4 * part + 4, '-').padEnd(16, '-')} ${word.padStart(2 * part + 2, '0').padEnd(8, '0')}`;
    }),
  )
  .join('\n')}\n`;

const TALL = 'inputs: { a: 8 }\noutputs: { y: 3 }\nlogic:\n  y: (a * a * a * 37 + a * 11) % 251 >> 2\n';

describe('the structure', () => {
  it('is single for whoever shapes one array', async () => {
    for (const options of [{ decoders: 'auto' }, { fold: 'none' }, { goal: 'rows' }] as const)
      expect((await built(APART, options)).report.structure).toBe('single');
  });

  it('is by default no larger than one array', async () => {
    const [auto, single] = [await built(APART), await built(APART, { structure: 'single' })];
    expect(auto.report.size.areaUm2).toBeLessThanOrEqual(single.report.size.areaUm2);
  });

  it('is laid out again from its report, or as its one array', async () => {
    const macro = await built(APART, { structure: 'split', sizing: 'fast' });
    const stored = JSON.parse(macro.view('report') as string);
    expect(stored.structure).toBe('split');
    expect((await buildFromReport(stored)).view('gds')).toEqual(macro.view('gds'));
    expect((await buildFromReport(stored, { structure: 'single' })).report).toMatchObject({
      structure: 'single',
    });
    expect((await buildFromReport(stored, { tech: 'scmos' })).report).toMatchObject({ structure: 'split' });
  });

  it('has no false alarm where a pin drives a line, and only a weak wire moves at first', async () => {
    const adder = 'inputs: { a: 4, b: 4 }\noutputs: { sum: 5 }\nlogic: { sum: a + b }\n';
    expect((await built(adder, { effort: 'normal' })).report.warnings).toEqual([]);
  });

  it('cannot be split and hazard-free', async () => {
    await expect(built(ADDER, { structure: 'split', hazardFree: true })).rejects.toThrow(InputError);
  });
});

describe('a limit', () => {
  it('on the height is met with more arrays, in a process whose macros cannot lie on their sides', async () => {
    const tech = join(
      scratch({ 'upright.yaml': 'extends: sky130\nname: upright\npins: { sides: null }\n' }),
      'upright.yaml',
    );
    const { heightUm } = (await built(TALL, { structure: 'single' })).report.size;
    const { size, network } = (await built(TALL, { tech, structure: 'split', maxHeight: 0.6 * heightUm }))
      .report;
    expect(size.heightUm).toBeLessThanOrEqual(0.6 * heightUm);
    expect(arraysOf(network!).length).toBeGreaterThan(1);
  });

  it('on the height turns a tall array on its side, with its pins on tracks at the sides and upright supplies', async () => {
    const { widthUm, heightUm, areaUm2 } = (await built(TALL, { structure: 'single' })).report.size;
    const macro = await built(TALL, { structure: 'single', maxHeight: widthUm + 3 });
    const { size, turned } = macro.report;
    expect([turned, heightUm > 2 * widthUm, size.heightUm <= widthUm + 3]).toEqual([true, true, true]);
    expect(size.areaUm2).toBeLessThan(1.15 * areaUm2);
    const ports = [
      ...(macro.view('lef') as string).matchAll(/PORT\s+LAYER (\w+) ;\s+RECT (\S+) (\S+) (\S+) (\S+)/g),
    ];
    expect(ports).toHaveLength(8 + 3 + 2);
    for (const [, layer, ...corners] of ports) {
      const [x0, y0, x1, y1] = corners.map(Number);
      expect(x0 === 0 || x1 === size.widthUm).toBe(true);
      if (layer === 'met4') expect([y0, y1]).toEqual([0, size.heightUm]);
      else expect([layer, Math.round(500 * (y0 + y1)) % 340]).toEqual(['met1', 170]);
    }
    const stored = JSON.parse(macro.view('report') as string);
    expect((await buildFromReport(stored)).view('gds')).toEqual(macro.view('gds'));
    expect((await buildFromReport(stored, { tech: 'scmos' })).report).toHaveProperty('turned', undefined);
  });

  it('on the delay is met at the slow corner', async () => {
    const slow = (await built(APART, { structure: 'single', sizing: 'thrifty' })).report.timing.slowDelayNs!;
    expect((await built(APART, { maxDelay: 0.75 * slow })).report.timing.slowDelayNs).toBeLessThanOrEqual(
      0.75 * slow,
    );
  });

  it('that cannot be met ends with status 2, and names a macro that can be had', () => {
    const folder = scratch({ 'adder.yaml': ADDER });
    const build = (...options: string[]) =>
      plagen(folder, ['build', 'adder.yaml', '--effort', 'low', ...options]);
    const refused = build('--max-height', '3');
    expect(refused.status).toBe(2);
    const [, height] = /meets --max-height 3\. The nearest is [\d.]+ um wide and ([\d.]+) um high/.exec(
      refused.stderr,
    )!;
    expect(build('--max-height', height).status).toBe(0);
    const [, delay] = /a delay of ([\d.]+) ns at the slow corner/.exec(build('--max-delay', '0.01').stderr)!;
    expect(build('--max-delay', delay).status).toBe(0);
  });
});
