import yargs, { type Argv } from 'yargs';
import { InputError } from '../base/errors.js';
import { nearest } from '../base/messages.js';
import { termOptions } from './ccd-options.js';
import { compareCommand } from './compare-command.js';
import { estimateCommand } from './estimate-command.js';
import {
  arrayOptions,
  circuitOptions,
  goalOption,
  handOffOptions,
  hazardOption,
  list,
  readingOptions,
  searchOptions,
  structureOptions,
  text,
} from './options.js';

const specArgument = { type: 'string', describe: 'A spec file, or - for standard input' } as const;

const ESPRESSO_OPTION = /^-(?:[De]\w*|o(?:[fdr]*|eqntott)|S\d|[stx]+)$/;

/** For a message about an unknown argument, the option that was probably meant. */
function nearestOption(message: string, parser: Argv): string {
  const typed = /^Unknown arguments?: ([^,\s]+)/.exec(message)?.[1];
  let help = '';
  parser.showHelp((text) => (help = text));
  const guess = typed && nearest(typed, help.match(/(?<=--)[a-z-]+/g) ?? []);
  return guess ? `. Did you mean --${guess}?` : '';
}

/** Further Verilog files are the bare words: with repeated options merged, yargs keeps only the last of a `[files..]`. */
function withMoreFiles<Options extends { _: (string | number)[] }>(
  options: Options,
): Options & { moreFiles: string[] } {
  return { ...options, moreFiles: options._.slice(1).map(String) };
}

/** Each command's code is loaded only when it runs. */
export async function runCommand(args: readonly string[], version: string): Promise<void> {
  await yargs(args)
    .scriptName('plagen')
    .usage('$0 <command>\n\nTurns a logic spec into a PLA macro.')
    .command(
      'build <spec>',
      "Write a macro's views",
      (command) =>
        command
          .positional('spec', {
            ...specArgument,
            demandOption: true,
            describe: 'A spec, - for standard input, or a report to lay out again',
          })
          .nargs('spec', 1)
          .strict(false)
          .strictOptions()
          .options({
            name: text("The macro's name (default the spec's)"),
            out: text('The folder to write to (default out/NAME)'),
            views: list('The views to write, with commas between (default all)'),
            ...circuitOptions,
            characterize: { type: 'boolean', describe: 'Measure the Liberty tables with Magic and ngspice' },
            ...handOffOptions,
            ...structureOptions,
            ...arrayOptions,
            ...goalOption,
            ...hazardOption,
            ...searchOptions,
            ...readingOptions,
          })
          .example('$0 build adder.yaml', 'The smallest macro, in out/adder')
          .example('$0 build rom.hex --style synchronous', 'Like a register, with no static current')
          .example('$0 build top.v alu.v --param WIDTH=4', 'Verilog in several files')
          .example('$0 build cover.pla --engine none', 'The rows as they stand')
          .example('$0 build out/adder/adder.json --tech my.yaml', 'The same array in another process'),
      async (options) => (await import('./build.js')).runBuild(withMoreFiles(options)),
    )
    .command(
      'minimize [spec]',
      'Write a two-level cover in the Berkeley format',
      (command) =>
        command
          .positional('spec', specArgument)
          .nargs('spec', 1)
          .strict(false)
          .strictOptions()
          .options({
            out: text('The file to write (default standard output)'),
            phase: { ...arrayOptions.phase, describe: 'Whether outputs may be complemented (default keep)' },
            ...hazardOption,
            ...termOptions,
            ...searchOptions,
            ...readingOptions,
          })
          .example('$0 minimize < big.pla > small.pla', 'As a filter')
          .example('$0 minimize control.eqn --exact', 'The proven minimum'),
      async (options) => (await import('./minimize.js')).runMinimize(withMoreFiles(options)),
    )
    .command('espresso [file]', "The same, with Espresso's options and output")
    .command(compareCommand)
    .command(
      'verify <dir>',
      'Run the outside checkers on a built macro',
      (command) =>
        command
          .positional('dir', {
            type: 'string',
            demandOption: true,
            describe: "A macro's folder, or its report",
          })
          .options({
            ngspice: {
              type: 'boolean',
              describe: 'Also simulate the extracted layout in ngspice, and check the Liberty',
            },
            corners: list('Model corners for ngspice, with commas between, or all'),
            tech: text('A tech file, in place of the process that the report names'),
            keep: text("A folder in which to leave the checkers' scripts and logs"),
          })
          .example('$0 verify out/adder', 'DRC, LVS and a switch-level simulation')
          .example('$0 verify out/adder --corners all', 'With ngspice at every corner'),
      async (options) => (await import('./verify.js')).runVerify(options),
    )
    .command(
      'handoff <dirs..>',
      'Join several macros for one place-and-route run',
      (command) =>
        command
          .positional('dirs', {
            type: 'string',
            array: true,
            demandOption: true,
            describe: "The macros' folders",
          })
          .options({
            out: text('The folder to write to (default out/macros)'),
            flow: {
              ...handOffOptions.flow,
              describe: 'The flow (default librelane)',
              choices: ['librelane', 'orfs'] as const,
            },
          })
          .parserConfiguration({ 'parse-numbers': false, 'dot-notation': false })
          .example(
            '$0 handoff out/font out/decoder --out my_design',
            "Their views, and LibreLane's files for both",
          ),
      async ({ dirs, out = 'out/macros', flow = 'librelane' }) => {
        const paths = (await import('../flow/hand-off.js')).handOff(dirs, out, flow);
        process.stdout.write(`${paths.join('\n')}\n`);
      },
    )
    .command(estimateCommand)
    .command(
      'tech [name]',
      'List the processes, or show one',
      (command) =>
        command
          .positional('name', { type: 'string', describe: "A process's name, or a tech file to check" })
          .options({
            yaml: { type: 'boolean', describe: 'Print its tech file, to start one of your own from' },
            calibrate: {
              type: 'boolean',
              describe: 'Make its timing data from its SPICE models, with ngspice and Magic',
            },
          })
          .example('$0 tech', 'List the processes')
          .example('$0 tech my.yaml', 'Check a tech file and show its figures')
          .example('$0 tech my.yaml --calibrate', 'Write my.calibration.json, which its builds then use'),
      async (options) => (await import('./tech.js')).runTech(options),
    )
    .demandCommand(1, 'give a command')
    .recommendCommands()
    .strict()
    .parserConfiguration({
      'duplicate-arguments-array': false,
      'parse-numbers': false,
      'dot-notation': false,
    })
    .detectLocale(false)
    .version(version)
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns ?? 110))
    .exitProcess(false)
    .fail((message, error, parser) => {
      if (error && error.name !== 'YError') throw error;
      const foreign = args[0] === 'minimize' && args.find((arg) => ESPRESSO_OPTION.test(arg));
      if (foreign) throw new InputError(`${foreign} is an option of Espresso. plagen espresso takes those`);
      throw new InputError(
        `${message}${nearestOption(message, parser)}\nSee plagen --help, or plagen COMMAND --help.`,
      );
    })
    .parseAsync();
}
