import { describe, expect, test } from 'vitest';
import { namesOf, parse, read, refusal, truth, truthOf } from './support.js';

describe('the CSV reader', () => {
  test.each([
    ['a blank column', 'a,b,,y\n0,1,,1\n1,X,,-\n'],
    ['semicolons and quotes', '"a";"b";"";"y"\n"0";"1";"";"1"\n"1";"x";"";"X"\n'],
    ["Excel's sep line and padding", 'sep=;\n;a;b;;y;;\n;;;;;;\n;0;1;;1;;\n;1;X;;X;;\n'],
    ['tabs', 'a\tb\t\ty\n0\t1\t\t1\n1\t-\t\t-\n'],
    ['a bar in its own column', 'a,b,"|",y\n0,1,"|",1\n1,-,"|",-\n'],
    ['a bar for a comma', 'a,b|y\n0,1|1\n1,x|x\n'],
    ["Logisim's text", '# Truth table\n\na b | y\n~~~~~~~\n0 1 | 1\n1 - | -\n'],
    ['Markdown', '| a | b | | y |\n|---|---|---|---|\n| 0 | 1 | | 1 |\n| 1 | x | | x |\n'],
    [
      'titles and remarks',
      'My table, v2\nInputs,,,Outputs\na,b,,y,Notes\n0,1,,1,"one,\ntwo"\n1,X,,X # why\n',
    ],
    ['booleans and decimals', 'a,b,,y\nFALSE,TRUE,,1.0\ntrue,?,,*\n'],
    ['a repeated header', 'a,b,,y\n0,1,,1\na,b,,y\n1,X,,X\n'],
  ])('reads a table with %s, by its ending or by its content', async (_, text) => {
    for (const file of ['t.csv', 't.txt']) {
      const spec = await read(file, text);
      expect([namesOf(spec), ...truthOf(spec)]).toEqual(['a b | y', '01--']);
    }
  });

  test('takes --inputs where nothing parts the sides, with or without a header', async () => {
    expect(namesOf(await read('t.csv', 'x,y,z\n0,1,1\n', { inputs: 2 }))).toBe('x y | z');
    expect(namesOf(await read('t.csv', '0,1,1\n', { inputs: 1 }))).toBe('x0 | y0 y1');
  });

  test('takes x0 and x1 for names, not for entries', async () => {
    expect(namesOf(await read('t.csv', 'x0,x1,,y\nx,x,,1\n'))).toBe('x0 x1 | y');
  });

  test('reads a bus from one cell or from several', async () => {
    const texts = [
      'a[1..0],,|,y\n0,1,|,1\n',
      'a[1:0],,y\n01,,1\n',
      'a,,y\n="01",,1\n',
      "a,,y\n'01,,1\n",
      'a[1:0],,y\n0x1,,1\n',
    ];
    for (const text of texts) {
      const spec = await read('t.csv', text);
      expect([namesOf(spec), ...truthOf(spec)], text).toEqual(['a[1] a[0] | y', '0100']);
    }
  });

  test('reads digits of a higher radix', async () => {
    expect(await truth('t.csv', 'a,,f\n0,,2\n1,,X\n2,,1\n', { radix: 3 })).toEqual(['2-1']);
  });

  test('warns when rows are missing, or every value could have lost its zeros', async () => {
    expect((await parse('t.csv', 'a,,y\n0,,1\n1,,0\n')).warnings).toEqual([]);
    expect((await parse('t.csv', 'a,,y\n0,,1\n')).warnings.join()).toMatch(/does not list every input/);
    expect((await parse('t.csv', 'a,,y\n0,,10\n1,,11\n')).warnings.join()).toMatch(
      /"y" .* drops leading zeros/,
    );
  });

  test.each([
    [
      'op,,y\n0,,1\n1,,0\n10,,1\n',
      /^t.csv:4: column "op" holds "10", but line 2 has 1 digit. A spreadsheet drops leading zeros/,
    ],
    ['op[3:0],,y\n10,,1\n', /^t.csv:2: .* header calls for 4 digits. A spreadsheet drops/],
    ['op,,y\n1.01E+11,,1\n', /^t.csv:2: .* a spreadsheet has rounded/],
    ['a,b,y\n0,0,1\n', /^t.csv:1: nothing parts the inputs from the outputs.*--inputs N/],
    ['a,,b,,y\n0,,0,,1\n', /^t.csv:1: several blank columns/],
    ['a,b,,y\n0,q,,1\n1,1,,1\n', /^t.csv:2: column "b" holds "q"/],
    ['a,b,,y\nl,o,,1\n1,1,,1\n', /^t.csv:2: column "a" holds "l"/],
    ['a,b,,y\n0,0,,1\n#N/A,1,,1\n', /^t.csv:3: column "a" holds "#N\/A"/],
    ['a,b,,y\n0,0,,1\n0,,,1\n', /^t.csv:3: column "b" is empty/],
    ['a,b,,y\n0,0,,1\n0,1,1,1\n', /^t.csv:3: "1" stands in column 3, which should be blank/],
    ['a,b,,y\n0,2,,1\n', /^t.csv:2: .* not in radix 2/],
    ['a,b,,y\n', /^t.csv:1: found no rows/],
    ['PK\x03\x04', /^t.csv: this is a workbook/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal('t.csv', Buffer.from(text))).toMatch(message);
  });
});

