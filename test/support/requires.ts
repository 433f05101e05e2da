import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TestContext } from 'vitest';

export const sharedFolder = resolve(import.meta.dirname, '../../../shared');
export const benchmarkFolder = resolve(sharedFolder, 'benchmarks/berkeley');
export const pdkRoot = process.env.PDK_ROOT ?? resolve(sharedFolder, 'pdk');

/** Skips the test with a reason, unless PLAGEN_NO_SKIP is set (as .ci/run does): then it fails. */
function unavailable(context: TestContext, reason: string): never {
  if (process.env.PLAGEN_NO_SKIP) throw new Error(`may not be skipped here: ${reason}`);
  return context.skip(reason);
}

export function requireTools(context: TestContext, ...commands: string[]) {
  for (const command of commands) {
    const found = spawnSync('sh', ['-c', 'command -v "$0"', command]).status === 0;
    if (!found) unavailable(context, `${command} is not installed`);
  }
}

export function requirePaths(context: TestContext, ...paths: string[]) {
  for (const path of paths) if (!existsSync(path)) unavailable(context, `${path} is not present`);
}
