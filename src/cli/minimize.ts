import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { proveCover } from '../array/prove-cover.js';
import { InputError } from '../base/errors.js';
import type { Cover } from '../cube/cover.js';
import { rowsFromCover } from '../cube/text.js';
import { minimizeAsync } from '../minimize/background.js';
import type { Effort } from '../minimize/engine.js';
import { specFunction } from '../spec/function.js';
import { type LoadOptions, loadSpec } from '../spec/load.js';
import { plural } from '../spec/messages.js';
import { columnNames, type Spec } from '../spec/spec.js';
import { writePla } from '../spec/write-pla.js';
import { type Watch, watched } from './progress.js';

/** What is left undefined comes from the spec's own options, and failing that has its default. */
export interface MinimizeCommand extends LoadOptions {
  /** Standard input when absent or `-`. */
  readonly spec?: string;
  /** Standard output when absent or `-`. */
  readonly out?: string;
  readonly phase?: 'keep' | 'auto';
  readonly effort?: Effort;
  readonly engine?: string;
  readonly exact?: boolean;
  readonly seed?: number;
  readonly jobs?: number;
  readonly timeLimit?: number;
}

interface Outcome {
  readonly cover: Cover;
  readonly inverted?: readonly boolean[];
  readonly lowerBound?: number;
  readonly proven: boolean;
  readonly stopped: boolean;
}

/** `plagen minimize`: writes a proven two-level cover in the Berkeley format, and a summary on standard error. */
export async function runMinimize(command: MinimizeCommand): Promise<void> {
  const file = command.out === '-' ? undefined : command.out;
  if (file !== undefined) checkWritable(file);
  const { spec, warnings } = await loadSpec(command.spec ?? '-', command);
  for (const warning of warnings) process.stderr.write(`${warning}\n`);
  if (spec.radix !== 2) {
    throw new InputError(`minimize takes binary specs, and this one has radix ${spec.radix}; use build`, {
      file: spec.file,
    });
  }

  const outcome = await watched((watch) => findCover(spec, command, watch));
  const rows = rowsFromCover(outcome.cover);
  const [inputs, outputs] = [columnNames(spec.inputs), columnNames(spec.outputs)];
  const { inverted } = outcome;
  proveCover(rows, spec, inverted);

  const text = writePla({ inputs, outputs, rows, inverted });
  if (file === undefined) process.stdout.write(text);
  else writeWhole(file, text);
  process.stderr.write(`${summary(spec, outcome)}\n`);
}

async function findCover(spec: Spec, command: MinimizeCommand, watch: Watch): Promise<Outcome> {
  const options = {
    effort: command.effort ?? spec.options.effort,
    engine: command.engine ?? spec.options.engine,
    exact: command.exact ?? spec.options.exact,
    seed: command.seed ?? spec.options.seed,
    timeLimit: command.timeLimit ?? spec.options.timeLimit,
    ...watch,
  };
  const phase = command.phase ?? spec.options.phase ?? 'keep';
  if (phase === 'keep' && !spec.inverted.includes(true)) return minimizeAsync(specFunction(spec), options);
  const { minimizeWithPhases } = await import('../synthesize/synthesize.js');
  return minimizeWithPhases(spec, { ...options, phase, jobs: command.jobs ?? spec.options.jobs });
}

function summary(spec: Spec, { cover, inverted = [], lowerBound = 0, proven, stopped }: Outcome): string {
  const invertedCount = inverted.filter(Boolean).length;
  const facts = [
    plural(cover.count, 'row') +
      (spec.behaviour.kind === 'rows' ? ` from ${spec.behaviour.rows.length}` : ''),
  ];
  if (invertedCount > 0) facts.push(`${plural(invertedCount, 'output')} inverted`);
  if (proven) facts.push(inverted.length > 0 ? 'the minimum for these phases' : 'the minimum');
  else if (lowerBound > 0) facts.push(`lower bound ${lowerBound}`);
  if (stopped) facts.push('stopped early');
  return `${spec.name}: ${facts.join(', ')}`;
}

/** Before the work, which may be long. */
function checkWritable(file: string): void {
  onFile(file, () => {
    const status = statSync(file, { throwIfNoEntry: false });
    if (status?.isDirectory()) throw new InputError('this is a folder; --out needs a file name', { file });
    accessSync(status ? file : dirname(file), constants.W_OK);
  });
}

/** Replaces a file in one step, so that a failure leaves the earlier one whole. */
function writeWhole(file: string, text: string): void {
  onFile(file, () => {
    const status = statSync(file, { throwIfNoEntry: false });
    if (status && !status.isFile()) return writeFileSync(file, text);
    const target = status ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text, { mode: status?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function onFile(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(code === 'ENOENT' ? 'its folder does not exist' : `cannot be written (${code})`, {
      file,
    });
  }
}
