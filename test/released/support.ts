/**
 * The folder 0.1.0 holds what that release shipped and wrote, and files that its users could have written.
 * Never edit it to make a test pass: a later release adds a folder of its own.
 */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/macros.js';

export const released = join(import.meta.dirname, '0.1.0');

export const storedText = (file: string) => readFileSync(join(released, file), 'utf8');
export const storedJson = <Value = unknown>(file: string) => JSON.parse(storedText(file)) as Value;
export const storedFiles = (folder: string) => readdirSync(join(released, folder));

/** A copy to work in. A report names its tech file by an absolute path, which is filled in here. */
export function workingCopy() {
  const folder = scratch();
  cpSync(released, folder, { recursive: true });
  const report = 'reports/user_tech.json';
  const escaped = JSON.stringify(folder).slice(1, -1);
  writeFileSync(join(folder, report), storedText(report).split('@FIXTURES@').join(escaped));
  return folder;
}

/** Each field's path and type. The items of a list share a path, as do a layout's blocks in `areas`. */
function fieldsOf(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return [`${path}: list`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (value === null || typeof value !== 'object')
    return [`${path}: ${value === null ? null : typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) =>
    fieldsOf(inner, `${path}.${path === '.areas' ? '*' : key}`),
  );
}

/** The fields of a stored document that today's lacks, or has with another type. */
export function lostFields(stored: unknown, today: unknown) {
  const kept = new Set(fieldsOf(today, ''));
  return [...new Set(fieldsOf(stored, ''))].filter((field) => !kept.has(field));
}
