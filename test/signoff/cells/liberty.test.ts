import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseExpression } from '../../../src/signoff/cells/liberty/expression.js';
import { readLibrary } from '../../../src/signoff/cells/liberty/library.js';
import { parseLiberty } from '../../../src/signoff/cells/liberty/syntax.js';
import { readTable } from '../../../src/signoff/cells/liberty/table.js';
import { tinyLibrary } from '../../support/liberty.js';

const TEXT = tinyLibrary();
const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split('\n').length;

describe('a Liberty file', () => {
  it.each([
    ['as it is', TEXT],
    ['from Windows', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['on one line', TEXT.replaceAll('\n', ' ')],
    ['without semicolons at the ends of lines', TEXT.replaceAll(';\n', '\n')],
    ['with comments', TEXT.replaceAll(';\n', '; /* a "}" \n */ // another }\n')],
    ['with continued lines', TEXT.replaceAll('", "', '", \\\n "').replaceAll('0.1, ', '0.1, \\\n')],
    ['with arithmetic that nothing here needs', TEXT.replace('nom_v', 'vih : 0.7 * VDD;\n nom_v')],
  ])('is read %s', (_, content) => {
    const { name, voltage, gates, text } = readLibrary(content, 'f.lib');
    expect([name, voltage, [...gates.keys()]]).toEqual(['tiny', 2, ['inv', 'buff', 'nand2']]);
    const [, b] = gates.get('nand2')!.inputs;
    expect(b.capacitance).toBe(0.01);
    expect(b.outputSlew[1][0].value(0, 0.5)).toBeCloseTo(0.6);
    expect(text).toMatch(/^library[^\r]*$/);
  });

  it('takes its supply from the default operating conditions', () => {
    const conditions = 'operating_conditions (low) { voltage : 1.5; } default_operating_conditions : low;';
    expect(readLibrary(TEXT.replace('nom_v', `${conditions} nom_v`), 'f.lib').voltage).toBe(1.5);
  });

  it('may hold cells that are no gates', () => {
    const flop = 'cell (dff) { ff (IQ, IQN) { } pin (Q) { direction : output; function : "IQ"; } }';
    const { gates } = readLibrary(TEXT.replace('cell (inv)', `${flop} cell (fill) { } cell (inv)`), 'f.lib');
    expect([...gates.keys()]).toEqual(['inv', 'buff', 'nand2']);
  });

  it.each([
    ['area : 3', 'area : 3,5', 'expected ";" after "area", but found ","'],
    ['area : 3', 'area : 3um2', '"3um2" in area is not a number'],
    ['area : 3', 'area = 3', 'expected ":" or "(" after "area"'],
    ['area : 3', '/* area : 3', 'this comment is never closed'],
    ['"!(A&B)"', '"!(A&B)', 'this quote is never closed'],
    ['"!(A&B)"', '"!(A&&B)"', '"!(A&&B)" in function is not a Boolean expression'],
    ['"!(A&B)"', '"!(A&C)"', 'unknown pin "C"'],
    ['related_pin : "B"', 'related_pin : "D"', 'unknown pin "D"'],
    ['direction : input', 'direction : inptu', 'unknown direction "inptu". Did you mean "input"?'],
    ['"1nW"', '"1nA"', 'leakage_power_unit is "1nA", and not a unit'],
    ['("0.03")', '("0,03")', 'rise_power has 2 values, and its indices call for 1'],
    ['rise_power (scalar)', 'rise_power (scalr)', 'unknown table template "scalr"'],
    ['index_2 ("0, 1")', 'index_2 ("1, 0")', 'the numbers of index_2 must rise'],
  ])('is refused at the line where %s became %s', (good, bad, message) => {
    expect(() => readLibrary(TEXT.replace(good, bad), 'f.lib')).toThrow(
      `f.lib:${lineOf(TEXT, good)}: ${message}`,
    );
  });

  it('is refused when it is compressed', () => {
    expect(() => readLibrary(gzipSync(TEXT), 'f.lib.gz')).toThrow(/^f.lib.gz: .*unpack it first/);
  });

  it('is refused when it is cut short, or closed too early', () => {
    const line = lineOf(TEXT, 'cell (buff)');
    expect(() => readLibrary(TEXT.slice(0, TEXT.indexOf('cell_leakage_power : 2')), 'f.lib')).toThrow(
      `f.lib:${line}: this "cell" group has no "}"`,
    );
    expect(() => readLibrary(TEXT.replace('cell (buff)', '} cell (buff)').slice(0, -2), 'f.lib')).toThrow(
      `f.lib:${line}: "cell" stands outside the library's braces`,
    );
  });
});

it.each([
  ['A B + C', '00011111'],
  ['A | B * C', '01010111'],
  ['A & B ^ C', '00010100'],
  ["(A + B)' !C", '10000000'],
  ['!A&1 + 0', '10101010'],
])('the Liberty expression %s has the truth table %s', (text, expected) => {
  const pins = new Map([...'ABC'].map((pin, k) => [pin, (state: number) => ((state >> k) & 1) === 1]));
  const holds = parseExpression({ name: 'function', values: [text], at: { file: 'f.lib' } }, pins);
  expect(Array.from({ length: 8 }, (_, state) => Number(holds(state))).join('')).toBe(expected);
});

it('a Liberty table takes its axes from its template, its own indices first, and runs on past its ends', () => {
  const text = `library (l) {
    power_lut_template (t) {
      variable_1 : total_output_net_capacitance; variable_2 : input_transition_time;
      index_1 ("100, 101, 102"); index_2 ("0, 10");
    }
    rise_power (t) { index_1 ("1, 2, 4"); values ("0, 10", "100, 110", "500, 510"); }
  }`;
  const [template, group] = parseLiberty(text, 'f.lib').groups;
  const table = readTable(group, new Map([['t', template]]))!;
  expect([table(5, 1.5), table(0, 3), table(20, 5), table(0, 0)]).toEqual([55, 300, 720, -100]);
});
