import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { BuiltMacro, ViewName } from '../api/results.js';
import { InputError } from '../base/errors.js';
import { VIEW_ENDINGS } from '../views/views.js';

function onFolder<Result>(folder: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`cannot be written to (${code})`, { file: folder });
  }
}

/** Fails now, and not after a long search, if the folder could not be made or written to. */
export function checkFolder(folder: string): void {
  onFolder(folder, () => {
    let nearest = resolve(folder);
    while (!existsSync(nearest)) nearest = dirname(nearest);
    if (!statSync(nearest).isDirectory())
      throw new InputError('this is a file, and a folder is needed', { file: nearest });
    accessSync(nearest, constants.W_OK);
  });
}

export function viewPath(folder: string, name: string, view: ViewName): string {
  return join(folder, name + VIEW_ENDINGS[view]);
}

/** Writes views into a folder and returns their paths. */
export function writeViews(
  macro: BuiltMacro,
  folder: string,
  views: readonly ViewName[] = macro.views,
): string[] {
  const files = views.flatMap((view) => [
    { content: macro.view(view), path: viewPath(folder, macro.name, view) },
    ...(macro.companions?.(view) ?? []).map(({ ending, content }) => ({
      content,
      path: join(folder, macro.name + ending),
    })),
  ]);
  return writeFiles(files, folder);
}

/** All are written aside before any is moved into place, so a failure leaves an earlier build's files whole. */
export function writeFiles(
  files: readonly { readonly path: string; readonly content: string | Uint8Array }[],
  folder: string,
): string[] {
  return onFolder(folder, () => {
    const blocked = files.find(({ path }) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
    if (blocked) throw new InputError('this is a folder, where a view must go', { file: blocked.path });
    for (const own of new Set([folder, ...files.map(({ path }) => dirname(path))]))
      mkdirSync(own, { recursive: true });
    const drafts = mkdtempSync(join(folder, '.drafts-'));
    try {
      files.forEach(({ content }, k) => writeFileSync(join(drafts, String(k)), content));
      files.forEach(({ path }, k) => renameSync(join(drafts, String(k)), path));
    } finally {
      rmSync(drafts, { recursive: true, force: true });
    }
    return files.map(({ path }) => path);
  });
}
