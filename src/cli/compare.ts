import type { Comparison } from '../api/comparison.js';
import type { Picture } from '../api/masks.js';
import type { CompareOptions, LoadOptions } from '../api/options.js';
import { CheckError, InputError } from '../base/errors.js';
import { checkCompareOptions, compare } from '../flow/compare.js';
import type { Failure } from '../views/compare/comparison.js';
import { csvFormat } from '../views/compare/csv.js';
import { jsonFormat } from '../views/compare/json.js';
import { Tally } from '../views/compare/summary.js';
import { textFormat } from '../views/compare/text.js';
import { pageOutput, standardOutput, type Output } from './compare-output.js';
import { watched } from './progress.js';
import { readSpec } from './read-spec.js';

export interface CompareCommand extends CompareOptions, LoadOptions {
  readonly specs: readonly string[];
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly html?: string;
}

interface Outcome {
  readonly result: Comparison | Failure;
  readonly pictures: ReadonlyMap<string, Picture>;
  readonly isBadInput?: boolean;
  readonly signal: AbortSignal;
}

export async function runCompare(command: CompareCommand): Promise<void> {
  const { specs, json, csv, html } = command;
  checkCompareOptions(command);
  const outputs = [standardOutput(json ? jsonFormat : csv ? csvFormat : textFormat)];
  if (html !== undefined) outputs.push(pageOutput(html, specs));
  try {
    await compareAll(command, outputs);
  } finally {
    for (const output of outputs) output.release?.();
  }
}

async function compareAll(command: CompareCommand, outputs: readonly Output[]): Promise<void> {
  const { specs } = command;
  const tally = new Tally();
  let badInputs = 0;
  let interruption: AbortSignal | undefined;
  for (const [position, path] of specs.entries()) {
    const { result, pictures, isBadInput, signal } = await compareFile(path, command);
    tally.add(result);
    badInputs += Number(isBadInput === true);
    for (const { format, write } of outputs)
      write((position === 0 ? format.opening() : '') + format.spec(result, position, pictures));
    if (signal.aborted && position < specs.length - 1) {
      interruption = signal;
      break;
    }
  }
  const summary = tally.summary();
  for (const { format, write, finish } of outputs) {
    write(format.closing(specs.length > 1 ? summary : undefined));
    finish?.();
  }
  interruption?.throwIfAborted();
  if (summary.failed === 0) return;
  const message = `${summary.failed} of ${specs.length} specs could not be compared`;
  throw summary.failed > badInputs ? new CheckError(message) : new InputError(message);
}

/** Among several specs, whatever goes wrong with one becomes its result. */
function compareFile(path: string, command: CompareCommand): Promise<Outcome> {
  return watched(async ({ signal, onProgress }) => {
    const pictures = new Map<string, Picture>();
    const isAlone = command.specs.length === 1;
    try {
      const { spec, tech } = await readSpec(path, command);
      const comparison = await compare(spec, {
        ...command,
        tech,
        signal,
        onProgress: (progress) =>
          onProgress(isAlone ? progress : { ...progress, stage: `${path}, ${progress.stage}` }),
        onLayout:
          command.html === undefined
            ? undefined
            : (architecture, picture) => pictures.set(architecture, picture),
      });
      return { result: { ...comparison, file: path }, pictures, signal };
    } catch (error) {
      if (isAlone) throw error;
      const isBadInput = error instanceof InputError;
      const message =
        isBadInput || error instanceof CheckError ? error.message : `internal error: ${String(error)}`;
      process.stderr.write(`${isBadInput && error.location ? '' : `${path}: `}${message}\n`);
      return { result: { file: path, error: message }, pictures, isBadInput, signal };
    }
  });
}
