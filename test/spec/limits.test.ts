import { describe, expect, test } from 'vitest';
import { specDiagrams } from '../../src/spec/diagrams.js';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { specFunction } from '../../src/spec/function.js';
import { LIMITS } from '../../src/spec/limits.js';
import { specCells } from '../../src/spec/radix.js';
import { read, refusal, refusalOf, truthOf } from './support.js';

const logic = (expression: string, width = 1) =>
  `inputs: { a: ${width}, b: ${width} }\noutputs: { y: ${width} }\nlogic:\n  y: "${expression}"`;
const nested = (depth: number, open: string, close = ')') => `${open.repeat(depth)}a${close.repeat(depth)}`;

describe('at the limits', () => {
  test('a table has the most inputs and outputs', async () => {
    const { inputs, outputs } = LIMITS;
    const rows = `${'1'.repeat(inputs)} ${'1'.repeat(outputs)}\n${'1'.repeat(inputs - 1)}0 ${'0'.repeat(outputs)}`;
    const spec = await read('t.pla', `.i ${inputs}\n.o ${outputs}\n.type fr\n${rows}`);
    expect(specEvaluator(spec)(new Uint8Array(inputs).fill(1)).at(-1)).toBe(1);
  });

  test('a diagram is as deep as the most inputs', async () => {
    const spec = await read('t.yaml', `inputs: { a: 1024, b: 1024 }\noutputs: y\nlogic: { y: "&(a & b)" }`);
    expect(specFunction(spec).on?.count).toBe(1);
  });

  test.each([
    ['t.yaml', logic(nested(LIMITS.nesting, '~(b & '))],
    ['t.yaml', logic(nested(LIMITS.nesting, '{~b | ', '}'))],
    ['t.eqn', `INORDER = a b; y = ${nested(LIMITS.nesting, '!b + b ^ b & !(')};`],
  ])('%s nests as deep as is allowed', async (file, text) => {
    const spec = await read(file, text);
    expect(truthOf(spec)).toEqual(['1011']);
    expect(specFunction(spec).on?.count).toBe(2);
  });

  test('long chains are not nesting', async () => {
    const count = 10 * LIMITS.nesting;
    const signals = Array.from({ length: count }, (_, at) => `t${at} = t${at + 1} ^ b;`).join('\n');
    const specs = [
      await read('t.yaml', logic(`a${' ^ b'.repeat(count)}`)),
      await read('t.yaml', logic(`${'0 ? b : '.repeat(count)}a`)),
      await read('t.yaml', logic(`${'~'.repeat(count)}a`)),
      await read('t.eqn', `INORDER = a b; OUTORDER = t0;\n${signals}\nt${count} = a;`),
    ];
    for (const spec of specs) expect([truthOf(spec), specFunction(spec).on?.count]).toEqual([['0011'], 1]);
  });
});

describe('beyond the limits', () => {
  const bomb = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at}, `.repeat(9)}]`);
  test.each([
    ['inputs', 't.pla', () => '.i 99999999999\n.o 1', /^t.pla:1: too many inputs: the limit is 2,048/],
    ['outputs', 't.yaml', () => 'inputs: a\noutputs: { y: 2048, z: 1 }', /^t.yaml:2: too many outputs/],
    [
      'rows',
      't.pla',
      () => `.i 1\n.o 1\n${'1 1\n'.repeat(LIMITS.rows + 1)}`,
      /^t.pla:1048579: too many rows/,
    ],
    ['bytes', 't.pla', () => new Uint8Array(LIMITS.fileBytes + 1), /^t.pla: .* limit of 64 MiB/],
    [
      'one line',
      't.csv',
      () => `a,,y\n${'1,'.repeat(LIMITS.lineLength)}`,
      /^t.csv:2: too many characters on one line/,
    ],
    ['words', 't.hex', () => '99999999999*ff', /^t.hex:1: too many words of ROM/],
    [
      'logic nesting',
      't.yaml',
      () => logic(nested(1001, '(')),
      /^t.yaml:4: brackets nest more than 1000 deep/,
    ],
    [
      'equation nesting',
      't.eqn',
      () => `y = ${nested(1001, '(')}`,
      /^t.eqn:1: brackets nest more than 1000 deep/,
    ],
    ['YAML nesting', 't.yaml', () => `inputs: ${nested(5000, '[', ']')}`, /^t.yaml:1: .*nest/],
    ['repetition', 't.yaml', () => logic('{9999{{9999{a}}}}'), /^t.yaml:4: too many bits in one value/],
    [
      'aliases',
      't.yaml',
      () => ['k0: &k0 x', ...bomb].join('\n'),
      /^t.yaml:\d+: too many YAML entries once aliases/,
    ],
    ['an alias to itself', 't.yaml', () => 'inputs: &a [*a]', /^t.yaml:1: .* inside its own anchor/],
  ])('too much of %s is refused', async (_, file, content, message) => {
    expect(await refusal(file, content())).toMatch(message);
  });

  test('a wide multiplier is refused by name, before its rows are counted', async () => {
    const [wide, huge] = [
      await read('t.yaml', logic('a * b', 32)),
      await read('t.yaml', logic('a * b', 1024)),
    ];
    expect(await refusalOf(() => specDiagrams(wide))).toMatch(/^t.yaml:4: "y\[31\]" is too large for a PLA/);
    expect(await refusalOf(() => specDiagrams(huge))).toMatch(
      /^t.yaml:4: "y" takes the logic past 524,288 gates/,
    );
  });

  test('cells are not listed for a wide multiple-valued function', async () => {
    const spec = await read('t.yaml', `radix: 4\n${logic('a + b', 6)}`);
    expect(await refusalOf(() => specCells(spec))).toMatch(
      /12 input digits of radix 4 make 16,777,216 cells/,
    );
  });
});
