import { z } from 'zod';
import { readDataFile, validate, type DataFile } from './data-file.js';
import { parseFormula } from './formula.js';

const formula = z.union([z.string(), z.number()]).transform((text, context) => {
  try {
    return parseFormula(text);
  } catch (error) {
    context.addIssue({ code: 'custom', message: (error as Error).message, input: text });
    return z.NEVER;
  }
});
const pair = z.tuple([formula, formula]);

const elementSchema = z
  .strictObject({
    rect: z.string().optional(),
    contact: z.string().optional(),
    tile: z.string().optional(),
    at: pair.optional(),
    x: pair.optional(),
    y: pair.optional(),
    along: z.enum(['x', 'y']).optional(),
    with: z.record(z.string(), formula).optional(),
    when: formula.optional(),
  })
  .refine(
    ({ rect, contact, tile }) => [rect, contact, tile].filter(Boolean).length === 1,
    'give exactly one of rect, contact and tile',
  )
  .refine(({ rect, x, y }) => !rect || (x && y), 'a rect needs x and y');

const column = z.int().nonnegative();

const templateSchema = z.strictObject({
  format: z.literal(1),
  dimensions: z.record(z.string(), formula),
  tiles: z.record(z.string(), z.array(elementSchema)),
  gates: z
    .record(
      z.string(),
      z.strictObject({
        columns: column,
        inputs: z.array(column),
        output: column,
        nSources: z.array(column),
        pSources: z.array(column),
      }),
    )
    .default({}),
});

export type TileElement = z.infer<typeof elementSchema>;
export type Template = Readonly<z.infer<typeof templateSchema>> & { readonly source: DataFile };
export type GateFootprint = Template['gates'][string];

export function loadTemplate(file: string): Template {
  const source = readDataFile(file, 'template');
  return { ...validate(templateSchema, source), source };
}
