import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Spec } from '../../src/api/spec.js';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { specFromJson } from '../../src/spec/from-json.js';
import { codeTables } from '../../src/spec/symbolic/codes.js';
import { codeCubes, type SymbolicSpec, withCodes } from '../../src/spec/symbolic/encode.js';
import { codeText } from '../../src/spec/symbolic/model.js';
import { namesOf, parse, read, refusal, refusalOf, truth, truthOf } from './support.js';

const KISS = '.i 1\n.o 1\n.s 3\n.r b\n0 a a 0\n1 a b -\n- b c 1\n1 c * 1\n.e\n';
/** Over the input and the codes a = 00, b = 01, c = 10: the next state's two bits, and the output. */
const MACHINE = ['01--01--', '00--10--', '01---11-'];
const YAML = 'inputs: { go: 1, state: [a, b] }\noutputs: { next: state, y: 1 }\n';

const answer = (spec: Spec, bits: string): string =>
  specEvaluator(spec)([...bits].map(Number))
    .join('')
    .replaceAll('-1', '-');

describe('one machine in each format', () => {
  test.each([
    ['m.kiss2', KISS],
    ['no ending', KISS],
    ['m.pla', KISS],
    ['m.blif', `.model m\n.start_kiss\n${KISS}.end_kiss\n.code a 00\n.code b 01\n.code c 10\n.end\n`],
    ['names.pla', '.mv 4 1 -5 -5 1\n.type fr\n.kiss\n0 a a 0\n1 a b -\n- b c 1\n1 c - 1\n'],
    ['digits.kiss', '.mv 4 1 3 3 1\n.type fr\n.kiss\n0|100|100|0\n1 100 010 -\n-0100011\n1 001 000 1\n'],
  ])('%s', async (file, text) => {
    const { spec, warnings } = await parse(file, text);
    expect([truthOf(spec), warnings]).toEqual([MACHINE, []]);
    expect(namesOf(spec)).toBe('x0 state[1] state[0] | next[1] next[0] y0');
    expect(spec.symbolic?.machine).toMatchObject({ state: 1, next: 0 });
    expect(specFromJson(JSON.parse(JSON.stringify(spec)))).toEqual(spec);
  });
});

test('a state table may have no inputs or no outputs, and starts in its first state', async () => {
  const counter = await read('c.kiss2', '.i 0\n.o 0\nodd even\neven odd\n');
  expect(truthOf(counter)).toEqual(['10']);
  expect(codeTables(counter)).toEqual([
    { words: ['state', 'next'], codes: { odd: '0', even: '1' }, reset: 'odd' },
  ]);
});

test('.mv gives a digit to each value, and a code with no value is free', async () => {
  const spec = await read(
    'm.pla',
    '.mv 3 1 3 2\n.label var=1 red green blue\n.label var=2 p q\n1 101 10\n- 010 01\n1 000 11\n',
  );
  expect(namesOf(spec)).toBe('x0 v1[1] v1[0] | p q');
  expect(truthOf(spec)).toEqual(['000-101-', '010-010-']);
  expect(codeTables(spec)[0].codes).toEqual({ red: '00', green: '01', blue: '10' });
});

test('.symbolic and .symbolic-output keep the function, under the codes of the file', async () => {
  const row = fc.tuple(fc.stringMatching(/^[01-]{3}$/), fc.stringMatching(/^[01-]{3}$/));
  const file = fc.tuple(fc.constantFrom('f', 'fd', 'r', 'dr'), fc.array(row, { minLength: 1, maxLength: 6 }));
  const keeps = fc.asyncProperty(file, async ([type, rows]) => {
    const [head, body] = [`.i 3\n.o 3\n.type ${type}\n`, rows.map((halves) => halves.join(' ')).join('\n')];
    const [high, low, plain] = await truth('plain.pla', head + body);
    const named = await truth(
      'named.pla',
      `${head}.symbolic 1 2 ; a b c ;\n.symbolic-output 0 1 ; ;\n${body}`,
    );
    const settled = (bits: string, other: string): string =>
      bits.replace(/-/g, (_, at) => (other[at] === '-' ? '-' : '0'));
    expect(named).toEqual([settled(high, low), settled(low, high), plain]);
  });
  await fc.assert(keeps, { seed: 1, numRuns: 150 });
});

