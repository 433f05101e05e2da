/** The keywords of a Berkeley file that say how to read its outputs and how to build it. */
import type { Rows } from '../../api/spec.js';
import { plural, quote, unknown } from '../../base/messages.js';
import { Groups } from './groups.js';
import type { Keywords } from './keywords.js';
import type { Source } from './source.js';

export const KEYWORDS = '.i .o .p .ilb .ob .type .phase .pair .name .model .e .end'.split(' ');
export const SYMBOLIC_KEYWORDS = ['.mv', '.label', '.symbolic', '.symbolic-output', '.kiss'];

interface PlaType {
  /** The output entries that say nothing in this type. */
  readonly silent?: RegExp;
  readonly unlisted: Rows['unlisted'];
}

const TYPES: ReadonlyMap<string, PlaType> = new Map<string, PlaType>([
  ['f', { silent: /[0-]/g, unlisted: '0' }],
  ['fd', { silent: /0/g, unlisted: '0' }],
  ['fr', { silent: /-/g, unlisted: '-' }],
  ['fdr', { unlisted: '-' }],
  ['r', { silent: /[1-]/g, unlisted: '1' }],
  ['dr', { silent: /1/g, unlisted: '1' }],
]);

export function readType(keywords: Keywords, source: Source): PlaType & { readonly name: string } {
  const keyword = keywords.get('.type');
  const name = keyword?.values.join('').toLowerCase() ?? 'fd';
  return { name, ...(TYPES.get(name) ?? source.fail(unknown('.type', name, TYPES.keys()), keyword?.line)) };
}

export function readPhases(keywords: Keywords, outputCount: number, source: Source): boolean[] | undefined {
  const keyword = keywords.get('.phase');
  if (!keyword) return undefined;
  const digits = keyword.values.join('');
  if (/[^01]/.test(digits) || digits.length !== outputCount) {
    const problem = `.phase takes a 0 or 1 for each of ${plural(outputCount, 'output')}`;
    source.fail(`${problem}, not ${quote(digits)}`, keyword.line);
  }
  return [...digits].map((digit) => digit === '0');
}

export function readPairs(keywords: Keywords, names: readonly string[], source: Source): number[][] {
  const keyword = keywords.get('.pair');
  if (!keyword) return [];
  const { values, line } = keyword;
  // A name may hold brackets of its own, so those around a pair are dropped only from what is not a name.
  const [count, ...members] = values
    .flatMap((value) => (names.includes(value) ? [value] : value.split(/[()]/)))
    .filter((value) => value !== '');
  if (2 * Number(count) !== members.length) {
    const problem = `.pair takes a count and then that many pairs, as in ".pair 2 (a b) (c d)"`;
    source.fail(`${problem}, not ${quote(values.join(' '))}`, line);
  }
  const columns = members.map((member) => {
    if (names.includes(member)) return names.indexOf(member);
    if (!/^\d+$/.test(member)) source.fail(unknown('input', member, names), line);
    if (Number(member) < names.length) return Number(member);
    return source.fail(`there is no column ${quote(member)}: they run from 0 to ${names.length - 1}`, line);
  });
  const groups = new Groups(source, names);
  for (let at = 0; at < columns.length; at += 2) groups.add(columns.slice(at, at + 2), line);
  return groups.groups;
}
