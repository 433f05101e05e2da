/** The library's public surface. Whatever is exported here keeps working in later releases. */
export type { PlaArray } from './array/model.js';
export type { Progress } from './base/control.js';
export { CheckError, InputError, type Location } from './base/errors.js';
export { build } from './flow/build.js';
export type { BuiltMacro } from './flow/built.js';
export { compare, type CompareOptions, type Comparison } from './flow/compare.js';
export { buildFromReport } from './flow/from-report.js';
export type { BuildOptions } from './flow/options.js';
export { verify, type Verification, type VerifyOptions } from './flow/verify.js';
export { writeViews } from './flow/write.js';
export type { Check } from './signoff/check.js';
export { loadSpec, type LoadOptions } from './spec/load.js';
export { parseSpec, type ParseOptions } from './spec/parse.js';
export type { ParsedSpec, Spec } from './spec/spec.js';
export { techNames } from './tech/load.js';
export type { CcdReport } from './views/ccd/report.js';
export type { Report, ReportBase } from './views/report.js';
export type { ViewName } from './views/views.js';
