import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 64;
const MOST_CHOICES_LISTED = 20;
const LONGEST_QUOTE = 60;

/** A user's text for a message, cut short and printable. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  return `"${printable(short)}"`;
}

/** A user's text with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  const escape = (character: string): string =>
    character === '\t' ? ' ' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escape);
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

/** For signals of which each needs the next, and the last the first. */
export function describeLoop(names: readonly string[]): string {
  const others = names.slice(1, 6).map(quote).join(', ');
  const route = others === '' ? '' : ` through ${others}${names.length > 6 ? ' and more' : ''}`;
  return `${quote(names[0])} depends on itself${route}. A PLA has no feedback: make one of them an input.`;
}

/** The known name that a slip of the fingers could have turned into this one. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const typed = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const other = candidate.slice(0, LONGEST_COMPARED).toLowerCase();
    const edits = distance(typed, other);
    if (edits < bestDistance && edits < Math.max(typed.length, other.length)) {
      [best, bestDistance] = [candidate, edits];
    }
  }
  return best;
}

/** Whole sentences about an unknown name, with the nearest one or else the choices, when they are few. */
export function unknown(what: string, name: string, known: Iterable<string>): string {
  const choices = [...known];
  const guess = nearest(name, choices);
  const problem = `unknown ${what} ${quote(name)}.`;
  if (guess !== undefined) return `${problem} Did you mean ${quote(guess)}?`;
  if (choices.length === 0 || choices.length > MOST_CHOICES_LISTED) return problem;
  return `${problem} Use one of ${choices.map(quote).join(', ')}.`;
}
