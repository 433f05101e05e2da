#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type Effort, efforts } from '../api/choices.js';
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

/** The arguments of `minimize`, if they are at most a spec and an effort. */
function plainFilter(args: readonly string[]): { spec?: string; effort?: Effort } | undefined {
  const at = args.indexOf('--effort');
  const effort = at < 0 ? undefined : efforts.find((name) => name === args[at + 1]);
  const [spec, ...others] = effort ? args.toSpliced(at, 2) : args;
  return others.length > 0 || spec?.startsWith('-') || spec === 'help' ? undefined : { spec, effort };
}

async function run(args: readonly string[]): Promise<void> {
  // A link named espresso stands in for that program.
  if (basename(process.argv[1]) === 'espresso') return (await import('./espresso.js')).runEspresso(args);
  if (args[0] === 'espresso') return (await import('./espresso.js')).runEspresso(args.slice(1));
  // Scripts run the plain filter thousands of times, and loading the option parser would be a third of each run.
  const filter = args[0] === 'minimize' && plainFilter(args.slice(1));
  if (filter) return (await import('./minimize.js')).runMinimize(filter);
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  return (await import('./commands.js')).runCommand(args, version);
}

try {
  await run(process.argv.slice(2));
} catch (error) {
  process.exitCode = report(error);
}
