/**
 * Sets this build's area, typical delay and time against those of another plagen's default build:
 *
 *     npx tsx bench/structure.ts OTHER/dist/plagen.js SPEC... [-- OPTIONS]
 *
 * The options go to this one alone. Run `npm run build` first.
 */
import { basename } from 'node:path';
import { splitAtOptions, THIS_PLAGEN, timedBuild } from './timed-build.js';

const [[other, ...specs], options] = splitAtOptions(process.argv.slice(2));
if (specs.length === 0) throw new Error('name another plagen.js, and some specs');

const row = (label: string, ratios: readonly number[], ...facts: unknown[]): void =>
  console.log([label, ...ratios.map((ratio) => ratio.toFixed(2)), ...facts].join('\t'));

console.log(['spec', 'area', 'delay', 'time', 'um', 'arrays', 'gates', 'seconds'].join('\t'));
const all = specs.map((spec) => {
  const theirs = timedBuild(other, spec, []);
  const { size, timing, seconds, parts } = timedBuild(THIS_PLAGEN, spec, options);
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
