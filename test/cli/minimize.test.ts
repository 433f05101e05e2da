import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { rowsFromCover } from '../../src/cube/text.js';
import { type MinimizeCommand, runMinimize } from '../../src/cli/minimize.js';
import { watched } from '../../src/cli/progress.js';
import { multiplier } from '../minimize/functions.js';

const MAJORITY = '.i 3\n.o 1\n.ilb a b c\n.ob m\n011 1\n101 1\n110 1\n111 1\n';
const OR_OF_THREE = '.i 3\n.o 1\n1-- 1\n-1- 1\n--1 1\n';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'plagen-minimize-'))));
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

async function run(text: string, command: MinimizeCommand = {}, file = 'f.pla') {
  const written = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    vi.spyOn(process[stream], 'write').mockImplementation((chunk) => Boolean((written[stream] += chunk)));
  }
  writeFileSync(join(folder, file), text);
  await runMinimize({ spec: join(folder, file), ...command });
  return { ...written, rows: written.stdout.split('\n').filter((line) => /^[01-]/.test(line)) };
}

function hardTable(): string {
  return [
    '.i 12',
    '.o 12',
    ...rowsFromCover(multiplier(6).on).map((row) => `${row.inputs} ${row.outputs}`),
  ].join('\n');
}

describe('plagen minimize', () => {
  it('prints the cover with its names, and the summary apart', async () => {
    const { stdout, stderr, rows } = await run(MAJORITY);
    expect(stdout).toContain('.ilb a b c\n.ob m\n.p 3\n');
    expect(rows.sort()).toEqual(['-11 1', '1-1 1', '11- 1']);
    expect(stderr).toBe(
      'f.pla: read as a Berkeley PLA: a b c to m, in 4 rows from 011 1 on\nf: 3 rows from 4, the minimum\n',
    );
  });

  it('uses the points that an fr table leaves out, and finds the ON set of an r table', async () => {
    expect((await run('.i 2\n.o 1\n.type fr\n11 1\n01 0\n')).rows).toEqual(['1- 1']);
    expect((await run('.i 2\n.o 1\n.type r\n00 0\n01 0\n')).rows).toEqual(['1- 1']);
  });

  it('writes constants', async () => {
    expect((await run('.i 1\n.o 2\n0 01\n1 01\n')).rows).toEqual(['- 01']);
    expect((await run('.i 1\n.o 1\n0 0\n')).stdout).toContain('.p 0\n');
  });

  it('inverts an output only when asked, by the option or by the file', async () => {
    expect((await run(OR_OF_THREE)).rows).toHaveLength(3);
    for (const result of [await run(OR_OF_THREE, { phase: 'auto' }), await run(`${OR_OF_THREE}.phase 0\n`)]) {
      expect(result.rows).toEqual(['000 1']);
      expect(result.stdout).toContain('#.phase 0');
      expect(result.stderr).toContain('1 output inverted');
    }
  });

  it("follows a spec's own options, unless the command says otherwise", async () => {
    const yaml = 'inputs: { a: 2 }\noutputs: { y: 1 }\ntable: |\n  10 1\n  11 1\noptions: { engine: none }\n';
    expect((await run(yaml, {}, 'f.yaml')).rows).toHaveLength(2);
    expect((await run(yaml, { engine: 'auto' }, 'f.yaml')).rows).toHaveLength(1);
  });

  it('replaces the --out file, and leaves it whole on bad input', async () => {
    const out = join(folder, 'out.pla');
    expect((await run(MAJORITY, { out })).stdout).toBe('');
    await expect(run('.i 2\n.o 1\n1q 1\n', { out })).rejects.toThrow(InputError);
    expect(readFileSync(out, 'utf8')).toContain('.p 3');
    expect(readdirSync(folder).sort()).toEqual(['f.pla', 'out.pla']);
  });

  it('refuses an --out that cannot be written', async () => {
    await expect(run(MAJORITY, { out: folder })).rejects.toThrow('this is a folder');
    await expect(run(MAJORITY, { out: join(folder, 'no', 'out.pla') })).rejects.toThrow(
      'folder does not exist',
    );
    expect(existsSync(join(folder, 'no'))).toBe(false);
  });

  it('never says "minimum" when the time limit cuts --exact short', async () => {
    const { stderr, rows } = await run(hardTable(), { exact: true, timeLimit: 0.5 });
    expect(stderr).toContain(`${rows.length} rows`);
    expect(stderr).toContain('stopped early');
    expect(stderr).not.toContain('minimum');
  });
});

describe('watching long work', () => {
  async function watchFor(milliseconds: number, isTTY: boolean): Promise<string[]> {
    vi.useFakeTimers();
    const writes: string[] = [];
    await watched(
      async ({ onProgress }) => {
        onProgress({ stage: 'covering', rows: 12, lowerBound: 10 });
        await vi.advanceTimersByTimeAsync(milliseconds);
      },
      { isTTY, write: (text) => writes.push(text) },
    );
    return writes;
  }

  it('draws a line after a second, on a terminal only, and clears it', async () => {
    expect(await watchFor(900, true)).toEqual([]);
    expect(await watchFor(3000, false)).toEqual([]);
    const writes = await watchFor(1100, true);
    expect(writes[0]).toContain('covering: 1 s, 12 rows, lower bound 10');
    expect(writes.at(-1)).toBe('\r\x1b[K');
  });

  it('turns Ctrl-C into an abort, and gives the signal back afterwards', async () => {
    const before = process.listeners('SIGINT');
    const aborted = await watched(async ({ signal }) => {
      process.listeners('SIGINT').at(-1)!('SIGINT');
      return signal.aborted;
    });
    expect(aborted).toBe(true);
    expect(process.listeners('SIGINT')).toEqual(before);
  });
});
