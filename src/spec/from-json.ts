import { z } from 'zod';
import { type Network, type Rows, SPEC_FORMAT, type Spec, type Terms } from '../api/spec.js';
import { InputError, type Location } from '../base/errors.js';
import { laterFormat } from '../base/later-format.js';
import { LIMITS } from './limits.js';
import { compileLogic } from './logic/program.js';
import { optionsSchema } from './options.js';
import { findDisagreement } from './row-index.js';
import { columnCount, DONT_CARE } from './spec.js';
import { isSymbolic } from './symbolic/encode.js';
import { symbolicFault, symbolicSchema } from './symbolic/from-json.js';

const index = z.int().min(0);
const line = z.int().min(1).optional();
const words = z.array(z.object({ name: z.string().min(1), width: z.int().min(1).max(LIMITS.wordWidth) }));

const behaviourSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('rows'),
    rows: z.array(z.string()).max(LIMITS.rows),
    unlisted: z.enum(['0', '1', '-']),
  }),
  z.object({
    kind: z.literal('logic'),
    wires: words,
    equations: z.array(z.object({ target: z.string(), expression: z.string(), line })),
    dontCares: z.array(z.object({ target: z.string().optional(), expression: z.string(), line })),
  }),
  z.object({
    kind: z.literal('network'),
    gates: z.array(z.object({ operator: z.enum(['and', 'or', 'xor']), operands: z.array(index) })),
    outputs: z.array(z.object({ value: index, dontCare: index.optional(), line })),
  }),
  z.object({
    kind: z.literal('terms'),
    combine: z.enum(['sum', 'max']),
    terms: z.array(
      z.object({ output: index, constant: z.int().min(DONT_CARE), digits: z.array(z.string()) }),
    ),
  }),
]);

const specSchema = z.object({
  format: z.literal(SPEC_FORMAT),
  name: z.string(),
  file: z.string(),
  radix: z.int().min(2).max(8),
  inputs: words.min(1),
  outputs: words.min(1),
  behaviour: behaviourSchema,
  inverted: z.array(z.boolean().nullable()),
  groups: z.array(z.array(index).min(2)),
  options: optionsSchema,
  symbolic: symbolicSchema.optional(),
}) satisfies z.ZodType<Spec>;

/** Parses JSON from a report, or refuses it with the path of the first fault. `what` names the value. */
export function validated<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  what: string,
  location?: Location,
): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.length > 0 ? ` at ${z.core.toDotPath(path)}` : '';
  throw damaged(what, `${place}: ${message}`, location);
}

export function damaged(what: string, detail: string, location?: Location): InputError {
  return new InputError(
    `the stored ${what} is damaged${detail}. Build it again from its spec file.`,
    location,
  );
}

/** Checks a spec that a report holds as strictly as a reader would have. */
export function specFromJson(value: unknown, location?: Location): Spec {
  const later = laterFormat('spec', (value as Partial<Spec> | null | undefined)?.format, SPEC_FORMAT);
  if (later) throw new InputError(later, location);
  const spec: Spec = validated(specSchema, value, 'spec', location);
  const fault = faultOf(spec) ?? (isSymbolic(spec) ? symbolicFault(spec) : undefined);
  if (fault) throw damaged('spec', `: ${fault}`, location);
  return spec;
}

function faultOf(spec: Spec): string | undefined {
  const { behaviour, radix } = spec;
  const [inputCount, outputCount] = [columnCount(spec.inputs), columnCount(spec.outputs)];
  const grouped = spec.groups.flat();
  if (inputCount > LIMITS.inputs || outputCount > LIMITS.outputs) return 'it has too many inputs or outputs';
  if (spec.inverted.length !== outputCount) return 'inverted needs one entry for each output';
  if (new Set(grouped).size < grouped.length || grouped.some((column) => column >= inputCount)) {
    return 'groups must be disjoint sets of inputs';
  }
  switch (behaviour.kind) {
    case 'rows':
      return rowsFault(behaviour, radix, inputCount, outputCount);
    case 'network':
      return radix === 2 ? networkFault(behaviour, inputCount, outputCount) : 'gates need radix 2';
    case 'terms':
      return radix > 2 ? termsFault(behaviour, radix, inputCount, outputCount) : 'terms need a radix above 2';
    case 'logic':
      try {
        return void compileLogic(spec, behaviour);
      } catch (error) {
        if (error instanceof InputError) return error.problem.replace(/\.$/, '');
        throw error;
      }
  }
}

function rowsFault(
  { rows }: Rows,
  radix: number,
  inputCount: number,
  outputCount: number,
): string | undefined {
  const pattern = new RegExp(`^[0-${radix - 1}-]{${inputCount}} [0-${radix - 1}~-]{${outputCount}}$`);
  const malformed = rows.findIndex((row) => !pattern.test(row));
  if (malformed >= 0) return `row ${malformed} does not fit its inputs and outputs`;
  const clash = findDisagreement(rows, inputCount, '01234567');
  if (clash === 'undecided') return 'too many rows overlap to check that they agree';
  return clash && `rows ${clash.first} and ${clash.second} disagree`;
}

function networkFault(
  { gates, outputs }: Network,
  inputCount: number,
  outputCount: number,
): string | undefined {
  const early = gates.findIndex(({ operands }, gate) =>
    operands.some((literal) => literal >= 2 * (inputCount + gate)),
  );
  if (early >= 0) return `gate ${early} reads a signal that does not come before it`;
  const end = 2 * (inputCount + gates.length);
  const fits =
    outputs.length === outputCount &&
    outputs.every(({ value, dontCare = 0 }) => value < end && dontCare < end);
  return fits ? undefined : 'each output needs one signal';
}

function termsFault(
  { terms }: Terms,
  radix: number,
  inputCount: number,
  outputCount: number,
): string | undefined {
  const literal = new RegExp(`^[0-${radix - 1}]+$`);
  const malformed = terms.findIndex(
    ({ output, constant, digits }) =>
      output >= outputCount ||
      constant >= radix ||
      digits.length !== inputCount ||
      !digits.every((one) => literal.test(one)),
  );
  return malformed < 0 ? undefined : `term ${malformed} does not fit its inputs and outputs`;
}
