import { z } from 'zod';
import { ARCHITECTURES, type PlaArray } from '../api/array.js';
import type { Location } from '../base/errors.js';
import { damaged, validated } from '../spec/from-json.js';
import { LIMITS } from '../spec/limits.js';
import { arrayFault } from './invariants.js';

const index = z.int().min(0);
const columns = z.array(z.object({ top: index.nullable(), bottom: index.nullable() }));

export const arraySchema = z.object({
  inputCount: z.int().min(1).max(LIMITS.inputs),
  architecture: z.enum(ARCHITECTURES),
  groups: z.array(z.array(index).min(2)),
  lines: z.array(z.string()),
  terms: z.array(z.object({ lines: z.array(index), outputs: z.array(index) })).max(LIMITS.rows),
  inverted: z.array(z.boolean()).min(1).max(LIMITS.outputs),
  folding: z.object({ lines: columns, outputs: columns }).optional(),
}) satisfies z.ZodType<PlaArray>;

/**
 * The array in a report, checked against all that PlaArray promises. Other fields are dropped, and the
 * report's `inputs` stands in for a missing `inputCount`.
 */
export function arrayFromJson(value: unknown, location?: Location): PlaArray {
  const report = validated(
    z.looseObject({ inputs: z.array(z.unknown()).optional() }),
    value,
    'array',
    location,
  );
  const array = validated(arraySchema, { inputCount: report.inputs?.length, ...report }, 'array', location);
  const fault = arrayFault(array);
  if (fault) throw damaged('array', `: ${fault}`, location);
  return array;
}
