import type { CommandModule } from 'yargs';
import type { CompareCommand } from './compare.js';
import { circuitOptions, goalOption, number, readingOptions, searchOptions, text } from './options.js';

const { tech, style, enable, drive } = circuitOptions;

/** The specs are taken from the bare words: with repeated options merged, yargs keeps only the last of a `<spec..>`. */
export const compareCommand: CommandModule<object, Omit<CompareCommand, 'specs'>> = {
  command: 'compare',
  describe: 'Set the architectures of one or more specs side by side',
  builder: (command) =>
    command
      .usage(
        '$0 compare <spec..>\n\nLays each spec out in every architecture, and maps it to standard cells.',
      )
      .strict(false)
      .strictOptions()
      .demandCommand(1, 'give one or more specs, or - for standard input')
      .options({
        json: { type: 'boolean', describe: 'Print JSON in place of the tables', conflicts: 'csv' },
        csv: { type: 'boolean', describe: 'Print CSV in place of the tables' },
        html: text('Also write a page with charts and the layouts to this file'),
        cells: { type: 'boolean', describe: 'Map to standard cells; --no-cells leaves that out' },
        liberty: text("The cell library (default the process's)"),
        'slow-liberty': text('The same cells at the slow corner, to go with --liberty'),
        density: number('density', 'How full a block of cells is (default 0.7)', 'a number', () => true),
        tech,
        style,
        enable,
        drive,
        ...goalOption,
        ...searchOptions,
        engine: text("auto or a minimiser's name (default auto)"),
        ...readingOptions,
      })
      .example('$0 compare adder.yaml', 'Is decoding worth it? Is a PLA?')
      .example('$0 compare adder.yaml --html adder.html', 'With a chart and the layouts')
      .example('$0 compare *.pla --csv > areas.csv', 'Many specs, and their summary'),
  handler: async (options) =>
    (await import('./compare.js')).runCompare({ ...options, specs: options._.slice(1).map(String) }),
};
