import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** What Icarus prints for these sources, its complaints included. */
export function runIcarus(...sources: (string | Uint8Array)[]): string {
  const cwd = mkdtempSync(join(tmpdir(), 'plagen-icarus-'));
  try {
    writeFileSync(join(cwd, 'all.v'), sources.join('\n'));
    const { stdout, stderr } = spawnSync('sh', ['-c', 'iverilog -o sim all.v && vvp sim'], {
      cwd,
      encoding: 'utf8',
    });
    return stderr + stdout;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
