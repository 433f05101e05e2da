/** CUPL's expressions. Each is a list of bits, the high one first, and a single bit joins every member of a list. */
import { quote } from '../../../base/messages.js';
import { LIMITS } from '../../limits.js';
import type { Mention } from '../signals.js';
import type { Source } from '../source.js';
import { FALSE, negated, TRUE, type Formula } from './device.js';
import type { Tokens } from './tokens.js';

export interface Member extends Mention {
  readonly isNegated: boolean;
}

/** `care` has a 0 for each X. */
export interface Constant {
  readonly value: bigint;
  readonly care: bigint;
}

export const NAME = /^\w*[A-Za-z_]\w*$/;
const BASES: Readonly<Record<string, number>> = { b: 2, o: 8, d: 10, h: 16 };
const MOST_MEMBERS = 64;

export class Expressions {
  readonly fields = new Map<string, readonly Member[]>();
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly source: Source,
  ) {}

  /** A name, a field, or a list such as `[a, !b, d7..0]`. */
  members(): Member[] {
    const { tokens } = this;
    const isNegated = tokens.accept('!');
    const members: Member[] = [];
    const isList = tokens.accept('[');
    do {
      const own = isList && tokens.accept('!');
      const { text: name, line } = tokens.matching(NAME, 'a name');
      const names = isList && tokens.accept('..') ? this.range(name, tokens.take().text, line) : [name];
      for (const one of names)
        for (const member of this.fields.get(one) ?? [{ name: one, line, isNegated: false }])
          members.push({ name: member.name, line, isNegated: (member.isNegated !== own) !== isNegated });
      if (members.length > MOST_MEMBERS) this.source.fail(`a list has at most ${MOST_MEMBERS} members`, line);
    } while (isList && tokens.accept(','));
    if (isList) tokens.expect(']');
    return members;
  }

  private range(first: string, last: string, line: number): string[] {
    const [[, stem, from] = [], [, other, to] = []] = [first, last].map(
      (name) => /^(\w*?)(\d{1,3})$/.exec(name) ?? undefined,
    );
    if (from === undefined || to === undefined || (other !== '' && other !== stem))
      this.source.fail(`${quote(`${first}..${last}`)} is not a range such as a7..0`, line);
    const [start, span] = [Number(from), Number(to) - Number(from)];
    return Array.from({ length: Math.abs(span) + 1 }, (_, k) => stem + (start + Math.sign(span) * k));
  }

  /** Where every member has an index, that is its place in a number, as `a15` has the bit 15 of an address. */
  placesOf(members: readonly Member[]): number[] {
    const indices = members
      .map(({ name }) => /(?<!\d)\d{1,2}$/.exec(name)?.[0])
      .map((index) => (Number(index) < 32 ? Number(index) : NaN));
    const indexed = indices.filter((index) => !Number.isNaN(index));
    if (indexed.length === 0) return members.map((_, k) => members.length - 1 - k);
    if (new Set(indexed).size < members.length)
      this.source.fail(
        `give each member of a list an index of its own, or none: ${quote(members.map(({ name }) => name).join(', '))}`,
        members[0].line,
      );
    return indices;
  }

  /** Hexadecimal unless it is marked, as in `'b'1x0`. */
  constant(usualBase = 16): Constant & { readonly base: number } {
    const { text, line } = this.tokens.take();
    const [, letter, digits = ''] = /^(?:'([bodh])')?([\da-fx]{1,64})$/i.exec(text) ?? [];
    const base = letter ? BASES[letter.toLowerCase()] : usualBase;
    let [value, free] = [0n, 0n];
    for (const digit of digits || '?') {
      const isFree = /x/i.test(digit) && base !== 10;
      if (!isFree && Number.isNaN(parseInt(digit, base)))
        this.source.fail(`${quote(text)} is not a number in base ${base}`, line);
      value = value * BigInt(base) + BigInt(isFree ? 0 : parseInt(digit, base));
      free = free * BigInt(base) + BigInt(isFree ? base - 1 : 0);
    }
    return { value, care: ~free, base };
  }

  /** That a list equals a number, or one of `[1, 4..7]`. Bits at which it has no member count for nothing. */
  equality(members: readonly Member[]): Formula {
    const { tokens } = this;
    const places = this.placesOf(members);
    const bits = members
      .map((member, k) => ({ place: BigInt(places[k]), formula: signalOf(member) }))
      .sort((a, b) => Number(a.place - b.place));
    const atLeast = (bound: bigint, isMirrored: boolean): Formula =>
      bits.reduce((lower: Formula, { place, formula }): Formula => {
        const isSet = (((bound >> place) & 1n) === 1n) !== isMirrored;
        return { kind: isSet ? 'and' : 'or', operands: [negated(formula, isMirrored), lower] };
      }, TRUE);
    const isList = tokens.accept('[');
    const operands: Formula[] = [];
    do {
      const first = this.constant();
      if (isList && tokens.accept('..')) {
        const [low, high] = [first.value, this.constant(first.base).value].sort((a, b) => Number(a - b));
        operands.push({ kind: 'and', operands: [atLeast(low, false), atLeast(high, true)] });
      } else {
        const cared = bits.filter(({ place }) => (first.care >> place) & 1n);
        operands.push({
          kind: 'and',
          operands: cared.map(({ place, formula }) => negated(formula, ((first.value >> place) & 1n) === 0n)),
        });
      }
    } while (isList && tokens.accept(','));
    if (isList) tokens.expect(']');
    return { kind: 'or', operands };
  }

  /** `$` binds loosest, then `#`, then `&`. A number stands for the bits at the `places` of the target. */
  expression(places: readonly number[]): Formula[] {
    if (this.depth++ > LIMITS.nesting / 10)
      this.source.fail('the brackets nest too deep', this.tokens.peek().line);
    const product = (): Formula[] => this.joined('and', '&', () => this.factor(places));
    const bits = this.joined('xor', '$', () => this.joined('or', '#', product));
    this.depth--;
    return bits;
  }

  private joined(kind: 'and' | 'or' | 'xor', symbol: string, operand: () => Formula[]): Formula[] {
    const { line } = this.tokens.peek();
    const lists = [operand()];
    while (this.tokens.accept(symbol)) lists.push(operand());
    if (lists.length === 1) return lists[0];
    const length = lists.reduce((most, list) => Math.max(most, list.length), 1);
    if (lists.some((list) => list.length !== 1 && list.length !== length))
      this.source.fail(`${symbol} joins lists of unequal length`, line);
    return Array.from({ length }, (_, k) => ({ kind, operands: lists.map((list) => list[k % list.length]) }));
  }

  private factor(places: readonly number[]): Formula[] {
    const { tokens } = this;
    let isNegated = false;
    while (tokens.accept('!')) isNegated = !isNegated;
    const bits = (): Formula[] => {
      if (tokens.accept('(')) {
        const inner = this.expression(places);
        tokens.expect(')');
        return inner;
      }
      if (/^'|^\d+$/.test(tokens.peek().text)) {
        const { value } = this.constant();
        return (places.length > 1 ? places : [0]).map((place) =>
          (value >> BigInt(place)) & 1n ? TRUE : FALSE,
        );
      }
      const members = this.members();
      if (!tokens.accept(':')) return members.map(signalOf);
      const kind = ({ '&': 'and', '#': 'or', $: 'xor' } as const)[tokens.peek().text];
      if (kind) tokens.take();
      return [kind ? { kind, operands: members.map(signalOf) } : this.equality(members)];
    };
    return bits().map((bit) => negated(bit, isNegated));
  }
}

function signalOf({ name, line, isNegated }: Member): Formula {
  return negated({ kind: 'signal', signal: { name, line } }, isNegated);
}
