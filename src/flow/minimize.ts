import type { MinimizeOptions } from '../api/options.js';
import type { Minimized } from '../api/results.js';
import type { Spec } from '../api/spec.js';
import { proveCover } from '../proof/prove-cover.js';
import { InputError } from '../base/errors.js';
import type { Cover } from '../cube/cover.js';
import { rowsFromCover } from '../cube/text.js';
import { minimizeAsync } from '../minimize/background.js';
import { specFunction } from '../spec/function.js';
import { plural } from '../base/messages.js';
import { columnNames } from '../spec/spec.js';
import { codeTables } from '../spec/symbolic/codes.js';
import { isSymbolic } from '../spec/symbolic/encode.js';
import { writePla } from '../spec/write-pla.js';
import { withDefaults } from './options.js';

interface Found {
  readonly cover: Cover;
  readonly inverted?: readonly boolean[];
  readonly lowerBound?: number;
  readonly proven: boolean;
  readonly stopped: boolean;
}

/** A two-level cover that has been proven equal to the spec. The rarer kinds load their code only when met. */
export async function minimize(given: Spec, chosen: MinimizeOptions = {}): Promise<Minimized> {
  const options = withDefaults(chosen, given.options);
  if (given.radix > 2) return minimizeDigits(given, options);
  if (options.combine || options.literals)
    throw new InputError('--combine and --literals are for a radix above 2');
  const { spec, found } = await findCover(given, { ...options, phase: options.phase ?? 'keep' });
  const { cover, inverted, proven, stopped } = found;
  const rows = rowsFromCover(cover);
  proveCover(rows, spec, inverted);
  const names = { inputs: columnNames(spec.inputs), outputs: columnNames(spec.outputs) };
  const text = writePla({ ...names, rows, inverted, codes: codeTables(spec) });
  const result = {
    text,
    rows: rows.length,
    lowerBound: found.lowerBound ?? (proven ? rows.length : 0),
    proven,
    stopped,
  };
  const before =
    given.symbolic?.rows.length ??
    (given.behaviour.kind === 'rows' ? given.behaviour.rows.length : undefined);
  return { ...result, summary: summary(spec.name, result, before, inverted) };
}

async function findCover(spec: Spec, options: MinimizeOptions): Promise<{ spec: Spec; found: Found }> {
  if (isSymbolic(spec)) {
    const { symbolicCover } = await import('../synthesize/symbolic/symbolic-cover.js');
    const { spec: coded, result, stopped } = await symbolicCover(spec, options);
    return { spec: coded, found: { ...result, stopped } };
  }
  if (options.hazardFree) {
    const { hazardFreeCover } = await import('../synthesize/hazard-free/hazard-free.js');
    return { spec, found: await hazardFreeCover(spec, options) };
  }
  if (options.phase === 'auto' || spec.inverted.includes(true)) {
    const { minimizeWithPhases } = await import('../synthesize/synthesize.js');
    return { spec, found: await minimizeWithPhases(spec, options) };
  }
  const { effort, engine, exact, seed, timeLimit, signal, onProgress } = options;
  return {
    spec,
    found: await minimizeAsync(specFunction(spec), {
      effort,
      engine,
      exact,
      seed,
      timeLimit,
      signal,
      onProgress,
    }),
  };
}

async function minimizeDigits(spec: Spec, options: MinimizeOptions): Promise<Minimized> {
  if (options.hazardFree) throw new InputError('--hazard-free is for binary specs', { file: spec.file });
  const { minimizeValued } = await import('../multivalued/minimize-spec.js');
  const { writeTerms } = await import('../multivalued/write-terms.js');
  const cover = await minimizeValued(spec, options);
  const { termCount: rows, lowerBound, stopped } = cover;
  const result = {
    text: writeTerms(spec, cover, options.combine ?? 'sum'),
    rows,
    lowerBound,
    proven: rows === lowerBound,
    stopped,
  };
  return { ...result, summary: summary(spec.name, result, cover.termsBefore) };
}

function summary(
  name: string,
  result: Omit<Minimized, 'summary'>,
  before?: number,
  inverted: readonly boolean[] = [],
): string {
  const invertedCount = inverted.filter(Boolean).length;
  const facts = [plural(result.rows, 'row') + (before === undefined ? '' : ` from ${before}`)];
  if (invertedCount > 0) facts.push(`${plural(invertedCount, 'output')} inverted`);
  if (result.proven) facts.push(inverted.length > 0 ? 'the minimum for these phases' : 'the minimum');
  else if (result.lowerBound > 0) facts.push(`lower bound ${result.lowerBound}`);
  if (result.stopped) facts.push('stopped early');
  return `${name}: ${facts.join(', ')}`;
}
