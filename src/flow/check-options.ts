/** Holds a program's options to what the command line would take. */
import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import type {
  BuildOptions,
  CompareOptions,
  LoadOptions,
  MinimizeOptions,
  ParseOptions,
  VerifyOptions,
} from '../api/options.js';
import type { SpecOptions } from '../api/spec.js';
import { InputError } from '../base/errors.js';
import { quote, unknown } from '../base/messages.js';
import { optionsSchema } from '../spec/options.js';

type Key = keyof (BuildOptions &
  CompareOptions &
  LoadOptions &
  MinimizeOptions &
  ParseOptions &
  VerifyOptions &
  SpecOptions);

const text = z.string().describe('text');
const texts = z.array(z.string()).describe('a list of texts');
const flag = z.boolean().describe('true or false');
const number = z.number().describe('a number');
const callback = z.custom((value) => typeof value === 'function').describe('a function');
const limit = (unit: string, allowsZero = false): z.ZodType =>
  z
    .custom((value) => typeof value === 'number' && (value > 0 || (allowsZero && value === 0)))
    .describe(`a number of ${unit}`);

const specOptions = Object.fromEntries(
  Object.entries(optionsSchema.shape).map(([key, schema]): [string, z.ZodType] => [key, schema.unwrap()]),
) as Record<keyof SpecOptions, z.ZodType>;

/** The ranges of the plain numbers are checked where they are used. */
const SCHEMAS: Readonly<Record<Key, z.ZodType>> = {
  ...specOptions,
  out: z.unknown(),
  views: z.unknown(),
  timeLimit: limit('seconds', true),
  maxWidth: limit('micrometres'),
  maxHeight: limit('micrometres'),
  maxDelay: limit('nanoseconds'),
  combine: z.enum(['sum', 'max']),
  literals: z.enum(['window', 'set']),
  endian: z.enum(['little', 'big']),
  name: text,
  pdkRoot: text,
  keep: text,
  liberty: text,
  slowLiberty: text,
  file: text,
  format: text,
  encoding: text,
  top: text,
  corners: texts,
  moreFiles: texts,
  include: texts,
  define: texts,
  param: texts,
  cells: flag,
  ngspice: flag,
  density: number,
  inputs: number,
  width: number,
  radix: number,
  base: number,
  signal: z.custom((value) => typeof value === 'object').describe('an AbortSignal'),
  onProgress: callback,
  onLayout: callback,
  onCheck: callback,
};

/** A program may pass an object with keys of its own, so only one that is nearly ours is taken for a slip. */
function meantBy(key: string): string | undefined {
  const typed = key.replace(/[-_]/g, '').toLowerCase();
  return Object.keys(SCHEMAS).find(
    (known) => distance(typed, known.toLowerCase()) <= (known.length > 4 ? 1 : 0),
  );
}

export function checked<Options extends object>(options: Options): Options {
  if (typeof options !== 'object' || options === null) throw new InputError('the options must be an object');
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(SCHEMAS, key)) {
      const meant = meantBy(key);
      if (meant) throw new InputError(`unknown option ${quote(key)}. Did you mean ${quote(meant)}?`);
      continue;
    }
    const schema = SCHEMAS[key as Key];
    if (schema.safeParse(value).success) continue;
    throw new InputError(
      schema instanceof z.ZodEnum
        ? unknown(key, String(value), schema.options.map(String))
        : `${key} takes ${schema.description}, not ${quote(String(value))}`,
    );
  }
  return options;
}
