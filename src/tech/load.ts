import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { z } from 'zod';
import { InputError } from '../base/errors.js';
import { packagePath } from '../base/package-root.js';
import { unknown } from '../base/messages.js';
import { CALIBRATION_ENDING } from './calibration.js';
import { checkCcdConsistency } from './ccd/consistency.js';
import { ccdSchema } from './ccd/schema.js';
import { checkCmosConsistency } from './consistency.js';
import {
  isData,
  keyError,
  memberSchema,
  readDataFile,
  refuseAll,
  unwrapped,
  validate,
  type Data,
  type DataFile,
} from './data-file.js';
import { AREA, cmosSchema, LENGTH } from './schema.js';
import type { Demand, Loaded, Tech } from './tech.js';
import { loadTemplate } from './template.js';

const DEEPEST_EXTENSION = 8;

function builtIn(folder: string): string[] {
  return readdirSync(packagePath(folder))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => basename(file, '.yaml'))
    .sort();
}

/** The names of the processes that come with plagen. */
export function techNames(): string[] {
  return builtIn('tech');
}

/** The process for a spec that names none. */
export function defaultTech(radix: number): string {
  const defaults = JSON.parse(readFileSync(packagePath('tech', 'defaults.json'), 'utf8')) as Record<
    string,
    string
  >;
  return defaults[radix === 2 ? 'binary' : 'multipleValued'];
}

export function isTechPath(nameOrPath: string): boolean {
  return /[/\\]|\.ya?ml$/i.test(nameOrPath);
}

/** The file that a built-in name or a path stands for. */
export function dataPath(folder: 'tech' | 'templates', nameOrPath: string, relativeTo = ''): string {
  if (isTechPath(nameOrPath)) return relativeTo ? resolve(relativeTo, nameOrPath) : nameOrPath;
  const names = builtIn(folder);
  if (names.includes(nameOrPath)) return packagePath(folder, `${nameOrPath}.yaml`);
  const what = folder === 'tech' ? 'process' : 'template';
  throw new InputError(`${unknown(what, nameOrPath, names)} A path to a YAML file also serves.`);
}

/** Loads a built-in process by name, or a YAML file by path. */
export function loadTech(nameOrPath: string): Tech {
  const file = withParents(dataPath('tech', nameOrPath), 0);
  const source = isTechPath(nameOrPath) ? resolve(nameOrPath) : nameOrPath;
  if (file.data.kind === 'ccd') return loaded(ccdSchema, file, source, checkCcdConsistency);
  if (file.data.kind !== 'cmos') throw keyError(file, ['kind'], 'write cmos or ccd');
  return loaded(cmosSchema, file, source, checkCmosConsistency);
}

interface Common {
  readonly unitNm: number;
  readonly grid: number;
  readonly template: string;
}

/** Its keys must be well formed before they can be held against each other. */
function loaded<File extends Common>(
  schema: z.ZodType<File>,
  file: DataFile,
  source: string,
  checkConsistency: (tech: Loaded<File>, demand: Demand) => void,
): Loaded<File> {
  const faults: InputError[] = [];
  const demand: Demand = (holds, key, problem) => {
    if (!holds) faults.push(keyError(file, key.split('.'), problem));
  };
  const { grid } = file.data;
  if (!schema.safeParse(file.data).success && typeof grid === 'number' && grid > 0)
    toSteps(schema, file.data, [], { grid, demand });
  const data = validate(schema, file, faults);
  const gridNm = data.unitNm * data.grid;
  demand(Number.isInteger(gridNm), 'grid', 'must be a whole number of nanometres');
  const template = loadTemplate(referredTo(file, 'template', 'templates'));
  const inSteps = toSteps(schema, data, [], { grid: data.grid, demand }) as Data;
  const tech = { ...inSteps, gridNm, template, source } as Loaded<File>;
  checkConsistency(tech, demand);
  refuseAll(faults);
  return tech;
}

function referredTo(file: DataFile, key: string, folder: 'tech' | 'templates'): string {
  try {
    return dataPath(folder, String(file.data[key]), dirname(file.file));
  } catch (error) {
    throw error instanceof InputError ? keyError(file, [key], error.problem) : error;
  }
}

/** A file laid over the one that it `extends`. */
function withParents(path: string, depth: number): DataFile {
  const file = readDataFile(path, 'tech file');
  const { extends: parent, ...own } = file.data;
  if (typeof own.template === 'string' && isTechPath(own.template)) {
    own.template = resolve(dirname(path), own.template);
  }
  const calibration = calibrationOf(file);
  if (calibration) own.calibration = calibration;
  if (parent === undefined) return { ...file, data: own };
  if (depth >= DEEPEST_EXTENSION) throw keyError(file, ['extends'], 'these files extend each other');
  return { ...file, data: overlay(withParents(referredTo(file, 'extends', 'tech'), depth + 1).data, own) };
}

/** Where a tech file's calibration is written. One that lies there is always the file's own. */
export function calibrationBeside(techFile: string): string {
  return resolve(techFile.replace(/\.ya?ml$/i, '') + CALIBRATION_ENDING);
}

function calibrationOf(source: DataFile): string | undefined {
  const { file, data } = source;
  if (data.kind !== 'ccd' && existsSync(calibrationBeside(file))) return calibrationBeside(file);
  if (typeof data.calibration !== 'string') return undefined;
  const path = /\.json$/i.test(data.calibration)
    ? resolve(dirname(file), data.calibration)
    : calibrationBeside(referredTo(source, 'calibration', 'tech'));
  if (!existsSync(path)) throw keyError(source, ['calibration'], `there is no file ${path}`);
  return path;
}

/** Mappings merge key by key, and `null` removes a key. */
function overlay(below: Data, above: Data): Data {
  const merged = new Map(Object.entries(below));
  for (const [key, value] of Object.entries(above)) {
    const old = merged.get(key);
    if (value === null) merged.delete(key);
    else merged.set(key, isData(old) && isData(value) ? overlay(old, value) : value);
  }
  return Object.fromEntries(merged);
}

function toSteps(
  schema: z.ZodType | undefined,
  value: unknown,
  path: readonly PropertyKey[],
  context: { readonly grid: number; readonly demand: Demand },
): unknown {
  if (!schema) return value;
  const member = (inner: unknown, key: PropertyKey): unknown =>
    toSteps(memberSchema(schema, key), inner, [...path, key], context);
  if (Array.isArray(value)) return value.map(member);
  if (isData(value)) return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, member(v, k)]));
  if (typeof value !== 'number') return value;
  const { description } = unwrapped(schema);
  if (description === AREA) return value / context.grid ** 2;
  if (description !== LENGTH) return value;
  const steps = Math.round(value / context.grid);
  const isOnGrid = Math.abs(steps - value / context.grid) <= 1e-6;
  context.demand(isOnGrid, path.map(String).join('.'), `${value} is off the grid of ${context.grid}`);
  return steps;
}
