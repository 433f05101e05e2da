import { InputError } from '../base/errors.js';
import { implementsFunction, onSet, withPhases } from '../flow/espresso/sets.js';
import { solve, type Solution } from '../flow/espresso/solve.js';
import { tableOf, type Table } from '../flow/espresso/table.js';
import { costOf, statistics, writeSolution } from '../flow/espresso/write.js';
import { decodeText } from '../spec/decode.js';
import { readContent } from '../spec/load.js';
import { parseSpec, STDIN_NAME } from '../spec/parse.js';
import { ESPRESSO_HELP, readEspressoArguments, type EspressoArguments } from './espresso-arguments.js';

const print = (lines: readonly string[]): void =>
  void process.stdout.write(lines.map((line) => `${line}\n`).join(''));
const warn = (message: string): void => void process.stderr.write(`${message}\n`);

/** `plagen espresso`. The cover is whole and proven before any of it is printed. */
export async function runEspresso(args: readonly string[]): Promise<void> {
  if (args.includes('--help') || args.includes('-h')) return void process.stdout.write(ESPRESSO_HELP);
  const given = readEspressoArguments(args);
  const { command, settings, files, exact } = given;
  const table = await readTable(files[0]);
  const inverted = phasesOf(table, given);
  if (command === 'verify') return verify(table, await readTable(files[1]), given);
  const comments = settings.includes('eat') ? [] : table.comments;
  const sizes = (): string[] => statistics(files[0] ?? '(stdin)', table, table.fn);
  if (command === 'stats') return print([...comments, ...sizes()]);

  const started = performance.now();
  const effort = settings.includes('fast') ? 'low' : settings.includes('strong') ? 'high' : 'normal';
  const solution: Solution =
    command === 'echo'
      ? { table, inverted, cover: onSet(withPhases(table.fn, inverted ?? [])) }
      : await solve(command, table, { effort, exact, inverted, warn });
  const seconds = ((performance.now() - started) / 1000).toFixed(2);
  const cost = (): string => costOf(solution.table, solution.cover, command !== 'echo');
  print([
    ...(given.wantsSummary
      ? [`# ${['espresso', ...args].join(' ').replace(/[\r\n]/g, ' ')}`, '# plagen', ...comments, ...sizes()]
      : comments),
    ...(solution.notes ?? []),
    ...(given.wantsSummary ? [`# ${command}\tTime was ${seconds} sec, cost is ${cost()}`] : []),
    ...(given.wantsCover ? writeSolution(solution, given.type) : []),
  ]);
}

async function readTable(path = '-'): Promise<Table> {
  const file = path === '-' ? STDIN_NAME : path;
  const content = await readContent(path, file);
  const { spec, warnings } = await parseSpec(content, { file, format: 'pla' });
  warnings.forEach(warn);
  return tableOf(spec, decodeText(content, file, { warn: () => undefined }));
}

/** `-epos` outranks the file's `.phase`. */
function phasesOf({ spec }: Table, { settings }: EspressoArguments): boolean[] | undefined {
  if (settings.includes('pos')) return spec.inverted.map(() => true);
  return spec.inverted.some((phase) => phase !== null) ? spec.inverted.map(Boolean) : undefined;
}

/** The don't cares are the first file's. */
function verify(reference: Table, other: Table, given: EspressoArguments): void {
  const [wanted, found] = [reference, other].map((table) =>
    withPhases(table.fn, phasesOf(table, given) ?? []),
  );
  if (wanted.domain.sizes.join() !== found.domain.sizes.join())
    throw new InputError(`its inputs and outputs are not those of ${reference.spec.file}`, {
      file: other.spec.file,
    });
  const isEqual = implementsFunction(onSet(found), wanted);
  print([isEqual ? "PLA's compared equal" : "PLA comparison failed; the PLA's are not equivalent"]);
  if (!isEqual) process.exitCode = 1;
}
