import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report } from '../src/api/report.js';

export const THIS_PLAGEN = join(import.meta.dirname, '../dist/plagen.js');

/** The arguments before `--`, and those after it. */
export function splitAtOptions(args: readonly string[]): [string[], string[]] {
  const divider = args.includes('--') ? args.indexOf('--') : args.length;
  return [args.slice(0, divider), args.slice(divider + 1)];
}

/** A whole `plagen build`, with all its views, and its time by the clock. */
export function timedBuild(
  program: string,
  spec: string,
  options: readonly string[],
): Report & { seconds: number } {
  const out = mkdtempSync(join(tmpdir(), 'plagen-bench-'));
  try {
    const start = performance.now();
    execFileSync(process.execPath, [program, 'build', spec, '--name', 'pla', '--out', out, ...options]);
    const seconds = (performance.now() - start) / 1000;
    return { ...(JSON.parse(readFileSync(join(out, 'pla.json'), 'utf8')) as Report), seconds };
  } finally {
    rmSync(out, { recursive: true });
  }
}
