import { describe, expect, test } from 'vitest';
import { loadSpec } from '../../src/spec/load.js';
import { namesOf, parse, read, refusal, refusalOf, samples, truth, truthOf } from './support.js';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)!).buffer);

const SAVED: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'big-endian UTF-16 without a mark': (text) => utf16(text).swap16(),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'a comment in Windows-1252': (text) => Buffer.from(`# d\xe9codeur \x96 v2\n${text}`, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no final newline': (text) => text.trimEnd(),
  'a closing Ctrl-Z': (text) => `${text}\x1a`,
  'upper case': (text) => text.toUpperCase(),
  tabs: (text) => text.replace(/ +/g, '\t'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'blank rows': (text) => text.replaceAll('\n', '\n\n'),
  'trailing comments': (text) => text.replaceAll('\n', ' # checked\n'),
  'a Markdown fence': (text) => `\`\`\`\n${text}\`\`\`\n`,
};

describe.each(Object.entries(samples))('%s', (file, clean) => {
  test.each(Object.entries(SAVED))('gives the same function with %s', async (_, save) => {
    expect(await truth(file, save(clean))).toEqual(await truth(file, clean));
  });

  // Binary words have no content to tell them from hexadecimal ones, and YAML has no room for a title.
  if (!file.endsWith('.memb')) {
    test('is known by its content', async () => {
      expect(await truth('<stdin>', clean)).toEqual(await truth(file, clean));
    });
  }
  if (!file.endsWith('.yaml')) {
    test('may have a title, which is reported', async () => {
      const { spec, warnings } = await parse(file, `Logic of the unit\n${clean}`);
      expect(truthOf(spec)).toEqual(await truth(file, clean));
      expect(warnings[0]).toBe(`${file}:1: "Logic of the unit" is taken for a title and skipped`);
    });
  }
});

describe('a file', () => {
  test('in a legacy code page is read as Windows-1252 with a warning, or as --encoding says', async () => {
    const bytes = Buffer.from('\xe4\x9a,,y\n0,,1\n1,,0\n', 'latin1');
    const { spec, warnings } = await parse('t.csv', bytes);
    expect(namesOf(spec)).toBe('äš | y');
    expect(warnings).toEqual([expect.stringMatching(/^t.csv:1: .*--encoding/)]);
    expect(namesOf(await read('t.csv', bytes, { encoding: 'windows-1251' }))).toBe('дљ | y');
    expect(await refusal('t.csv', bytes, { encoding: 'klingon' })).toMatch(/unknown encoding "klingon"/);
  });

  test("keeps its don't cares when a word processor has made them dashes", async () => {
    expect(await truth('t.pla', '.i 2\n.o 1\n1\u2013 1\n')).toEqual(['0011']);
  });

  test('is read as --format says, whatever its ending', async () => {
    expect(await truth('t.csv', 'y = a;', { format: 'EQN' })).toEqual(['01']);
    expect(await refusal('t', 'y = a;', { format: 'bliff' })).toMatch(/Did you mean "blif"/);
  });

  test('is refused when it is empty, binary, of no known format, missing or a folder', async () => {
    expect(await refusal('t.pla', ' \n')).toBe('t.pla:1: the file is empty');
    expect(await refusal('t', Uint8Array.of(1, 0, 0, 7, 200))).toMatch(/^t:1: this is not a text file/);
    expect(await refusal('t', 'Dear reader,')).toMatch(/^t:1: cannot tell what format/);
    expect(await refusalOf(() => loadSpec('no/such.pla'))).toBe('no/such.pla: there is no such file');
    expect(await refusalOf(() => loadSpec('.'))).toMatch(/is a folder/);
  });

  test('cannot send control codes to the terminal through a message', async () => {
    expect(await refusal('t.pla', '.i 1\n.o 1\n\x1b[2J 1\n')).not.toContain('\x1b');
  });
});
