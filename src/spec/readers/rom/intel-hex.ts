/** Intel HEX, with segment and linear addresses. */
import { checkLimit, LIMITS } from '../../limits.js';
import { quote } from '../../../base/messages.js';
import { refuseTooMany } from '../early-limits.js';
import { originOf } from './image.js';
import { checkAddress, readBytes } from './words.js';
import { contentLines, type Draft, type Line, type Source } from '../source.js';

const DATA = 0;
const END = 1;
const SEGMENT_BASE = 2;
const LINEAR_BASE = 4;
const LAST_TYPE = 5;
/** Length, two bytes of address and the type before the data; the checksum after it. */
const FRAME_BYTES = 5;

interface Chunk {
  readonly address: number;
  readonly data: Uint8Array;
  readonly line: number;
}

export function readIntelHex(text: string, source: Source): Draft {
  refuseTooMany(/^[ \t]*:(?!00)\w{6}00/, LIMITS.rows, 'data records', text, source);
  const given = dataChunks(text, source);
  const wordBytes = Math.ceil((source.options.width ?? 8) / 8);
  const byWords = countsWords(given, wordBytes, source);
  const chunks = byWords ? given.map((chunk) => ({ ...chunk, address: chunk.address * wordBytes })) : given;
  let [lowest, end] = [Infinity, 0];
  for (const { address, data } of chunks) {
    lowest = Math.min(lowest, address);
    end = Math.max(end, address + data.length);
  }
  const [first, last] = [Math.floor(lowest / wordBytes), Math.ceil(end / wordBytes)];
  const base =
    chunks.length === 0
      ? 0
      : wordBytes * originOf(first, last, source, chunks[0].line, byWords ? 1 : wordBytes);
  const wordCount = Math.ceil((end - base) / wordBytes);
  checkAddress(wordCount - 1, source, chunks.at(-1)?.line);
  checkLimit(8 * wordCount * wordBytes, LIMITS.tableEntries, 'table entries', source.at(chunks.at(-1)?.line));

  const bytes = new Int16Array(wordCount * wordBytes).fill(-1);
  for (const { address, data, line } of chunks) {
    data.forEach((byte, offset) => {
      const at = address - base + offset;
      if (bytes[at] >= 0 && bytes[at] !== byte) {
        source.fail(`the address 0x${(address + offset).toString(16)} already holds another value`, line);
      }
      bytes[at] = byte;
    });
  }
  // Quartus puts the high byte first.
  const reading = byWords ? source.withDefaults({ endian: 'big' }) : source;
  return readBytes(bytes, reading, byWords ? 'Intel HEX that counts words' : 'Intel HEX');
}

/** Whether the addresses count words, as Quartus's do: then each record starts within the one before, at a fixed share of it. */
function countsWords(chunks: readonly Chunk[], wordBytes: number, source: Source): boolean {
  const sorted = chunks.toSorted((a, b) => a.address - b.address);
  const shares = sorted
    .slice(1)
    .map(({ address }, k) => sorted[k].data.length / (address - sorted[k].address));
  const size = shares.reduce((most, share) => Math.max(most, share), 0);
  const isEven = Number.isInteger(size) && size > 1 && sorted.every(({ data }) => data.length % size === 0);
  if (!isEven || 2 * shares.filter((share) => share === size).length <= shares.length) return false;
  if (size !== wordBytes)
    source.fail(
      `the addresses count words of ${size} bytes. Give their bits, as in --width ${8 * size}.`,
      sorted[1].line,
    );
  return true;
}

function dataChunks(text: string, source: Source): Chunk[] {
  const chunks: Chunk[] = [];
  let base = 0;
  let last: Line | undefined;
  let ended = false;
  for (const current of contentLines(text, 1, /[#;]|\/\//)) {
    const { line } = current;
    if (ended) {
      if (current.text.startsWith(':') && !/^:00000001FF$/i.test(current.text))
        source.fail(
          'this record stands after the end record. To join two files, remove the first end record.',
          line,
        );
      source.warn('all from here on stands after the end record, and is ignored', line);
      break;
    }
    if (!last && !/^:|^[\da-f]{10}/i.test(current.text)) {
      source.skipTitle(current, 'a record that starts with ":"');
      continue;
    }
    last = current;
    const record = recordOf(current, source);
    const type = record[3];
    const data = record.subarray(4, -1);
    if (type === DATA && data.length > 0) {
      chunks.push({ address: base + record.readUInt16BE(1), data, line });
    } else if (type === SEGMENT_BASE || type === LINEAR_BASE) {
      if (data.length !== 2)
        source.fail(`the address record ${quote(current.text)} should hold two bytes`, line);
      base = data.readUInt16BE(0) * (type === SEGMENT_BASE ? 2 ** 4 : 2 ** 16);
    } else if (type > LAST_TYPE)
      source.fail(`there is no record type ${type}, in ${quote(current.text)}`, line);
    ended = type === END;
  }
  if (!ended)
    source.fail('the end record, ":00000001FF", is missing. Was the file cut short?', last?.line ?? 1);
  return chunks;
}

function recordOf({ text, line }: Line, source: Source): Buffer {
  const record = Buffer.from(text.slice(1), 'hex');
  if (
    !text.startsWith(':') ||
    text.length !== 1 + 2 * record.length ||
    record.length !== record[0] + FRAME_BYTES
  ) {
    source.fail(
      `${quote(text)} is not a whole record: a colon, then as many hex bytes as its first one says`,
      line,
    );
  }
  if (record.reduce((sum, byte) => sum + byte, 0) % 256 !== 0) {
    source.fail(`the checksum of ${quote(text)} is wrong. Export the file again.`, line);
  }
  return record;
}
