import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { LoadOptions, MinimizeOptions } from '../api/options.js';
import { InputError } from '../base/errors.js';
import { minimize } from '../flow/minimize.js';
import { loadSpec } from '../spec/load.js';
import { watched } from './progress.js';

export interface MinimizeCommand extends LoadOptions, MinimizeOptions {
  /** Standard input when absent or `-`. */
  readonly spec?: string;
  /** Standard output when absent or `-`. */
  readonly out?: string;
}

/** `plagen minimize`: writes a proven two-level cover, and a summary on standard error. */
export async function runMinimize(command: MinimizeCommand): Promise<void> {
  const file = command.out === '-' ? undefined : command.out;
  if (file !== undefined) checkWritable(file);
  const { spec, warnings, understood } = await loadSpec(command.spec ?? '-', command);
  for (const warning of warnings) process.stderr.write(`${warning}\n`);
  const { text, summary } = await watched((watch) => minimize(spec, { ...command, ...watch }));
  if (file === undefined) process.stdout.write(text);
  else writeWhole(file, text);
  process.stderr.write(`${spec.file}: read as ${understood}\n${summary}\n`);
}

/** Before the work, which may be long. */
function checkWritable(file: string): void {
  onFile(file, () => {
    const status = statSync(file, { throwIfNoEntry: false });
    if (status?.isDirectory()) throw new InputError('this is a folder; --out needs a file name', { file });
    accessSync(status ? file : dirname(file), constants.W_OK);
  });
}

/** Replaces a file in one step, so that a failure leaves the earlier one whole. */
function writeWhole(file: string, text: string): void {
  onFile(file, () => {
    const status = statSync(file, { throwIfNoEntry: false });
    if (status && !status.isFile()) return writeFileSync(file, text);
    const target = status ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text, { mode: status?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function onFile(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(code === 'ENOENT' ? 'its folder does not exist' : `cannot be written (${code})`, {
      file,
    });
  }
}
