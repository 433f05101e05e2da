import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root, run, scratch } from '../support/macros.js';
import { workingCopy } from './support.js';

it('a program that uses every export and option still type-checks and runs', () => {
  const folder = workingCopy();
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/plagen'));

  const compiled = run(folder, join(root, 'node_modules/.bin/tsc'), [
    ...'--strict --skipLibCheck --module nodenext --lib es2023 --types node program.ts'.split(' '),
    ...['--typeRoots', join(root, 'node_modules/@types')],
  ]);
  expect(compiled.status, compiled.all).toBe(0);

  // With no outside tool in reach, it does the same on every machine.
  const { status, stdout, all } = run(folder, process.execPath, ['program.js'], { PATH: scratch() });
  expect(status, all).toBe(0);
  expect(stdout).toBe('done\n');
});
