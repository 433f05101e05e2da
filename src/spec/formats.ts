import { extname } from 'node:path';

/** Each format's name for `--format`, and the file endings that stand for it. */
const ENDINGS = {
  pla: ['.pla', '.esp', '.espresso', '.tt'],
  kiss: ['.kiss2', '.kiss'],
  yaml: ['.yaml', '.yml', '.json'],
  eqn: ['.eqn', '.eq'],
  csv: ['.csv', '.tsv', '.tab'],
  blif: ['.blif'],
  verilog: ['.v', '.sv'],
  hex: ['.hex', '.mem', '.memh', '.vmem'],
  bits: ['.memb'],
  ihex: ['.ihex', '.ihx'],
  binary: ['.bin', '.rom'],
} as const;

export type Format = keyof typeof ENDINGS;

export const FORMATS = Object.keys(ENDINGS) as readonly Format[];

const SAMPLE_LENGTH = 1 << 16;
const INTEL_RECORD = /^[ \t]*:[\da-f]{10}/im;
const KISS_KEYWORD = /^[ \t]*\.(s|r|start_kiss)(?![\w.-])/im;

/** The first that matches decides, so the formats with keywords come before those with only digits. */
const SIGNS: readonly (readonly [Format, RegExp])[] = [
  ['kiss', KISS_KEYWORD],
  ['blif', /^[ \t]*\.(names|inputs|outputs)\b/im],
  ['pla', /^[ \t]*\.(i|o|ilb|ob|type|mv)\b/im],
  ['yaml', /^[ \t{]*["']?(inputs|outputs|logic|table)["']?[ \t]*:/im],
  ['verilog', /^[ \t]*module\s+[\w\\$]+\s*[(#;]/m],
  ['ihex', INTEL_RECORD],
  ['hex', /^v[23]\.0 |^[ \t]*@[\da-f]/im],
  ['eqn', /^[ \t]*(?!sep=)[\p{L}\p{N}_$[\]<>]+[ \t]*:?=/imu],
  ['pla', /^(?:\s*[01-]+ +[01~-]+[ \t]*(?:\n|$))+\s*$/],
  ['csv', /^[ \t"|,;]*(?:[0-7x-]+|true|false)"?[ \t]*[,;\t|][ \t,;|"]*(?:[0-7x-]|true|false)/im],
  ['csv', /^[01x -]+\|/im],
  ['hex', /^[\s,:\da-fx_*]*$/i],
];

/** Also takes an ending's name, such as `tsv` or `v`. */
export function formatNamed(name: string): Format | undefined {
  const lower = name.toLowerCase();
  const hasEnding = (format: Format): boolean => ENDINGS[format].some((ending) => ending === `.${lower}`);
  return FORMATS.find((format) => format === lower) ?? FORMATS.find(hasEnding);
}

export function formatOfEnding(file: string): Format | undefined {
  return formatNamed(extname(file).slice(1));
}

export function formatOfContent(text: string): Format | undefined {
  const sample = sampleOf(text);
  return SIGNS.find(([, sign]) => sign.test(sample))?.[0];
}

/** `.hex` is the ending of both Intel's records and plain words. */
export function isIntelHex(text: string): boolean {
  return INTEL_RECORD.test(sampleOf(text));
}

export function hasKissKeyword(text: string): boolean {
  return KISS_KEYWORD.test(sampleOf(text));
}

/** These may stand below the rows, so the whole text is searched. */
export function hasSymbolicKeyword(text: string): boolean {
  return /^[ \t]*\.(mv|label|symbolic|kiss)\b/im.test(text);
}

/** The first whole lines, without comments. */
function sampleOf(text: string): string {
  const cut = text.length > SAMPLE_LENGTH ? text.lastIndexOf('\n', SAMPLE_LENGTH) : text.length;
  return text
    .slice(0, cut > 0 ? cut : SAMPLE_LENGTH)
    .replace(/\/\*[^]*?(\*\/|$)|(#(?!\s*\()|\/\/).*/g, '')
    .replace(/[ \t]{2,}/g, (blanks) => (blanks.includes('\t') ? '\t' : ' '))
    .replace(/ ?\n\s*/g, '\n');
}
