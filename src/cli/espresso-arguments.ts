/** Espresso's command line, which follows getopt and not our other commands. */
import { parseArgs } from 'node:util';
import { InputError } from '../base/errors.js';
import { METHODS } from '../flow/espresso/solve.js';
import { OUTPUT_TYPES, type OutputType } from '../flow/espresso/write.js';

const COMMANDS = [...(Object.keys(METHODS) as (keyof typeof METHODS)[]), 'echo', 'stats', 'verify'] as const;
const SETTINGS = ['fast', 'strong', 'pos', 'eat'] as const;

export interface EspressoArguments {
  readonly command: (typeof COMMANDS)[number];
  readonly settings: readonly (typeof SETTINGS)[number][];
  readonly type: OutputType;
  readonly exact: boolean;
  readonly wantsSummary: boolean;
  readonly wantsCover: boolean;
  readonly files: readonly string[];
}

export const ESPRESSO_HELP = `plagen espresso [options] [file]

Minimises a Berkeley file, or standard input, with Espresso's options and output.

  -Dexact     The fewest rows
  -Dso        Each output by itself. With -S1, exactly
  -Dso_both   The same, in the better phase of each
  -Dopo       Choose the outputs' phases
  -Dpair      Choose pairs of inputs for 2-bit decoders
  -Decho      Print the function as it is
  -Dstats     Print its size
  -Dverify    Check that a second file implements the first
  -efast      Low effort
  -estrong    High effort
  -epos       Minimise the OFF set
  -eeat       Drop the file's comments
  -o TYPE     ${OUTPUT_TYPES.join(', ')}
  -s          Print a summary
  -x          Do not print the cover
`;

function lacking(option: string): InputError {
  return new InputError(`plagen espresso does not have ${option}. See plagen espresso --help`);
}

export function readEspressoArguments(args: readonly string[]): EspressoArguments {
  const options = Object.fromEntries(
    [...'DeoSrv'].map((short) => [short, { type: 'string', short } as const]),
  );
  const { tokens, positionals: files } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  for (const { name, rawName, value = '' } of given)
    if (rawName.startsWith('--') || !'DeoSsx'.includes(name)) throw lacking(rawName + value);
  const valuesOf = <Value extends string>(name: string, known: readonly Value[]): Value[] =>
    given
      .filter((token) => token.name === name)
      .map(({ value }) => {
        if (value === undefined) throw new InputError(`-${name} needs one of ${known.join(', ')}`);
        const found = known.find((other) => other === value);
        if (found === undefined) throw lacking(`-${name}${value}`);
        return found;
      });
  const command = valuesOf('D', COMMANDS).at(-1) ?? 'ESPRESSO';
  const strategy = valuesOf('S', command.startsWith('so') ? ['0', '1'] : ['0']).at(-1);
  if (command === 'verify' && (files.length === 0 || files.length > 2))
    throw new InputError('-Dverify takes two files');
  if (command !== 'verify' && files.length > 1)
    throw new InputError(`plagen espresso takes one file, and ${files[1]} is a second`);
  return {
    command,
    settings: valuesOf('e', SETTINGS),
    type: valuesOf('o', OUTPUT_TYPES).at(-1) ?? 'f',
    exact: command === 'exact' || strategy === '1',
    wantsSummary: given.some(({ name }) => name === 's'),
    wantsCover: !given.some(({ name }) => name === 'x'),
    files,
  };
}
