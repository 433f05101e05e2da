/** Xilinx's coefficient files, for a block memory or a filter. */
import { quote, unknown } from '../../../base/messages.js';
import { contentLines, type Draft, type Line, type Source } from '../source.js';
import { RomImage } from './image.js';
import { baseName, numeralOf, Speller } from './numerals.js';

const KEYS: Readonly<Record<string, 'radix' | 'words' | 'width'>> = {
  memory_initialization_radix: 'radix',
  memory_initialization_vector: 'words',
  radix: 'radix',
  coefdata: 'words',
  coefficient_width: 'width',
};

export function readCoe(text: string, source: Source): Draft {
  const values = new Map<string, Line[]>();
  let open: Line[] | undefined;
  // A semicolon ends a statement, and the rest of its line is a comment.
  for (const current of contentLines(text, 1, /#|\/\//)) {
    const { line } = current;
    const [code, comment] = current.text.split(/;(.*)/);
    if (code.trim() !== '' && /^\s*\w+\s*=/.test(comment ?? ''))
      source.fail(`${quote(comment.trim())} would be a comment after ";". Give it a line of its own.`, line);
    const [, key, rest = code] = /^(\w+)\s*=(.*)$/.exec(code) ?? [];
    if (key !== undefined) {
      const kind = KEYS[key.toLowerCase()] ?? source.fail(unknown('key', key, Object.keys(KEYS)), line);
      if (values.has(kind)) source.fail(`${key} is given twice`, line);
      values.set(kind, (open = []));
    }
    const tokens = rest.split(/[\s,]+/).filter(Boolean);
    if (open) for (const token of tokens) open.push({ text: token, line });
    else if (tokens.length > 0 && values.size === 0) source.skipTitle(current, 'memory_initialization_radix');
    else if (tokens.length > 0)
      source.fail(`${quote(code)} stands after the ";" that ends a statement`, line);
    if (comment !== undefined && code.trim() !== '') open = undefined;
  }
  const numberOf = (kind: string): number | undefined => {
    const given = values.get(kind);
    if (given && (given.length !== 1 || !/^[1-9]\d*$/.test(given[0].text)))
      source.fail(`the ${kind} must be one whole number`, given.at(0)?.line ?? 1);
    return given && Number(given[0].text);
  };
  const base =
    numberOf('radix') ?? source.options.base ?? source.fail('memory_initialization_radix is missing', 1);
  if (![2, 8, 10, 16].includes(base))
    source.fail(`the radix must be 2, 8, 10 or 16, not ${base}`, values.get('radix')?.[0].line);
  source.refuseOther('base', base, values.get('radix')?.[0].line);
  const width = source.options.width ?? numberOf('width');
  const [image, speller] = [new RomImage(source), new Speller(source, width)];
  for (const { text: token, line } of values.get('words') ??
    source.fail('memory_initialization_vector is missing', 1))
    image.add(speller.spell(token, numeralOf(token, true), base, line), line);
  return image.draft(width ?? speller.widest, `a Xilinx .coe file of ${baseName(base)} words`);
}
