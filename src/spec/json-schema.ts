import { z } from 'zod';
import { LIMITS } from './limits.js';
import { optionsSchema } from './options.js';

/** Digits and plain numbers are numbers to an editor's YAML parser, though the reader keeps them as text. */
const text = z.union([z.string(), z.number()]);
const oneOrMany = <Item extends z.ZodType>(item: Item): z.ZodType => z.union([item, z.array(item)]);
const width = z.int().min(1).max(LIMITS.inputs);
const wordsOf = (size: z.ZodType): z.ZodType => {
  const sizes = z.record(z.string(), size.nullable());
  return z.union([sizes, z.array(z.union([z.string(), sizes])), z.string(), width]);
};
/** In place of a width: named values, their fixed codes, or the word whose values are shared. */
const ports = wordsOf(z.union([width, z.array(text), z.record(z.string(), text.nullable()), z.string()]));
/** Without quotes, `{a, b}` is a map with no values. */
const expression = z.union([text, z.record(z.string(), z.null())]);
const conditions = oneOrMany(z.union([expression, z.record(z.string(), oneOrMany(expression))]));
const inputSets = z.array(oneOrMany(z.string()));

export const YAML_FORMAT = 1;

export const yamlSpecSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(YAML_FORMAT).optional().describe("The version of the spec's form."),
  name: text.optional().describe("The macro's name. The file's stem if left out."),
  description: z.string().optional().describe('A note for readers.'),
  radix: z.int().min(2).max(8).optional().describe('Above 2, widths count digits.'),
  inputs: ports.describe('Each input word and its width or its values, as in { a: 4, op: [add, sub] }.'),
  outputs: ports.describe('Each output word and its width or its values.'),
  wires: wordsOf(width).optional().describe('Intermediate words for logic, and their widths.'),
  logic: z
    .record(z.string(), expression)
    .optional()
    .describe("An expression in Verilog's operators for each output and wire."),
  table: oneOrMany(oneOrMany(oneOrMany(text)))
    .optional()
    .describe("One row a line: inputs, then outputs. - is don't care, and what no row lists is 0."),
  terms: z
    .union([oneOrMany(text), z.record(z.string(), oneOrMany(text))])
    .optional()
    .describe('For a radix above 2: terms such as 2[01][3] for each output digit.'),
  combine: z
    .enum(['sum', 'max'])
    .optional()
    .describe('How overlapping terms join: truncated sum, or the largest.'),
  dontCare: conditions
    .optional()
    .describe('Where outputs may take any value: a condition, a list, or one for each output.'),
  machine: z
    .strictObject({ state: z.string(), next: z.string(), reset: text })
    .partial()
    .optional()
    .describe('Makes a state machine: the input and output words of its register, and its reset state.'),
  codeBits: z.record(z.string(), width).optional().describe('The code length for a word of named values.'),
  pairs: inputSets.optional().describe('Inputs that share a 2-bit decoder. Two words are paired bit by bit.'),
  groups: inputSets.optional().describe('Inputs that share a decoder of any size.'),
  inverted: z
    .union([z.record(z.string(), z.boolean()), oneOrMany(z.string())])
    .optional()
    .describe('Outputs whose phase is fixed: true builds the complement in the array.'),
  options: optionsSchema
    .extend({ name: text.optional(), views: oneOrMany(z.string()).optional() })
    .optional()
    .describe('Defaults for the command line, which wins.'),
});

/** What schemas/spec.schema.json holds, for editors. The reader is the judge: it checks more, and forgives more. */
export function specJsonSchema(): object {
  return {
    ...z.toJSONSchema(yamlSpecSchema, { target: 'draft-7' }),
    title: 'plagen spec',
    oneOf: ['logic', 'table', 'terms'].map((key) => ({ required: [key] })),
  };
}
