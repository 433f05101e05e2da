/**
 * Builds every spec in a folder and runs `verify` on it, printing one line each:
 *
 *     npx tsx bench/signoff.ts FOLDER [--tech T] [--decoders none,pairs] [--style static,dynamic]
 *                                     [--structure split] [--effort low] [--only a,b] [--part 1/2] [--without-klayout]
 *                                     [--keep FOLDER]
 *
 * `--keep` saves each report there. It exits with 1 unless all of them pass every check.
 */
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import type { BuildOptions } from '../src/api/options.js';
import type { Report } from '../src/api/report.js';
import type { BuiltMacro } from '../src/api/results.js';
import { build, rebuild } from '../src/flow/build.js';
import { storedMacro } from '../src/flow/stored.js';
import { verify } from '../src/flow/verify.js';
import { writeViews } from '../src/flow/write.js';
import { loadSpec } from '../src/spec/load.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tech: { type: 'string' },
    decoders: { type: 'string' },
    structure: { type: 'string' },
    style: { type: 'string', default: 'static' },
    effort: { type: 'string' },
    keep: { type: 'string' },
    'without-klayout': { type: 'boolean' },
    only: { type: 'string' },
    part: { type: 'string', default: '1/1' },
  },
});
const [[folder], { tech, effort, structure }] = [positionals, values];
if (!folder) throw new Error('name the folder that holds the specs');
const [part, parts] = values.part.split('/').map(Number);
const files = readdirSync(folder)
  .filter(
    (file) => file.endsWith('.pla') && (values.only?.split(',').includes(basename(file, '.pla')) ?? true),
  )
  .map((file) => join(folder, file))
  .sort((a, b) => statSync(a).size - statSync(b).size)
  .filter((_, k) => k % parts === part - 1);
if (files.length === 0) throw new Error('no spec matches');

const checking = { pdkRoot: process.env.PDK_ROOT, withoutKlayout: values['without-klayout'] };

async function check(macro: BuiltMacro, labels: readonly string[]): Promise<boolean> {
  const out = mkdtempSync(join(tmpdir(), 'plagen-signoff-'));
  try {
    writeViews(macro, out, ['report', 'gds', 'spice']);
    const { passed, checks } = await verify(out, checking);
    const { size, timing, structure } = macro.report as Report;
    if (values.keep) writeFileSync(join(values.keep, `${labels.join('-')}.json`), macro.view('report'));
    const faults = checks.flatMap(({ name, status, details }) =>
      status === 'passed' ? [] : `${name}: ${details.join('; ')}`,
    );
    console.log(
      [
        ...labels,
        structure,
        size.widthUm,
        size.heightUm,
        timing.delayNs,
        passed ? 'passed' : 'FAILED',
        ...faults,
      ].join('\t'),
    );
    return passed;
  } finally {
    rmSync(out, { recursive: true });
  }
}

console.log(['spec', 'decoders', 'style', 'structure', 'um wide', 'um high', 'ns', 'result'].join('\t'));
const results: boolean[] = [];
for (const file of files) {
  const { spec } = await loadSpec(file);
  for (const decoders of values.decoders?.split(',') ?? [undefined]) {
    // One array serves both styles, but a network is sought for its style.
    let macro: BuiltMacro | undefined;
    for (const style of values.style.split(',')) {
      const options = { tech, effort, structure, decoders, style, jobs: 1 } as BuildOptions;
      const labels = [basename(file, '.pla'), decoders ?? 'any', style];
      try {
        macro = await (macro && decoders
          ? rebuild(storedMacro(macro.report, file), options)
          : build(spec, options));
        results.push(await check(macro, labels));
      } catch (error) {
        console.log([...labels, 'FAILED', String(error)].join('\t'));
        results.push(false);
      }
    }
  }
}
console.log(`${results.filter(Boolean).length} of ${results.length} macros pass every check`);
process.exitCode = results.every(Boolean) ? 0 : 1;
