import { z } from 'zod';
import type { ArrayNetwork } from '../api/array.js';
import { arrayFromJson, arraySchema } from '../array/from-json.js';
import type { Location } from '../base/errors.js';
import { plural } from '../base/messages.js';
import { damaged, validated } from '../spec/from-json.js';
import { LIMITS } from '../spec/limits.js';
import { networkFault } from './invariants.js';
import { networkOfArray, structureOf } from './model.js';

const indices = z.array(z.int32().min(0));

const networkSchema = z.object({
  inputCount: z.int().min(1).max(LIMITS.inputs),
  nodes: z
    .array(
      z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('gate'), operands: indices }),
        z.object({ kind: z.literal('array'), inputs: indices, array: arraySchema }),
      ]),
    )
    .max(LIMITS.gates),
  outputs: indices.min(1).max(LIMITS.outputs),
  placing: indices.optional(),
  rom: z
    .object({
      selects: z.array(indices),
      inverted: z.array(z.boolean()),
      isSwappable: z.boolean().optional(),
    })
    .optional(),
}) satisfies z.ZodType<ArrayNetwork>;

const reportSchema = z.object({
  structure: z
    .enum(
      ['single', 'split', 'rom'],
      'only "single", "split" and "rom" are known; a newer plagen may read this one',
    )
    .optional(),
  network: z.unknown().optional(),
  turned: z.boolean().optional(),
});

/** A stored network, checked against all that ArrayNetwork promises. */
export function networkFromJson(value: unknown, location?: Location): ArrayNetwork {
  const network = validated(networkSchema, value, 'network', location);
  const fault = networkFault(network);
  if (fault) throw damaged('network', `: ${fault}`, location);
  return network;
}

/** What a report says was laid out: its `network`, or else its one array. */
export function networkOfReport(report: unknown, location?: Location): ArrayNetwork {
  const stored = validated(reportSchema, report, 'report', location);
  const single = networkOfArray(arrayFromJson(report, location));
  const lying = (network: ArrayNetwork): ArrayNetwork =>
    stored.turned ? { ...network, turned: true } : network;
  if (stored.network === undefined && (stored.structure ?? 'single') === 'single') return lying(single);
  if (stored.network === undefined)
    throw damaged('report', `: its structure is ${stored.structure}, but it has no network`, location);
  const network = networkFromJson(stored.network, location);
  if (stored.structure && stored.structure !== structureOf(network)) {
    const detail = `: its structure is ${stored.structure}, but its network is ${structureOf(network)}`;
    throw damaged('report', detail, location);
  }
  if (pinCounts(network) !== pinCounts(single))
    throw damaged(
      'network',
      `: it has ${pinCounts(network)}, but the macro has ${pinCounts(single)}`,
      location,
    );
  return lying(network);
}

function pinCounts({ inputCount, outputs }: ArrayNetwork): string {
  return `${plural(inputCount, 'input')} and ${plural(outputs.length, 'output')}`;
}
