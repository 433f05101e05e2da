/** ROM contents, from any file type, as a table from `addr` to `data`. */
import { plural } from '../../../base/messages.js';
import { checkColumns, checkLimit, formatCount, LIMITS } from '../../limits.js';
import type { Draft, Source } from '../source.js';

/** Each word in 0, 1 and -, the high bit first, at its address. Leading zeros may be missing. */
export type RomWords = (string | undefined)[];

const [SHOWN_WORDS, SHOWN_BITS] = [8, 128];

export function checkAddress(address: number, source: Source, line?: number): void {
  checkLimit(address + 1, LIMITS.rows, 'words of ROM', source.at(line));
}

export function romDraft(words: RomWords, width: number, source: Source, readAs: string): Draft {
  if (words.length === 0) source.fail('the ROM has no contents', 1);
  const needed = Math.max(1, Math.ceil(Math.log2(words.length)));
  const addressBits = source.options.inputs ?? needed;
  if (addressBits < needed) {
    source.fail(
      `${formatCount(words.length)} words need ${needed} address bits, but --inputs gives ${addressBits}`,
    );
  }
  checkColumns(addressBits, 'inputs', source.at());
  checkColumns(width, 'outputs', source.at());
  checkLimit(words.length * (addressBits + width), LIMITS.tableEntries, 'table entries', source.at());
  const rows: string[] = [];
  let given = 0;
  words.forEach((word, address) => {
    if (word === undefined) return;
    given++;
    if (!/[1-]/.test(word)) return;
    const outputs = word.padStart(width, '0').slice(-width).replaceAll('0', '~');
    rows.push([address.toString(2).padStart(addressBits, '0'), outputs].join(' '));
  });
  if (given < 2 ** addressBits) {
    source.warn(
      `${formatCount(given)} of ${formatCount(2 ** addressBits)} words are given. The others read as 0.`,
    );
  }
  return {
    inputs: [{ name: 'addr', width: addressBits }],
    outputs: [{ name: 'data', width }],
    behaviour: { kind: 'rows', rows, unlisted: '0' },
    readAs,
    extent: extentOf(words, width),
  };
}

/** The size, and the first words in hex, or in bits where some are don't care. */
function extentOf(words: RomWords, width: number): string {
  const shown = Math.max(2, Math.min(SHOWN_WORDS, Math.floor(SHOWN_BITS / width)));
  const first = Array.from(words.slice(0, shown), (word = '0') => {
    const bits = word.padStart(width, '0').slice(-width);
    return bits.includes('-')
      ? bits
      : BigInt(`0b${bits}`)
          .toString(16)
          .padStart(Math.ceil(width / 4), '0');
  });
  const more = words.length > shown ? ' …' : '';
  return `${formatCount(words.length)} x ${plural(width, 'bit')}, in hex ${first.join(' ')}${more}`;
}

/** Whole bytes to a word, 8 bits unless `width` is given. A byte that is -1 was not in the file. */
export function readBytes(bytes: ArrayLike<number>, source: Source, readAs: string): Draft {
  const { width = 8, endian = 'little' } = source.options;
  checkColumns(width, 'outputs', source.at());
  const size = Math.ceil(width / 8);
  if (bytes.length % size !== 0)
    source.fail(`${bytes.length} bytes do not divide into words of ${size}. Check --width.`);
  checkAddress(bytes.length / size - 1, source);
  checkLimit(8 * bytes.length, LIMITS.tableEntries, 'table entries', source.at());
  const spelled = Array.from({ length: 256 }, (_, byte) => byte.toString(2).padStart(8, '0'));
  const words: RomWords = [];
  for (let start = 0; start < bytes.length; start += size) {
    let word = '';
    let given = false;
    for (let at = 0; at < size; at++) {
      const byte = bytes[start + (endian === 'big' ? at : size - 1 - at)];
      given ||= byte >= 0;
      word += spelled[Math.max(byte, 0)];
    }
    if (word.lastIndexOf('1', 8 * size - width - 1) >= 0 && width % 8 !== 0) {
      source.fail(
        `the word at address 0x${words.length.toString(16)} does not fit ${width} bits. Check --width.`,
      );
    }
    words.push(given ? word : undefined);
  }
  return romDraft(words, width, source, size > 1 ? `${readAs}, ${endian}-endian` : readAs);
}
