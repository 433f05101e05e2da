import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isKeyword } from '../../src/spec/keywords.js';
import { macroName, pinsOf } from '../../src/spec/pins.js';

const columns = (names: readonly string[]) => names.map((name) => ({ name, width: 1 }));

function pinNames(inputs: readonly string[], outputs: readonly string[] = []): string[] {
  const pins = pinsOf({ inputs: columns(inputs), outputs: columns(outputs) }, ['vdd', 'clk']);
  return [...pins.inputs, ...pins.outputs].map(({ name }) => name);
}

describe('pins', () => {
  test('of a word are a bus, the high bit first, and remember what the user wrote', () => {
    expect(pinsOf({ inputs: [{ name: 'op code', width: 2 }], outputs: columns(['y']) })).toEqual({
      inputs: [1, 0].map((index) => ({
        name: `op_code[${index}]`,
        bus: { name: 'op_code', index },
        original: `op code[${index}]`,
      })),
      outputs: [{ name: 'y', original: 'y' }],
    });
  });

  test.each([
    [
      ['busA<31>', 'c', 'busA<30>'],
      ['busA[31]', 'c', 'busA[30]'],
    ],
    [['busA<31>'], ['busA_31']],
    [
      ['s<0>', 's<2>'],
      ['s_0', 's_2'],
    ],
    [
      ['a[0]', 'a[1]', 'a'],
      ['a[0]', 'a[1]', 'a_1'],
    ],
    [
      ['carry in', 'é', '2nd', '日本'],
      ['carry_in', 'e', 'x_2nd', 'x'],
    ],
    [
      ['wire', 'VDD', 'gnd', 'WAIT'],
      ['wire_1', 'VDD_1', 'gnd_1', 'WAIT'],
    ],
    [
      ['a', 'A', 'a_1'],
      ['a', 'A_2', 'a_1'],
    ],
    [
      ['/CS', 'WE#', "q'", 'q'],
      ['CS_n', 'WE_n', 'q_n', 'q'],
    ],
  ])('named %j become %j', (names, expected) => {
    expect(pinNames(names)).toEqual(expected);
  });

  test('form no bus across the two sides', () => {
    expect(pinNames(['a[0]'], ['a[1]'])).toEqual(['a_0', 'a_1']);
  });

  test('are legal and unique whatever the names', () => {
    const name = fc.oneof(
      fc.string({ unit: 'binary', minLength: 1 }),
      fc.constantFrom('a', 'A', 'a[0]', 'a[1]', 'a<1>', 'a_1', 'vdd', 'reg', 'x'.repeat(99), '[exec ls]'),
    );
    const holds = fc.property(fc.array(name), fc.array(name), (inputs, outputs) => {
      const names = pinNames(inputs, outputs);
      for (const pin of names) expect(pin).toMatch(/^[A-Za-z]\w{0,70}(\[\d+\])?$/);
      const buses = new Set(names.filter((pin) => pin.includes('[')).map((pin) => pin.split('[')[0]));
      const all = [...names, ...buses, 'vdd', 'clk'];
      expect(new Set(all.map((pin) => pin.toLowerCase())).size).toBe(all.length);
      expect(all.filter(isKeyword)).toEqual([]);
    });
    fc.assert(holds, { seed: 1, numRuns: 300 });
  });
});

test.each([
  ['adder', 'adder'],
  ['../../etc/passwd', 'etc_passwd'],
  ['C:\\temp', 'C_temp'],
  ['5xp1', 'pla_5xp1'],
  ['..', 'pla'],
  ['table', 'table_pla'],
  ['NUL', 'NUL_pla'],
])('the macro name %j becomes %j', (name, expected) => {
  expect(macroName(name)).toBe(expected);
});
