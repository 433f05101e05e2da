import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { runCommand } from '../../src/cli/commands.js';

const FILES = {
  'xor.pla': '.i 2\n.o 1\n01 1\n10 1\n',
  'majority.pla': '.i 3\n.o 1\n11- 1\n1-1 1\n-11 1\n',
  'bad.pla': '.i 2\n.o 1\n0z 1\n',
  'huge.pla': '.i 100000\n.o 1\n',
};

const folders: string[] = [];
afterEach(() => {
  vi.restoreAllMocks();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true });
});

/** Runs the command among FILES. A word with a dot in it names a file there. */
async function run(words: string, onOutput?: () => void) {
  const folder = mkdtempSync(join(tmpdir(), 'plagen-compare-'));
  folders.push(folder);
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(folder, file), text);
  const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  );
  if (onOutput) stderr.mockImplementation(() => (onOutput(), true));
  const args = words.split(' ').map((word) => (word.includes('.') ? join(folder, word) : word));
  const error = await runCommand(
    ['compare', '--no-cells', '--effort', 'low', '--jobs', '1', ...args],
    '0',
  ).catch((thrown: Error) => thrown);
  const [out, err] = [stdout, stderr].map((spy) => spy.mock.calls.map(([chunk]) => chunk).join(''));
  return { out, err, error, folder, added: readdirSync(folder).filter((file) => !(file in FILES)) };
}

describe('plagen compare', () => {
  it('prints a table and a verdict for one spec, and no summary', async () => {
    const { out, error } = await run('xor.pla');
    expect(error).toBeUndefined();
    expect(out).toMatch(/^xor: 2 inputs, 1 output, sky130, static\n/);
    expect(out).toMatch(/\n {2}two-level +2 +4 .* 0%\n[^]*\n {2}best pairs +1 +2 /);
    expect(out).not.toContain('Summary');
  });

  it('goes on past bad and oversized specs, sums up the rest, and then fails', async () => {
    const { out, err, error } = await run('bad.pla xor.pla huge.pla majority.pla --json');
    const { format, specs, summary } = JSON.parse(out);
    expect(format).toBe(1);
    expect(specs).toMatchObject([
      { error: expect.stringContaining('bad.pla:3:') },
      { name: 'xor' },
      { error: expect.stringContaining('too many inputs') },
      { name: 'majority' },
    ]);
    expect(summary).toMatchObject({ compared: 2, failed: 2 });
    expect(err).toContain('bad.pla:3:');
    expect(error).toEqual(new InputError('2 of 4 specs could not be compared'));
  });

  it('puts results, failures and the summary in one CSV table, and the same in a page', async () => {
    const { out, folder, added } = await run('xor.pla bad.pla --csv --html page.html');
    const records = parse<Record<string, string>>(out, { columns: true }).map(({ record }) => record);
    expect(records).toEqual([...Array(11).fill('result'), 'failed', ...Array(12).fill('summary')]);
    expect(added).toEqual(['page.html']);
    expect(readFileSync(join(folder, 'page.html'), 'utf8')).toMatch(
      /xor: 2 inputs[^]*bad\.pla:3[^]*Summary of 1 spec[^]*<\/html>\n$/,
    );
  });

  it('ends the document properly on Ctrl-C, and starts no other spec', async () => {
    const { out, error } = await run('xor.pla bad.pla majority.pla --json', () =>
      process.listeners('SIGINT').at(-1)!('SIGINT'),
    );
    expect(JSON.parse(out).specs).toHaveLength(2);
    expect(error).toMatchObject({ name: 'AbortError' });
  });

  it.each([
    ['bad.pla --json --html page.html', 'bad.pla:3:'],
    ['--html xor.pla majority.pla', 'xor.pla: --html would overwrite this'],
    ['xor.pla --html bad.pla/page.html', 'a folder is needed'],
    ['xor.pla majority.pla --tech sky131', 'unknown process'],
    ['xor.pla --slow-liberty bad.pla', 'bad.pla: this is not a Liberty file'],
    ['xor.pla --json --csv', 'mutually exclusive'],
    ['xor.pla --fold none', 'Unknown argument: fold'],
    ['--json', 'give one or more specs'],
  ])('refuses "%s" and writes nothing', async (words, message) => {
    const { out, error, added } = await run(words);
    expect(error).toBeInstanceOf(InputError);
    expect(error?.message).toContain(message);
    expect([out, added]).toEqual(['', []]);
  });
});
