import type { VerifyOptions } from '../api/options.js';
import type { Check } from '../api/results.js';
import { CheckError } from '../base/errors.js';
import { verify } from '../flow/verify.js';
import { watched } from './progress.js';

const COLUMNS = [16, 9];

export async function runVerify(command: VerifyOptions & { readonly dir: string }): Promise<void> {
  const {
    name,
    passed,
    checks,
    notes = [],
  } = await watched(({ signal, onProgress }) => {
    onProgress({ stage: 'checking' });
    return verify(command.dir, {
      ...command,
      signal,
      onCheck: (check) => onProgress({ stage: `checking, ${check.name} done` }),
    });
  });
  for (const note of notes) process.stderr.write(`${note}\n`);
  for (const check of checks) process.stdout.write(describe(check));
  if (!passed) {
    const open = checks.filter((check) => check.status !== 'passed');
    throw new CheckError(
      `${name} is not verified: ${open.map((check) => `${check.name} ${check.status}`).join(', ')}`,
    );
  }
  process.stdout.write(`${name} passes every check.\n`);
}

function describe({ name, status, details }: Check): string {
  const head =
    name.padEnd(COLUMNS[0]) + (status === 'passed' ? status : status.toUpperCase()).padEnd(COLUMNS[1]);
  return `${head}${details.join('\n').replaceAll('\n', `\n${' '.repeat(head.length)}`)}\n`;
}
