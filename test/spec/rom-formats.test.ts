import { describe, expect, test } from 'vitest';
import type { ParseOptions } from '../../src/api/options.js';
import { parse, refusal, truthOf } from './support.js';

type Case = readonly [file: string, text: string, options?: ParseOptions];

/** In hex, with no leading zeros. */
async function wordsOf(...source: Case) {
  const columns = truthOf((await parse(...source)).spec);
  return [...columns[0]]
    .map((_, address) => BigInt(`0b${columns.map((column) => column[address]).join('')}`).toString(16))
    .join(' ');
}

const record = (address: number, bytes: number[], type = 0) => {
  const all = [bytes.length, address >> 8, address & 255, type, ...bytes];
  return `:${Buffer.from([...all, -all.reduce((a, b) => a + b)]).toString('hex')}\n`;
};
const END = record(0, [], 1);
const mif = (settings: string, body: string) =>
  `% made by hand %\n${settings}\nCONTENT\nBEGIN\n${body}\nEND;\n`;

describe('the same four bytes are read from', () => {
  test.each<Case>([
    ['t.mem', '0b00011000, 0b100100, 0b01111110, 0b11000011'],
    ['t.txt', "8'h18 8'd36 8'b0111_1110 8'o303"],
    ['t.txt', '$18, %00100100, 7Eh, 0o303'],
    ['t.txt', '24\n36\n126\n195\n', { base: 10 }],
    ['t.csv', '24,36,126,-61', { format: 'hex', base: 10, width: 8 }],
    ['t.mem', '30 44 176 303', { base: 8 }],
    ['t.mem', '0 : 18\n1 : 24\n2 : 7e\n3 : c3\n'],
    ['t.mem', '0000 18 24\n0002 7e c3\n0004\n'],
    ['t.mem', '; glyph\n0 18\n1 24\n2 7e\n3 c3\n'],
    ['t.mem', '@40000000 18 24 7e c3'],
    ['t.mem', '18 24 00 c3\n@2 7e'],
    ['t.rom', 'v2.0 raw\n18 24 7e c3\n'],
    ['t.bin', '18 24\n7e c3\n'],
    ['t.mem', 'v3.0 hex bytes plain\n182 47e\nc3\n'],
    ['t.txt', 'v3.0 hex bytes addressed big-endian\n02: 7ec3  ~.\n00: 1824  .$\n'],
    ['t.txt', 'v3.0 hex words\n0: 18 24 # top\n2: 7e c3\n'],
    [
      't.coe',
      '; a glyph\nMEMORY_INITIALIZATION_RADIX = 10; decimal\nmemory_initialization_vector=\n24, 36\n126, 195;\n',
    ],
    [
      't.txt',
      'memory_initialization_radix=16;\nmemory_initialization_vector=18,\n24,7e,c3',
      { format: 'hex' },
    ],
    ['t.mif', mif('DEPTH = 4; WIDTH = 8;', '[0..3] : c3; -- all\n0 : 18 24;\n2 : 7E;')],
    [
      't.hex',
      mif('DEPTH=4;\nWIDTH=8;\nADDRESS_RADIX=BIN;\nDATA_RADIX=DEC;', '[00..01] : 24 36; 10 : 126; 11 : -61;'),
    ],
    ['t.mif', '00011000\n00100100\n01111110\n11000011\n'],
    [
      't.h',
      "#pragma once\n/* { 1 } */ static const uint8_t glyph[2][2] PROGMEM = {\n{ 030, 36u }, // top\n{ '~', 0xC3, } };",
    ],
    ['t.txt', 'const signed char g[] = { [3] = -61, [0] = B00011000, 0b100100, 126 };'],
    ['t.c', 'int other[] = {1};\nunsigned char g[] = {24, 36, 126, 195};', { top: 'g' }],
    ['t.json', '[24, 36, 126, 195]'],
    ['t.hex', record(0xff00, [0x18, 0x24, 0x7e, 0xc3]) + END],
  ])('%s holding %j', async (...source) => {
    expect(await wordsOf(...source)).toBe('18 24 7e c3');
    expect((await parse(...source)).understood).toMatch(/: 4 x \d+ bits, in hex 0?18 0?24 0?7e 0?c3$/);
  });
});

