/** ROM words as a plain list: what `$readmemh` and `$readmemb` take, listings with addresses, and columns of numbers. */
import { quote } from '../../../base/messages.js';
import { contentLines, type Draft, type Line, type Source, withoutBlockComments } from '../source.js';
import { RomImage } from './image.js';
import { countingOf, gaplessCounting, wordAddress, type ListedLine } from './listing.js';
import { baseName, numeralOf, Speller } from './numerals.js';

const AT = /^@([\da-f_]+)$/i;
const LABEL = /^((?:0x)?[\da-f]+):$/i;
/** Logisim writes a run of equal words as `4*ff`. */
const RUN = /^(?:(\d+)\*)?(.*)$/;
/** So many different words of several digits would hardly all lack a letter, if they were hexadecimal. */
const TELLING_WORDS = 8;
/** So many lines that each start with the count of the words before them are a listing. */
const TELLING_LINES = 3;

interface Tokens {
  readonly tokens: readonly string[];
  readonly line: number;
}

/** What the unmarked words look like. */
interface Survey {
  marked?: string;
  hasLetter: boolean;
  onlyBits: boolean;
  /** Whether they all read as `0b` and bits. */
  allBinary: boolean;
  readonly lengths: Set<number>;
  /** Some whose value depends on the base. */
  readonly long: Map<string, number>;
  /** Whether a word holds an address or a run, as no decimal list does. */
  hasAt: boolean;
}

/** `usualBase` is that of the file's format. */
export function readList(text: string, source: Source, usualBase: 2 | 16): Draft {
  const lines = (): Generator<Tokens> => tokensOf(text, source);
  const survey = surveyOf(lines(), source);
  const base = source.options.base ?? (usualBase === 2 ? 2 : baseOf(survey, source));
  const isHexFirst = base > 11 && !(survey.allBinary && source.options.base === undefined);
  const labelled = addressesOf(lines, base, survey, source);
  const [image, speller] = [new RomImage(source, survey.hasAt), new Speller(source)];
  const bases = new Set<number>();
  for (const { tokens, line } of lines()) {
    for (const [position, token] of tokens.entries()) {
      const at = AT.exec(token);
      const label = labelled(token, position);
      if (at) image.address = parseInt(at[1].replaceAll('_', ''), 16) || 0;
      else if (label !== undefined) image.address = label;
      else {
        const [, copies = '1', word] = RUN.exec(token) ?? [];
        const numeral = numeralOf(word, isHexFirst && survey.marked === undefined);
        bases.add(numeral?.base ?? base);
        image.add(speller.spell(token, numeral, base, line), line, Number(copies));
      }
    }
  }
  return image.draft(
    source.options.width ?? speller.widest,
    `a list of ${[...bases].map(baseName).join(' and ')} words`,
  );
}

