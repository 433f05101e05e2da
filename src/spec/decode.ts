import { InputError } from '../base/errors.js';
import { quote } from '../base/messages.js';

const SAMPLE_BYTES = 4096;
const LF = 10;
const CR = 13;

const PACKED_FILES: readonly (readonly [signature: string, advice: string])[] = [
  ['PK\x03\x04', 'is a workbook or a ZIP archive. Save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'is an Excel workbook. Save the sheet as CSV.'],
  ['\x1f\x8b', 'is compressed. Unpack it first.'],
];

export interface DecodeOptions {
  /** A label that TextDecoder knows, such as `shift_jis`, for a file without a byte-order mark. */
  readonly encoding?: string;
  readonly warn?: (message: string, line: number) => void;
}

/**
 * A file's text, with `\n` between lines. UTF-8, UTF-16 and UTF-32 are told apart with or without a
 * byte-order mark. Anything else is taken for Windows-1252, which can only misspell names and comments.
 */
export function decodeText(content: Uint8Array | string, file: string, options: DecodeOptions = {}): string {
  let text = typeof content === 'string' ? content : decodeBytes(content, file, options);
  if (text.includes('\r')) text = withPlainLineBreaks(text);
  // Byte-order marks also turn up where files were joined, and DOS ends a file with Ctrl-Z.
  text = text.replaceAll('\ufeff', '');
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  const zero = text.indexOf('\0');
  if (zero >= 0) {
    const problem = 'this is not a text file. For ROM contents, give --format binary.';
    throw new InputError(problem, { file, line: lineAt(text, zero) });
  }
  return text;
}

/** Undoes what pasting does: Markdown fences, and other forms of spaces, dashes, quotes and digits. */
export function plainPunctuation(text: string): string {
  if (text.includes('```')) text = text.replace(/^```\w*[ \t]*$/gm, '');
  if (!/[\u00a0-\uffff]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]+/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/[\u200b-\u200f\u2060\u00ad]/g, '')
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/[\u2018\u2019\u2032]/g, "'")
    .replace(/[\u201c\u201d]/g, '"');
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** On bytes, because a regular expression takes gigabytes to replace ten million line breaks. */
function withPlainLineBreaks(text: string): string {
  const bytes = Buffer.from(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== CR) bytes[length++] = bytes[at];
    else if (bytes[bytes[at + 1] === CR ? at + 2 : at + 1] !== LF) bytes[length++] = LF;
  }
  return bytes.toString('utf8', 0, length);
}

function decodeBytes(bytes: Uint8Array, file: string, { encoding, warn }: DecodeOptions): string {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  const packed = PACKED_FILES.find(([signature]) => head.startsWith(signature));
  if (packed) throw new InputError(`this ${packed[1]}`, { file });
  const label = markedEncoding(head) ?? encoding ?? wideEncoding(bytes);
  if (label?.startsWith('utf-32')) return decodeUtf32(bytes, label === 'utf-32le');
  if (label !== undefined) return decodeAs(bytes, label, file);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = decodeAs(bytes, 'windows-1252', file);
    const line = lineAt(text, text.search(/[\u0080-\uffff]/));
    warn?.('the file is not UTF-8, and is read as Windows-1252. If that is wrong, give --encoding.', line);
    return text;
  }
}

function markedEncoding(head: string): string | undefined {
  if (head === '\xff\xfe\0\0') return 'utf-32le';
  if (head === '\0\0\xfe\xff') return 'utf-32be';
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  return head.startsWith('\xef\xbb\xbf') ? 'utf-8' : undefined;
}

/** A spec is mostly ASCII, so in a wide encoding its zero bytes keep to fixed places. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0, 0, 0];
  sample.forEach((byte, at) => (zeros[at % 4] += Number(byte === 0)));
  const pattern = zeros.map((count) => (count > sample.length / 8 ? '0' : 'x')).join('');
  return { x0x0: 'utf-16le', '0x0x': 'utf-16be', x000: 'utf-32le', '000x': 'utf-32be' }[pattern];
}

function decodeAs(bytes: Uint8Array, label: string, file: string): string {
  try {
    const decoder = new TextDecoder(label);
    // Streaming avoids a shortcut in some releases of Node that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const problem = `unknown encoding ${quote(label)}. Give one such as windows-1251 or shift_jis.`;
    throw new InputError(problem, { file });
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += SAMPLE_BYTES) {
    const points: number[] = [];
    for (let at = start; at + 4 <= Math.min(bytes.length, start + SAMPLE_BYTES); at += 4) {
      const point = view.getUint32(at, littleEndian);
      points.push(point <= 0x10ffff ? point : 0xfffd);
    }
    parts.push(String.fromCodePoint(...points));
  }
  return parts.join('');
}
