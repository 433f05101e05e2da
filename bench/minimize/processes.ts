import { spawnSync } from 'node:child_process';
import { packagePath } from '../../src/base/package-root.js';

export const peerScript = packagePath('bench', 'minimize', 'peer.js');

/** Loaded first into a measured process, to report its use of resources on descriptor 3. */
const REPORTER = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
`)}`;

export interface Measured {
  readonly stdout: string;
  /** CPU time of all threads. */
  readonly seconds: number;
  readonly megabytes: number;
}

export function measureNode(args: readonly string[]): Measured {
  const { status, output, error } = spawnSync(process.execPath, ['--import', REPORTER, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw error ?? new Error(`node ${args[0]} failed: ${output[2]}`);
  const usage = JSON.parse(output[3] ?? '') as NodeJS.ResourceUsage;
  return {
    stdout: output[1] ?? '',
    seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  };
}

export function peerResults({ stdout }: Measured): { rows: number; seconds: number }[] {
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export function printRow(name: string, ...cells: readonly (string | number)[]): void {
  console.log(name.padEnd(16) + cells.map((cell) => String(cell).padStart(10)).join(''));
}
