/** Intel's memory initialisation files. */
import { quote, unknown } from '../../../base/messages.js';
import { checkColumns } from '../../limits.js';
import type { Draft, Line, Source } from '../source.js';
import { RomImage } from './image.js';
import { baseName, numeralOf, Speller } from './numerals.js';
import { checkAddress } from './words.js';

const KEYS = ['WIDTH', 'DEPTH', 'ADDRESS_RADIX', 'DATA_RADIX'];
const RADICES: Readonly<Record<string, number>> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 };
const ENTRY = /^(?:\[\s*(\w+)\s*\.\.\s*(\w+)\s*\]|(\w+))\s*:\s*([^:]+)$/;

export function readMif(text: string, source: Source): Draft {
  const statements = statementsOf(text, source);
  const start = statements.findIndex((own) => own.text.toUpperCase() === 'CONTENT');
  const end = statements.findIndex((own) => own.text.toUpperCase() === 'END');
  if (start < 0) source.fail('CONTENT BEGIN is missing', statements.at(-1)?.line ?? 1);
  if (end < start) source.fail('END is missing. Was the file cut short?', statements.at(-1)?.line);
  if (end + 1 < statements.length)
    source.fail(`${quote(statements[end + 1].text)} stands after END`, statements[end + 1].line);

  const settings = new Map<string, Line>();
  for (const { text: own, line } of statements.slice(0, start)) {
    const [, key, value] =
      /^(\w+)\s*=\s*(\w+)$/.exec(own) ??
      source.fail(`expected a setting such as WIDTH = 8, but found ${quote(own)}`, line);
    if (!KEYS.includes(key.toUpperCase())) source.fail(unknown('setting', key, KEYS), line);
    if (settings.has(key.toUpperCase())) source.fail(`${key} is given twice`, line);
    settings.set(key.toUpperCase(), { text: value.toUpperCase(), line });
  }
  const [width, depth] = ['WIDTH', 'DEPTH'].map((key) => {
    const { text: value, line } = settings.get(key) ?? source.fail(`${key} is missing`, 1);
    return /^0*[1-9]\d*$/.test(value)
      ? Number(value)
      : source.fail(`${key} takes a whole number, not ${quote(value)}`, line);
  });
  const [addressBase, base] = ['ADDRESS_RADIX', 'DATA_RADIX'].map((key) => {
    const { text: value = 'HEX', line } = settings.get(key) ?? {};
    return RADICES[value] ?? source.fail(unknown('radix', value, Object.keys(RADICES)), line);
  });
  checkColumns(width, 'outputs', source.at(settings.get('WIDTH')?.line));
  checkAddress(depth - 1, source, settings.get('DEPTH')?.line);
  source.refuseOther('width', width, settings.get('WIDTH')?.line);
  source.refuseOther('base', base, settings.get('DATA_RADIX')?.line);

  // A range is commonly filled first, and single words are then given again.
  const [image, speller] = [new RomImage(source, 'quietly'), new Speller(source, width, 'WIDTH')];
  for (const { text: own, line } of statements.slice(start + 1, end)) {
    const [, from, to, single, data] =
      ENTRY.exec(own) ?? source.fail(`expected "address : words;", but found ${quote(own)}`, line);
    const addressOf = (digits: string): number =>
      [...digits].some((digit) => Number.isNaN(parseInt(digit, addressBase)))
        ? source.fail(`the address ${quote(digits)} is not ${baseName(addressBase)}`, line)
        : parseInt(digits, addressBase);
    const words = data.split(/\s+/).map((token) => speller.spell(token, numeralOf(token, true), base, line));
    const first = addressOf(from ?? single);
    const count = to === undefined ? words.length : addressOf(to) - first + 1;
    if (count < words.length) source.fail(`the range of ${quote(own)} is too short for its words`, line);
    if (first + count > depth) source.fail(`${quote(own)} goes beyond the DEPTH of ${depth}`, line);
    image.address = first;
    for (let k = 0; k < count; k++) image.add(words[k % words.length], line);
  }
  return image.draft(width, `an Intel .mif file of ${baseName(base)} words`, depth);
}

/** What semicolons part, without comments. CONTENT BEGIN needs none, and comes as CONTENT. */
function statementsOf(text: string, source: Source): Line[] {
  const code = text
    .replace(/--.*|%[^%]*%?/g, (comment, offset: number) => {
      if (/^%[^%]*$/.test(comment))
        source.fail('this comment has no closing %', text.slice(0, offset).split('\n').length);
      return ` ${comment.replace(/[^\n]+/g, '')}`;
    })
    .replace(/\bCONTENT(\s+)BEGIN\b/i, ';CONTENT$1;');
  let line = 1;
  return code.split(';').flatMap((part) => {
    const first = line + (/^\s*/.exec(part)?.[0] ?? '').split('\n').length - 1;
    line += part.split('\n').length - 1;
    return part.trim() === '' ? [] : { text: part.trim(), line: first };
  });
}
