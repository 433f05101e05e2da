import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ADDER, built, CMOS, run } from '../support/macros.js';
import { requireTools } from '../support/requires.js';

const XOR = '.i 2\n.o 2\n.ilb a b\n.ob y one\n10 10\n01 10\n-- 01\n';

const COMPARE_MASKS = `
import pya
gds, cif = pya.Layout(), pya.Layout()
gds.read("adder.gds"); cif.read("adder.cif")
def shapes(layout):
    found = {}
    for index in layout.layer_indexes():
        info = layout.get_info(index)
        key = "%d/%d" % (info.layer, info.datatype)
        top = layout.cell("adder")
        texts = sorted((s.text_string, s.text.x, s.text.y) for s in top.shapes(index).each() if s.is_text())
        found[key] = (pya.Region(top.begin_shapes_rec(index)), texts)
    return found
a, b = shapes(gds), shapes(cif)
print("unit", gds.dbu, cif.dbu, "cells", len(list(gds.each_cell())), len(list(cif.each_cell())), "box", gds.cell("adder").dbbox())
print("layers", len(a), "differ", [key for key in a.keys() | b.keys() if key not in a or key not in b or not (a[key][0] ^ b[key][0]).is_empty() or a[key][1] != b[key][1]])
`;

describe('the masks', () => {
  it.for(CMOS)(
    'of %s are the same to KLayout in CIF and GDS, in 1 nm units and hierarchical',
    async (tech, context) => {
      requireTools(context, 'klayout');
      const { folder, report } = await built(ADDER, { tech, cifLayers: 'numbers' });
      writeFileSync(join(folder, 'compare.py'), COMPARE_MASKS);
      const { all } = run(folder, 'klayout', ['-b', '-r', 'compare.py']);
      expect(all).not.toContain('Warning');
      expect(all).toMatch(/unit 0.001 0.001 cells (\d\d) \1 /);
      expect(all).toContain(`box (0,0;${report.size.widthUm},${report.size.heightUm})`);
      expect(all).toMatch(/layers \d\d differ \[\]/);
    },
  );

  it('have a boundary equal to the LEF size, and only drawing, pin and label layers', async () => {
    const { view, report } = await built(ADDER, { cifLayers: 'numbers' });
    const cif = view('cif') as string;
    const [width, height] = [report.size.widthUm, report.size.heightUm];
    expect(cif).toContain(`L L235D4;\nB ${Math.round(width * 200)} ${Math.round(height * 200)} `);
    expect(view('lef')).toContain(`SIZE ${width.toFixed(3)} BY ${height.toFixed(3)} ;`);
    for (const [, layer] of cif.matchAll(/^L (\w+);/gm))
      expect(layer).toMatch(/^L((6[4-9]|7[01]|9[345])D(20|44|16|5)|235D4)$/);
  });

  it.for(CMOS)("of %s have CIF's short layer names by default, on the same shapes", async (tech) => {
    const [named, numbered] = await Promise.all(
      [undefined, 'numbers' as const].map(
        async (cifLayers) => (await built(ADDER, { tech, cifLayers })).view('cif') as string,
      ),
    );
    const linesOf = (cif: string, start: RegExp) =>
      [...new Set(cif.split('\n').filter((line) => start.test(line)))].sort();
    expect(linesOf(named, /^L /).length).toBeGreaterThan(8);
    expect(linesOf(named, /^L \w{5}/)).toEqual([]);
    expect(linesOf(named, /^[BPC9]/)).toEqual(linesOf(numbered, /^[BPC9]/));
  });

  it('are pictured with a legend, pin names and a scale bar', async () => {
    const svg = (await built(ADDER, { tech: 'scmos' })).view('svg') as string;
    for (const words of ['poly', 'metal2', 'sum[2]', 'a[0]', 'vdd'])
      expect(svg).toContain(`>${words}</text>`);
    expect(svg).toMatch(/<g id="scale"><rect .*>\d+ um<\/text>/);
    expect(svg).toMatch(/<path data-layer="poly" fill="#e02b2b"/);
  });
});

