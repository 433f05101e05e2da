/**
 * Builds random tables as a user would, each in a process of its own, and prints what comes of them:
 *
 *     npx tsx bench/rom.ts 512x8 4096x8 [-- OPTIONS]
 *
 * Run `npm run build` first.
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../src/base/random.js';
import { splitAtOptions, THIS_PLAGEN, timedBuild } from './timed-build.js';

const [sizes, options] = splitAtOptions(process.argv.slice(2));
const folder = mkdtempSync(join(tmpdir(), 'plagen-rom-'));
console.log(['table', 'structure', 'um2', 'um2 a bit', 'ns', 'mW', 'seconds'].join('\t'));
try {
  for (const size of sizes) {
    const [depth, width] = size.split('x').map(Number);
    const random = new Random(1);
    const word = (): string => Array.from({ length: width }, () => random.below(2)).join('');
    const spec = join(folder, 'table.memb');
    writeFileSync(spec, Array.from({ length: depth }, word).join('\n'));
    const { structure, size: outline, timing, power, seconds } = timedBuild(THIS_PLAGEN, spec, options);
    const { areaUm2 } = outline;
    const figures = [areaUm2, areaUm2 / depth / width, timing.delayNs, power.staticUw / 1000, seconds];
    console.log([size, structure, ...figures.map((figure) => Number(figure.toPrecision(4)))].join('\t'));
  }
} finally {
  rmSync(folder, { recursive: true });
}
