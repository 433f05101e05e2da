/** Single-bit equations, as eqntott and ABC write them and as people write them by hand. */
import type { Literal } from '../../api/spec.js';
import { GateBuilder, not } from '../gates.js';
import { checkColumns, LIMITS } from '../limits.js';
import { quote } from '../../base/messages.js';
import { equationTokens, type Token, type TokenKind } from './equation-tokens.js';
import { type Mention, Signals } from './signals.js';
import { type Draft, singleColumns, type Source } from './source.js';

/** eqntott's don't care. */
const FREE = '?';
const STARTS_FACTOR: readonly TokenKind[] = ['name', 'not', '(', 'zero', 'one', 'free'];
/** After an operand, any of these would else be one more factor. */
const OTHER_OPERATORS = /^(nand|nor|eor|exor|equiv|implies|iff?|then|else|when|xn?or\d)$/i;
const HEADINGS = ['INORDER', 'OUTORDER', 'NAME'];

type Builder = (gates: GateBuilder, operands: readonly Literal[]) => Literal;

export function readEquations(text: string, source: Source): Draft {
  const signals = new Signals(source, FREE);
  const { tokens, isHashOr } = equationTokens(text, source);
  const headings = new EquationParser(tokens, source, signals, !isHashOr).parse();
  const definitions = [...signals.definitions.values()];
  const used = new Map<string, Mention>();
  for (const { needs } of definitions)
    for (const need of needs) if (!used.has(need.name)) used.set(need.name, need);

  const inputs =
    headings.get('INORDER') ??
    [...used.values()].filter(({ name }) => name !== FREE && !signals.definitions.has(name));
  const outputs = headings.get('OUTORDER') ?? definitions;
  for (const { name, line } of definitions) {
    if (!headings.has('OUTORDER') && used.has(name)) {
      source.warn(`${quote(name)} gets a pin too. To keep it inside, list the outputs in OUTORDER.`, line);
    }
  }
  if (!headings.has('INORDER')) warnOfProducts(inputs, tokens, source);
  checkColumns(outputs.length, 'outputs', source.at(outputs[0]?.line ?? 1));
  checkColumns(inputs.length, 'inputs', source.at(inputs[0]?.line ?? 1));
  const namesOf = (mentions: readonly Mention[]): string[] => mentions.map(({ name }) => name);
  const gates = new GateBuilder(inputs.length);
  const values = signals.connect(gates, inputs, outputs);
  const wanted = new Set([...used.keys(), ...namesOf(outputs)]);
  for (const { name, line } of definitions) {
    if (!wanted.has(name)) source.warn(`${quote(name)} is not in OUTORDER, and nothing uses it`, line);
  }
  return {
    name: headings.get('NAME')?.[0]?.name,
    inputs: singleColumns(inputs.length, 'x', namesOf(inputs)),
    outputs: singleColumns(outputs.length, 'y', namesOf(outputs)),
    behaviour: { kind: 'network', gates: gates.gates, outputs: values },
  };
}

/** Textbooks write a product as `AB`, which here is one name. */
function warnOfProducts(inputs: readonly Mention[], tokens: readonly Token[], source: Source): void {
  const names = new Set(inputs.map(({ name }) => name));
  const hasAnd = tokens.some(({ kind }) => kind === 'and');
  for (const { name, line } of inputs) {
    const parts = /^(\p{Lu}\d*){2,}$|^(\p{Ll}\d*){2,}$/u.test(name)
      ? (name.match(/\D\d*/g) ?? [])
      : name.split('$');
    const known = parts.length > 1 ? parts.filter((part) => names.has(part)) : [];
    const isLikely = known.length > 0 && (!hasAnd || known.length === parts.length);
    if (isLikely || (!hasAnd && /^\p{Lu}{2,4}$/u.test(name))) {
      const although = known.length > 0 ? `, although ${quote(known[0])} is an input too` : '';
      source.warn(
        `${quote(name)} is read as one name${although}. For a product, write ${quote(parts.join(' & '))}.`,
        line,
      );
    }
  }
}

