import type { Options } from 'yargs';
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
import { InputError } from '../base/errors.js';
import { FORMATS } from '../spec/formats.js';

type OptionSet = Readonly<Record<string, Options>>;

/** No option has a default here, so that a spec's own options can stand where the command line is silent. */
function choice<const Values extends readonly string[]>(
  describe: string,
  choices: Values,
): { type: 'string'; choices: Values; describe: string; requiresArg: true } {
  return { type: 'string', choices, describe: `${describe} (default ${choices[0]})`, requiresArg: true };
}

export function text(describe: string): { type: 'string'; describe: string; requiresArg: true } {
  return { type: 'string', describe, requiresArg: true };
}

export function list(describe: string): ReturnType<typeof text> & { coerce: (value: string) => string[] } {
  const coerce = (value: string): string[] => value.split(',').flatMap((item) => item.trim() || []);
  return { ...text(describe), coerce };
}

export function number(
  name: string,
  describe: string,
  wanted: string,
  isValid: (value: number) => boolean,
): { describe: string; requiresArg: true; coerce: (value: unknown) => number } {
  const coerce = (value: unknown): number => {
    const parsed = String(value).trim() === '' ? NaN : Number(value);
    if (!Number.isFinite(parsed) || !isValid(parsed))
      throw new InputError(`--${name} takes ${wanted}, not "${value}"`);
    return parsed;
  };
  return { describe, requiresArg: true, coerce };
}

export function count(name: string, describe: string, least = 1): ReturnType<typeof number> {
  return number(
    name,
    describe,
    `a whole number, ${least} or more`,
    (value) => Number.isInteger(value) && value >= least,
  );
}

export const readingOptions = {
  format: text(`${FORMATS.join(', ')} (default by content and ending)`),
  inputs: count('inputs', "A table's input columns, or a ROM's address bits"),
  width: count('width', 'Bits in a word of a ROM'),
  endian: choice('Byte order of ROM words', ['little', 'big']),
  base: count('base', "Base of a ROM's words that have no mark such as 0x", 2),
  radix: count('radix', 'Radix of a CSV table', 2),
  encoding: text('Code page of a file that is not Unicode'),
  top: text('The module to take from Verilog, or the array from C'),
  include: list("Folders for Verilog's `include and $readmemh, with commas between"),
  define: list('Verilog macros, as NAME or NAME=VALUE, with commas between'),
  param: list("The top module's parameters, as NAME=VALUE, with commas between"),
} as const satisfies OptionSet;

export const searchOptions = {
  effort: choice('How hard to work', efforts),
  engine: text("auto, a minimiser's name, or none to keep the given rows (default auto)"),
  exact: { type: 'boolean', describe: 'Prove the fewest rows' },
  seed: count('seed', 'Seed of the search (default 1)', 0),
  jobs: count('jobs', 'Threads; the result is the same for any number (default all)'),
  'time-limit': number(
    'time-limit',
    'Seconds after which the best result so far is taken',
    'a number of seconds',
    (value) => value > 0,
  ),
} as const satisfies OptionSet;

export const arrayOptions = {
  decoders: choice('Input decoders; array is three-level', decoderChoices),
  phase: choice('Whether outputs may be built inverted', phaseChoices),
  fold: choice('Column folding', foldChoices),
} as const satisfies OptionSet;

const limit = (name: string, describe: string, unit: string): ReturnType<typeof number> =>
  number(name, describe, `a number of ${unit}`, (value) => value > 0);

export const structureOptions = {
  structure: choice('One array, several arrays and gates, or a ROM', structures),
  sizing: choice('How much current and area to spend on speed', sizings),
  'max-width': limit('max-width', 'The outline must fit this width, in um', 'micrometres'),
  'max-height': limit('max-height', 'The outline must fit this height, in um', 'micrometres'),
  'max-delay': limit('max-delay', 'The most delay at the slow corner, in ns', 'nanoseconds'),
} as const satisfies OptionSet;

export const handOffOptions = {
  flow: choice('The place-and-route flow that the supply pins and the files are for', flowChoices),
  'cif-layers': choice('CIF layers by short names, or by GDS numbers such as L68D20', cifLayerChoices),
} as const satisfies OptionSet;

export const goalOption = { goal: choice('What to make least', goals) } as const;

export const hazardOption = {
  'hazard-free': {
    type: 'boolean',
    describe: 'A two-level cover in which no single input change makes a glitch',
  },
} as const;

export const circuitOptions = {
  tech: text('A process that "plagen tech" lists, or a YAML file'),
  style: choice('Always-on pull-ups, precharged while clk is low, or like a register', styles),
  enable: { type: 'boolean', describe: 'Add an en pin that turns the pull-ups off and the outputs low' },
  pins: choice('Outputs on the same edge as the inputs or the opposite one; rules out folding', pinChoices),
  drive: number('drive', 'Strength of the output drivers, 1 to 16 (default 1)', 'a number', () => true),
} as const satisfies OptionSet;
