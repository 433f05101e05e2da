import { z } from 'zod';
import { ccdSchema } from './ccd/schema.js';
import { cmosSchema } from './schema.js';

/** What schemas/tech.schema.json holds, for editors. A file that extends another may leave out any key. */
export function techJsonSchema(): object {
  const whole = z.toJSONSchema(z.union([cmosSchema, ccdSchema]), { io: 'input', reused: 'ref' });
  const extension = { type: 'object', required: ['extends'], properties: { extends: { type: 'string' } } };
  return { ...whole, title: 'plagen tech file', anyOf: [...(whole.anyOf ?? []), extension] };
}
