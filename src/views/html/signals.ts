import type { Literal } from '../../api/spec.js';
import { lineNet, sumNet, termNet } from '../../netlist/nets.js';
import { plural } from '../../base/messages.js';
import { literalName } from '../../network/names.js';
import type { NamedArray, NamedNetwork } from '../named-network.js';
import { lineLabel } from '../labels.js';
import type { Signal } from './page/data.js';

const MOST_LISTED = 24;

export function shortList(items: readonly string[]): string {
  const rest = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(' ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Where the page finds a signal of the network: an operand of its rules, and whether that is the complement. */
type Source = readonly [operand: number, isInverted: boolean];
type Condition = readonly [operand: number, digit: string];

/** The lines, terms and OR-plane columns of each array, the gates, and the output pins. */
export function networkSignals(
  { nodes, names, outputs, isSplit }: NamedNetwork,
  inputCount: number,
): Signal[] {
  const signals: Signal[] = [];
  const sources = Array.from({ length: inputCount }, (_, input): Source => [input, false]);
  const holds = (literal: Literal): Condition => {
    const [operand, isInverted] = sources[literal >> 1];
    return [operand, isInverted === Boolean(literal & 1) ? '1' : '0'];
  };
  for (const node of nodes) {
    const next = inputCount + signals.length;
    if (node.kind === 'array') {
      const { lines, terms, inverted } = node.array;
      for (const signal of arraySignals(node, next, holds, isSplit ? ` of array ${node.index}` : ''))
        signals.push(signal);
      sources.push(
        ...inverted.map((isInverted, k): Source => [next + lines.length + terms.length + k, isInverted]),
      );
      continue;
    }
    sources.push([next, false]);
    signals.push({
      net: names[node.signal],
      kind: 'gates',
      title: names[node.signal],
      detail: shortList(node.operands.map((literal) => literalName(names, literal))),
      rule: { when: node.operands.map(holds), gives: 1 },
    });
  }
  const detailOf = (literal: Literal): string | undefined => {
    if (isSplit) return literalName(names, literal);
    return sources[literal >> 1][1] ? 'The complement of its sum' : undefined;
  };
  const pins = outputs.map(({ pin, literal }): Signal => ({
    net: pin,
    kind: 'outputs',
    title: `output ${pin}`,
    detail: detailOf(literal),
    rule: { when: [holds(literal)], gives: 1 },
  }));
  return [...signals, ...pins];
}

function arraySignals(
  { array, reads, inputs, outputs, prefix }: NamedArray,
  firstLine: number,
  holds: (literal: Literal) => Condition,
  owner: string,
): Signal[] {
  const firstTerm = firstLine + array.lines.length;
  const labels = array.lines.map((line) => lineLabel(line, inputs));
  const complements = labels.map(complement);
  const feeding = outputs.map((): number[] => []);
  array.terms.forEach((term, k) => term.outputs.forEach((output) => feeding[output].push(firstTerm + k)));

  const lines = array.lines.map((line, k): Signal => ({
    net: prefix + lineNet(k),
    kind: 'lines',
    title: `line ${k}${owner}`,
    detail: labels[k],
    rule: {
      when: [...line].flatMap((digit, input) =>
        digit === '-' ? [] : [holds(2 * reads[input] + Number(digit === '0'))],
      ),
      gives: 1,
    },
  }));
  const terms = array.terms.map((term, k): Signal => ({
    net: prefix + termNet(k),
    kind: 'terms',
    title: `term ${k}${owner}`,
    detail: `${shortList(term.lines.map((line) => complements[line])) || '1'} → ${shortList(term.outputs.map((output) => outputs[output]))}`,
    rule: { when: term.lines.map((line) => [firstLine + line, '0']), gives: 1 },
  }));
  const sums = outputs.map((output, k): Signal => ({
    net: prefix + sumNet(k),
    kind: 'sums',
    title: `sum for ${output}`,
    detail: `The OR of ${plural(feeding[k].length, 'term')}. The wire is low when this is 1.`,
    rule: { sum: feeding[k] },
  }));
  return [...lines, ...terms, ...sums];
}

/** Of a product of literals: the sum of their opposites. */
function complement(label: string): string {
  const opposites = label
    .split(' ')
    .map((literal) => (literal.startsWith('!') ? literal.slice(1) : `!${literal}`));
  return opposites.length === 1 ? opposites[0] : `(${opposites.join(' | ')})`;
}
