/** An array's initialiser in C, or a list in a language that writes numbers as C does. */
import { plural, quote, unknown } from '../../../base/messages.js';
import { lineAt } from '../../decode.js';
import type { Draft, Line, Source } from '../source.js';
import { RomImage } from './image.js';
import { numeralOf, Speller, type Numeral } from './numerals.js';

const COMMENT_OR_TEXT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'(?:\\.[^']{0,3}|[^'\\\n])'|"(?:\\.|[^"\\\n])*"|#.*/g;
const START = /(?:^\s*|=\s*&?)(?=[{[])/g;
const TOKEN = /'(?:\\.[^']{0,3}|[^'\\\n])'|\[\s*\w+\s*\]\s*=|[{}[\],]|[^\s{}[\],]+|\n/y;
const ESCAPES: Readonly<Record<string, number>> = {
  n: 10,
  r: 13,
  t: 9,
  a: 7,
  b: 8,
  f: 12,
  v: 11,
  '\\': 92,
  "'": 39,
  '"': 34,
};
/** The types whose width does not depend on the compiler. */
const TYPES: readonly (readonly [RegExp, number?])[] = [
  [/\b(?:u?int|[uis])(8|16|32|64)(?:_t)?\b/],
  [/\b(?:char|byte|BYTE)\b/, 8],
  [/\bshort\b/, 16],
];

interface Declaration {
  readonly name: string;
  /** Where its first bracket stands. */
  readonly start: number;
  readonly width?: number;
  /** Each undefined where it is left open, or is no plain number. */
  readonly sizes: readonly (number | undefined)[];
}

type Item = Line | { readonly items: Item[]; readonly line: number };

export function readCArray(text: string, source: Source): Draft {
  const code = text.replace(COMMENT_OR_TEXT, (found) => {
    if (found.startsWith("'") || /^#\s*(if|el|include)/.test(found))
      return found.replace(/^(#\s*\w+).*/, '$1').replace(/\s/g, found[0] === '#' ? '' : '$&');
    return found.startsWith('"') ? '""' : ` ${found.replace(/[^\n]+/g, '')}`;
  });
  const { name, start, sizes, width: typeWidth } = chosen(declarationsIn(code), source, code);
  const width = source.options.width ?? typeWidth;
  const speller = new Speller(source, width, source.options.width === undefined ? 'its type' : '--width');
  const image = new RomImage(source);

  /** Returns the words that it takes, with those that C fills with zeros. */
  const place = (item: Item, depth: number): number => {
    const { line } = item;
    if (!('items' in item)) {
      image.add(speller.spell(item.text, cNumeral(item.text, source), source.options.base ?? 10, line), line);
      return 1;
    }
    const first = image.address;
    let [stride, end] = [0, first];
    for (const inner of item.items) {
      const index = 'items' in inner ? undefined : /^\[\s*(\w+)/.exec(inner.text)?.[1];
      if (index !== undefined) {
        if (
          !/^(0x[\da-f]+|0|[1-9]\d*)$/i.test(index) ||
          (sizes.length > depth + 1 && !inside(sizes, depth + 1))
        )
          source.fail(`the place of ${quote(`[${index}]`)} cannot be worked out`, inner.line);
        image.address = first + Number(index) * (inside(sizes, depth + 1) ?? 1);
        continue;
      }
      const taken = place(inner, depth + 1);
      if (stride > 0 && taken !== stride)
        source.fail(`this row has ${plural(taken, 'word')}, and the one before has ${stride}`, inner.line);
      [stride, end] = [taken, Math.max(end, image.address)];
    }
    const room = depth < sizes.length ? inside(sizes, depth) : undefined;
    if (room !== undefined && end - first > room)
      source.fail(`${plural(end - first, 'word')} do not fit the declared ${room}`, line);
    image.address = room === undefined ? end : first + room;
    return image.address - first;
  };
  const depth = place(itemsFrom(code, start, source), 0);
  return image.draft(
    width ?? speller.widest,
    name ? `the array ${quote(name)}` : 'a list in brackets',
    depth,
  );
}

/** The words in one element at some depth, if all its sizes are known. */
function inside(sizes: Declaration['sizes'], depth: number): number | undefined {
  return sizes.slice(depth).reduce((product, size) => product && size && product * size, 1);
}

function declarationsIn(code: string): Declaration[] {
  const found: Declaration[] = [];
  let end = 0;
  for (const { index, 0: sign } of code.matchAll(START)) {
    if (index < end) continue;
    const head = code.slice(Math.max(end, code.lastIndexOf(';\n', index) + 1), index).slice(-300);
    const plain = head.replace(/\b(PROGMEM|__attribute__\s*\(\(.*\)\))/g, '').replace(/:[^=]*$/, '');
    const [, name = '', brackets = ''] = /(\w+)\s*((?:\[[^\]]*\]\s*)*)$/.exec(plain) ?? [];
    const sizes = Array.from(brackets.matchAll(/\[\s*([^\]]*?)\s*\]/g), ([, size]) =>
      /^(0x[\da-f]+|[1-9]\d*)$/i.test(size) ? Number(size) : undefined,
    );
    const statement = head.slice(head.lastIndexOf('\n', head.lastIndexOf(name)) + 1);
    const [width] = TYPES.flatMap(([type, bits]) =>
      type.test(statement) ? (bits ?? Number(type.exec(statement)?.[1])) : [],
    );
    const start = index + sign.length;
    found.push({ name, start, sizes, width });
    let open = 0;
    for (end = start; end < code.length && (end === start || open > 0); end++)
      open += Number('{['.includes(code[end])) - Number('}]'.includes(code[end]));
  }
  return found;
}

function chosen(found: readonly Declaration[], source: Source, code: string): Declaration {
  const { top } = source.options;
  const names = found.map(({ name }) => name);
  if (found.length === 0) source.fail('found no array, such as "uint8_t table[] = { 1, 2 };"', 1);
  if (top !== undefined)
    return found.find(({ name }) => name === top) ?? source.fail(unknown('array', top, names), 1);
  if (found.length > 1)
    source.fail(
      `the file has ${found.length} arrays. Choose one with --top: ${names.slice(0, 8).join(', ')}`,
      lineAt(code, found[1].start),
    );
  return found[0];
}

function itemsFrom(code: string, start: number, source: Source): Item {
  const open: Extract<Item, { items: Item[] }>[] = [];
  let [line, isAfterItem] = [lineAt(code, start), false];
  const tokens = new RegExp(`[^\\S\\n]*(${TOKEN.source})`, 'y');
  tokens.lastIndex = start;
  for (let match = tokens.exec(code); match; match = tokens.exec(code)) {
    const [, token] = match;
    if (token === '\n') line++;
    else if (token === '}' || token === ']') {
      const closed = open.pop() as Item;
      if (open.length === 0) return closed;
      isAfterItem = true;
    } else if (token === ',') {
      if (!isAfterItem) source.fail('a word is missing before this comma', line);
      isAfterItem = false;
    } else {
      if (token.startsWith('#'))
        source.fail(`${token} needs the C preprocessor. Pass the file through "cpp -P" first.`, line);
      if (isAfterItem)
        source.fail(`expected a comma before ${quote(token)}. Expressions are not worked out.`, line);
      const item = token === '{' || token === '[' ? { items: [], line } : { text: token, line };
      open.at(-1)?.items.push(item);
      if ('items' in item && open.push(item as (typeof open)[number]) > 8)
        source.fail('the brackets nest too deep', line);
      isAfterItem = !('items' in item) && !token.endsWith('=');
    }
  }
  return source.fail('the closing bracket is missing. Was the file cut short?', line);
}

/** A leading 0 makes it octal. Arduino writes bits as B0101. */
function cNumeral(token: string, { options }: Source): Numeral | undefined {
  const character = /^'(?:\\x([\da-f]+)|\\([0-7]+)|\\(.)|(.))'$/i.exec(token);
  if (character) {
    const [, hex, octal, escape, plain] = character;
    const value = hex
      ? parseInt(hex, 16)
      : octal
        ? parseInt(octal, 8)
        : plain
          ? plain.charCodeAt(0)
          : ESCAPES[escape];
    return value === undefined ? undefined : { base: 16, digits: value.toString(16).padStart(2, '0') };
  }
  const bare = token
    .replace(/^B(?=[01]+$)/, '0b')
    .replace(/(?<=[\da-f])(u?l{0,2}|l{1,2}u|_?[ui](8|16|32|64))$/i, '');
  const numeral = numeralOf(bare, false);
  const isOctal =
    numeral && numeral.base === undefined && /^0\d/.test(numeral.digits) && options.base === undefined;
  return isOctal ? { ...numeral, base: 8, digits: numeral.digits.slice(1) } : numeral;
}
