import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test, type TestContext, vi } from 'vitest';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { loadSpec } from '../../src/spec/load.js';
import { requireTools } from '../support/requires.js';
import { dedent, namesOf, parse, read, refusal, refusalOf, truth, truthOf } from './support.js';

function folderWith(context: TestContext, files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'plagen '));
  context.onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), dedent(text));
  return folder;
}

describe('the equation reader', () => {
  test.each([
    'a & !b | c',
    'a*~b + c',
    "a b' + c",
    '/b . a + c',
    'a AND NOT b OR c',
    'a ∧ ¬b ∨ c',
    'a && !b || c || ZERO',
    '(a ^ a & b)\n  | c & 1',
    "(a xnor 0)' (b ⊕ ONE) /* why */ + c",
  ])('reads %j', async (expression) => {
    expect(await truth('t.eqn', `INORDER = a b c;\ny = ${expression};`)).toEqual(['01011101']);
  });

  test('keeps intermediate signals inside, wherever they are defined', async () => {
    const spec = await read(
      't.txt',
      'NAME = n\nINORDER = b<1>\n  b<0>\nOUTORDER = z, y\ny = !t\nz = y & b<0>\nt = b<1>',
    );
    expect([spec.name, namesOf(spec), ...truthOf(spec)]).toEqual(['n', 'b<1> b<0> | z y', '0100', '1100']);
  });

  test('without orders, takes inputs as they appear and makes every signal an output', async () => {
    const { spec, warnings } = await parse('t.eqn', 't = q & p;\ny = !t;');
    expect(namesOf(spec)).toBe('q p | t y');
    expect(warnings).toEqual([expect.stringMatching(/^t.eqn:1: "t" gets a pin too/)]);
  });

  test("takes ? for don't care", async () => {
    expect(await truth('t.eqn', 'y = a & b | !a & ?;')).toEqual(['--01']);
  });

  test.each([
    ['INORDER = sel b;\ny = b &\n  sle;', /^t.eqn:3: unknown signal "sle". Did you mean "sel"\?/],
    ['OUTORDER = y zz;\ny = a;\nz = a;', /^t.eqn:1: unknown signal "zz". Did you mean "z"\?/],
    ['y = a;\ny = b;', /^t.eqn:2: "y" was already defined, on line 1/],
    ['y = a & z;\nz = y;', /^t.eqn:1: "y" depends on itself through "z"/],
    ['y = a &\nz = b', /^t.eqn:1: expected a signal after "&", but found "z"/],
    ['y = (a | b;', /^t.eqn:1: expected "\)" after "b"/],
    ['y = a\n  b;', /^t.eqn:2: expected an operator or ";"/],
    ['y = a % b;', /^t.eqn:1: "%" has no meaning/],
    ['y = a; /* open\nz = b;', /^t.eqn:1: this comment has no closing/],
    ['#define T a\ny = T;', /^t.eqn:1: #define needs the C preprocessor/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal('t.eqn', text)).toMatch(message);
  });
});

describe('the BLIF reader', () => {
  const HEAD = '.model m\n.inputs a b\n.outputs y\n';

  test('reads constants, wires and continued lines', async () => {
    const text =
      '.inputs a \\\n b\n.outputs one zero y a\n.names one\n1\n.names zero\n.names t y\n0 1\n.conn b t\n';
    expect(await truth('t.blif', text)).toEqual(['1111', '0000', '1010', '0011']);
  });

  test("reads .exdc as don't cares, with signals of its own", async () => {
    const text = `${HEAD}.names a t\n1 1\n.names t y\n1 1\n.exdc\n.inputs a b\n.outputs y\n.names b t\n1 1\n.names t y\n1 1\n.end`;
    expect(await truth('t.blif', text)).toEqual(['0-1-']);
  });

  test.each([
    [`${HEAD}.latch a y 0`, /^t.blif:4: ".latch a y 0" holds state/],
    [`${HEAD}.subckt and2 A=a`, /^t.blif:4: .* Flatten/],
    [`${HEAD}.name a y`, /^t.blif:4: unknown keyword ".name". Did you mean ".names"\?/],
    [`${HEAD}.names a b y\n11 1\n00 0`, /^t.blif:6: this row gives 0 but line 5 gives 1/],
    [`${HEAD}.names a b y\n1 1`, /^t.blif:5: the row "1 1" should have 2 input entries/],
    [`${HEAD}.names a bb y\n11 1`, /^t.blif:4: unknown signal "bb". Did you mean "b"\?/],
    [HEAD, /^t.blif:3: unknown signal "y"/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal('t.blif', text)).toMatch(message);
  });
});

test("ABC's equations and BLIF give the function that it was handed", async (context) => {
  requireTools(context, 'yosys-abc');
  const folder = folderWith(context, { 'f.pla': '.i 4\n.o 3\n1-0- 100\n-11- 110\n0--1 010\n0000 100\n.e\n' });
  execFileSync('yosys-abc', ['-q', 'read f.pla; strash; dc2; write_eqn f.eqn; write_blif f.blif'], {
    cwd: folder,
  });
  const [pla, ...others] = await Promise.all(
    ['f.pla', 'f.eqn', 'f.blif'].map((file) => loadSpec(join(folder, file))),
  );
  for (const { spec } of others) expect(truthOf(spec)).toEqual(truthOf(pla.spec));
});

describe('Verilog through Yosys', () => {
  test("keeps the order of ports and bits, follows includes, and takes x for don't care", async (context) => {
    requireTools(context, 'yosys');
    const folder = folderWith(context, {
      'inv.vh': 'module inv(input a, output y); assign y = ~a; endmodule',
      'a; b.v': `
        \`include "inv.vh"
        module dec(input [1:0] s, output reg [1:0] y, output z);
          inv i(s[1], z);
          always @* case (s) 0: y = 2; 1: y = 2'b0x; 2: y = 1; default: y = 2'bxx; endcase
        endmodule`,
    });
    const { spec } = await loadSpec(join(folder, 'a; b.v'));
    expect([spec.name, namesOf(spec), ...truthOf(spec)]).toEqual([
      'dec',
      's[1] s[0] | y[1] y[0] z',
      '100-',
      '0-1-',
      '1100',
    ]);
  });

  test('takes the module that is asked for, and no script in its place', async (context) => {
    requireTools(context, 'yosys');
    const module = (name: string, value: string) =>
      `module ${name}(input a, output y); assign y = ${value}; endmodule\n`;
    const path = join(folderWith(context, { 't.v': module('same', 'a') + module('other', '~a') }), 't.v');
    expect(truthOf((await loadSpec(path, { top: 'other' })).spec)).toEqual(['10']);
    expect(await refusalOf(() => loadSpec(path, { top: 'same; stat' }))).toMatch(/unknown module/);
  });

  test.for([
    ['output y);\nassign y = a + ;', /t.v:2: Yosys: syntax error/],
    ['output reg y);\nalways @* if (a) y = b;', /t.v:2: "y" holds state/],
    ['output reg y);\nalways @(posedge a) y <= b;', /t.v:2: "y" holds state/],
    ['output y);\nassign y = a & q;', /t.v:1: nothing drives "q"/],
    ["output y);\nassign y = a ? b : 1'bz;", /a z value is not plain combinational logic/],
    ['inout y);\nassign y = a;', /"y" is inout/],
  ] as const)('refuses %j', async ([rest, message], context) => {
    requireTools(context, 'yosys');
    const folder = folderWith(context, { 't.v': `module m(input a, b, ${rest}\nendmodule\n` });
    expect(await refusalOf(() => loadSpec(join(folder, 't.v')))).toMatch(message);
  });

  test('reads with the Yosys that npm brings, where none is installed', async (context) => {
    const folder = folderWith(context, {
      't.v':
        'module m(input a, output [1:0] y); reg [1:0] t [0:1]; initial $readmemh("t.hex", t); assign y = t[a]; endmodule',
      't.hex': '2 1',
      'bad.v': 'module m(input a, output y);\nassign y = a + ;\nendmodule',
    });
    vi.stubEnv('PATH', folder);
    context.onTestFinished(() => void vi.unstubAllEnvs());
    expect(truthOf((await loadSpec(join(folder, 't.v'))).spec)).toEqual(['10', '01']);
    expect(await refusalOf(() => loadSpec(join(folder, 'bad.v')))).toMatch(/bad.v:2: Yosys: syntax error/);
  });

  test('takes several files, include folders, macros and parameters, and names the file at fault', async (context) => {
    requireTools(context, 'yosys');
    const headers = folderWith(context, {
      'ops.vh': '`ifdef INVERT\n`define OP ~\n`else\n`define OP\n`endif\n',
    });
    const folder = folderWith(context, {
      'top.v': 'module top #(parameter N = 1) (input [N-1:0] a, output y); part p(&a, y); endmodule',
      'part.v': '`include "ops.vh"\nmodule part(input a, output y); assign y = `OP a; endmodule',
      'bad.v': '\nmodule part(input a, output y); assign y = ; endmodule',
    });
    const load = (other: string, options: object) =>
      loadSpec(join(folder, 'top.v'), { moreFiles: [join(folder, other)], ...options });
    const { spec } = await load('part.v', { include: [headers], define: ['INVERT'], param: ['N=2'] });
    expect([spec.name, ...truthOf(spec)]).toEqual(['top', '1110']);
    expect(await refusalOf(() => load('part.v', {}))).toMatch(/ops.vh.*--include/);
    expect(await refusalOf(() => load('bad.v', {}))).toMatch(/bad.v:2: Yosys: syntax error/);
    expect(await refusalOf(() => load('bad.v', { param: ['N; stat=1'] }))).toMatch(
      /--param takes NAME=VALUE/,
    );
  });

  test('fills a memory in the order that a simulator would, and refuses one that is empty', async (context) => {
    requireTools(context, 'yosys');
    const table = (filling: string) =>
      `module m #(parameter FILE = "") (input [1:0] a, output y);\nreg t [0:3]; integer k;\ninitial begin\n${filling}\nend\nassign y = t[a]; endmodule`;
    const clear = 'for (k = 0; k < 4; k = k + 1) t[k] = 0;';
    const folder = folderWith(context, {
      'bits.mem': '1 0 1',
      'first.v': table(`${clear} $readmemb("bits.mem", t); t[0] = 0;`),
      'joined.v': table('$readmemb({"bits", ".mem"}, t);'),
      'named.v': table('if (FILE != "") $readmemb(FILE, t);'),
    });
    const truthIn = async (file: string, options = {}) =>
      truthOf((await loadSpec(join(folder, file), options)).spec);
    expect(await truthIn('first.v')).toEqual(['0010']);
    expect(await truthIn('joined.v')).toEqual(['101-']);
    expect(await truthIn('named.v', { param: ['FILE=bits.mem'] })).toEqual(['101-']);
    expect(await refusalOf(() => truthIn('named.v'))).toMatch(/named.v:2: the memory "t" has no contents/);
  });

  test('reads a wide casez that lists every value and has no default', async (context) => {
    requireTools(context, 'yosys');
    const rows = Array.from(
      { length: 33 },
      (_, k) => `32'b${`${'0'.repeat(k)}1`.padEnd(32, '?').slice(0, 32)}: y = ${k % 2};`,
    );
    const module = (some: string[]) =>
      `module m(input [31:0] a, output reg y);\nalways @* casez (a) ${some.join(' ')} endcase endmodule`;
    const folder = folderWith(context, { 'full.v': module(rows), 'gap.v': module(rows.slice(0, -1)) });
    const valueAt = specEvaluator((await loadSpec(join(folder, 'full.v'))).spec);
    expect(
      [0, 1, 30, 31].map((one) => valueAt(Array.from({ length: 32 }, (_, k) => Number(k >= one)))[0]),
    ).toEqual([0, 1, 0, 1]);
    expect(await refusalOf(() => loadSpec(join(folder, 'gap.v')))).toMatch(/"y" holds state/);
  });

  test('refuses what means one thing to Icarus and another to Yosys', async (context) => {
    requireTools(context, 'yosys', 'iverilog');
    const module = (value: string) => `module m(input a, output y);\n${value}\nendmodule`;
    const folder = folderWith(context, {
      'same.v': module('reg r; always @(r) r = a; assign y = r;'),
      'other.v': module('`ifdef __ICARUS__\nassign y = a;\n`else\nassign y = ~a;\n`endif'),
    });
    expect((await loadSpec(join(folder, 'same.v'))).understood).toMatch(/as Icarus runs it on 2 inputs/);
    expect(await refusalOf(() => loadSpec(join(folder, 'other.v')))).toMatch(
      /inputs 0, Icarus Verilog gives "y" as 0 and Yosys as 1/,
    );
  });
});
