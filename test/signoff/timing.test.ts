import { expect, it } from 'vitest';
import { NOMINAL, worstDelay } from '../../src/circuit/timing.js';
import { characterize, extractForTiming } from '../../src/signoff/characterize.js';
import { simulate } from '../../src/signoff/ngspice.js';
import { ADDER, macroOf, requireCheckers, scratch } from '../support/macros.js';
import { pdkRoot, requirePaths } from '../support/requires.js';

it.for([
  ['sky130', 'static'],
  ['sky130', 'dynamic'],
  ['scmos', 'static'],
] as const)(
  'the model of a %s %s adder is near what --characterize measures',
  async ([tech, style], context) => {
    requireCheckers(context, tech, 'ngspice');
    requirePaths(context, pdkRoot);
    const macro = await macroOf(ADDER, tech, { style, decoders: 'none' });
    const measured = await characterize(macro, { folder: scratch(), pdkRoot }, { jobs: 1 });
    const ratios = macro.timing.arcs.map(
      (arc, k) => arc.delay[NOMINAL][NOMINAL] / measured.arcs[k].delay[NOMINAL][NOMINAL],
    );
    expect(ratios.filter((ratio) => ratio !== 1).length).toBeGreaterThan(0.7 * ratios.length);
    expect(Math.min(...ratios)).toBeGreaterThan(0.95);
    expect(worstDelay(macro.timing) / worstDelay(measured)).toBeLessThan(1.25);
  },
);

it('a dynamic macro works with no more than its setup, hold and precharge times', async (context) => {
  requireCheckers(context, 'sky130', 'ngspice');
  const macro = await macroOf(ADDER, 'sky130', { style: 'dynamic' });
  const { clock, slewsNs, loadsFf } = macro.timing;
  const setup = Math.max(
    ...[...clock!.setup.values()].flatMap(({ rise, fall }) => [rise[NOMINAL], fall[NOMINAL]]),
  );
  const high = clock!.hold[NOMINAL] + 2;
  const period = high + Math.max(clock!.leastLow, setup);
  const values = [5, 15, 0, 10, 7, 9, 14, 3];
  const rises = values.map((_, k) => 5 + k * period);
  // Outside the window that the constraints protect, every input is at the opposite level.
  const drives = new Map(
    macro.ports.inputs.map(({ name }, input) => {
      const bit = (value: number) => (value >> (3 - input)) & 1;
      const levels = values.flatMap((value, k) => [
        { at: rises[k] - setup, level: bit(value) },
        { at: rises[k] + clock!.hold[NOMINAL], level: 1 - bit(value) },
      ]);
      const edges = levels
        .filter(({ level }, k) => level !== (levels[k - 1]?.level ?? 0))
        .map(({ at }) => at);
      return [name, { start: 0, edges }];
    }),
  ).set('clk', { start: 0, edges: rises.flatMap((at) => [at, at + high]) });

  const workspace = { folder: scratch(), pdkRoot };
  const bench = {
    netlist: await extractForTiming(macro, workspace),
    corner: 'tt',
    slewNs: slewsNs[NOMINAL],
    loadFf: loadsFf[NOMINAL],
  };
  const outputs = macro.ports.outputs.map((port) => port.name);
  const traces = await simulate(
    { ...bench, drives, outputs, stopNs: rises.at(-1)! + period, stepNs: 0.05 },
    macro.tech,
    workspace,
  );
  const sums = rises.map((at) =>
    traces.outputs.reduce((sum, trace) => 2 * sum + Math.round(trace.at(at + high - 0.3)), 0),
  );
  expect(sums).toEqual(values.map((value) => (value >> 2) + (value & 3)));
});

it('the enable pin stops the static current, which is as the report states', async (context) => {
  requireCheckers(context, 'sky130', 'ngspice');
  const macro = await macroOf('.i 2\n.o 1\n11 1\n', 'sky130', {
    enable: true,
    decoders: 'none',
    phase: 'keep',
  });
  const workspace = { folder: scratch(), pdkRoot };
  const steady = { start: 0, edges: [] };
  const drives = new Map([
    ['x0', steady],
    ['x1', steady],
    ['en', { start: 1, edges: [10] }],
  ]);
  const bench = { netlist: await extractForTiming(macro, workspace), corner: 'tt', slewNs: 0.1, loadFf: 5 };
  const { current } = await simulate(
    { ...bench, drives, outputs: ['y0'], stopNs: 30, stepNs: 0.1 },
    macro.tech,
    workspace,
  );
  expect((current.at(9) * 1e6) / macro.tech.electrical.pullUpMicroamps).toBeCloseTo(1, 0.7);
  expect(Math.abs(current.at(29))).toBeLessThan(1e-7);
});
