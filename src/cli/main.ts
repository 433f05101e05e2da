#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { CheckError, InputError } from '../base/errors.js';
import { packagePath } from '../base/package-root.js';
import { runCommand } from './commands.js';

const STATUS = { checkFailed: 1, badInput: 2, internal: 70, interrupted: 130 } as const;

function report(error: unknown): number {
  if (error instanceof InputError || error instanceof CheckError) {
    const located = error instanceof InputError && error.location;
    process.stderr.write(`${located ? '' : 'plagen: '}${error.message}\n`);
    return error instanceof InputError ? STATUS.badInput : STATUS.checkFailed;
  }
  if (error instanceof Error && error.name === 'AbortError') return STATUS.interrupted;
  process.stderr.write(
    `plagen: internal error, please report it: ${error instanceof Error ? error.stack : error}\n`,
  );
  return STATUS.internal;
}

// A reader that has seen enough, such as `head`, is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : report(error)),
);

try {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  await runCommand(process.argv.slice(2), version);
} catch (error) {
  process.exitCode = report(error);
}