it('the personality shows the array as placed, with its pairs and inversions', async () => {
  const text = `${XOR.replace('10 10', '.pair 1 (a b)\n.phase 01\n10 10')}`;
  const personality = (await built(text, { fold: 'none' })).view('personality') as string;
  expect(personality).toContain('Pairs: (a b)\nInverted outputs: y');
  expect(personality).toMatch(/^\d {2}x x \| x \.$/m);
  expect(personality).toMatch(/'- y \(inverted\)\n {3}: '- (a !b|!a b)\n {3}'- (a !b|!a b)\n$/);
});

it('the LEF has block pins with antenna areas, and supplies that a power grid can reach', async () => {
  const { view, report } = await built(ADDER);
  const lef = view('lef') as string;
  expect(lef).toMatch(/DATABASE MICRONS 1000[^]*CLASS BLOCK ;\n {2}FOREIGN adder 0 0/);
  expect(lef.match(/ANTENNAGATEAREA 0\.\d+/g)).toHaveLength(4);
  expect(lef.match(/ANTENNADIFFAREA 0\.\d+/g)).toHaveLength(3);
  expect(lef).toContain(
    `USE POWER ;\n    PORT\n      LAYER met4 ;\n        RECT 0.000 0.000 1.600 ${report.size.heightUm.toFixed(3)}`,
  );
  expect([...lef.slice(lef.indexOf('OBS')).matchAll(/LAYER (\w+)/g)].map(([, layer]) => layer)).toEqual([
    'li1',
    'met1',
    'met2',
    'met3',
    'met4',
  ]);
  expect(view('openlane')).toMatch(/lef: \[dir::adder.lef\][^]*- u_adder VPWR VGND VPWR VGND/);
});

describe.each([{}, { style: 'dynamic' as const }, { style: 'synchronous' as const }, { enable: true }])(
  'with %j',
  (options) => {
    it('Icarus passes the testbench with and without power pins, and fails it on a wrong model', async (context) => {
      requireTools(context, 'iverilog');
      const { folder } = await built(XOR, options);
      const simulate = (...flags: string[]) =>
        run(folder, 'sh', ['-c', `iverilog ${flags.join(' ')} pla.v pla_tb.v && vvp a.out`]);
      expect(simulate().all).toMatch(/^PASS/);
      expect(simulate('-DUSE_POWER_PINS').all).toMatch(/^PASS/);
      writeFileSync(
        join(folder, 'pla.v'),
        readFileSync(join(folder, 'pla.v'), 'utf8').replace('assign y = ', 'assign y = !'),
      );
      expect(simulate()).toMatchObject({ status: 1, all: expect.stringContaining('FAIL') });
    });

    it('Yosys finds the same ports in the Verilog and the Liberty, and OpenSTA times the macro', async (context) => {
      requireTools(context, 'yosys', 'sta');
      const { folder, report, view } = await built(ADDER, options);
      const ports = (read: string) => {
        expect(
          run(folder, 'yosys', ['-q', '-p', `${read}; write_verilog -blackboxes -noattr ports.v`]).status,
        ).toBe(0);
        return readFileSync(join(folder, 'ports.v'), 'utf8')
          .match(/^ *(input|output).*/gm)
          ?.sort();
      };
      expect(ports('read_verilog -lib adder.v')).toContain('  output [2:0] sum;');
      expect(ports('read_liberty -lib adder.lib')).toEqual(ports('read_verilog -DPLAGEN_BLACKBOX adder.v'));

      const control = options.style ? '.clk(c), ' : options.enable ? '.en(c), ' : '';
      writeFileSync(
        join(folder, 'top.v'),
        `module top(c, a, b, s); input c; input [1:0] a; input [1:0] b; output [2:0] s;\nadder u (${control}.a(a), .b(b), .sum(s));\nendmodule\n`,
      );
      const script = [
        'read_liberty adder.lib; read_verilog top.v; link_design top',
        `create_clock -name k -period 10 ${options.style ? '[get_ports c]' : ''}`,
        'set_input_delay 0 -clock k [get_ports {a* b*}]; set_output_delay 0 -clock k [all_outputs]',
        `set_input_transition ${report.timing.slewNs} [all_inputs]; set_load ${report.timing.loadFf / 1000} [all_outputs]`,
        'report_checks -digits 3 -rise_from [all_clocks] -to [all_outputs]; report_checks -from [get_ports a*]; exit',
      ];
      writeFileSync(join(folder, 'sta.tcl'), script.join('\n'));
      const { all } = run(folder, 'sta', ['-no_splash', 'sta.tcl']);
      expect(all).not.toMatch(/Error|Warning/);
      expect(
        Number(/([\d.]+) +[\d.]+ [v^] u\/sum\[\d\] \(adder\)/.exec(all)?.[1]) / report.timing.delayNs,
      ).toBeCloseTo(1, 0.5);
      if (options.style) expect(all).toContain('library setup time');
      expect(view('liberty')).toMatch(
        /index_1 \("0.02, 0.3, 1.5"\)[^]*pg_pin \(VPWR\)[^]*max_transition : 1.5;/,
      );
    });
  },
);
