import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { BuildOptions, LoadOptions } from '../api/options.js';
import { InputError } from '../base/errors.js';
import { build, rebuild } from '../flow/build.js';
import { viewNames } from '../flow/built.js';
import { readReport } from '../flow/stored.js';
import { labelled } from '../flow/summary.js';
import { checkFolder, viewPath, writeViews } from '../flow/write.js';
import { watched } from './progress.js';
import { readSpec } from './read-spec.js';

export interface BuildCommand extends BuildOptions, LoadOptions {
  readonly spec: string;
  readonly out?: string;
  readonly views?: readonly string[];
}

export async function runBuild(command: BuildCommand): Promise<void> {
  const stored = command.format ? undefined : readReport(command.spec);
  if (stored && command.moreFiles?.length)
    throw new InputError('a report is built by itself', { file: command.spec });
  const { spec, tech, understood } = stored
    ? { spec: stored.spec, tech: command.tech, understood: 'the report of an earlier build' }
    : await readSpec(command.spec, command);
  const defaults = stored ? {} : spec.options;
  const wanted = viewNames(command.views ?? defaults.views);
  const out = command.out ?? defaults.out;
  checkFolder(out ?? 'out');

  const macro = await watched((watch) => {
    const options = { ...command, tech, ...watch };
    return stored ? rebuild(stored, options) : build(spec, options);
  });
  const folder = out ?? join('out', macro.name);
  const views = wanted ?? macro.views;
  const paths = views.map((view) => viewPath(folder, macro.name, view));
  const isSpec = (path: string): boolean =>
    existsSync(path) && realpathSync(path) === realpathSync(command.spec);
  if (!stored && existsSync(command.spec) && paths.some(isSpec)) {
    throw new InputError('a view would overwrite this spec. Choose another --out or --name', {
      file: command.spec,
    });
  }
  // A folder of files is listed once.
  const written = [
    ...new Set(
      writeViews(macro, folder, views).map((path) => relative(folder, path).replace(/[/\\].*/, '/')),
    ),
  ];

  if (macro.stopped) process.stderr.write('The search was stopped early. This is its best array so far.\n');
  const isOtherCorner = (file: string): boolean =>
    file.startsWith(`${macro.name}__`) && file.endsWith('.lib') && !written.includes(file);
  const stale = [
    ...macro.views.filter((view) => !views.includes(view) && existsSync(viewPath(folder, macro.name, view))),
    ...(views.includes('liberty') ? readdirSync(folder).filter(isOtherCorner) : []),
  ];
  if (stale.length > 0)
    process.stderr.write(`${folder}: these views are from an earlier build: ${stale.join(', ')}\n`);
  const files = labelled('files', `${folder}: ${written.join(' ')}`);
  process.stdout.write(
    [...macro.summary.toSpliced(1, 0, labelled('read as', understood)), files, ''].join('\n'),
  );
}
