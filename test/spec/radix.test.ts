import { describe, expect, test } from 'vitest';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { asRadix4, binaryCoded, bitsPerDigit } from '../../src/spec/radix.js';
import { DONT_CARE } from '../../src/spec/spec.js';
import { bitsOf, namesOf, read, refusal, truth, truthOf } from './support.js';

const head = (radix: number) => `radix: ${radix}\ninputs: { a: 1, b: 1 }\noutputs: { f: 1 }\n`;

describe('a spec of a higher radix', () => {
  test.each([
    ['min(a, b)', '000011012'],
    ['max(a, b, 1)', '112112222'],
    ['a - b', '021102210'],
    ['a - b < 0', '011001000'],
    ['min(~a, b)', '012011000'],
    ['min(a + b, 2)', '012122222'],
    ['{a, b} / 4', '000011112'],
  ])('works out %s exactly, and wraps it at the end', async (expression, expected) => {
    expect(await truth('t.yaml', `${head(3)}logic: { f: "${expression}" }`)).toEqual([expected]);
  });

  test('counts widths and indices in digits', async () => {
    const spec = await read(
      't.yaml',
      'radix: 5\ninputs: { a: 2 }\noutputs: { y: 3, top: 1 }\nlogic:\n  y: a * 2\n  top: a[1]',
    );
    expect(specEvaluator(spec)([3, 4]).join('')).toBe('1233');
  });

  test('takes a table in digits', async () => {
    expect(await truth('t.yaml', `${head(3)}table: |\n  0- 2\n  12 1\n  20 -\ndontCare: a + b == 4`)).toEqual(
      ['222001-0-'],
    );
  });

  test('adds its terms and truncates, or takes the largest', async () => {
    const terms = 'terms:\n  f:\n  - 1[01][-] + 1[1-2][02]\n  - 2[1][0]\n  - -[2][1]\n';
    expect(await truth('t.yaml', head(3) + terms)).toEqual(['1112121-1']);
    expect(await truth('t.yaml', `${head(3)}${terms}combine: max`)).toEqual(['1112111-1']);
  });

  test.each([
    [`${head(3)}table: |\n  0- 2\n  -1 1`, /^t.yaml:6: "f" is 1 here but 2 on line 5/],
    [`${head(3)}table: 03 1`, /^t.yaml:4: "3" cannot stand in the row "03 1". Write 0 to 2/],
    [`${head(3)}terms: 2[01]`, /^t.yaml:4: the term "2\[01\]" has 1 literal for 2 input digits/],
    [`${head(3)}terms: 3[0][1]`, /^t.yaml:4: .* has a digit above 2/],
    [`${head(2)}terms: 1[0][1]`, /^t.yaml:4: terms are for a radix above 2/],
    [`${head(3)}logic: { f: ^a }`, /^t.yaml:4: the reduction "\^" needs radix 2/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal('t.yaml', text)).toMatch(message);
  });
});

describe('binary coding', () => {
  const behaviours = [
    'logic: { f: a * b + 1 }\ndontCare: a == b',
    'table: |\n  0- 2\n  1- 0\n  21 -',
    'terms: 2[-][1]',
  ];
  test.each([3, 4, 5, 6, 7, 8])(
    "keeps a function of radix %i, and makes unused codes don't care",
    async (radix) => {
      const bits = bitsPerDigit(radix);
      for (const behaviour of behaviours) {
        const spec = await read('t.yaml', head(radix) + behaviour);
        const [digitsAt, bitsAt] = [specEvaluator(spec), specEvaluator(binaryCoded(spec))];
        for (let code = 0; code < 4 ** bits; code++) {
          const digits = [code >> bits, code % 2 ** bits];
          const digit = Math.max(...digits) < radix ? digitsAt(digits)[0] : DONT_CARE;
          const expected = digit === DONT_CARE ? new Array(bits).fill(DONT_CARE) : bitsOf(digit, bits);
          expect([...bitsAt(bitsOf(code, 2 * bits))]).toEqual(expected);
        }
      }
    },
  );

  test('gives each digit a decoder', async () => {
    const coded = binaryCoded(await read('t.yaml', `${head(5)}logic: { f: a }`));
    expect(coded.groups).toEqual([
      [0, 1, 2],
      [3, 4, 5],
    ]);
  });
});

describe('a binary spec in radix 4', () => {
  test('comes back as it was when its widths are even', async () => {
    const binary = await read(
      't.yaml',
      'inputs: { a: 4, b: 2 }\noutputs: { y: 4 }\nlogic: { y: a * b }\ndontCare: a > 9',
    );
    expect(truthOf(binaryCoded(asRadix4(binary).spec))).toEqual(truthOf(binary));
  });

  test('pairs single bits, and frees the digits that a lone bit cannot make', async () => {
    const { spec, inputBits } = asRadix4(await read('t.eqn', 'y = a & b | c;'));
    expect([namesOf(spec), inputBits, truthOf(spec)]).toEqual([
      'a_b c | y',
      [[0, 1], [2]],
      ['01--01--01--11--'],
    ]);
  });
});
