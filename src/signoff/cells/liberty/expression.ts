// Liberty's Boolean expressions, as in `function` and `when`.

import { InputError } from '../../../base/errors.js';
import { quote, unknown } from '../../../base/messages.js';
import type { Attribute } from './syntax.js';

/** Bit k of a state is the level of a cell's k-th pin. */
export type Predicate = (state: number) => boolean;

/** From tightest to loosest: NOT (`!a`, `a'`), XOR (`^`), AND (`&`, `*` or nothing) and OR (`|`, `+`). */
export function parseExpression(
  { name, values, at }: Attribute,
  signals: ReadonlyMap<string, Predicate>,
): Predicate {
  const text = values.join(' ');
  const tokens = text.match(/[\w.[\]]+|\S/g) ?? [];
  let next = 0;
  const accept = (...marks: string[]): boolean => marks.includes(tokens[next]) && ++next > 0;
  const malformed = (): InputError =>
    new InputError(`${quote(text)} in ${name} is not a Boolean expression`, at);

  function atom(): Predicate {
    if (accept('(')) {
      const inner = sum();
      if (!accept(')')) throw malformed();
      return inner;
    }
    const token = tokens[next++] ?? '';
    if (token === '0' || token === '1') return () => token === '1';
    if (!/^\w/.test(token)) throw malformed();
    const signal = signals.get(token);
    if (!signal) throw new InputError(unknown('pin', token, signals.keys()), at);
    return signal;
  }

  function literal(): Predicate {
    let inverted = false;
    while (accept('!')) inverted = !inverted;
    const operand = atom();
    while (accept("'")) inverted = !inverted;
    return inverted ? (state) => !operand(state) : operand;
  }

  function parity(): Predicate {
    const operands = [literal()];
    while (accept('^')) operands.push(literal());
    return operands.reduce((a, b) => (state) => a(state) !== b(state));
  }

  function product(): Predicate {
    const operands = [parity()];
    while (accept('&', '*') || /^[\w(!]/.test(tokens[next] ?? '')) operands.push(parity());
    return operands.reduce((a, b) => (state) => a(state) && b(state));
  }

  function sum(): Predicate {
    const operands = [product()];
    while (accept('|', '+')) operands.push(product());
    return operands.reduce((a, b) => (state) => a(state) || b(state));
  }

  const whole = sum();
  if (next < tokens.length) throw malformed();
  return whole;
}