test('.symbolic words with the same labels are a machine, named after their columns', async () => {
  const head = '.i 3\n.o 3\n.ilb s<1> go s<0>\n.ob y n1 n0\n.phase 011\n';
  const spec = await read(
    'm.pla',
    `${head}.symbolic s<1> s<0> ;\n a b c d ;\n.symbolic-output n1 n0 ; a b c d ;\n110 101\n`,
  );
  expect(namesOf(spec)).toBe('s[1] s[0] go | y n[1] n[0]');
  expect([answer(spec, '101'), spec.inverted]).toEqual(['101', [true, null, null]]);
  expect(codeTables(spec)).toMatchObject([{ words: ['s', 'n'], reset: 'a' }]);
});

describe('YAML', () => {
  test('a table takes names and lists of them, and warns where a named output has no row', async () => {
    const { spec, warnings } = await parse(
      'm.yaml',
      'inputs: { op: [add, sub, or], a: 1, b: 1 }\noutputs: { unit: [alu, gate], y: 1 }\ntable: |\n  add, sub 1- alu 1\n  or 0 1 gate -\n',
    );
    expect(['0110', '1001', '0000', '1111'].map((bits) => answer(spec, bits))).toEqual([
      '01',
      '1-',
      '-0',
      '--',
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^m.yaml:4: no row holds for .* "unit" is don't care there/),
    ]);
  });

  test('logic counts values in the order of their list, whatever their codes are', async () => {
    const spec = await read(
      'm.yaml',
      'inputs: { s: { low: 100, mid: 010, high: 001 }, up: 1 }\noutputs: { n: s, y: 1 }\n' +
        'logic: { n: "up && s < high ? s + 1 : low", y: s >= mid }\n',
    );
    expect(['1001', '0101', '0011', '0100', '1101'].map((bits) => answer(spec, bits))).toEqual([
      '0100',
      '0011',
      '1001',
      '1001',
      '----',
    ]);
  });

  test('groups and phases stay with their bits when codes grow', async () => {
    const spec = await read(
      'm.yaml',
      'inputs: { s: [p, q], a: 2 }\noutputs: { n: s, y: 1 }\ntable: "- -- p 1"\npairs: [a]\ninverted: [y]',
    );
    const longer = withCodes(spec as SymbolicSpec, [['001', '110']]);
    expect([longer.groups, longer.inverted]).toEqual([[[3, 4]], [null, null, null, true]]);
  });
});

test('the cubes of some codes hold each of them once, and nothing else', () => {
  const partition = fc.property(fc.uniqueArray(fc.nat(15)), fc.boolean(), (numbers, others) => {
    const cubes = codeCubes(
      numbers.map((code) => codeText(code, 4)),
      4,
      others,
    );
    for (let code = 0; code < 16; code++) {
      const holding = cubes.filter((cube) => new RegExp(cube.replaceAll('-', '.')).test(codeText(code, 4)));
      expect(holding).toHaveLength(Number(numbers.includes(code) !== others));
    }
  });
  fc.assert(partition, { seed: 1 });
});