test.each<readonly [string, ...Case]>([
  ['1 10 100 11', 't.hex', 'v2.0 raw\n1 10 100 11'],
  ['123 456', 't.hex', 'v3.0 hex bytes plain big-endian\n123456', { width: 12 }],
  ['412 563', 't.hex', 'v3.0 hex bytes plain little-endian\n123456', { width: 12 }],
  ['1234 5678', 't.hex', record(0, [0x12, 0x34]) + record(1, [0x56, 0x78]) + END, { width: 16 }],
  ['3412 7856', 't.hex', record(0, [0x12, 0x34]) + record(2, [0x56, 0x78]) + END, { width: 16 }],
  ['1234 abcd 5 6', 't.mem', '0000: 1234 abcd\n0004: 0005 0006'],
  ['b01 abcd', 't.mem', '0b01 abcd'],
  ['ff0000 ff80', 't.txt', '#ff0000\n#00ff80\n', { format: 'hex' }],
  ['1 0 2 3', 't.c', 'uint8_t t[2][2] = { {1}, {2, 3} };'],
  ['0 0 a 0', 't.mem', '@2 a'],
])('%s is read from %s holding %j', async (words, ...source) => {
  expect(await wordsOf(...source)).toBe(words);
});

test("a listing's addresses may be decimal", async () => {
  const words = Array.from({ length: 16 }, (_, k) => (0xa0 + k).toString(16));
  expect(await wordsOf('t.mem', words.map((word, k) => `${k}: ${word}`).join('\n'))).toBe(words.join(' '));
});

test('--inputs keeps a high image where it stands, and --format binary takes text for bytes', async () => {
  expect((await parse('t.mem', '@fffe ab cd', { inputs: 16 })).spec.inputs[0].width).toBe(16);
  expect(await wordsOf('t.rom', '1 2\n', { format: 'binary' })).toBe('31 20 32 a');
});

test.each<readonly [RegExp, ...Case]>([
  [/:1: .*"128" could be decimal or hexadecimal. Give --base/, 't.txt', '128\n218\n37\n0\n'],
  [/could be decimal/, 't.mem', '0 13 25 38 50 62 74 86 98 109 120 131'],
  [/"0x10" has its base marked, and "10" has not/, 't.mem', '0x10, 10'],
  [/every digit is 0 or 1/, 't.mem', '00101100\n01100001\n', { width: 8 }],
  [/speaks of a base/, 't.mem', 'Sine table in decimal\n10 20\n'],
  [/heads a column of addresses/, 't.mem', 'address value\n0 3c\n1 42\n'],
  [/found "width = 8 bits wide"/, 't.mem', 'width = 8 bits wide\n3c 42\n', { format: 'hex' }],
  [/could part words or start a comment/, 't.mem', '3c ; add\n42\n'],
  [/"-3" is negative. Give --width/, 't.txt', '1 -3', { format: 'hex', base: 10 }],
  [/"-9" does not fit the 4 bits/, 't.txt', '1 -9', { format: 'hex', base: 10, width: 4 }],
  [/"v3.0 hex nibbles" is not a kind of image/, 't.hex', 'v3.0 hex nibbles\n12'],
  [/gives its base as 2, and --base as 16/, 't.coe', 'radix=2;\ncoefdata=1,0;', { base: 16 }],
  [/:3: "7" stands after the ";"/, 't.coe', 'radix=10;\ncoefdata=1,0;\n7'],
  [/:5: "4 : 1" goes beyond the DEPTH/, 't.mif', mif('DEPTH = 4; WIDTH = 8;', '4 : 1;')],
  [/"1ff" does not fit the 8 bits of WIDTH/, 't.mif', mif('DEPTH = 4; WIDTH = 8;', '0 : 1ff;')],
  [/END is missing/, 't.mif', 'DEPTH = 4;\nWIDTH = 8;\nCONTENT BEGIN\n0 : 1;'],
  [/:2: the file has 2 arrays. Choose one with --top: a, b/, 't.c', 'int a[] = {1};\nint b[] = {2};'],
  [/Expressions are not worked out/, 't.c', 'int a[] = {1 << 2, 3};'],
  [/:2: #if needs the C preprocessor/, 't.c', 'int a[] = {1,\n#if BIG\n2,\n#endif\n3};'],
  [/this row has 1 word, and the one before has 2/, 't.c', 'int a[][N] = {{1, 2}, {3}};'],
  [/"256" does not fit the 8 bits of its type/, 't.c', 'uint8_t a[] = {256};'],
  [/count words of 2 bytes. Give their bits/, 't.hex', record(0, [1, 2]) + record(1, [3, 4]) + END],
  [/:3: this record stands after the end record/, 't.hex', record(0, [1]) + END + record(1, [2]) + END],
  [/a Motorola S-record file/, 't.hex', 'S1070000123456781C\nS9030000FC\n'],
  [/cannot tell what format/, 't.txt', '1x 01\nx1 10\n'],
])('%s refuses %s holding %j', async (message, ...source) => {
  expect(await refusal(...source)).toMatch(message);
});
