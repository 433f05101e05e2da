import { z } from 'zod';
import {
  cifLayerChoices,
  decoderChoices,
  efforts,
  flowChoices,
  foldChoices,
  goals,
  phaseChoices,
  pinChoices,
  sizings,
  structures,
  styles,
} from '../api/choices.js';
import type { SpecOptions } from '../api/spec.js';

/** No drive letter, no leading slash and no `..`: a spec from someone else must not write elsewhere. */
const BELOW_WORKING_FOLDER = /^(?![/\\~])(?!.*\.\.)[^:\n]+$/;

/** Each description is both the editor's hint and the end of the message for a wrong value. */
export const optionsSchema = z
  .strictObject({
    tech: z.string().min(1).describe("a process's name or a YAML file"),
    style: z.enum(styles),
    decoders: z.enum(decoderChoices),
    phase: z.enum(phaseChoices),
    fold: z.enum(foldChoices),
    goal: z.enum(goals),
    effort: z.enum(efforts),
    engine: z.string().min(1).describe("auto, none or a minimiser's name"),
    exact: z.boolean().describe('true or false'),
    seed: z.int().min(0).describe('a whole number, 0 or more'),
    jobs: z.int().min(1).describe('a whole number, 1 or more'),
    timeLimit: z.number().positive().describe('a number of seconds'),
    out: z.string().regex(BELOW_WORKING_FOLDER).describe('a folder below the working one; --out takes any'),
    views: z.array(z.string().min(1)).min(1).describe('a list of views'),
    enable: z.boolean().describe('true or false'),
    pins: z.enum(pinChoices),
    drive: z.number().positive().describe('a number above 0'),
    hazardFree: z.boolean().describe('true or false'),
    characterize: z.boolean().describe('true or false'),
    structure: z.enum(structures),
    sizing: z.enum(sizings),
    flow: z.enum(flowChoices),
    cifLayers: z.enum(cifLayerChoices),
    maxWidth: z.number().positive().describe('a number of micrometres'),
    maxHeight: z.number().positive().describe('a number of micrometres'),
    maxDelay: z.number().positive().describe('a number of nanoseconds'),
  })
  .partial() satisfies z.ZodType<SpecOptions>;
