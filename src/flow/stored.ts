import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { z } from 'zod';
import type { ArrayNetwork } from '../api/array.js';
import { flowChoices, pinChoices, sizings, styles } from '../api/choices.js';
import type { BuildOptions } from '../api/options.js';
import { type EncodingFigures, REPORT_FORMAT } from '../api/report.js';
import type { Spec } from '../api/spec.js';
import { InputError } from '../base/errors.js';
import { laterFormat } from '../base/later-format.js';
import { printable } from '../base/messages.js';
import { networkOfReport } from '../network/from-json.js';
import { decodeText } from '../spec/decode.js';
import { specFromJson, validated } from '../spec/from-json.js';
import { checkFileSize } from '../spec/parse.js';

/** A report as it is read back: enough to build its macro again, or to check it. */
export interface StoredMacro {
  readonly file: string;
  readonly spec: Spec;
  /** The choices that the macro was laid out with. */
  readonly options: BuildOptions & { readonly name: string; readonly tech: string };
  readonly rows: { readonly before?: number; readonly provenMinimum?: boolean };
  readonly encoding?: EncodingFigures;
  /** The whole report, from which each kind of macro takes its array. */
  readonly report: Readonly<Record<string, unknown>>;
  /** What a CMOS macro was laid out as. It is read and checked only when asked for, since a CCD one has none. */
  network(): ArrayNetwork;
}

/** They only describe the search, so a report can be built without them. */
const figuresSchema = z.object({
  symbolicBound: z.int(),
  boundProven: z.boolean(),
  faces: z.int(),
  facesMet: z.int(),
  countingRows: z.int(),
});

const storedSchema = z.looseObject({
  name: z.string(),
  tech: z.string(),
  techFile: z.string().optional(),
  options: z
    .object({
      style: z.enum(styles),
      enable: z.boolean(),
      pins: z.enum(pinChoices),
      drive: z.number(),
      sizing: z.enum(sizings),
      flow: z.enum(flowChoices),
    })
    .partial()
    .default({}),
  rows: z.object({ before: z.int().optional(), provenMinimum: z.boolean().optional() }).default({}),
  hazardFree: z.boolean().optional(),
  encoding: figuresSchema.optional().catch(undefined),
  spec: z.unknown(),
});

/** The report in a file. Undefined if the file is something else, such as a spec written in JSON. */
export function readReport(file: string): StoredMacro | undefined {
  const status = /\.json$/i.test(file) ? statSync(file, { throwIfNoEntry: false }) : undefined;
  if (!status?.isFile()) return undefined;
  checkFileSize(status.size, file);
  const text = decodeText(readFileSync(file), file);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    if (!/^\s*\{\s*"format"/.test(text)) return undefined;
    throw new InputError(`this report is damaged: ${printable((error as Error).message)}`, { file });
  }
  const isReport = typeof value === 'object' && value !== null && 'tech' in value && 'format' in value;
  return isReport ? storedMacro(value, file) : undefined;
}

export function storedMacro(value: unknown, file: string): StoredMacro {
  const { format } = validated(z.object({ format: z.int() }), value, 'report', { file });
  if (format !== REPORT_FORMAT)
    throw new InputError(laterFormat('report', format, REPORT_FORMAT) ?? `no report has format ${format}`, {
      file,
    });
  const report = validated(storedSchema, value, 'report', { file });
  const { name, hazardFree, rows, encoding } = report;
  const options = { ...report.options, name, hazardFree, tech: report.techFile ?? report.tech };
  const network = (): ArrayNetwork => networkOfReport(report, { file });
  return { file, spec: specFromJson(report.spec, { file }), options, rows, encoding, report, network };
}

/** The report in a macro's folder, or the report that a path names. */
export function findReport(path: string): StoredMacro {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status) throw new InputError('there is no such folder', { file: path });
  const files = status.isDirectory() ? readdirSync(path).map((file) => join(path, file)) : [path];
  const reports = files.flatMap((file) => readReport(file) ?? []);
  if (reports.length === 0)
    throw new InputError('no plagen report is here. Give a folder that plagen build wrote', { file: path });
  const named =
    reports.length === 1
      ? reports[0]
      : reports.find(({ options }) => options.name === basename(resolve(path)));
  if (named) return named;
  const names = reports.map(({ file }) => basename(file)).join(', ');
  throw new InputError(`several macros are here. Give one of their reports: ${names}`, { file: path });
}
