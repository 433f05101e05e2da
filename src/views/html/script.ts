import { readFileSync } from 'node:fs';
import { packagePath } from '../../base/package-root.js';

const IMPORT = /^import [^;]*["']\.\/([\w-]+)\.js["'];\r?\n/gm;

/** A module of page/ as the compiler wrote it, after all that it imports: a page cannot load other files. */
export function pageScript(entry: string): string {
  const modules = new Map<string, string>();
  const add = (name: string): void => {
    if (modules.has(name)) return;
    const code = readFileSync(packagePath('dist', 'views', 'html', 'page', `${name}.js`), 'utf8');
    for (const [, imported] of code.matchAll(IMPORT)) add(imported);
    modules.set(name, code.replace(IMPORT, '').replaceAll('\r', ''));
  };
  add(entry);
  return [...modules.values()].join('');
}
