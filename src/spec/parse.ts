import { basename, extname } from 'node:path';
import type { ParseOptions } from '../api/options.js';
import { type ParsedSpec, SPEC_FORMAT } from '../api/spec.js';
import { InputError } from '../base/errors.js';
import { decodeText, plainPunctuation } from './decode.js';
import { chooseFormat, isText } from './choose-format.js';
import {
  type Format,
  formatNamed,
  formatOfEnding,
  FORMATS,
  hasKissKeyword,
  hasSymbolicKeyword,
} from './formats.js';
import { LIMITS, TooLargeError } from './limits.js';
import { type Draft, Source } from './readers/source.js';
import { columnCount } from './spec.js';
import { describeReading } from './understood.js';
import { unknown } from '../base/messages.js';

export type Reader = (text: string, source: Source) => Draft | Promise<Draft>;

export const STDIN_NAME = '<stdin>';

/** Berkeley files and state tables go by each other's endings, so their keywords decide where they can. */
function readDotted(otherwise: 'pla' | 'kiss'): Reader {
  return async (text, source) => {
    if (hasSymbolicKeyword(text))
      return (await import('./readers/berkeley-symbolic.js')).readSymbolicBerkeley(text, source);
    if (otherwise === 'kiss' || hasKissKeyword(text))
      return (await import('./readers/kiss.js')).readKiss(text, source);
    return (await import('./readers/berkeley.js')).readBerkeley(text, source);
  };
}

/** Each reader is loaded when it is needed, so that a small run starts quickly. */
const READERS: Readonly<Record<Exclude<Format, 'binary' | 'verilog'>, Reader>> = {
  pla: readDotted('pla'),
  kiss: readDotted('kiss'),
  yaml: async (text, source) => (await import('./readers/yaml.js')).readYaml(text, source),
  eqn: async (text, source) => (await import('./readers/equations.js')).readEquations(text, source),
  csv: async (text, source) => (await import('./readers/csv.js')).readCsv(text, source),
  blif: async (text, source) => (await import('./readers/blif.js')).readBlif(text, source),
  hex: async (text, source) => (await import('./readers/rom/list.js')).readList(text, source, 16),
  bits: async (text, source) => (await import('./readers/rom/list.js')).readList(text, source, 2),
  ihex: async (text, source) => (await import('./readers/rom/intel-hex.js')).readIntelHex(text, source),
  coe: async (text, source) => (await import('./readers/rom/coe.js')).readCoe(text, source),
  mif: async (text, source) => (await import('./readers/rom/mif.js')).readMif(text, source),
  c: async (text, source) => (await import('./readers/rom/c-array.js')).readCArray(text, source),
  logisim: async (text, source) => (await import('./readers/rom/logisim.js')).readLogisimImage(text, source),
  'logisim-pla': async (text, source) =>
    (await import('./readers/logisim-pla.js')).readLogisimPla(text, source),
  cupl: async (text, source) => (await import('./readers/pld/cupl.js')).readCupl(text, source),
  galasm: async (text, source) => (await import('./readers/pld/galasm.js')).readGalasm(text, source),
};

const withoutYosys: Reader = (_, source) =>
  source.fail('Verilog is read through Yosys, which only loadSpec runs');

/** Reads a spec from memory. It touches no file, so Verilog needs the reader that `loadSpec` passes. */
export async function parseSpec(
  content: Uint8Array | string,
  options: ParseOptions = {},
  readVerilog: Reader = withoutYosys,
): Promise<ParsedSpec> {
  const source = new Source(options.file ?? STDIN_NAME, options);
  checkOptions(source);
  checkFileSize(content.length, source.file);
  const { draft, format } = await readDraft(content, options, source, readVerilog);
  const file = basename(source.file);
  const stem = file === STDIN_NAME ? 'pla' : basename(file, extname(file));
  const spec = {
    format: SPEC_FORMAT,
    name: draft.name?.trim() || stem,
    file,
    radix: draft.radix ?? 2,
    inputs: draft.inputs,
    outputs: draft.outputs,
    behaviour: draft.behaviour,
    inverted: draft.inverted ?? new Array<null>(columnCount(draft.outputs)).fill(null),
    groups: draft.groups ?? [],
    options: draft.options ?? {},
    ...(draft.symbolic && { symbolic: draft.symbolic }),
  } as const;
  return { spec, warnings: source.warnings, understood: describeReading(format, draft) };
}

export function checkFileSize(bytes: number, file: string): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new TooLargeError(
    `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB. Split the spec.`,
    { file },
  );
}

function checkOptions(source: Source): void {
  const check = (name: 'inputs' | 'width' | 'radix' | 'base', least: number, most: number): void => {
    const value = source.options[name];
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
    source.fail(`--${name} must be a whole number from ${least} to ${most}, not ${value}`);
  };
  check('inputs', 1, LIMITS.inputs);
  check('width', 1, LIMITS.outputs);
  check('radix', 2, 8);
  check('base', 2, 16);
}

async function readDraft(
  content: Uint8Array | string,
  options: ParseOptions,
  source: Source,
  readVerilog: Reader,
): Promise<{ draft: Draft; format: Format }> {
  const given = options.format;
  const asked =
    given === undefined ? undefined : (formatNamed(given) ?? source.fail(unknown('format', given, FORMATS)));
  const ending = formatOfEnding(source.file);
  const raw = async (): Promise<{ draft: Draft; format: Format }> => {
    const bytes = typeof content === 'string' ? Buffer.from(content, 'latin1') : content;
    return {
      draft: (await import('./readers/rom/words.js')).readBytes(bytes, source, 'raw bytes'),
      format: 'binary',
    };
  };
  if (asked === 'binary' || (!asked && ending === 'binary' && !isText(content))) return raw();
  let doubt = '';
  const warn = (message: string, line: number): void => source.warn((doubt = message), line);
  const text = plainPunctuation(decodeText(content, source.file, { encoding: options.encoding, warn }));
  if (!/\S/.test(text)) source.fail('the file is empty', 1);
  const format = chooseFormat(text, asked, ending, source);
  if (format === 'binary') return raw();
  try {
    return { draft: await (format === 'verilog' ? readVerilog : READERS[format])(text, source), format };
  } catch (error) {
    // A wrong guess at the code page may be the real cause, and warnings are not shown with an error.
    if (doubt === '' || !(error instanceof InputError)) throw error;
    throw new InputError(`${error.problem} (Also, ${doubt})`, error.location);
  }
}
