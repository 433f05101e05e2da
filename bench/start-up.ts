/** The CPU time of `plagen minimize` on a small file, against `node -e 0`: npx tsx bench/start-up.ts */
import { spawnSync } from 'node:child_process';
import { packagePath } from '../src/base/package-root.js';

const RUNS = 21;
const commands = [
  ['-e', '0'],
  [packagePath('dist/plagen.js'), 'minimize', packagePath('examples/priority_encoder.pla')],
];

function milliseconds(args: readonly string[]): number {
  const script = 'TIMEFORMAT="%3U %3S"; time "$@" >/dev/null 2>&1';
  const { stderr, status } = spawnSync('bash', ['-c', script, 'bash', process.execPath, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${args.join(' ')} failed`);
  return stderr.split(' ').reduce((sum, part) => sum + 1000 * Number(part), 0);
}

const runs = Array.from({ length: RUNS }, () => commands.map(milliseconds));
const [bare, ours] = commands.map((_, k) => runs.map((run) => run[k]).sort((a, b) => a - b)[RUNS >> 1]);
console.log(
  `node -e 0: ${bare.toFixed(0)} ms, plagen minimize: ${ours.toFixed(0)} ms, ratio ${(ours / bare).toFixed(2)}`,
);
