import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { runIcarus } from '../support/icarus.js';
import { ADDER, built, root, run } from '../support/macros.js';
import { pdkRoot, requirePaths, requireTools } from '../support/requires.js';

const MACHINE = readFileSync(join(root, 'examples/traffic_light.yaml'), 'utf8');
const WIDE = 'name: wide\ninputs: { a: 12, b: 12 }\noutputs: { y: 12 }\nlogic:\n  y: a & ~b\n';
const TEN_BY_TEN = 'name: ten\ninputs: { a: 10 }\noutputs: { y: 10 }\nlogic:\n  y: a ^ (a >> 1)\n';
const LINT = ['--lint-only', '--Wall', '--Wno-DECLFILENAME', '--Wno-EOFNEWLINE', '--Wno-fatal'].concat([
  ...['--relative-includes', '--Werror-LATCH', '--Werror-MULTIDRIVEN', '+define+USE_POWER_PINS'],
]);

describe('between registers on the rising edge', () => {
  it.for([1, 5, 9])(
    'a synchronous macro is one more stage, with clk high for %d of 10',
    async (high, context) => {
      requireTools(context, 'iverilog');
      const { view } = await built(ADDER, { style: 'synchronous' });
      const design = `module t;
      reg clk = 0; reg [1:0] a, b; reg [2:0] caught; reg [3:0] count = 0; wire [2:0] sum;
      ${view('instance')}
      always @(posedge clk) begin count <= count + 1; {a, b} <= count; caught <= sum; end
      integer k;
      initial for (k = 0; k < 19; k = k + 1) begin
        #${100 - 10 * high} clk = 1; #${10 * high} clk = 0;
        if (k > 2) $write("%0d", caught);
      end
    endmodule`;
      const sums = Array.from({ length: 16 }, (_, k) => (((k + 1) % 16) >> 2) + ((k + 1) % 4));
      expect(runIcarus(view('verilog'), design)).toBe(sums.join(''));
    },
  );

  it('OpenSTA times it at three corners, and our check stops a clock that is too fast', async (context) => {
    const cells = join(pdkRoot, 'sky130A/libs.ref/sky130_fd_sc_hd/lib/sky130_fd_sc_hd__tt_025C_1v80.lib');
    requireTools(context, 'sta');
    requirePaths(context, cells);
    const { folder, report } = await built('.i 2\n.o 1\n.ilb a b\n.ob y\n01 1\n10 1\n', {
      style: 'synchronous',
    });
    const register = (d: string, q: string) =>
      `sky130_fd_sc_hd__dfxtp_1 r_${q} (.CLK(clk), .D(${d}), .Q(${q}));`;
    writeFileSync(
      join(folder, 'top.v'),
      `module top (clk, d, q); input clk, d; output q; wire a, b, y;
      ${register('d', 'a')} ${register('a', 'b')} pla u (.clk(clk), .a(a), .b(b), .y(y)); ${register('y', 'q')} endmodule`,
    );
    const timed = (library: string, period: number) => {
      const script = [
        ...[cells, library].map((file) => `read_liberty ${file}`),
        'read_verilog top.v; link_design top',
        `create_clock -name clk -period ${period} [get_ports clk]`,
        'report_checks -path_delay min_max -to u/a -digits 3',
        'report_checks -to r_q/D -digits 3',
        'if {[catch {source pla.checks.tcl} problem]} {puts $problem}',
        'exit',
      ];
      writeFileSync(join(folder, 'sta.tcl'), script.join('\n'));
      return run(folder, 'sta', ['-no_splash', 'sta.tcl']).all;
    };
    expect(report.corners).toHaveLength(3);
    for (const [k, { name, periodNs, delayNs }] of report.corners!.entries()) {
      const library = k === 0 ? 'pla.lib' : `pla__${name}.lib`;
      const output = timed(library, 1.3 * periodNs!);
      expect(output).toMatch(/library hold time[^]*library setup time[^]*\(MET\)[^]*u\/y[^]*\(MET\)/);
      expect(output).not.toMatch(/Error|Warning|Slow the clock/);
      expect(Number(/([\d.]+) +[\d.]+ [v^] u\/y/.exec(output)![1]) / delayNs).toBeCloseTo(1, 0);
      expect(timed(library, 0.8 * periodNs!)).toContain('Slow the clock');
    }
  });
});