/** A `#` starts a comment, but for a palette in which every word has one. */
function* tokensOf(text: string, source: Source): Generator<Tokens> {
  const isPalette = /^[\s,]*(#[\da-f]{3,8}(?![^\s,])[\s,]*)+$/i.test(
    text.slice(0, 4000).replace(/#[\da-f]*$/i, ''),
  );
  const comment = isPalette ? /\/\// : /#|\/\/|^\s*(;|--\s)/;
  let started = false;
  for (const current of contentLines(withoutBlockComments(text, source), 1, comment)) {
    const { line } = current;
    if (!started && isTitle(current)) {
      skipTitle(current, source);
      continue;
    }
    started = true;
    if (/\s;\s*\S/.test(current.text))
      source.fail(
        `";" could part words or start a comment, in ${quote(current.text)}. Write "," or "//".`,
        line,
      );
    const spaced = current.text.replace(/\s+:/g, ':').replace(/"/g, ' ');
    yield { tokens: Array.from(spaced.matchAll(/[^\s,;:]+:?|:/g), ([token]) => token), line };
  }
}

/** Prose, and not a line of words with a slip in it: skipping that would shift every address. */
function isTitle({ text }: Line): boolean {
  const tokens = text.split(/[\s,;]+/, 100);
  if (!/[g-wyz].*[g-wyz]/i.test(text.slice(0, 1000))) return false;
  const isWord = (token: string): boolean =>
    AT.test(token) || LABEL.test(token) || numeralOf(token, true) !== undefined;
  return 2 * tokens.filter(isWord).length < tokens.length && !(isWord(tokens[0]) && /\d/.test(tokens[0]));
}

function skipTitle(title: Line, source: Source): void {
  const { text, line } = title;
  if (/\b(dec(imal)?|bin(ary)?|oct(al)?|radix|base)\b/i.test(text) && source.options.base === undefined)
    source.fail(`${quote(text)} speaks of a base. Give --base, and it is skipped as a title.`, line);
  if (/^"?(addr(ess)?|index|offset)\b.*\w/i.test(text))
    source.fail(
      `${quote(text)} heads a column of addresses. Remove it, and put a colon after each address.`,
      line,
    );
  source.skipTitle(title, 'ROM words');
}

function surveyOf(lines: Iterable<Tokens>, source: Source): Survey {
  const survey: Survey = {
    hasLetter: false,
    onlyBits: true,
    allBinary: true,
    lengths: new Set(),
    long: new Map(),
    hasAt: false,
  };
  let count = 0;
  for (const { tokens, line } of lines) {
    for (const token of tokens) {
      survey.hasAt ||= AT.test(token);
      if (AT.test(token) || LABEL.test(token)) continue;
      count++;
      const word = RUN.exec(token)?.[2] ?? token;
      const numeral = numeralOf(word, true);
      if (numeral?.base !== undefined) survey.marked ??= token;
      survey.allBinary &&= /^0b[01_]+$/i.test(word);
      if (!numeral || numeral.base !== undefined || (survey.marked && /^0b[01_]+$/i.test(word))) continue;
      const { digits, isNegative } = numeral;
      survey.hasLetter ||= /[a-fx]/.test(digits);
      survey.onlyBits &&= /^[01x]+$/.test(digits);
      survey.lengths.add(digits.length);
      if ((/[1-9]./.test(digits) || isNegative) && survey.long.size < TELLING_WORDS)
        survey.long.set(word, survey.long.get(word) ?? line);
    }
  }
  if (count === 0) source.fail('the ROM has no contents', 1);
  return survey;
}

/** Hexadecimal, unless the words give reason to doubt it. */
function baseOf({ marked, hasLetter, onlyBits, lengths, long, hasAt }: Survey, source: Source): number {
  const { width, format } = source.options;
  const longest = Math.max(0, ...lengths);
  const couldBeBits = width === undefined || (longest <= width && 4 * (longest - 1) >= width);
  if (onlyBits && longest > 2 && couldBeBits && marked === undefined)
    source.fail(
      'every digit is 0 or 1. Give --format bits if the words are binary, or --base 16 if they are hex.',
      1,
    );
  const [[word, line] = []] = long;
  if (hasLetter || word === undefined) return 16;
  const isUneven = lengths.size > 1 && long.size >= TELLING_WORDS;
  const isUnnamed = source.isFormatGuessed && !hasAt;
  const ask = 'Give --base 10 or --base 16.';
  if (marked !== undefined)
    source.fail(`${quote(marked)} has its base marked, and ${quote(word)} has not. ${ask}`, line);
  if (format === undefined && (isUneven || isUnnamed || word.startsWith('-')))
    source.fail(`no word has a letter, so ${quote(word)} could be decimal or hexadecimal. ${ask}`, line);
  if (long.size >= TELLING_WORDS)
    source.warn(
      'no word has a letter, and they are read as hexadecimal. If they are decimal, give --base 10.',
      line,
    );
  return 16;
}

/** Returns what gives the word address that a token stands for, if it is one. A listing may also lack its colons. */
function addressesOf(
  lines: () => Iterable<Tokens>,
  base: number,
  { lengths }: Survey,
  source: Source,
): (token: string, position: number) => number | undefined {
  const labels: { -readonly [Key in keyof ListedLine]: ListedLine[Key] }[] = [];
  let firsts: ListedLine[] | undefined = [];
  let digits = 0;
  for (const { tokens, line } of lines()) {
    for (const token of tokens) {
      const address = LABEL.exec(token)?.[1];
      if (address !== undefined) labels.push({ line, address, count: 0 });
      else if (labels.length > 0) labels[labels.length - 1].count += Number(RUN.exec(token)?.[1] ?? 1);
    }
    digits = Math.max(digits, tokens.length > 1 ? tokens[1].replace(/^0x/i, '').length : 0);
    // A dump may end with its last address alone.
    if (firsts?.at(-1)?.count === 0 || !/^(0x)?[\da-f]+$/i.test(tokens[0] ?? '')) firsts = undefined;
    firsts?.push({ line, address: tokens[0], count: tokens.length - 1 });
  }
  const wordBytes = Math.max(1, Math.ceil((digits * Math.log2(base)) / 8));
  if (labels.length > 0) {
    const counting = countingOf(labels, base, wordBytes, source);
    return (token) => (LABEL.test(token) ? wordAddress(token.slice(0, -1), counting) : undefined);
  }
  const counting = firsts && firsts.length > 1 ? gaplessCounting(firsts, wordBytes) : undefined;
  if (!firsts || !counting) return () => undefined;
  if (lengths.size === 1 && digits === firsts[0].address.length) {
    if (firsts.length >= TELLING_LINES && firsts.length < 2 ** 16)
      source.warn(
        'the first column counts like addresses, and is read as words. For addresses, put a colon after each.',
        firsts[0].line,
      );
    return () => undefined;
  }
  if (firsts.length < TELLING_LINES && firsts[0].address.length <= digits) return () => undefined;
  source.warn('the first column counts the words, and is read as addresses', firsts[0].line);
  return (token, position) => (position === 0 ? wordAddress(token, counting) : undefined);
}
