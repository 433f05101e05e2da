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
  coe: ['.coe'],
  mif: ['.mif'],
  c: ['.c', '.h', '.cpp', '.ino'],
  logisim: [],
  'logisim-pla': [],
  cupl: ['.pld'],
  galasm: ['.gal'],
} as const;

export type Format = keyof typeof ENDINGS;

export const FORMATS = Object.keys(ENDINGS) as readonly Format[];

const SAMPLE_LENGTH = 1 << 16;
const INTEL_RECORD = /^[ \t]*:[\da-f]{10}/im;
const KISS_KEYWORD = /^[ \t]*\.(s|r|start_kiss)(?![\w.-])/im;

/** What no file of another format holds. The first that matches decides. */
const SURE_SIGNS: readonly (readonly [Format, RegExp])[] = [
  [
    'yaml',
    /^[ \t{]*["']?inputs["']? ?:[^]*?["'\s](logic|table|terms)["']? ?:|^ ?(logic|table|terms):[^]*?^ ?inputs:/m,
  ],
  ['verilog', /^[ \t]*module\s+[\w\\$]+\s*[(#;]/m],
  ['logisim', /^v[23]\.0 /im],
  ['coe', /^ ?(memory_initialization_\w+|coefdata) ?=/im],
  ['mif', /^ ?(DEPTH ?= ?\d+ ?;|CONTENT\s+BEGIN\b)(?=[^]*^[^:\n]+:)/im],
  ['galasm', /^\s*GAL\d\d(V|RA)\d+ ?(;.*)?\n/i],
  ['cupl', /(^|;) ?pin[ \t]*(\d+|\[[\d ,.]+\])[ \t]*=[^=;\n]*;/im],
  ['ihex', INTEL_RECORD],
  ['kiss', KISS_KEYWORD],
  ['blif', /^[ \t]*\.(names|inputs|outputs)\b/im],
  ['pla', /^[ \t]*\.(i|o|ilb|ob|type|mv)\b/im],
  ['c', /(?<![=<>!])=\s*&?(?:[{[]\s*){1,8}[-+]?(?:\d|'|B[01])|^\s*[{[][\s{[]*[-+]?\d\w*\s*,(?![^]*:)/],
];

/** Failing those, the formats with symbols come before those with only digits. Two columns of bits could be several things. */
const SIGNS: readonly (readonly [Format | undefined, RegExp])[] = [
  ['yaml', /^[ \t{]*["']?(inputs|outputs|logic|table)["']?[ \t]*:/im],
  ['hex', /^[ \t]*@[\da-f]/im],
  ['eqn', /^[ \t]*(?!sep=)[\p{L}\p{N}_$[\]<>]+[ \t]*:?=/imu],
  ['pla', /^(?:\s*[01-]+ +[01~-]+[ \t]*(?:\n|$))+\s*$/],
  [undefined, /^(?:\s*[01x]+ +[01x]+[ \t]*(?:\n|$)){2,}\s*$/i],
  ['hex', /^[\s,;]*(?:(?:0[xbo]|\d*'[bodh]|[$%])[\da-fx_]+|[\da-f]+h)[\s,;]|^(?=[^]*[89])[\s,\d-]+$/i],
  ['csv', /^[ \t"|,;]*(?:[0-7x-]+|true|false)"?[ \t]*[,;\t|][ \t,;|"]*(?:[0-7x-]|true|false)/im],
  ['csv', /^[01x -]+\|/im],
  ['hex', /^[\s,:\da-fx_*-]*$/i],
];

/** Formats that plagen does not read, and what to do. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [
    /^S[0-3][\dA-F]{8,}$/m,
    'a Motorola S-record file. Convert it to Intel HEX, as "objcopy -I srec -O ihex" does',
  ],
  [/^\*?[LQ][FP]?\d+[ *][^]*^\*?L\d+ [01 ]{8}/m, 'a JEDEC fuse map. Turn it into equations, as jedutil does'],
  [/^ ?entity \w+ is\b/im, 'VHDL. Convert it to Verilog, as "ghdl synth --out=verilog" does'],
  [
    /^ ?module \w+[^]*^ ?equations\b/im,
    'ABEL. Copy its equations into an .eqn file, and mind its active-low pins',
  ],
  [
    /^ ?chip \w+ \w+[^]*^ ?equations\b/im,
    'PALASM. Copy its equations into an .eqn file, and mind its active-low pins',
  ],
  [/^\s*<\?xml|^\s*<project\b/, 'XML, such as a Logisim circuit. Export its truth table or its memory'],
];

/** Also takes an ending's name, such as `tsv` or `v`. */
export function formatNamed(name: string): Format | undefined {
  const lower = name.toLowerCase();
  const hasEnding = (format: Format): boolean => (ENDINGS[format] as readonly string[]).includes(`.${lower}`);
  return FORMATS.find((format) => format === lower) ?? FORMATS.find(hasEnding);
}

export function formatOfEnding(file: string): Format | undefined {
  return formatNamed(extname(file).slice(1));
}

/** The format that a text plainly has, whatever its file is called. */
export function sureFormatOf(text: string): Format | undefined {
  if (/^\s*#\s*Logisim PLA program table/i.test(text.slice(0, 1000))) return 'logisim-pla';
  const sample = sampleOf(text);
  return SURE_SIGNS.find(([, sign]) => sign.test(sample))?.[0];
}

export function likelyFormatOf(text: string): Format | undefined {
  const sample = sampleOf(text);
  return SIGNS.find(([, sign]) => sign.test(sample))?.[0];
}

export function foreignFormatOf(text: string): string | undefined {
  const sample = sampleOf(text);
  return FOREIGN.find(([sign]) => sign.test(sample))?.[1];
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