test.each([
  [
    'm.kiss2',
    '.i 1\n.o 1\n- a a 0\n1 a b 0\n',
    '4: "next" is "b" here but "a" on line 3, for the inputs "1 a"',
  ],
  ['m.kiss2', '.i 1\n.o 1\n- * a 0\n1 a a 1\n', '4: "y0" is "1" here but "0" on line 3'],
  [
    'm.kiss2',
    '.i 2\n.o 1\n1\ta\ta\t0\n',
    '3: the row "1 a a 0" has 1 input, but .i calls for 2. A spreadsheet',
  ],
  [
    'm.kiss2',
    '.i 1\n.o 1\n1 a 0\n',
    '3: the row "1 a 0" must hold inputs, a state, a next state and outputs',
  ],
  ['m.kiss2', '.i 1\n.o 1\n.r idel\n1 idle idle 0\n', '3: unknown reset state "idel". Did you mean "idle"?'],
  ['m.kiss2', '.i 1\n.o 1\n1 a b 0\n.code a 0\n', '4: "b" has no code'],
  ['m.kiss2', '.i 1\n.o 1\n1 a b 0\n.code a 0\n.code b 0\n', '5: "b" has the same code as "a"'],
  ['m.kiss2', '.i 1\n.o 1\n', '1: the table names no state'],
  ['m.pla', '.mv 3 1 4\n', '1: .mv takes the number of variables'],
  ['m.pla', '.mv 2 0 99999 1\n', '1: too many values of one word'],
  ['m.pla', '.mv 3 1 3 1\n1 10 11\n', '2: the row "1 10 11" needs 3 entries for "v1"'],
  ['m.pla', '.mv 2 0 -1 1\na 1\nb 1\n', '3: the row "b 1" gives "v0" more than the 1 value of .mv'],
  ['m.pla', '.mv 3 1 3 1\n.label var=1 a b\n', '2: .label has 2 names for 3 values'],
  ['m.pla', '.mv 3 1 3 1\n.kiss\n', '2: .kiss needs .mv to end with two equal sizes'],
  ['m.pla', '.i 2\n.o 1\n.symbolic 0 1\n', '3: list columns and then labels'],
  ['m.pla', '.i 2\n.o 1\n.symbolic 0 0 ; ;\n', '3: "x0" is listed twice'],
  ['m.pla', '.i 2\n.o 1\n.symbolic 0 ; a b c ;\n', '3: 1 column cannot tell 3 labels apart'],
  ['m.yaml', `${YAML}table: 1 c a 1`, '3: unknown value of "state": "c"'],
  ['m.yaml', `${YAML}table: 1 a b`, '3: the row "1 a b" has no entry for "y"'],
  ['m.yaml', `${YAML}machine: { reset: c }\ntable: 1 a b 1`, '3: unknown reset state "c"'],
  ['m.yaml', 'inputs: { state: [a] }\noutputs: { next: [a] }\nmachine: {}', '3: the next state must share'],
  [
    'm.yaml',
    YAML.replace('next: state', 'next: stat'),
    '2: unknown word of named values "stat". Did you mean',
  ],
  ['m.yaml', 'inputs: { s: [a, b, a] }', '1: the value "a" is listed twice'],
  ['m.yaml', 'inputs: { s: { a: 0, b: 10 } }', '1: the code of "b" has 2 bits, but the first has 1'],
  ['m.yaml', 'inputs: { x: 2 }\noutputs: { n: [a, b, c] }\nlogic: { n: x }', '3: "n" can come to 3'],
])('%s is refused: %j', async (file, text, message) => {
  expect(await refusal(file, text)).toContain(`${file}:${message}`);
});

test('a stored spec whose rows are not its table under its codes is refused', async () => {
  const stored = JSON.stringify(await read('m.kiss2', KISS));
  const refusalWith = (from: string, to: string) =>
    refusalOf(() => specFromJson(JSON.parse(stored.replace(from, to))));
  expect(await refusalWith('["00","01","10"]', '["01","00","10"]')).toContain(
    'not its symbolic table under its codes',
  );
  expect(await refusalWith('["00","01","10"]', '["00","00","10"]')).toContain('a code of its own');
  expect(await refusalWith('"reset":1', '"reset":3')).toContain('a reset state');
  expect(await refusalWith('[2]', '[7]')).toContain('does not fit its words');
});
