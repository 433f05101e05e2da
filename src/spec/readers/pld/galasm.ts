/** Combinational GALasm: the device, a signature, two lines of pins, and sums of products. */
import { quote } from '../../../base/messages.js';
import { contentLines, type Draft, type Line, type Source } from '../source.js';
import { Device, FALSE, FLOATS, HOLDS_STATE, negated, TRUE, type Formula } from './device.js';
import { Tokens } from './tokens.js';

const PIN_COUNTS: Readonly<Record<string, number>> = {
  GAL16V8: 20,
  GAL20V8: 24,
  GAL22V10: 24,
  GAL20RA10: 24,
};
const NAME = /^[A-Za-z]\w*$/;

export function readGalasm(text: string, source: Source): Draft {
  const [first, ...rest] = contentLines(text, 1, /;/);
  const type = first?.text.toUpperCase() ?? '';
  const count =
    PIN_COUNTS[type] ??
    source.fail(`the first line must be one of ${Object.keys(PIN_COUNTS).join(', ')}`, first?.line ?? 1);
  // The signature is whatever the next line holds, and may be blank.
  const signature = rest.at(0)?.line === first.line + 1 ? rest.shift()?.text : undefined;
  const end = rest.findIndex((own) => /^DESCRIPTION\b/.test(own.text));
  const words = (end < 0 ? rest : rest.slice(0, end)).flatMap(({ text: own, line }) =>
    Array.from(own.matchAll(/\w+|\S/g), ([word]): Line => ({ text: word, line })),
  );
  const [tokens, device] = [new Tokens(words, source), new Device(source)];

  for (let pin = 1; pin <= count; pin++) {
    const isActiveLow = tokens.accept('/', '!');
    const { text: name, line } = tokens.matching(NAME, `the name of pin ${pin}`);
    const supply = pin === count ? 'VCC' : pin === count / 2 ? 'GND' : undefined;
    if (supply ? name !== supply : name === 'VCC' || name === 'GND')
      source.fail(
        `pin ${pin} of a ${type} ${supply ? `is ${supply}, not` : 'cannot be'} ${quote(name)}. Count the pins.`,
        line,
      );
    if (!supply && name !== 'NC') device.addPin({ name, line }, isActiveLow);
  }

  const factor = (): Formula => {
    const isNegated = tokens.accept('/', '!');
    const { text: name, line } = tokens.matching(NAME, 'a pin');
    return negated({ VCC: TRUE, GND: FALSE }[name] ?? { kind: 'signal', signal: { name, line } }, isNegated);
  };
  const joined = (kind: 'and' | 'or', operand: () => Formula, ...symbols: string[]): Formula => {
    const operands = [operand()];
    while (tokens.accept(...symbols)) operands.push(operand());
    return operands.length > 1 ? { kind, operands } : operands[0];
  };
  while (!tokens.isAtEnd) {
    const isNegated = tokens.accept('/', '!');
    const { text: name, line } = tokens.matching(NAME, 'an operator, or the pin of the next equation');
    const suffix = tokens.accept('.') ? tokens.take().text.toUpperCase() : 'T';
    tokens.expect('=');
    const formula = joined('or', () => joined('and', factor, '*', '&'), '+', '#');
    const target = quote(`${name}.${suffix}`);
    if (suffix === 'E' && (formula !== TRUE || isNegated)) source.fail(`${target} ${FLOATS}`, line);
    if (suffix !== 'E' && suffix !== 'T') source.fail(`${target} ${HOLDS_STATE}`, line);
    if (suffix === 'T') device.define({ name, line }, formula, isNegated);
  }
  return device.draft(signature, `GALasm for a ${type}, at the levels of its pins`);
}
