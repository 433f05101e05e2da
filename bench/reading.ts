/**
 * Time and memory of reading: npx tsx bench/reading.ts [growth] [largest] [refused]
 * Each file is read in a process of its own. Times are CPU time without start-up; memory is the peak of
 * the whole process. Exits with 1 if a refusal is missing, or takes more than 2 s or 500 MB.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../src/base/errors.js';
import { specFunction } from '../src/spec/function.js';
import { loadSpec } from '../src/spec/load.js';
import { type Case, largestCases, refusedCases, scaledCases } from './reading-cases.js';

interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly refusal?: string;
}

/** pdc, the Berkeley example with the most rows. */
const BERKELEY_ROWS = 2810;
const REFUSAL_BOUNDS = { seconds: 2, megabytes: 500 };

/** On Linux `maxRSS` starts from the parent's size, so the kernel's own figure is taken where there is one. */
function peakMegabytes(): number {
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}

async function measureHere(path: string, expand: boolean): Promise<Measurement> {
  const start = process.cpuUsage();
  let refusal: string | undefined;
  try {
    const { spec } = await loadSpec(path);
    if (expand) specFunction(spec);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refusal = error.problem;
  }
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, megabytes: peakMegabytes(), refusal };
}

function measure({ file, content, expand }: Case, label = file): Measurement {
  const folder = mkdtempSync(join(tmpdir(), 'plagen-'));
  try {
    const path = join(folder, file);
    writeFileSync(path, content());
    const command = [...process.execArgv, import.meta.filename, expand ? '--expand' : '--read', path];
    const result = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' })) as Measurement;
    const size = `${(statSync(path).size / 2 ** 20).toFixed(1)} MiB`;
    const figures = [size, `${result.seconds.toFixed(2)} s`, `${result.megabytes.toFixed(0)} MB`];
    const cells = [label.padEnd(22), ...figures.map((figure) => figure.padStart(9))];
    console.log(cells.join(' '), ' ', result.refusal?.slice(0, 70) ?? '');
    return result;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const parts: Readonly<Record<string, () => void>> = {
  growth() {
    for (const at of scaledCases(1).keys()) {
      for (const times of [1, 10, 100]) {
        const scaled = scaledCases(times * BERKELEY_ROWS)[at];
        if (measure(scaled, `${scaled.file} x${times}`).refusal) process.exitCode = 1;
      }
    }
  },
  largest() {
    for (const largest of largestCases) if (measure(largest).refusal) process.exitCode = 1;
  },
  refused() {
    for (const refused of refusedCases) {
      const { refusal, seconds, megabytes } = measure(refused);
      if (!refusal || seconds > REFUSAL_BOUNDS.seconds || megabytes > REFUSAL_BOUNDS.megabytes)
        process.exitCode = 1;
    }
  },
};

const words = process.argv.slice(2);
if (words[0] === '--read' || words[0] === '--expand') {
  console.log(JSON.stringify(await measureHere(words[1], words[0] === '--expand')));
} else {
  for (const [name, run] of Object.entries(parts)) {
    if (words.length > 0 && !words.includes(name)) continue;
    console.log(`\n${name}`);
    run();
  }
}
