/** Logisim's memory images, each of which names its kind on its first line. */
import { quote } from '../../../base/messages.js';
import { checkColumns } from '../../limits.js';
import { contentLines, type Draft, type Line, type Source } from '../source.js';
import { RomImage } from './image.js';
import { numeralOf, Speller } from './numerals.js';
import { checkAddress, romDraft, type RomWords } from './words.js';

const TAGS = ['raw', 'hex', 'words', 'bytes', 'plain', 'addressed', 'big-endian', 'little-endian'];
const ADDRESSED = /^(?:0x)?([\da-f]+)(?:\s*:\s*|\s+|$)(.*)$/i;

export function readLogisimImage(text: string, source: Source): Draft {
  const lines = contentLines(text, 1, /#/);
  let header = lines.next().value as Line;
  for (; !/^v\d\.\d\s/i.test(header.text); header = lines.next().value as Line)
    source.skipTitle(header, '"v2.0 raw"');
  const [version, ...tags] = header.text
    .toLowerCase()
    .split(/[\s,;]+/)
    .filter(Boolean);
  const isKnown =
    version === 'v2.0'
      ? tags.join() === 'raw'
      : version === 'v3.0' && tags.every((tag) => TAGS.includes(tag));
  if (!isKnown) source.fail(`${quote(header.text)} is not a kind of image that plagen knows`, header.line);
  const body = [...lines];
  const isAddressed =
    tags.includes('addressed') || (!tags.includes('plain') && body.some((own) => own.text.includes(':')));
  const pieces = body.map(({ text: own, line }) => {
    if (!isAddressed) return { line, tokens: own.split(/[\s,]+/) };
    const [, address, rest] =
      ADDRESSED.exec(own) ?? source.fail(`${quote(own)} does not start with an address`, line);
    // As in Logisim, two spaces end the data: xxd repeats it there as text.
    const [data, after = ''] = rest.split(/\s{2,}(.*)/);
    if (/^[\da-f]{2,}( [\da-f]{2,})+(\s{2}|$)/i.test(after))
      source.fail(
        `Logisim ignores what follows two spaces, as ${quote(after)} does. Remove one of them.`,
        line,
      );
    return { line, address: parseInt(address, 16), tokens: data.split(/[\s,]+/) };
  });
  const readAs = `a Logisim image (${[version, ...tags].join(' ')})`;
  if (tags.includes('bytes')) return packedWords(pieces, tags.includes('little-endian'), readAs, source);

  const [image, speller] = [new RomImage(source, true), new Speller(source)];
  for (const { line, address, tokens } of pieces) {
    image.address = address ?? image.address;
    for (const token of tokens.filter(Boolean)) {
      const [, copies = '1', word] = /^(?:(\d+)\*)?(.*)$/.exec(token) ?? [];
      image.add(speller.spell(token, numeralOf(word, true), 16, line), line, Number(copies));
    }
  }
  return image.draft(source.options.width ?? speller.widest, readAs);
}

/** The bytes are one stream of bits, which is cut into words whatever their width. */
function packedWords(
  pieces: readonly { line: number; address?: number; tokens: readonly string[] }[],
  isLittleEndian: boolean,
  readAs: string,
  source: Source,
): Draft {
  const nibbles: number[] = [];
  let at = 0;
  for (const { line, address, tokens } of pieces) {
    if (address !== undefined) at = 2 * address;
    for (const token of tokens) {
      const digits = token.replace(/^0x/i, '');
      if (/[^\da-f]/i.test(digits)) source.fail(`${quote(token)} is not hexadecimal`, line);
      checkAddress((at + digits.length) / 8 - 1, source, line);
      for (const digit of digits) nibbles[at++] = parseInt(digit, 16);
    }
  }
  const { width = 8 } = source.options;
  checkColumns(width, 'outputs', source.at());
  const bitAt = (place: number): number => {
    const byte = 16 * (nibbles[2 * (place >> 3)] ?? 0) + (nibbles[2 * (place >> 3) + 1] ?? 0);
    return (byte >> (isLittleEndian ? place & 7 : 7 - (place & 7))) & 1;
  };
  const bits = 8 * Math.ceil(nibbles.length / 2);
  const count = Math.floor(bits / width);
  checkAddress(count - 1, source);
  for (let place = count * width; place < bits; place++)
    if (bitAt(place))
      source.fail(`${bits} bits do not divide into words of ${width}. Check --width.`, pieces.at(-1)?.line);
  const words: RomWords = Array.from({ length: count }, (_, word) =>
    Array.from({ length: width }, (_, bit) =>
      bitAt(word * width + (isLittleEndian ? width - 1 - bit : bit)),
    ).join(''),
  );
  if (source.options.width === undefined)
    source.warn(
      'an image of bytes does not say how wide its words are. Give --width unless they have 8 bits.',
    );
  return romDraft(words, width, source, readAs);
}
