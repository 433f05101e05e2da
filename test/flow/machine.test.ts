import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Report } from '../../src/api/report.js';
import type { BuiltMacro } from '../../src/api/results.js';
import { packagePath } from '../../src/base/package-root.js';
import { build, rebuild } from '../../src/flow/build.js';
import { storedMacro } from '../../src/flow/stored.js';
import { read } from '../spec/support.js';
import { runIcarus } from '../support/icarus.js';
import { requireTools } from '../support/requires.js';

const example = (file: string) => readFileSync(packagePath('examples', file), 'utf8');
const VENDING = example('vending.kiss2');
const QUICK = { effort: 'low', decoders: 'none', fold: 'none' } as const;
const sourcesOf = (macro: BuiltMacro) =>
  (['verilog', 'fsm', 'fsm-testbench'] as const).map((view) => macro.view(view) as string);

test.for([
  ['m.kiss2', VENDING, {}],
  ['m.kiss2', VENDING, { style: 'dynamic', tech: 'scmos' }],
  ['m.kiss2', VENDING, { style: 'synchronous' }],
  ['m.yaml', example('traffic_light.yaml'), { enable: true, hazardFree: true }],
  ['counter.kiss2', '.i 0\n.o 0\na b\nb c\nc a\nunreachable a\n', {}],
  ['names.kiss2', '.i 2\n.o 1\n.ilb clk state\n.ob rst\n1- */`é __proto__ 1\n-0 __proto__ * 0\n', {}],
] as const)(
  'the wrapper passes its table in Icarus: case %#',
  { timeout: 60_000 },
  async ([file, text, options], context) => {
    requireTools(context, 'iverilog');
    const macro = await build(await read(file, text), { ...QUICK, ...options });
    expect(runIcarus(...sourcesOf(macro))).toMatch(/^PASS: [1-9]\d* steps/);
  },
);

test('the machine sells, and its testbench fails a wrong reset or a wrong array', async (context) => {
  requireTools(context, 'iverilog');
  const macro = await build(await read('m.kiss2', VENDING), QUICK);
  const [array, wrapper, bench] = sourcesOf(macro);
  const customer = `module t;
    reg clk = 0, rst = 1, dime = 0, nickel = 0;
    wire vend, change;
    m_fsm m(.clk(clk), .rst(rst), .cancel(1'b0), .dime(dime), .nickel(nickel), .vend(vend), .change(change));
    task pay(input [1:0] coin); begin {dime, nickel} = coin; #1 clk = 1; #1 clk = 0; rst = 0; $write("%b%b ", vend, change); end endtask
    initial begin pay(0); pay(2); pay(1); pay(2); pay(0); pay(2); pay(2); end
  endmodule`;
  expect(runIcarus(array, wrapper, customer)).toBe('00 00 00 11 00 00 10 ');
  expect(runIcarus(array, wrapper.replace('rst ? ', 'rst ? ~'), bench)).toContain('FAIL');
  expect(runIcarus(array.replace('_term0 = ~', '_term0 = 0 & ~'), wrapper, bench)).toContain('FAIL');
}, 60_000);

test('the report holds the codes and their figures, and builds the same macro again', async () => {
  const macro = await build(await read('m.kiss2', VENDING), QUICK);
  const report: Report = JSON.parse(macro.view('report') as string);
  expect(report.encoding).toMatchObject({
    symbolicBound: 15,
    rows: report.terms.length,
    sets: [{ reset: 'c0' }],
  });
  expect(report.encoding!.countingRows).toBeGreaterThanOrEqual(report.terms.length);
  const again = await rebuild(storedMacro(report, 'm.json'));
  for (const view of ['report', 'gds', 'fsm'] as const) expect(again.view(view)).toEqual(macro.view(view));
}, 60_000);

test('only a machine has a wrapper', async () => {
  const macro = await build(
    await read('t.yaml', 'inputs: { v: [a, b] }\noutputs: { y: 1 }\ntable: a 1'),
    QUICK,
  );
  expect(macro.views).not.toContain('fsm');
});
