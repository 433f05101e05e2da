import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, type TestContext } from 'vitest';
import { root, run, scratch } from '../support/macros.js';
import { requireTools } from '../support/requires.js';

const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];

function succeed(folder: string, command: string, ...args: string[]) {
  const { status, all, stdout } = run(folder, command, args);
  expect(status, all).toBe(0);
  return stdout;
}

function installed(source: string) {
  const folder = scratch({ 'package.json': '{ "type": "module" }' });
  succeed(folder, 'npm', 'install', source, ...QUIET);
  const examples = join(folder, 'node_modules/plagen/examples');
  // Between them these need the tech files, both templates and the worker threads.
  expect(
    succeed(folder, 'npx', 'plagen', 'build', join(examples, 'bcd_adder.yaml'), '--jobs', '2'),
  ).toContain('proven equal');
  succeed(folder, 'npx', 'plagen', 'build', join(examples, 'radix4_adder.yaml'), '--effort', 'low');
  expect(readdirSync(join(folder, 'out'))).toHaveLength(2);
  expect(existsSync(join(folder, 'node_modules/plagen/schemas/tech.schema.json'))).toBe(true);
  return folder;
}

it(
  'installed from npm pack, it builds macros, and the library example checks and runs',
  { timeout: 400_000 },
  () => {
    const packed = scratch();
    succeed(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', packed);
    const folder = installed(join(packed, readdirSync(packed)[0]));

    const example = readFileSync(join(root, 'examples/library.mjs'), 'utf8');
    expect(readFileSync(join(root, 'docs/library.md'), 'utf8')).toContain(example);
    writeFileSync(join(folder, 'example.mts'), example);
    const types = ['--typeRoots', join(root, 'node_modules/@types'), '--types', 'node'];
    succeed(
      folder,
      join(root, 'node_modules/.bin/tsc'),
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      ...types,
      'example.mts',
    );
    expect(succeed(folder, process.execPath, 'example.mjs')).toMatch(/^majority: [\d.]+ um2\n[^]*\.p 3\n/);
  },
);

it('installed from a git URL, it builds macros', { timeout: 600_000 }, (context: TestContext) => {
  requireTools(context, 'git');
  const copy = scratch();
  const built = ['node_modules', 'dist', 'out', '.git'];
  for (const entry of readdirSync(root).filter((name) => !built.includes(name))) {
    cpSync(join(root, entry), join(copy, entry), { recursive: true });
  }
  const git = (...args: string[]) =>
    succeed(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args);
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'copy');
  installed(`git+${pathToFileURL(copy)}`);
});
