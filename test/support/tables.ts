import type { BuildOptions } from '../../src/api/options.js';
import type { Report } from '../../src/api/report.js';
import { Random } from '../../src/base/random.js';
import { build } from '../../src/flow/build.js';
import { writeViews } from '../../src/flow/write.js';
import { parseSpec } from '../../src/spec/parse.js';
import { scratch } from './macros.js';

/** With `onesIn`, only one bit in so many is set. */
export function randomWords(depth: number, width: number, { seed = 1, onesIn = 2 } = {}) {
  const random = new Random(seed);
  return Array.from({ length: depth }, () =>
    Array.from({ length: width }, () => Number(random.below(onesIn) === 0)).reduce(
      (word, bit) => 2 * word + bit,
    ),
  );
}

export async function tableSpec(words: readonly number[], width: number) {
  const text = words.map((word) => word.toString(16)).join('\n');
  return (await parseSpec(text, { file: 'table.mem', width })).spec;
}

export async function builtRom(words: readonly number[], width: number, options: BuildOptions = {}) {
  const macro = await build(await tableSpec(words, width), {
    structure: 'rom',
    name: 'rom',
    jobs: 1,
    ...options,
  });
  const written = () => {
    const folder = scratch();
    writeViews(macro, folder, ['report', 'gds', 'spice', 'liberty']);
    return folder;
  };
  return {
    ...macro,
    report: macro.report as Report,
    written,
    text: (view: Parameters<typeof macro.view>[0]) => macro.view(view) as string,
  };
}
