import { expect, it } from 'vitest';
import { Random } from '../../src/base/random.js';
import { masksOf } from '../../src/extract/masks.js';
import { planMacro } from '../../src/layout/assemble/lay-out.js';
import { drawMacro } from '../../src/layout/assemble/macro.js';
import { timingDataOf } from '../../src/tech/timing-data.js';
import { Subject } from '../../src/timing/subject.js';
import { leastStoredLevel } from '../../src/timing/synchronous.js';
import { macroOf } from '../support/macros.js';

/** Long rows with one output each, which random inputs seldom make true. */
function lightRows(inputs: number, rows: number) {
  const random = new Random(3);
  const row = (_: unknown, k: number) =>
    `${Array.from({ length: inputs }, () => '01--'[random.below(4)]).join('')} ${k % 2 ? '10' : '01'}\n`;
  return `.i ${inputs}\n.o 2\n${Array.from({ length: rows }, row).join('')}`;
}

it('holds the rows of a synchronous array up for longer where a true one would be dragged down', async () => {
  const macro = await macroOf(lightRows(16, 70), 'sky130', { style: 'synchronous', engine: 'none' });
  const { spec, tech, ports, network, circuit, layout } = macro;
  const levelIn = (drawn: typeof layout) =>
    leastStoredLevel(new Subject(masksOf(drawn, tech), ports, 1, tech, timingDataOf(tech)));
  const first = drawMacro('first', planMacro(spec, network, tech, circuit.options)!.plan, tech);

  expect(levelIn(first)).toBeLessThan(0.62);
  expect(levelIn(layout)).toBeGreaterThanOrEqual(0.77);
  expect(macro.timing.warnings).toEqual([]);
});
