import { readFileSync } from 'node:fs';
import { load, YAMLException } from 'js-yaml';
import type { z } from 'zod';
import { InputError } from '../base/errors.js';
import { laterFormat } from '../base/later-format.js';
import { decodeText } from '../spec/decode.js';
import { unknown } from '../base/messages.js';

export type Data = Record<string, unknown>;

/** A YAML file with its text, so that a key can be traced to its line. */
export interface DataFile {
  readonly file: string;
  readonly text: string;
  readonly data: Data;
}

export function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const DATA_FORMAT = 1;

export function readDataFile(file: string, what: 'tech file' | 'template'): DataFile {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new InputError(`cannot be read (${(error as NodeJS.ErrnoException).code})`, { file });
  }
  const text = decodeText(bytes, file);
  let data: unknown;
  try {
    data = load(text, { maxAliases: 100 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw new InputError(error.reason, { file, line: (error.mark?.line ?? 0) + 1 });
  }
  if (!isData(data)) throw new InputError('expected keys and values', { file });
  const later = laterFormat(what, data.format, DATA_FORMAT);
  if (later) throw keyError({ file, text, data }, ['format'], later);
  return { file, text, data };
}

/** An error that names the key, on the line of its deepest part that the file holds. */
export function keyError(source: DataFile, path: readonly PropertyKey[], problem: string): InputError {
  let position = 0;
  for (const key of path) {
    if (typeof key !== 'string' || !/^\w+$/.test(key)) continue;
    const found = source.text.slice(position).search(new RegExp(`(?<!#.*)\\b${key}\\s*:`));
    if (found < 0) break;
    position += found;
  }
  const line = source.text.slice(0, position).split('\n').length;
  return new InputError(`${path.map(String).join('.')}: ${problem}`, { file: source.file, line });
}

/** Throws all of a file's faults as one error, a line each, in the order of the file. */
export function refuseAll(faults: readonly InputError[]): void {
  const [first, ...others] = faults.toSorted((a, b) => (a.location?.line ?? 0) - (b.location?.line ?? 0));
  if (first)
    throw new InputError(
      [first.problem, ...new Set(others.map(({ message }) => message))].join('\n'),
      first.location,
    );
}

/** `others` are faults that were found in the same file by other means. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  source: DataFile,
  others: readonly InputError[] = [],
): z.infer<Schema> {
  const result = schema.safeParse(source.data, { reportInput: true });
  const issues = result.error?.issues ?? [];
  // A misspelt key is also a missing one, and the misspelling is the more useful report.
  const misspeltIn = new Set(
    issues.flatMap(({ code, path }) => (code === 'unrecognized_keys' ? path.join() : [])),
  );
  const faults = issues.flatMap((issue) => {
    const { path, input, message } = issue;
    if (issue.code === 'unrecognized_keys') {
      const known = Object.keys(shapeAt(schema, path));
      return issue.keys.map((key) => keyError(source, [...path, key], unknown('key', key, known)));
    }
    if (input !== undefined) return keyError(source, path, message);
    return misspeltIn.has(path.slice(0, -1).join()) ? [] : keyError(source, path, 'this key is missing');
  });
  refuseAll([...faults, ...others]);
  return result.data as z.infer<Schema>;
}

/** The schema inside any `optional` or `default`. */
export function unwrapped(schema: z.ZodType): z.ZodType {
  return 'innerType' in schema.def ? unwrapped(schema.def.innerType as z.ZodType) : schema;
}

/** The schema of one member of an object, record, tuple or list. */
export function memberSchema(schema: z.ZodType, key: PropertyKey): z.ZodType | undefined {
  const { def } = unwrapped(schema);
  if ('shape' in def) return (def.shape as Record<PropertyKey, z.ZodType>)[key];
  if ('items' in def) return (def.items as z.ZodType[])[Number(key)];
  if ('element' in def) return def.element as z.ZodType;
  return 'valueType' in def ? (def.valueType as z.ZodType) : undefined;
}

function shapeAt(schema: z.ZodType | undefined, path: readonly PropertyKey[]): Data {
  if (!schema) return {};
  if (path.length > 0) return shapeAt(memberSchema(schema, path[0]), path.slice(1));
  const { def } = unwrapped(schema);
  return 'shape' in def ? (def.shape as Data) : {};
}
