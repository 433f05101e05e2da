/** ROM words as text: what `$readmemh` and `$readmemb` take, Logisim's memory images, and C lists. */
import { checkLimit, LIMITS } from '../limits.js';
import { quote } from '../../base/messages.js';
import { checkAddress, romDraft, type RomWords } from './rom.js';
import { contentLines, type Draft, type Source, withoutBlockComments } from './source.js';

const LOGISIM_HEADER = /^v[23]\.0 (raw|hex words (plain|addressed))$/i;
const ADDRESS = /^@([\da-f_]+)$|^(?:0x)?([\da-f]+):$/i;
/** Logisim writes a run of equal words as `4*ff`. */
const WORD = /^(?:(\d+)\*)?(?:0x(?=[\da-f]{2}|[\da-f]$))?([\da-fx][\da-fx_]*)$/i;

/** `digitBits` is 4 for hexadecimal words and 1 for binary ones. An `x` digit is don't care. */
export function readRomText(text: string, source: Source, digitBits: 1 | 4): Draft {
  const words: RomWords = [];
  const { width } = source.options;
  const spelled = new Map<string, string>([['x', '-'.repeat(digitBits)]]);
  for (let digit = 0; digit < 2 ** digitBits; digit++) {
    spelled.set(digit.toString(16), digit.toString(2).padStart(digitBits, '0'));
  }
  let address = 0;
  let widest = 0;
  let onlyBits = digitBits === 4;

  for (const current of contentLines(withoutBlockComments(text, source))) {
    const { line } = current;
    if (words.length === 0 && LOGISIM_HEADER.test(current.text)) continue;
    if (words.length === 0 && isTitle(current.text)) {
      source.skipTitle(current, 'ROM words');
      continue;
    }
    for (const [token] of current.text.matchAll(/[^\s,;:]+:?/g)) {
      const place = ADDRESS.exec(token);
      if (place) {
        address = parseInt((place[1] ?? place[2]).replaceAll('_', ''), 16) || 0;
        continue;
      }
      const notAWord = (): never =>
        source.fail(`${quote(token)} is not a ${digitBits === 4 ? 'hexadecimal' : 'binary'} word`, line);
      const [, copies = '1', digits] = WORD.exec(token) ?? notAWord();
      checkLimit(digits.length * digitBits, 2 * LIMITS.outputs, 'bits in a word', source.at(line));
      let word = '';
      for (const digit of digits.toLowerCase()) if (digit !== '_') word += spelled.get(digit) ?? notAWord();
      if (width !== undefined && word.slice(0, -width).includes('1')) {
        source.fail(`${quote(token)} does not fit the ${width} bits of --width`, line);
      }
      widest = Math.max(widest, word.length);
      onlyBits &&= !/[2-9a-f]/i.test(digits);
      const end = address + Number(copies);
      checkAddress(end - 1, source, line);
      checkLimit(end * widest, LIMITS.tableEntries, 'table entries', source.at(line));
      for (; address < end; address++) {
        if (words[address] !== undefined)
          source.fail(`the address 0x${address.toString(16)} is given twice`, line);
        words[address] = word;
      }
    }
  }
  if (onlyBits && widest > 2 * digitBits && width === undefined) {
    source.fail(
      'every digit is 0 or 1. Give --format bits if the words are binary, or --width if they are hex.',
      1,
    );
  }
  return romDraft(words, width ?? widest, source);
}

/** Prose, and not a line of words with a slip in it: skipping that would shift every address. */
function isTitle(text: string): boolean {
  const tokens = text.split(/[\s,;]+/, 100);
  if (/^v[23]\.0 /.test(text) || !/[g-wyz].*[g-wyz]/i.test(text.slice(0, 1000))) return false;
  return 2 * tokens.filter((token) => WORD.test(token)).length < tokens.length && !WORD.test(tokens[0]);
}
