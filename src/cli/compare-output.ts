import { appendFileSync, existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { checkFolder } from '../flow/write.js';
import type { ComparisonFormat } from '../views/compare/format.js';
import { htmlFormat } from '../views/compare/html.js';

/** Where a document goes, piece by piece. */
export interface Output {
  readonly format: ComparisonFormat;
  readonly write: (piece: string) => void;
  /** Called when the document is whole. */
  readonly finish?: () => void;
  /** Called last, even after a failure. */
  readonly release?: () => void;
}

export function standardOutput(format: ComparisonFormat): Output {
  return { format, write: (piece) => void process.stdout.write(piece) };
}

/** The page is written aside and then moved into place, so a failure leaves an earlier one whole. */
export function pageOutput(file: string, specs: readonly string[]): Output {
  if (file === '') throw new InputError('--html needs the name of a file');
  checkFolder(dirname(file));
  // In `--html *.pla` the shell puts a spec where the page's name should be.
  const isPage = (): boolean =>
    /\.html?$/i.test(file) &&
    statSync(file).isFile() &&
    !specs.some((spec) => resolve(spec) === resolve(file));
  if (existsSync(file) && !isPage())
    throw new InputError('--html would overwrite this, and it is not a page', { file });

  const draft = `${file}.${process.pid}.draft`;
  return {
    format: htmlFormat,
    write(piece) {
      try {
        mkdirSync(dirname(file), { recursive: true });
        appendFileSync(draft, piece);
      } catch (error) {
        throw new InputError(`cannot be written to (${(error as NodeJS.ErrnoException).code})`, { file });
      }
    },
    finish: () => renameSync(draft, file),
    release: () => rmSync(draft, { force: true }),
  };
}
