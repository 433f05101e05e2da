import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { requireCheckers, root, run, scratch } from '../support/macros.js';

const read = (file: string) => readFileSync(join(root, file), 'utf8');
const commandsOf = (file: string) =>
  [...read(file).matchAll(/^```sh\n([^]*?)^```/gm)].map(([, block]) => block);

it.for(['README.md', 'docs/tutorial.md'])(
  'the commands of %s work',
  { timeout: 400_000 },
  (file, context) => {
    requireCheckers(context, 'sky130', 'ngspice', 'iverilog');
    const folder = scratch();
    for (const entry of ['dist', 'examples', 'package.json'])
      symlinkSync(join(root, entry), join(folder, entry));
    // This suite is itself run by installing and testing, and the place-and-route script has a test of its own.
    const script = commandsOf(file)
      .join('')
      .replace(/^npm ci && npm test.*\n|^npm ci && |^bash examples\/place-and-route.*\n/gm, '')
      .replaceAll('npx plagen', 'node dist/plagen.js');
    const { status, all } = run(folder, 'bash', ['-e', '-c', script]);
    expect(status, all).toBe(0);
    expect(all).toContain('passes every check');
  },
);

it('every link in the docs leads somewhere, and the README lists every page', () => {
  const pages = readdirSync(join(root, 'docs')).map((page) => `docs/${page}`);
  for (const page of ['README.md', ...pages]) {
    for (const [, target] of read(page).matchAll(/\]\(([^)#:]+)[)#]/g)) {
      expect(existsSync(join(root, dirname(page), target)), `${page} links to ${target}`).toBe(true);
    }
  }
  for (const page of ['README.md', ...pages]) {
    for (const [, target, anchor] of read(page).matchAll(/\]\(([^)#:]*)#([^)]+)\)/g)) {
      const headings = read(target ? join(dirname(page), target) : page).match(/(?<=^#+ ).*/gm) ?? [];
      const anchors = headings.map((text) =>
        text
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      expect(anchors, `${page} links to ${target}#${anchor}`).toContain(anchor);
    }
  }
  for (const page of pages) expect(read('README.md')).toContain(`(${page})`);
});
