/** A process's timing data: its transistors as tables at each corner, and its wires' capacitance. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import { InputError } from '../base/errors.js';
import { laterFormat } from '../base/later-format.js';
import { decodeText } from '../spec/decode.js';
import { validated } from '../spec/from-json.js';
import { signOffCorners } from './corners.js';
import { topMetalOf, micrometres, type CmosTech } from './tech.js';

export const CALIBRATION_FORMAT = 1;
export const CALIBRATION_ENDING = '.calibration.json';

/** The tables reach past the supply, for coupling drives wires there. */
export const TABLE_REACH = 1.2;
const steps = (count: number, power = 1): number[] =>
  Array.from({ length: count + 1 }, (_, k) => TABLE_REACH * (k / count) ** power);

/** The voltages of the tables' rows and columns, as shares of the supply. A p device's are negated. */
export const AXES = {
  current: { gate: steps(20), drain: steps(8, 2) },
  capacitance: { gate: steps(10), drain: steps(4, 2) },
  body: [0.25, 0.5],
} as const;

/** The charge on the first terminal for a volt on the second, with the sign that makes it positive. */
export const CAPACITANCES = ['gg', 'gd', 'gs', 'dg', 'sg', 'dd', 'ss'] as const;

const positive = z.number().positive();
const table = (
  entry: z.ZodNumber,
  axes: Readonly<Record<'gate' | 'drain', readonly number[]>>,
): z.ZodType<number[][]> => z.array(z.array(entry).length(axes.gate.length)).length(axes.drain.length);

const deviceSchema = z.strictObject({
  type: z.enum(['n', 'p']),
  widthUm: positive,
  lengthUm: positive,
  /** What the source's rise to each of `AXES.body` costs in gate drive, as a share of the supply. */
  bodyShift: z.array(z.number()).length(AXES.body.length),
  /** Drain current over drain voltage, which is smooth and never zero. */
  microsiemens: table(positive, AXES.current),
  attofarads: z.record(z.enum(CAPACITANCES), table(z.number(), AXES.capacitance)),
});

const byBias = z.array(z.number()).length(AXES.capacitance.drain.length);
const junctionSchema = z.strictObject({ perUm2: byBias, perUm: byBias });

const cornerSchema = z.strictObject({
  devices: z
    .array(deviceSchema)
    .refine((all) => new Set(all.map(({ type }) => type)).size === 2, 'needs n and p'),
  /** In attofarads. */
  junctions: z.strictObject({ n: junctionSchema, p: junctionSchema }),
});

const wiresSchema = z.strictObject({
  haloUm: positive,
  /** By feature: for a square micrometre, a micrometre, or a length equal to the distance. */
  attofarads: z.record(z.string(), z.number()),
});

const calibrationSchema = z.strictObject({
  format: z.literal(CALIBRATION_FORMAT),
  /** All in the tech file that it depends on. */
  madeFor: z.array(z.string()),
  wires: wiresSchema,
  corners: z.record(z.string(), cornerSchema),
});

export type DeviceData = z.infer<typeof deviceSchema>;
export type JunctionData = z.infer<typeof junctionSchema>;
export type CornerData = z.infer<typeof cornerSchema>;
export type WireCoefficients = z.infer<typeof wiresSchema>;
export type Calibration = z.infer<typeof calibrationSchema>;

export function readCalibration(file: string): Calibration {
  let value: unknown;
  try {
    value = JSON.parse(decodeText(readFileSync(file), file));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(code ? `cannot be read (${code})` : `this calibration is damaged: ${message}`, {
      file,
    });
  }
  const { format } = validated(z.object({ format: z.int() }), value, 'calibration', { file });
  if (format !== CALIBRATION_FORMAT) {
    const problem =
      laterFormat('calibration', format, CALIBRATION_FORMAT) ?? `no calibration has format ${format}`;
    throw new InputError(problem, { file });
  }
  return validated(calibrationSchema, value, 'calibration', { file });
}

/** Widths are left out, since the tables cover a range of them, and so are the folders of the model files. */
export function premisesOf(tech: CmosTech): string[] {
  const { n, p, length, pullUpLength } = tech.devices;
  const { corners, generic = [] } = tech.signoff.spice ?? {};
  return [
    `devices ${n} and ${p}`,
    `lengths ${micrometres(tech, length)} and ${micrometres(tech, pullUpLength)} um`,
    `metals up to ${topMetalOf(tech)}`,
    ...signOffCorners(tech).map(({ key, volts, celsius }) => {
      const model = corners?.[key];
      const models = model ? [basename(model.file), model.section ?? []].flat() : generic;
      return `corner ${key} at ${volts} V and ${celsius} C, of ${models.join(' ')}`;
    }),
  ];
}
