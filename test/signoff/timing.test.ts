import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { verify } from '../../src/flow/verify.js';
import { characterize, extractForTiming } from '../../src/signoff/simulation/characterize.js';
import { simulate } from '../../src/signoff/tools/ngspice.js';
import { NOMINAL, worstDelay } from '../../src/timing/model.js';
import { ADDER, built, macroOf, requireCheckers, run, scratch } from '../support/macros.js';
import { pdkRoot, requirePaths, requireTools } from '../support/requires.js';

const MAJORITY = '.i 3\n.o 1\n11- 1\n1-1 1\n-11 1\n';

it.for([
  ['sky130', 'static', MAJORITY],
  ['scmos', 'static', ADDER],
  ['scmos', 'dynamic', ADDER],
] as const)(
  'the timing of a %s %s macro is just above what --characterize measures',
  async ([tech, style, text], context) => {
    requireCheckers(context, tech, 'ngspice');
    requirePaths(context, pdkRoot);
    const macro = await macroOf(text, tech, { style, decoders: 'none' });
    const measured = await characterize(macro, { folder: scratch(), pdkRoot }, { jobs: 1 });
    expect(measured.source).toBe('ngspice');
    for (const [k, timed] of macro.timing.corners.entries()) {
      const ratio = worstDelay(timed) / worstDelay(measured.corners[k]);
      expect(ratio).toBeGreaterThan(1);
      expect(ratio).toBeLessThan(1.1);
    }
  },
);

it.for(['sky130', 'scmos'])(
  "the extracted netlist of %s has its poly lines' resistance",
  async (tech, context) => {
    requireCheckers(context, tech);
    const rows = Array.from({ length: 60 }, (_, row) => `${row.toString(2).padStart(6, '0')} 1`);
    const macro = await macroOf(`.i 6\n.o 1\n${rows.join('\n')}`, tech, { engine: 'none' });
    const netlist = await extractForTiming(macro, { folder: scratch(), pdkRoot });
    const ohms = [...netlist.matchAll(/^R\d+ \S+ \S+ (\S+)$/gm)].reduce(
      (sum, [, value]) => sum + Number(value),
      0,
    );
    const squares = macro.layout.traces
      .filter(({ net }) => net.startsWith('_line'))
      .reduce((sum, { y0, y1 }) => sum + (y1 - y0) / macro.tech.devices.length, 0);
    expect(ohms / (squares * macro.tech.electrical.polyOhms)).toBeGreaterThan(0.7);
    expect(ohms / (squares * macro.tech.electrical.polyOhms)).toBeLessThan(1.3);
  },
);

describe('verify fails a Liberty file', () => {
  const libertyCheck = async (folder: string) =>
    (await verify(folder, { pdkRoot, corners: ['ss'] })).checks.find(({ name }) => name === 'Liberty ss');
  const slow = (folder: string) => join(folder, 'pla__ss_100C_1v60.lib');

  it('that is typical at the slow corner, or that states no early edge, and says when there is none', async (context) => {
    requireCheckers(context, 'sky130', 'ngspice');
    const { folder, view } = await built(MAJORITY);
    const text = readFileSync(slow(folder), 'utf8');
    writeFileSync(slow(folder), view('liberty'));
    expect(await libertyCheck(folder)).toMatchObject({
      status: 'failed',
      details: expect.arrayContaining([expect.stringContaining('at most')]),
    });
    writeFileSync(
      slow(folder),
      text.replace(/^( +)(timing \(\) \{\n[^]*?^\1\}\n)\1timing \(\) \{\n[^]*?^\1\}\n/gm, '$1$2'),
    );
    expect(await libertyCheck(folder)).toMatchObject({
      status: 'failed',
      details: expect.arrayContaining([expect.stringContaining('at least')]),
    });
    rmSync(slow(folder));
    expect(
      (await verify(folder, { pdkRoot, corners: ['ss_100C_1v60'] })).checks.at(-1)!.details[0],
    ).toContain('no Liberty file');
  });

  it('whose clock is too quick', async (context) => {
    requireCheckers(context, 'sky130', 'ngspice');
    const { folder } = await built(MAJORITY, { style: 'dynamic' });
    writeFileSync(
      slow(folder),
      readFileSync(slow(folder), 'utf8').replace(/(min_pulse_width_high :) [\d.]+/, '$1 0.8'),
    );
    expect((await libertyCheck(folder))!.details).toEqual([
      expect.stringContaining('clocked at the least setup, hold and pulse widths'),
    ]);
  });
});

