/**
 * The library's public surface. Whatever is exported here keeps working in later releases.
 * Its declarations use only `api/`, so a change elsewhere cannot alter a public type.
 */
import type { Comparison } from './api/comparison.js';
import type {
  BuildOptions,
  CompareOptions,
  LoadOptions,
  MinimizeOptions,
  ParseOptions,
  VerifyOptions,
} from './api/options.js';
import type { AnyMacro, BuiltMacro, Minimized, Verification, ViewName } from './api/results.js';
import type { ParsedSpec, Spec } from './api/spec.js';
import * as building from './flow/build.js';
import { checked } from './flow/check-options.js';
import * as comparing from './flow/compare.js';
import * as minimizing from './flow/minimize.js';
import { storedMacro } from './flow/stored.js';
import * as verifying from './flow/verify.js';
import * as writing from './flow/write.js';
import * as loading from './spec/load.js';
import * as parsing from './spec/parse.js';
import * as processes from './tech/load.js';

export type { ArrayNetwork, PlaArray } from './api/array.js';
export type { CcdReport } from './api/ccd-report.js';
export type { Progress } from './api/options.js';
export type { Report, ReportBase } from './api/report.js';
export type { Check } from './api/results.js';
export { CheckError, InputError, type Location } from './base/errors.js';
export type { BuildOptions, CompareOptions, LoadOptions, MinimizeOptions, ParseOptions, VerifyOptions };
export type { BuiltMacro, Comparison, Minimized, ParsedSpec, Spec, Verification, ViewName };

/** Reads a spec from a file, or from standard input when the path is `-`. */
export async function loadSpec(path: string, options: LoadOptions = {}): Promise<ParsedSpec> {
  return loading.loadSpec(path, checked(options));
}

/** Reads a spec from memory. It touches no file, so Verilog needs `loadSpec`. */
export async function parseSpec(
  content: Uint8Array | string,
  options: ParseOptions = {},
): Promise<ParsedSpec> {
  return parsing.parseSpec(content, checked(options));
}

/** A two-level cover that has been proven equal to the spec. */
export async function minimize(spec: Spec, options: MinimizeOptions = {}): Promise<Minimized> {
  return minimizing.minimize(spec, checked(options));
}

/** Minimises a spec, proves the result equal to it, and lays it out. Nothing is written to disk. */
export async function build(spec: Spec, options: BuildOptions = {}): Promise<AnyMacro> {
  return building.build(spec, checked(options));
}

/** Lays out the array of a report, given as parsed JSON, perhaps in another process or style. */
export async function buildFromReport(report: unknown, options: BuildOptions = {}): Promise<AnyMacro> {
  return building.rebuild(storedMacro(report, 'report'), checked(options));
}

/** Writes views into a folder, all or none, and returns their paths. */
export function writeViews(macro: BuiltMacro, folder: string, views?: readonly ViewName[]): string[] {
  return writing.writeViews(macro, folder, views);
}

/** Runs the outside checkers on the files of a built macro, given its folder or its report. */
export async function verify(path: string, options: VerifyOptions = {}): Promise<Verification> {
  return verifying.verify(path, checked(options));
}

/** Lays a spec out in each architecture, and maps it to standard cells where it can. */
export async function compare(spec: Spec, options: CompareOptions = {}): Promise<Comparison> {
  return comparing.compare(spec, checked(options));
}

/** The names of the processes that come with plagen. */
export function techNames(): string[] {
  return processes.techNames();
}