/** NOT binds tightest, then AND, XOR and OR. Factors side by side on one line are a product. */
class EquationParser {
  private position = 0;
  private depth = 0;
  private needs: Mention[] = [];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly source: Source,
    private readonly signals: Signals,
    private readonly mayOmitAnd: boolean,
  ) {}

  /** Defines every signal, and returns the lists of INORDER, OUTORDER and NAME. */
  parse(): Map<string, Mention[]> {
    const headings = new Map<string, Mention[]>();
    while (this.peek().kind !== 'end') {
      if (this.accept(';')) continue;
      const { text: name, line } = this.expect('name', 'a name');
      if (this.expect('=', '"="').text === ':=')
        this.source.warn(
          `in ABEL and PALASM ":=" makes a register. ${quote(name)} is built without one.`,
          line,
        );
      const heading = name.toUpperCase();
      if (HEADINGS.includes(heading)) {
        if (headings.has(heading)) this.source.fail(`${heading} is given twice. Keep one list.`, line);
        headings.set(heading, this.names());
      } else {
        this.needs = [];
        const build = this.sum();
        this.signals.define({ name, line, needs: this.needs, build });
      }
      if (!this.atStatementEnd()) this.unexpected('an operator or ";"');
    }
    return headings;
  }

  private names(): Mention[] {
    const names: Mention[] = [];
    while (!this.atStatementEnd()) {
      if (this.accept(',')) continue;
      const { text, line } = this.expect('name', 'a name');
      names.push({ name: text, line });
    }
    return names;
  }

  private sum(): Builder {
    if (this.depth++ > LIMITS.nesting) {
      const problem = `brackets nest more than ${LIMITS.nesting} deep. Give the inner parts equations of their own.`;
      this.source.fail(problem, this.peek().line);
    }
    const terms: Builder[] = [];
    let dollar: Token | undefined;
    do {
      const products = [this.product()];
      let flip = 0;
      while (this.peek().kind === 'xor' || this.peek().kind === 'xnor') {
        if (this.peek().text.endsWith('$')) dollar = this.peek();
        flip ^= Number(this.tokens[this.position++].kind === 'xnor');
        products.push(this.product());
      }
      terms.push(joined(products, (gates, values) => values.reduce((a, b) => gates.xor(a, b)) ^ flip));
    } while (this.accept('or'));
    if (dollar && terms.length > 1)
      this.source.fail(
        `languages differ in whether ${quote(dollar.text)} binds tighter than or. Add brackets.`,
        dollar.line,
      );
    this.depth--;
    return joined(terms, (gates, values) => gates.any(values));
  }

  private product(): Builder {
    const factors = [this.factor()];
    while (this.accept('and') || this.factorFollows()) factors.push(this.factor());
    return joined(factors, (gates, values) => gates.all(values));
  }

  private factorFollows(): boolean {
    const { kind, text, line } = this.peek();
    const follows =
      STARTS_FACTOR.includes(kind) && line === this.tokens[this.position - 1].line && !this.atStatementEnd();
    if (follows && OTHER_OPERATORS.test(text))
      this.source.fail(
        `${quote(text)} looks like an operator that equations lack. Write it with !, &, | and ^.`,
        line,
      );
    return follows && this.mayOmitAnd;
  }

  private factor(): Builder {
    let negated = false;
    while (this.accept('not')) negated = !negated;
    let build: Builder;
    const { kind, text, line } = this.peek();
    if (this.accept('(')) {
      build = this.sum();
      this.expect(')', '")"');
    } else if (this.accept('zero') || this.accept('one')) {
      build = (gates) => (kind === 'one' ? gates.one : gates.zero);
    } else {
      if (this.atStatementEnd() || !(this.accept('name') || this.accept('free'))) this.unexpected('a signal');
      if (/^\d+$/.test(text) && Number(text) < 2) this.source.fail(`write 0 or 1, not ${quote(text)}`, line);
      const operand = this.needs.push({ name: text, line }) - 1;
      build = (_, operands) => operands[operand];
    }
    while (this.accept('prime')) negated = !negated;
    return negated ? (gates, operands) => not(build(gates, operands)) : build;
  }

  /** The semicolon may be left out, since `name =` can only start the next statement. */
  private atStatementEnd(): boolean {
    const { kind, line } = this.peek();
    if (kind === ';' || kind === 'end') return true;
    return this.tokens[this.position + 1].kind === '=' && line > this.tokens[this.position - 1].line;
  }

  private peek(): Token {
    return this.tokens[this.position];
  }

  private accept(kind: TokenKind): boolean {
    const found = this.peek().kind === kind;
    if (found) this.position++;
    return found;
  }

  private expect(kind: TokenKind, expected: string): Token {
    const token = this.peek();
    return this.accept(kind) ? token : this.unexpected(expected);
  }

  private unexpected(expected: string): never {
    const token = this.peek();
    const before = this.tokens[this.position - 1];
    const found = token.kind === 'end' ? 'the end of the file' : quote(token.text);
    const advice = token.kind === 'zero' || token.kind === 'one' ? ', which is a constant' : '';
    const place = before ? ` after ${quote(before.text)}` : '';
    const line = before && before.kind !== ';' && this.atStatementEnd() ? before.line : token.line;
    return this.source.fail(`expected ${expected}${place}, but found ${found}${advice}`, line);
  }
}

function joined(parts: readonly Builder[], join: Builder): Builder {
  if (parts.length === 1) return parts[0];
  return (gates, operands) => {
    const values: Literal[] = [];
    // A plain loop, so that each level of brackets costs few stack frames.
    for (const part of parts) values.push(part(gates, operands));
    return join(gates, values);
  };
}
