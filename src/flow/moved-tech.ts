import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { printable } from '../base/messages.js';
import { isTechPath, loadTech } from '../tech/load.js';
import type { Tech } from '../tech/tech.js';
import type { StoredMacro } from './stored.js';

export interface StoredTech {
  readonly tech: Tech;
  /** For the user, where the file was not at its stored path. */
  readonly note?: string;
}

function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

/** The process of a report, unless another is given. A tech file that has moved along with it is found by the end of its old path. */
export function techOf({ file, options, report }: StoredMacro, given?: string): StoredTech {
  const stored = options.tech;
  if (given || !isTechPath(stored) || existsSync(stored)) return { tech: loadTech(given ?? stored) };
  const parts = stored.split(/[/\\]/);
  const folders = [...ancestorsOf(dirname(resolve(file))), process.cwd()];
  const places = parts.flatMap((_, first) => folders.map((folder) => join(folder, ...parts.slice(first))));
  for (const place of places.filter((path) => existsSync(path))) {
    const tech = loadTech(place);
    if (tech.name === report.tech)
      return { tech, note: printable(`${stored} is gone, so the process is ${place}`) };
  }
  throw new InputError(printable(`its tech file ${stored} is gone. Give its new place with --tech`), {
    file,
  });
}
