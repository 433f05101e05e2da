import type { PlaArray } from '../../array/model.js';
import { lineNet, sumNet, termNet } from '../../netlist/nets.js';
import { plural } from '../../base/messages.js';
import { lineLabel } from '../personality.js';
import type { Signal } from './page/data.js';

const MOST_LISTED = 24;

export function shortList(items: readonly string[]): string {
  const rest = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(' ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** A binary array's lines, terms, OR-plane columns and outputs, given the names of its pins. */
export function arraySignals(
  array: PlaArray,
  inputs: readonly string[],
  outputs: readonly string[],
): Signal[] {
  const firstLine = inputs.length;
  const firstTerm = firstLine + array.lines.length;
  const firstSum = firstTerm + array.terms.length;
  const labels = array.lines.map((line) => lineLabel(line, inputs));
  const complements = labels.map(complement);
  const feeding = outputs.map((): number[] => []);
  array.terms.forEach((term, k) => term.outputs.forEach((output) => feeding[output].push(firstTerm + k)));

  const lines = array.lines.map((line, k): Signal => ({
    net: lineNet(k),
    kind: 'lines',
    title: `line ${k}`,
    detail: labels[k],
    rule: {
      when: [...line].flatMap((digit, input) => (digit === '-' ? [] : [[input, digit] as const])),
      gives: 1,
    },
  }));
  const terms = array.terms.map((term, k): Signal => ({
    net: termNet(k),
    kind: 'terms',
    title: `term ${k}`,
    detail: `${shortList(term.lines.map((line) => complements[line])) || '1'} → ${shortList(term.outputs.map((output) => outputs[output]))}`,
    rule: { when: term.lines.map((line) => [firstLine + line, '0']), gives: 1 },
  }));
  const sums = outputs.map((pin, k): Signal => ({
    net: sumNet(k),
    kind: 'sums',
    title: `sum for ${pin}`,
    detail: `The OR of ${plural(feeding[k].length, 'term')}. The wire is low when this is 1.`,
    rule: { sum: feeding[k] },
  }));
  const pins = outputs.map((pin, k): Signal => ({
    net: pin,
    kind: 'outputs',
    title: `output ${pin}`,
    detail: array.inverted[k] ? 'The complement of its sum' : undefined,
    rule: { when: [[firstSum + k, array.inverted[k] ? '0' : '1']], gives: 1 },
  }));
  return [...lines, ...terms, ...sums, ...pins];
}

/** Of a product of literals: the sum of their opposites. */
function complement(label: string): string {
  const opposites = label
    .split(' ')
    .map((literal) => (literal.startsWith('!') ? literal.slice(1) : `!${literal}`));
  return opposites.length === 1 ? opposites[0] : `(${opposites.join(' | ')})`;
}
