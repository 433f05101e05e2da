import { describe, expect, test } from 'vitest';
import { namesOf, parse, read, refusal, truth } from './support.js';

const PORTS = 'inputs: { a: 1, b: 1 }\noutputs: { y: 1 }\n';
const AND = `${PORTS}logic:\n  y: a & b\n`;

describe('the YAML reader', () => {
  test('orders columns by word, the high bit first', async () => {
    const spec = await read('t.yaml', 'inputs: { b: 2, a: 1 }\noutputs: { y: 2 }\nlogic: { y: b }');
    expect(namesOf(spec)).toBe('b[1] b[0] a | y[1] y[0]');
    expect(spec.name).toBe('t');
  });

  test.each([
    ['[a, "b[1:0]"]', 'a b[1] b[0]'],
    ['\n  - a\n  - b: 2', 'a b[1] b[0]'],
    ['a b[1:0]', 'a b[1] b[0]'],
    ['{ a, b: 2 }', 'a b[1] b[0]'],
    ['3', 'x0 x1 x2'],
  ])('takes the inputs %j', async (inputs, names) => {
    expect(namesOf(await read('t.yaml', `inputs: ${inputs}\noutputs: y\nlogic: { y: 0 }`))).toBe(
      `${names} | y`,
    );
  });

  test('reads JSON, and names that YAML would take for booleans or numbers', async () => {
    const json = '{"inputs": {"on": 1, "n": 1}, "outputs": {"y": 1}, "logic": {"y": "on & !n"}}';
    expect(await truth('t.json', json)).toEqual(['0010']);
  });

  test('keeps the leading zeros of a row, in a block or a list', async () => {
    const ports = 'inputs: { a: 2 }\noutputs: { y: 2 }\n';
    for (const table of [
      '|\n  a | y\n  00 10\n  1x -1 # remark',
      '>\n  0010\n  1--1',
      '\n- 0010\n- [1-, -1]',
    ]) {
      expect(await truth('t.yaml', `${ports}table: ${table}`)).toEqual(['10--', '0011']);
    }
  });

  test('applies dontCare to a table, over its zeros too', async () => {
    expect(await truth('t.yaml', `${PORTS}table: |\n  01 1\n  10 0\n  11 1\ndontCare: a`)).toEqual(['01--']);
  });

  test('takes a list of conditions, and conditions for single outputs', async () => {
    const head = 'inputs: { a: 2 }\noutputs: { y: 2 }\nlogic: { y: a }\n';
    expect(await truth('t.yaml', `${head}dontCare:\n- a == 0\n- a == 3`)).toEqual(['-01-', '-10-']);
    expect(await truth('t.yaml', `${head}dontCare:\n  y[0]: a < 2`)).toEqual(['0011', '--01']);
  });

  test('assigns to parts and concatenations, and through wires in any order', async () => {
    const text = `
      inputs: { a: 1, b: 1 }
      outputs: { c: 1, s: 1, y: 2 }
      wires: { t: 2 }
      logic:
        y[1]: ~y[0]
        y[0]: t[1]
        {c, s}: a + b
        t: {a, b}`;
    expect(await truth('t.yaml', text)).toEqual(['0001', '0110', '1100', '0011']);
  });

  test('types its options, however their keys are spelled', async () => {
    const options =
      '{ tech: "180", exact: yes, seed: 7, time-limit: 1.5, views: "gds,lef", Goal: Rows, name: n, drive: 2 }';
    const spec = await read('t.yaml', `${AND}options: ${options}`);
    expect(spec.name).toBe('n');
    expect(spec.options).toEqual({
      tech: '180',
      exact: true,
      seed: 7,
      timeLimit: 1.5,
      views: ['gds', 'lef'],
      goal: 'rows',
      drive: 2,
    });
  });

  test('fixes pairs, groups and single phases', async () => {
    const text = `
      inputs: { a: 2, b: 2, c: 2, d: 1, e: 2 }
      outputs: { y: 2, z: 1 }
      logic: { y: a, z: d }
      pairs:
        - [a, b]
        - e[0] e[1]
      groups: [[c, d]]
      inverted: { 'y[0]': true, z: false }`;
    expect(await read('t.yaml', text)).toMatchObject({
      groups: [
        [0, 2],
        [1, 3],
        [8, 7],
        [4, 5, 6],
      ],
      inverted: [null, true, false],
    });
  });

  test('follows an alias', async () => {
    expect(await truth('t.yaml', 'inputs: { a: &w 1 }\noutputs: { y: *w }\nlogic: { y: a }')).toEqual(['01']);
  });

  test('warns where Verilog would drop a carry before using it', async () => {
    const warningsOf = async (logic: string) =>
      (await parse('t.yaml', `inputs: { a: 4, b: 4 }\noutputs: { y: 4 }\nlogic:\n  y: ${logic}`)).warnings;
    expect(await warningsOf('(a + b) >> 1')).toEqual([
      expect.stringMatching(/^t.yaml:4: .* wraps at 4 bits/),
    ]);
    for (const safe of ['(a + b + 0) >> 1', 'a + b', 'a + b > 9']) expect(await warningsOf(safe)).toEqual([]);
  });

  test.each([
    ['inptus: { a: 1 }', /^t.yaml:1: unknown key "inptus". Did you mean "inputs"\?/],
    [`${AND}options:\n  decoder: pairs`, /^t.yaml:6: unknown option "decoder". Did you mean "decoders"\?/],
    [`${AND}options:\n  style: dinamic`, /^t.yaml:6: unknown style "dinamic". Did you mean "dynamic"\?/],
    [`${AND}options: { jobs: 0 }`, /^t.yaml:5: jobs cannot be "0": it takes a whole number, 1 or more/],
    [`${AND}options: { out: ../up }`, /^t.yaml:5: out cannot be "..\/up"/],
    [`${AND}options: { out: /etc }`, /^t.yaml:5: out cannot be/],
    [`${AND}table: 11 1`, /^t.yaml:5: give logic or table, not both/],
    [`${AND}  y: a`, /^t.yaml:5: "y" was already given, on line 4/],
    [`${AND}  a: b`, /^t.yaml:5: "a" is an input/],
    [`${AND}  t: b`, /^t.yaml:5: unknown output "t".* wires/],
    [`${AND}---\nname: b`, /^t.yaml:6: a second YAML document/],
    [`${AND}pairs: [a, b]`, /^t.yaml:5: a pair is two inputs/],
    [`${AND}inverted: [yy]`, /^t.yaml:5: unknown output "yy". Did you mean "y"\?/],
    [PORTS, /^t.yaml:1: the spec does not say what to compute/],
    ['inputs: { a: 1 }\noutputs: { a: 1 }', /^t.yaml:2: "a" was already declared, on line 1/],
    ['inputs: { a: 0 }', /^t.yaml:1: the width of "a" must be a whole number from 1/],
    ['inputs: { a:4 }', /^t.yaml:1: put a space after the colon/],
    ['radix: 9', /^t.yaml:1: radix must be a whole number from 2 to 8/],
    [`${PORTS}logic:\n  y: !a`, /^t.yaml:4: YAML takes "!a" for a tag. Put an expression in quotes/],
    [`${PORTS}logic:\n  y: ! a`, /^t.yaml:4: YAML takes "!" for a tag/],
    [`${PORTS}logic:\n  y: &a + b`, /^t.yaml:4: YAML takes "&a" for an anchor/],
    [`${PORTS}logic:\n  y: a ? b : 0`, /^t.yaml:4: this is not valid YAML .* in quotes/],
    [`${PORTS}logic:\n  y: a & bb`, /^t.yaml:4: unknown signal "bb". Did you mean "b"\?/],
    [`${PORTS}logic:\n  y: a = b`, /^t.yaml:4: expected an operator at "= b". Write == to compare/],
    [`${PORTS}logic:\n  y: (a & b`, /^t.yaml:4: expected "\)" at the end of "\(a & b"/],
    [`${PORTS}logic:\n  y: a[1]`, /^t.yaml:4: "a\[1\]" is out of range/],
    [`${PORTS}logic:\n  y: a == 0010`, /^t.yaml:4: "0010" would be a decimal number/],
    [`${PORTS}logic:\n  y: a == 1'd2`, /^t.yaml:4: "1'd2" does not fit its size/],
    [`${PORTS}logic:\n  y: 1'bx`, /^t.yaml:4: .* under dontCare/],
    [`${PORTS}logic:\n  y: "{a, 1}"`, /^t.yaml:4: a number inside \{ \} needs a size/],
    [`${PORTS}wires: t\nlogic:\n  y: t\n  t: a & y`, /^t.yaml:5: "y" depends on itself through "t"/],
    ['inputs: a\noutputs: { y: 2 }\nlogic:\n  y[0]: a', /^t.yaml:4: "y\[1\]" has no logic/],
    [`${PORTS}table: |\n  00 1\n\n  0 1`, /^t.yaml:6: the row "0 1" has 1 \+ 1 entries/],
    [`${PORTS}table: |\n  02 1`, /^t.yaml:4: "2" cannot stand in the row/],
    [`${PORTS}table: |\n  b a y\n  01 1`, /^t.yaml:4: .* A header must read "a b y"/],
    [`${PORTS}table: |\n  1- 1\n  -1 0`, /^t.yaml:5: "y" is 0 \(OFF\) here but 1 \(ON\) on line 4/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal('t.yaml', text)).toMatch(message);
  });
});
