#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { CheckError, InputError } from '../base/errors.js';
import { packagePath } from '../base/package-root.js';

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

async function run(args: readonly string[]): Promise<void> {
  // Scripts run the plain filter thousands of times, and loading the option parser would be a third of each run.
  const isFilter =
    args[0] === 'minimize' && args.length <= 2 && !args[1]?.startsWith('-') && args[1] !== 'help';
  if (isFilter) return (await import('./minimize.js')).runMinimize({ spec: args[1] });
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  return (await import('./commands.js')).runCommand(args, version);
}

try {
  await run(process.argv.slice(2));
} catch (error) {
  process.exitCode = report(error);
}
