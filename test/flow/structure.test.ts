import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { buildFromReport } from '../../src/flow/from-report.js';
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

  it('cannot be split and hazard-free', async () => {
    await expect(built(ADDER, { structure: 'split', hazardFree: true })).rejects.toThrow(InputError);
  });
});

describe('a limit', () => {
  it('on the height is met with more arrays', async () => {
    const { heightUm } = (await built(TALL, { structure: 'single' })).report.size;
    const { size, network } = (await built(TALL, { maxHeight: 0.6 * heightUm })).report;
    expect(size.heightUm).toBeLessThanOrEqual(0.6 * heightUm);
    expect(arraysOf(network!).length).toBeGreaterThan(1);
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
