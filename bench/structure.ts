/**
 * Sets this build's area, typical delay and time against those of another plagen's default build:
 *
 *     npx tsx bench/structure.ts OTHER/dist/plagen.js SPEC... [-- OPTIONS]
 *
 * The options go to this one alone. Run `npm run build` first.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Report } from '../src/views/report.js';

const [other, ...rest] = process.argv.slice(2);
const divider = rest.includes('--') ? rest.indexOf('--') : rest.length;
const [specs, options] = [rest.slice(0, divider), rest.slice(divider + 1)];
if (specs.length === 0) throw new Error('name another plagen.js, and some specs');

function built(program: string, spec: string, given: readonly string[]): Report & { seconds: number } {
  const out = mkdtempSync(join(tmpdir(), 'plagen-structure-'));
  try {
    const start = performance.now();
    execFileSync(process.execPath, [program, 'build', spec, '--name', 'pla', '--out', out, ...given]);
    const seconds = (performance.now() - start) / 1000;
    return { ...(JSON.parse(readFileSync(join(out, 'pla.json'), 'utf8')) as Report), seconds };
  } finally {
    rmSync(out, { recursive: true });
  }
}

const row = (label: string, ratios: readonly number[], ...facts: unknown[]): void =>
  console.log([label, ...ratios.map((ratio) => ratio.toFixed(2)), ...facts].join('\t'));

console.log(['spec', 'area', 'delay', 'time', 'um', 'arrays', 'gates', 'seconds'].join('\t'));
const all = specs.map((spec) => {
  const theirs = built(other, spec, []);
  const { size, timing, seconds, parts } = built(
    join(import.meta.dirname, '../dist/plagen.js'),
    spec,
    options,
  );
  const ratios = [
    size.areaUm2 / theirs.size.areaUm2,
    timing.delayNs / theirs.timing.delayNs,
    seconds / theirs.seconds,
  ];
  row(
    basename(spec),
    ratios,
    `${size.widthUm}x${size.heightUm}`,
    parts?.arrays.count,
    parts?.gates.count,
    seconds.toFixed(1),
  );
  return ratios;
});
const means = all[0].map((_, k) =>
  Math.exp(all.reduce((sum, ratios) => sum + Math.log(ratios[k]), 0) / all.length),
);
row('geometric mean', means);
