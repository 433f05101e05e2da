import { z } from 'zod';
import type { SpecOptions } from './spec.js';

/** No drive letter, no leading slash and no `..`: a spec from someone else must not write elsewhere. */
const BELOW_WORKING_FOLDER = /^(?![/\\~])(?!.*\.\.)[^:\n]+$/;

/** Each description is both the editor's hint and the end of the message for a wrong value. */
export const optionsSchema = z
  .strictObject({
    tech: z.string().min(1).describe("a process's name or a YAML file"),
    style: z.enum(['static', 'dynamic']),
    decoders: z.enum(['auto', 'none', 'pairs', 'array']),
    phase: z.enum(['auto', 'keep']),
    fold: z.enum(['auto', 'none', 'columns']),
    goal: z.enum(['area', 'rows', 'delay']),
    effort: z.enum(['normal', 'low', 'high']),
    engine: z.string().min(1).describe("auto, none or a minimiser's name"),
    exact: z.boolean().describe('true or false'),
    seed: z.int().min(0).describe('a whole number, 0 or more'),
    jobs: z.int().min(1).describe('a whole number, 1 or more'),
    timeLimit: z.number().positive().describe('a number of seconds'),
    out: z.string().regex(BELOW_WORKING_FOLDER).describe('a folder below the working one; --out takes any'),
    views: z.array(z.string().min(1)).min(1).describe('a list of views'),
    enable: z.boolean().describe('true or false'),
    pins: z.enum(['same', 'opposite']),
    drive: z.number().positive().describe('a number above 0'),
    hazardFree: z.boolean().describe('true or false'),
    structure: z.enum(['auto', 'single', 'split']),
    sizing: z.enum(['balanced', 'thrifty', 'fast']),
    maxWidth: z.number().positive().describe('a number of micrometres'),
    maxHeight: z.number().positive().describe('a number of micrometres'),
    maxDelay: z.number().positive().describe('a number of nanoseconds'),
  })
  .partial() satisfies z.ZodType<SpecOptions>;
