import { execFile, type ExecFileException } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { LIMITS } from '../../limits.js';

export const TIME_LIMIT_SECONDS = 60;

const MOST_LINKS = 2000;

export interface Outcome {
  readonly error: ExecFileException | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function runTool(command: string, args: readonly string[], cwd: string): Promise<Outcome> {
  const options = { cwd, timeout: 1000 * TIME_LIMIT_SECONDS, maxBuffer: 4 * LIMITS.fileBytes };
  return new Promise((done) => {
    execFile(command, args, options, (error, stdout, stderr) => done({ error, stdout, stderr })).stdin?.end();
  });
}

/**
 * Runs some work in a new folder that holds these files, and removes it. A file's name may be put together while a design
 * is elaborated, so the folder also has links to what lies `beside` the design. None has the name of a file that is `made`.
 */
export async function withFiles<Result>(
  files: ReadonlyMap<string, string | Uint8Array>,
  { beside, made }: { readonly beside: string; readonly made: readonly string[] },
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'plagen-verilog-'));
  try {
    for (const [name, content] of files) writeFileSync(join(folder, name), content);
    for (const name of made) writeFileSync(join(folder, name), '');
    link(beside, folder);
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A name that is taken, or a system without links, only means that such a file is not found. */
function link(from: string, to: string): void {
  const attempt = <Value>(action: () => Value): Value | undefined => {
    try {
      return action();
    } catch {
      return undefined;
    }
  };
  for (const name of attempt(() => readdirSync(from).slice(0, MOST_LINKS)) ?? [])
    attempt(() => symlinkSync(resolve(from, name), join(to, name)));
}
