/** Intel HEX, with segment and linear addresses. */
import { checkLimit, LIMITS } from '../limits.js';
import { quote } from '../../base/messages.js';
import { refuseTooMany } from './early-limits.js';
import { checkAddress, readBytes } from './rom.js';
import { contentLines, type Draft, type Line, type Source } from './source.js';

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
  const chunks = dataChunks(text, source);
  const wordBytes = Math.ceil((source.options.width ?? 8) / 8);
  let [lowest, end] = [Infinity, 0];
  for (const { address, data } of chunks) {
    lowest = Math.min(lowest, address);
    end = Math.max(end, address + data.length);
  }
  // Firmware sits high in a processor's memory, where the upper address bits only select the ROM.
  const window = wordBytes * Math.min(LIMITS.rows, 2 ** (source.options.inputs ?? Infinity));
  const base = chunks.length === 0 ? 0 : Math.floor(lowest / window) * window;
  if (base > 0) source.warn(`addresses are counted from 0x${base.toString(16)}`, chunks[0].line);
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
  return readBytes(bytes, source);
}

function dataChunks(text: string, source: Source): Chunk[] {
  const chunks: Chunk[] = [];
  let base = 0;
  let last: Line | undefined;
  let ended = false;
  for (const current of contentLines(text, 1, /[#;]|\/\//)) {
    const { line } = current;
    if (ended) {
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
