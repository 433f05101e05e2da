/** KISS2 state tables: inputs, present state, next state and outputs on each row. */
import { checkLimit, LIMITS } from '../limits.js';
import { plural, quote, unknown } from '../../base/messages.js';
import { refuseLongLines, refuseTooManyRows } from './early-limits.js';
import { BLIF_REMARKS } from './blif.js';
import { keywordLines, Keywords, wordsOf } from './keywords.js';
import { continued, type Draft, type Line, type Source } from './source.js';
import { symbolicDraft, type TableRow, ValueSet } from './symbolic-table.js';
import { LOST_ZEROS } from './table.js';

/** Those from `.model` on belong to the BLIF file that may be wrapped round a table. */
const KEYWORDS =
  '.i .o .p .s .r .ilb .ob .name .code .e .end .model .inputs .outputs .start_kiss .end_kiss'.split(' ');
const ENCODED = /^\.(latch|latch_order|mlatch|names|gate|exdc|clock|cycle|clock_event)$/;
const ANY_STATE = ['*', '-', 'ANY'];

export function readKiss(text: string, source: Source): Draft {
  refuseLongLines(text, source);
  refuseTooManyRows(text, source);
  const keywords = new Keywords(source);
  const codes: Line[] = [];
  const body: Line[] = [];
  const isWrapped = /^[ \t]*\.start_kiss\b/im.test(text);
  let [isInTable, hasLogic] = [!isWrapped, false];
  for (const line of continued(keywordLines(text))) {
    const [word = '', ...values] = wordsOf(line.text);
    const name = word.toLowerCase();
    if (isWrapped && /^\.(start|end)_kiss$/.test(name)) isInTable = name === '.start_kiss';
    // SIS writes one encoding's latches and gates round the table, which is the machine itself.
    if (!isInTable && (ENCODED.test(name) || (hasLogic && !name.startsWith('.')))) {
      if (!hasLogic)
        source.warn('the state table is read, and not the latches and logic round it', line.line);
      hasLogic = true;
      continue;
    }
    if (!isInTable && BLIF_REMARKS.test(name)) continue;
    // Some tools close the table with .e, and go on with its codes.
    if (!['', '.end_kiss', '.code', '.end'].includes(name) && keywords.endsAbove(line)) break;
    if (name === '.code') codes.push(line);
    else if (KEYWORDS.includes(name)) keywords.add(name, values, line.line);
    else if (name.startsWith('.')) source.fail(unknown('keyword', word, KEYWORDS), line.line);
    else if (keywords.size === 0 && !/^[01-]+$/.test(word)) source.skipTitle(line, '.i and .o');
    else if (word !== '') body.push(line);
  }
  const [inputCount, outputCount] = (['inputs', 'outputs'] as const).map((side) => {
    const name = `.${side[0]}`;
    const advice = `Put a line such as "${name} 2" above the rows.`;
    const count =
      keywords.number(name) ??
      source.fail(`the number of ${side} is not given. ${advice}`, body[0]?.line ?? 1);
    checkLimit(count, LIMITS[side], side, source.at(keywords.get(name)?.line));
    return count;
  });

  const set = new ValueSet(source);
  const rows = body.map((line) => readRow(line, inputCount, outputCount, set, source));
  if (set.values.length === 0)
    source.fail('the table names no state. A row reads "01 idle busy 1".', body[0]?.line ?? 1);
  keywords.checkPromise('.p', 'row', rows.length);
  keywords.checkPromise('.s', 'state', set.values.length);
  set.fixCodes(
    codes.map(({ text, line }) => {
      const [, name = '', ...bits] = wordsOf(text);
      return { value: set.find(name, 'state', line), code: bits.join(' '), line };
    }),
  );
  const given = keywords.get('.r');
  const firstPresent = rows.map((row) => row.inputs[inputCount]).find((entry) => typeof entry !== 'string');
  const reset = given
    ? set.find(given.values.join(' '), 'reset state', given.line)
    : (firstPresent?.[0] ?? 0);
  const [state, next] = ['state', 'next'].map((name) => ({ name, width: 1, set }));
  const inputs = [...keywords.words(keywords.has('.inputs') ? '.inputs' : '.ilb', inputCount, 'x'), state];
  const outputs = [next, ...keywords.words(keywords.has('.outputs') ? '.outputs' : '.ob', outputCount, 'y')];
  return {
    name: keywords.macroName(),
    ...symbolicDraft({ inputs, outputs, rows, unlisted: '-', machine: { state, next, reset } }, source),
  };
}

function readRow(
  { text, line }: Line,
  inputCount: number,
  outputCount: number,
  states: ValueSet,
  source: Source,
): TableRow {
  const fields = wordsOf(text.replaceAll('|', ' '));
  if (inputCount === 0) fields.unshift('');
  if (outputCount === 0) fields.push('');
  if (fields.length !== 4) {
    const wanted = `${inputCount > 0 ? 'inputs, ' : ''}a state, a next state${outputCount > 0 ? ' and outputs' : ''}`;
    source.fail(`the row ${quote(text)} must hold ${wanted}, with a space between them`, line);
  }
  const bits = (field: string, count: number, noun: 'input' | 'output'): string[] => {
    const entries = field.replace(/[2xX]/g, '-');
    const stray = (noun === 'input' ? /[^01-]/u : /[^01~-]/u).exec(entries);
    if (stray)
      source.fail(`${quote(stray[0])} cannot be an ${noun}, in ${quote(text)}. Write 0, 1 or -.`, line);
    if (entries.length === count) return [...entries];
    const advice = entries.length < count && /[\t,;]/.test(text) ? ` ${LOST_ZEROS}.` : '';
    return source.fail(
      `the row ${quote(text)} has ${plural(entries.length, noun)}, but .${noun[0]} calls for ${count}.${advice}`,
      line,
    );
  };
  const [present, next] = [fields[1], fields[2]].map((name) =>
    ANY_STATE.includes(name) ? undefined : states.mention(name, line),
  );
  return {
    inputs: [...bits(fields[0], inputCount, 'input'), present === undefined ? '-' : [present]],
    outputs: [next ?? '~', ...bits(fields[3].replace(/[2xX-]/g, '~'), outputCount, 'output')],
    line,
  };
}