describe('the ROM readers', () => {
  const wordsOf = async (...source: Parameters<typeof truth>) => {
    const columns = await truth(...source);
    return [...columns[0]].map((_, address) => columns.map((column) => column[address]).join(''));
  };
  const words = ['00111111', '00000110', '01011011', '01001111'];

  test.each([
    ['t.hex', '3f 06\n5B 4F // digits\n'],
    ['t.hex', 'Digits of a display\n/* two\nlines */ 0x3f, 0x06, 0x5b, 0x4f,\n'],
    ['t.mem', '@2 5b 4f\n@0 3f 6\n'],
    ['t.txt', 'v2.0 raw\n3f 6 1*5b 4f\n'],
    ['t.txt', 'v3.0 hex words addressed\n0: 3f 06\n2: 5b 4f\n'],
    ['t.memb', words.join('\n')],
    ['t.hex', ':040000003F065B4F0D\n:00000001FF\n'],
    ['t.txt', ':020000040800F2\n:040000003F065B4F0D\n:00000001FF\n'],
    ['t.bin', Uint8Array.of(0x3f, 0x06, 0x5b, 0x4f)],
  ])('read %s holding %j', async (file, content) => {
    expect(await wordsOf(file, content)).toEqual(words);
  });

  test('join bytes into wider words in either order', async () => {
    const bytes = Uint8Array.of(1, 2, 3, 0);
    expect(await wordsOf('t.bin', bytes, { width: 10 })).toEqual(['1000000001', '0000000011']);
    expect(await wordsOf('t.bin', bytes, { width: 10, endian: 'big' })).toEqual(['0100000010', '1100000000']);
  });

  test("take x for don't care, and missing words for 0 with a warning", async () => {
    expect(await wordsOf('t.hex', '3 x 2', { width: 2 })).toEqual(['11', '--', '10', '00']);
    expect((await parse('t.hex', '3 x 2')).warnings).toEqual([
      't.hex: 3 of 4 words are given. The others read as 0.',
    ]);
  });

  test.each([
    ['3f\n0g\n', {}, /^t.hex:2: "0g" is not a hexadecimal word/],
    ['oo 3f\n', {}, /^t.hex:1: "oo" is not a hexadecimal word/],
    ['0: 3f\n0: 06\n', {}, /^t.hex:2: the address 0x0 is given twice/],
    ['1f\n', { width: 4 }, /^t.hex:1: "1f" does not fit the 4 bits/],
    ['1 2 3\n', { inputs: 1 }, /3 words need 2 address bits/],
    ['0010\n1100\n', {}, /^t.hex:1: every digit is 0 or 1. Give --format bits/],
    [':040000003F065B4F0E\n:00000001FF\n', {}, /^t.hex:1: the checksum/],
    [':040000003F065B0D\n:00000001FF\n', {}, /^t.hex:1: .* is not a whole record/],
    [':040000003F065B4F0D\n', {}, /^t.hex:1: the end record.* cut short/],
  ])('refuse %j', async (text, options, message) => {
    expect(await refusal('t.hex', text, options)).toMatch(message);
  });
});
