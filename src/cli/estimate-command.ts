import type { CommandModule, InferredOptionTypes } from 'yargs';
import { count, list, readingOptions, text } from './options.js';

const options = {
  ...readingOptions,
  radix: count('radix', 'Values that an input or the output takes (default 2)', 2),
  inputs: count('inputs', 'How many inputs there are'),
  counts: list('How many cells have the value 1, 2 and so on, with commas between'),
  rows: count('rows', 'Say whether the function is likely to fit this many rows'),
  samples: count('samples', 'Also minimise this many random functions of that size'),
  seed: count('seed', 'Seed of the samples (default 1)', 0),
  svg: text('A file in which to plot the bounds'),
  json: { type: 'boolean', describe: 'Print every bound as JSON' },
} as const;

export type EstimateArguments = InferredOptionTypes<typeof options> & { readonly spec?: string };

export const estimateCommand: CommandModule<object, EstimateArguments> = {
  command: 'estimate [spec]',
  describe: 'Expected rows for a function known only by its size',
  builder: (command) =>
    command
      .positional('spec', {
        type: 'string',
        describe: 'A spec to take the size from, or - for standard input',
      })
      .nargs('spec', 1)
      .options(options)
      .example('$0 estimate --inputs 12 --counts 40 --rows 32', 'Are 32 rows enough for 40 ones?')
      .example('$0 estimate --radix 4 --inputs 4 --counts 22,22,22', 'With 22 cells each of 1, 2 and 3')
      .example('$0 estimate rom.hex --svg bounds.svg', 'For functions the size of this one, with a plot'),
  handler: async (given) => (await import('./estimate.js')).runEstimate(given),
};
