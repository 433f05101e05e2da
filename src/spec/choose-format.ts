/** Which reader a file gets. Content outranks the ending, and `--format` outranks both. */
import { foreignFormatOf, FORMATS, likelyFormatOf, sureFormatOf, type Format } from './formats.js';
import type { Source } from './readers/source.js';

/** `--format hex` or `bits` says that the file holds a ROM's words, and these formats then say how. */
const ROM_TEXTS: readonly Format[] = ['ihex', 'coe', 'mif', 'c', 'logisim'];
/** Readers that tell such files apart themselves. */
const SHARED_ENDINGS: readonly (readonly Format[])[] = [['pla', 'kiss']];

const DOS_END = '\x1a';

/** Whether bytes are lines of plain text, in ASCII or with a byte-order mark. */
export function isText(content: Uint8Array | string): boolean {
  const bytes =
    typeof content === 'string'
      ? Buffer.from(content)
      : Buffer.from(content.buffer, content.byteOffset, content.length);
  const sample = bytes.toString('latin1', 0, 1 << 16);
  const plain = /^(\xff\xfe|\xfe\xff)/.test(sample)
    ? sample.slice(2).replaceAll('\0', '')
    : sample.replace(/^\xef\xbb\xbf/, '');
  const body = plain.endsWith(DOS_END) ? plain.slice(0, -1) : plain;
  return /^[\t\n\r -~]{4,}$/.test(body) && /\S\s/.test(plain);
}

export function chooseFormat(
  text: string,
  asked: Format | undefined,
  ending: Format | undefined,
  source: Source,
): Format {
  const sure = sureFormatOf(text);
  if (asked === 'blif' && sure === 'kiss') return sure;
  if (asked) return (asked === 'hex' || asked === 'bits') && sure && ROM_TEXTS.includes(sure) ? sure : asked;
  const foreign = sure === 'yaml' || ending === 'yaml' ? undefined : foreignFormatOf(text);
  if (foreign) source.fail(`this is ${foreign}.`, 1);
  if (sure)
    return ending && SHARED_ENDINGS.some((group) => group.includes(ending) && group.includes(sure))
      ? ending
      : sure;
  // Xilinx's .mif files hold only bits, and a file of raw bytes may happen to be text.
  if (ending === 'mif' && /^[\s01]+$/.test(text)) return 'bits';
  if (ending && ending !== 'binary') return ending;
  const likely = likelyFormatOf(text);
  source.isFormatGuessed = true;
  if (ending === 'binary') {
    const reading = likely
      ? `as text. For its bytes, give --format binary`
      : 'as raw bytes. Else give --format';
    source.warn(`the file holds only text, and is read ${reading}.`, 1);
  }
  return (
    likely ??
    ending ??
    source.fail(`cannot tell what format this is. Give --format, with one of ${FORMATS.join(', ')}.`, 1)
  );
}
