import { expect, it } from 'vitest';
import { Random } from '../../src/base/random.js';
import { planMacro } from '../../src/layout/assemble/lay-out.js';
import { macroOf } from '../support/macros.js';

it('leaves the output wires a way past the feeds, however wide the supplies must be', async () => {
  const random = new Random(1);
  const bits = (length: number, choices: string) =>
    Array.from({ length }, () => choices[random.below(choices.length)]).join('');
  const rows = Array.from({ length: 16 }, () => `${bits(4, '01--')} ${bits(48, '01')}\n`);
  const { spec, network, tech, circuit, supplies } = await macroOf(
    `.i 4\n.o 48\n${rows.join('')}`,
    'sky130',
    { engine: 'none' },
  );
  expect(supplies.worstRatio).toBeLessThanOrEqual(1);
  expect(
    planMacro(spec, network, tech, circuit.options, { isCandidate: true, supplyMargin: 2.2 }),
  ).toBeDefined();
});