it.for(['static', 'dynamic'] as const)(
  'OpenSTA takes the latest and the earliest time of a %s macro at each corner',
  async (style, context) => {
    requireTools(context, 'sta');
    const { folder, report, view } = await built(ADDER, { style });
    const clock = style === 'dynamic' ? '.clk(c), ' : '';
    writeFileSync(
      join(folder, 'top.v'),
      `module top(c, a, b, s); input c; input [1:0] a; input [1:0] b; output [2:0] s;\nadder u (${clock}.a(a), .b(b), .sum(s));\nendmodule\n`,
    );
    const files = [...String(view('openlane')).matchAll(/'\*_(\w+)': \[dir::(\S+)\]/g)];
    expect(files.map(([, corner]) => corner)).toEqual(['tt_025C_1v80', 'ss_100C_1v60', 'ff_n40C_1v95']);
    for (const [k, [, , file]] of files.entries()) {
      const script = [
        `read_liberty ${file}; read_verilog top.v; link_design top`,
        `create_clock -name k -period 20 ${clock && '[get_ports c]'}; set_propagated_clock [all_clocks]`.replace(
          clock ? '' : /;.*/,
          '',
        ),
        'set_input_delay 0 -clock k [get_ports {a* b*}]; set_output_delay 0 -clock k [all_outputs]',
        `set_input_transition ${report.timing.slewNs} [all_inputs]; set_load ${report.timing.loadFf / 1000} [all_outputs]`,
        ...['max', 'min'].map(
          (end) => `report_checks -digits 3 -path_delay ${end} -rise_from [all_clocks] -to [all_outputs]`,
        ),
        // Debian's OpenSTA crashes on the power of any design without a clocked cell.
        `${clock && 'report_power -digits 4; '}exit`,
      ];
      writeFileSync(join(folder, 'sta.tcl'), script.join('\n'));
      const { all } = run(folder, 'sta', ['-no_splash', 'sta.tcl']);
      expect(all).not.toMatch(/Error|Warning/);
      const [latest, earliest] = [...all.matchAll(/(-?[\d.]+) +-?[\d.]+ [v^] u\/sum\[\d\] \(adder\)/g)].map(
        ([, time]) => Number(time),
      );
      const corner = report.corners![k];
      expect(latest / corner.delayNs).toBeCloseTo(1, 1);
      expect(earliest).toBeGreaterThan(corner.earliestNs! - 0.01);
      expect(earliest).toBeLessThan(0.75 * latest);
      if (!clock) continue;
      const [internal, , leakage] = /^Total +(\S+) +(\S+) +(\S+)/m.exec(all)!.slice(1).map(Number);
      expect(internal).toBeGreaterThan(0);
      expect((leakage * 1e6) / corner.staticUw).toBeCloseTo(1, 1);
    }
  },
);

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
    ['en', { start: 1, edges: [20] }],
  ]);
  const netlist = await extractForTiming(macro, workspace);
  for (const { corner, power } of macro.timing.corners) {
    const bench = {
      netlist,
      corner,
      slewNs: macro.timing.slewsNs[NOMINAL],
      loadFf: 5,
      drives,
      outputs: ['y0'],
    };
    const { current } = await simulate({ ...bench, stopNs: 60, stepNs: 0.2 }, macro.tech, workspace);
    expect((current.at(19) * 1e6 * corner.volts) / power.staticUw).toBeCloseTo(1, 1);
    expect(Math.abs(current.at(59))).toBeLessThan(1e-7);
  }
});
