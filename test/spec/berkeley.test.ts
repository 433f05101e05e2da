import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadSpec } from '../../src/spec/load.js';
import { columnNames } from '../../src/spec/spec.js';
import { writePla } from '../../src/spec/write-pla.js';
import { benchmarkFolder, requirePaths } from '../support/requires.js';
import { namesOf, parse, read, refusal, truth } from './support.js';

describe('the Berkeley reader', () => {
  test.each([
    ['f', '1000'],
    ['fd', '10-0'],
    ['fr', '10--'],
    ['fdr', '10--'],
    ['r', '1011'],
    ['dr', '10-1'],
  ])('gives 1, 0, - and an unlisted point their meanings in type %s', async (type, expected) => {
    expect(await truth('t.pla', `.i 2\n.o 1\n.type ${type}\n00 1\n01 0\n10 -\n`)).toEqual([expected]);
  });

  test('takes 2, 3 and 4 for -, ~ and 1', async () => {
    expect(await truth('t.pla', '.i 2\n.o 3\n.type fdr\n02 423\n')).toEqual(['11--', '----', '----']);
  });

  test("lets a don't care override ON, and OFF override a don't care", async () => {
    expect(await truth('t.pla', '.i 1\n.o 1\n- 1\n1 -\n')).toEqual(['1-']);
    expect(await truth('t.pla', '.i 1\n.o 1\n.type dr\n- -\n1 0\n')).toEqual(['-0']);
  });

  test('warns when type fdr leaves points out, and only then', async () => {
    expect((await parse('t.pla', '.i 2\n.o 1\n.type fdr\n0- 1\n-0 1\n')).warnings).toEqual([
      expect.stringMatching(/^t.pla:3: .*don't care/),
    ]);
    expect((await parse('t.pla', '.i 2\n.o 1\n.type fdr\n0- 1\n1- 0\n')).warnings).toEqual([]);
  });

  test('joins rows and names that wrap, whatever parts the fields', async () => {
    const spec = await read('t.pla', '.i 3\n.o 2\n.ilb a b \\\n c\n.ob p\nq\n1 0\n1|1\n0\n0-0\t01# remark\n');
    expect(namesOf(spec)).toBe('a b c | p q');
    expect(spec.behaviour).toMatchObject({ rows: ['101 1~', '0-0 ~1'] });
  });

  test('finds the counts without .i and .o', async () => {
    expect(namesOf(await read('t.pla', '01 1\n10 1\n'))).toBe('x0 x1 | y0');
    expect(namesOf(await read('t.pla', '.ilb a b\n.ob y\n011\n'))).toBe('a b | y');
  });

  test('keeps a name that ends in #', async () => {
    expect(namesOf(await read('t.pla', '.i 2\n.o 1\n.ilb CS# we # inputs\n11 1\n'))).toBe('CS# we | y0');
  });

  test('reads phases, and pairs by name or by number', async () => {
    const spec = await read('t.pla', '.i 4\n.o 2\n.ilb a1 a0 b1 b0\n.phase 01\n.pair 2 (a1 b1) (1 3)\n');
    expect(spec).toMatchObject({
      inverted: [true, false],
      groups: [
        [0, 2],
        [1, 3],
      ],
    });
  });

  test('warns of a wrong .p, missing names and rows after .e', async () => {
    const { warnings } = await parse('t.pla', '.i 2\n.o 1\n.ilb a\n.p 2\n11 1\n.e\n00 1\n');
    expect(warnings.map((warning) => warning.split(':')[1]).sort()).toEqual(['3', '4', '7']);
  });

  test.each([
    ['.i 3\n.o 1\n01 1\n111 1\n', /^t.pla:3: the row "01 1" has 2 inputs and 1 output, but .* 3 inputs/],
    ['.i 4\n.o 2\n01 1\n10 1\n', /^t.pla:3: the row "01 1"/],
    ['.i 3\n.o 1\n01 11\n', /^t.pla:3: .* 2 inputs and 2 outputs/],
    ['.i 4\n.o 1\n10\t1\n', /^t.pla:3: .*spreadsheet drops leading zeros/],
    ['.i 2\n.o 1\n0q 1\n', /^t.pla:3: "q" cannot stand in the row "0q 1"/],
    ['.i 2\n.o 1\n0~ 1\n', /^t.pla:3: "~" cannot be an input/],
    [
      '.i 2\n.o 1\n.type fr\n1- 1\n00 0\n-1 0\n',
      /^t.pla:6: "y0" is 0 \(OFF\) here but 1 \(ON\) on line 4, for the inputs "11"/,
    ],
    ['.i 2\n.o 1\n.tpye f\n', /^t.pla:3: unknown keyword ".tpye". Did you mean ".type"\?/],
    ['.i 2\n.o 1\n.type fx\n', /^t.pla:3: unknown .type "fx"/],
    ['.i two\n.o 1\n', /^t.pla:1: .i takes a whole number, not "two"/],
    ['.i 2\n.i 3\n', /^t.pla:2: .i was already given, on line 1/],
    ['.i 2\n', /^t.pla:1: the number of outputs is not given/],
    ['.i 0\n.o 1\n', /^t.pla:1: there are no inputs/],
    ['.i 1\n.o 1\n.ilb a b\n', /^t.pla:3: .ilb has 2 names for 1 column/],
    ['.i 1\n.o 2\n.phase 1\n', /^t.pla:3: .phase takes a 0 or 1 for each of 2 outputs/],
    ['.i 2\n.o 1\n.ilb cin b\n.pair 1 (cim b)\n', /^t.pla:4: unknown input "cim". Did you mean "cin"\?/],
    ['.i 3\n.o 1\n.pair 2 (0 1) (1 2)\n', /^t.pla:3: "x1" is listed twice/],
    ['.i 2\n.o 1\n.pair 1 (0 2)\n', /^t.pla:3: there is no column "2"/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal('t.pla', text)).toMatch(message);
  });

  test('reads all of the Berkeley examples', async (context) => {
    requirePaths(context, benchmarkFolder);
    const files = readdirSync(benchmarkFolder);
    expect(files).toHaveLength(145);
    for (const file of files) {
      const { spec } = await loadSpec(join(benchmarkFolder, file));
      expect(spec.behaviour, file).toHaveProperty('rows.0');
    }
  });
});

describe('the Berkeley writer', () => {
  const rows = [{ inputs: '1-', outputs: '10' }];

  test('writes names only where there are any', () => {
    expect(writePla({ inputs: ['x0', 'x1'], outputs: ['y0', 'y1'], rows })).toBe(
      '.i 2\n.o 2\n.p 1\n1- 10\n.e\n',
    );
  });

  test('keeps any name to one word of the file', async () => {
    const spec = await read(
      't.pla',
      writePla({ inputs: ['a b\n.e', '#c//d'], outputs: ['CS#', 'p,q'], rows }),
    );
    expect(columnNames([...spec.inputs, ...spec.outputs])).toEqual(['a_b_.e', '_c_d', 'CS#', 'p_q']);
  });
});