it.for(['static', 'dynamic', 'synchronous'] as const)(
  "Verilator, with LibreLane's flags, finds no loop or latch in a %s machine",
  async (style, context) => {
    requireTools(context, 'verilator');
    const { folder } = await built(MACHINE, { style });
    const { status, all } = run(folder, 'verilator', [
      ...LINT,
      '--top-module',
      'traffic_light_fsm',
      'traffic_light.v',
      'traffic_light_fsm.v',
    ]);
    expect(all).not.toMatch(/UNOPTFLAT|LATCH|MULTIDRIVEN|%Error/);
    expect(status).toBe(0);
  },
);

it.for([
  ['static', ADDER],
  ['dynamic', ADDER],
  ['synchronous', TEN_BY_TEN],
  ['static', WIDE],
  ['synchronous', MACHINE],
] as const)('a Tiny Tapeout project passes its own cases: %s, case %#', async ([style, text], context) => {
  requireTools(context, 'iverilog', 'verilator');
  const { folder, report } = await built(text, { style, flow: 'tinytapeout' });
  const project = join(folder, `${report.name}.tinytapeout`);
  const read = (path: string) => readFileSync(join(project, path), 'utf8');
  const info = load(read('info.yaml')) as { project: { tiles: string; source_files: string[] } };
  expect(info.project.tiles).toBe('1x1');
  for (const [, file] of read('src/config.json').matchAll(/dir::([\w.]+)/g))
    expect(read(`src/${file}`)).not.toBe('');
  expect(read(`src/${report.name}.lef`)).not.toMatch(/met4|met5/);
  const sources = [`${report.name}.v`, ...info.project.source_files];
  const linted = run(join(project, 'src'), 'verilator', [
    ...LINT,
    '--top-module',
    'tt_um_example',
    ...sources,
  ]);
  expect(linted.all).not.toMatch(/WIDTH|UNOPTFLAT|UNDRIVEN|%Error/);

  const cases = [...read('test/test.py').matchAll(/\(0x(\w+), 0x(\w+)\)/g)];
  const steps = cases.map(([, given, wanted]) => {
    const apply =
      text === WIDE
        ? `uio_in = 128; for (k = 2; k >= 0; k = k - 1) begin ui_in = 24'h${given} >> 8 * k; tick(1); end
           found = 0; for (k = 0; k < 2; k = k + 1) begin uio_in = k; tick(3); found = found | uo_out << 8 * k; end`
        : `{uio_in, ui_in} = 'h${given}; tick(3); found = {uio_out >> ${text === TEN_BY_TEN ? 2 : 0}, uo_out};`;
    return `${apply} right = right + (found === 'h${wanted});`;
  });
  const bench = `module t;
    reg [7:0] ui_in, uio_in; wire [7:0] uo_out, uio_out; reg clk = 0; reg [15:0] found; integer k, right = 0;
    tt_um_example u (.ui_in(ui_in), .uio_in(uio_in), .uo_out(uo_out), .uio_out(uio_out), .ena(1'b1), .clk(clk), .rst_n(1'b${Number(text !== MACHINE)}));
    task tick(input integer count); begin repeat (2 * count) #100 clk = ~clk; #100; end endtask
    initial begin ${steps.join('\n')} $write("%0d", right); end
  endmodule`;
  expect(cases.length).toBeGreaterThan(3);
  expect(runIcarus(...sources.map((file) => read(`src/${file}`)), bench)).toBe(String(cases.length));
});
