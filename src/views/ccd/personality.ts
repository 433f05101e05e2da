import type { WindowTerm } from '../../api/ccd-report.js';
import { blocks, boxedTerm, stepLabel, stepsOf, termsOf } from '../../multivalued/array.js';
import { termText } from '../../multivalued/write-terms.js';
import { plural } from '../../base/messages.js';
import { wrapped } from '../text.js';
import type { CcdMacro } from './macro.js';

const [GATE, EMPTY] = ['x', '.'];

/** The array as it is placed, then each output's terms. A line that shows a step names its net. */
export function personalityLines({ name, array, ports }: CcdMacro): { text: string; net?: string }[] {
  const inputs = ports.inputs.map((port) => port.name);
  const steps = stepsOf(array).map((step) => ({ step, net: stepLabel(step, inputs) }));
  const groups = ports.outputs.map((port, output) => ({ pin: port.name, terms: termsOf(array, output) }));
  const headWidth = Math.max('source'.length, ...steps.map(({ net }) => net.length));
  const row = (head: string, entry: (group: (typeof groups)[number]) => string): string => {
    const parts = groups.map((group) =>
      entry(group).padEnd(Math.max(group.pin.length, 2 * group.terms.length - 1)),
    );
    return `${head.padStart(headWidth)}  ${parts.join(' | ')}`.trimEnd();
  };
  const marks = (head: string, mark: (term: WindowTerm) => string | number): string =>
    row(head, ({ terms }) => terms.map(mark).join(' '));
  const plain = (...texts: string[]): { text: string }[] => texts.map((text) => ({ text }));
  return [
    ...plain(
      `${name}: radix ${array.radix}, ${plural(array.terms.length, 'column')}, ${plural(steps.length, 'step row')}, ${plural(groups.length, 'output')}`,
      '',
      `A column's source holds that many units of charge. A row that is true blocks the columns marked ${GATE}.`,
      `An output is the total of the packets that get through, up to ${array.radix - 1}.`,
      '',
      marks('source', (term) => term.constant),
    ),
    ...steps.map(({ step, net }) => ({
      net,
      text: marks(net, (term) => (blocks(step, term) ? GATE : EMPTY)),
    })),
    ...plain(
      row('sum', ({ pin }) => pin),
      '',
      `Terms, with the digits of ${inputs.join(' ')}:`,
      ...groups.map(({ pin, terms }) => {
        const sum = terms.map((term) => termText(boxedTerm(term))).join(' + ') || '0';
        return wrapped(`${pin} = ${sum}`.split(' '), '\n    ');
      }),
    ),
  ];
}

export function writeCcdPersonality(macro: CcdMacro): string {
  return personalityLines(macro)
    .map(({ text }) => `${text}\n`)
    .join('');
}
