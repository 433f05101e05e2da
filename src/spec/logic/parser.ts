import type { Word } from '../../api/spec.js';
import type { Location } from '../../base/errors.js';
import { checkLimit, LIMITS } from '../limits.js';
import { quote, unknown } from '../../base/messages.js';
import { type BinaryOperator, type Expression, type Node, PRECEDENCE, type UnaryOperator } from './syntax.js';
import { Tokens } from './tokens.js';

/** The words that an expression may name. */
export interface Scope {
  readonly radix: number;
  readonly words: readonly Word[];
  readonly positions: ReadonlyMap<string, number>;
}

const UNARY: readonly UnaryOperator[] = ['+', '-', '~', '!', '&', '|', '^', '~&', '~|', '~^'];
/** The least width that Verilog gives a number without a size. */
const INTEGER_WIDTH = 32;

export function parseExpression(text: string, scope: Scope, location: Location): Expression {
  checkLimit(text.length, LIMITS.lineLength, 'characters in one expression', location);
  return new Parser(text, scope, location).parse();
}

class Parser {
  private readonly nodes: Node[] = [];
  private readonly tokens: Tokens;
  private depth = 0;

  constructor(
    text: string,
    private readonly scope: Scope,
    private readonly location: Location,
  ) {
    this.tokens = new Tokens(text, location);
  }

  parse(): Expression {
    this.expression();
    if (this.tokens.current.kind !== 'end') this.tokens.unexpected('an operator');
    return this.nodes;
  }

  private add(node: Node): number {
    checkLimit(this.nodes.length, LIMITS.expressionNodes, 'operators and operands', this.location);
    return this.nodes.push(node) - 1;
  }

  /** A chain of `?:` is a list of cases, so only brackets count as nesting. */
  private expression(): number {
    if (this.depth++ > LIMITS.nesting) {
      this.tokens.fail(`brackets nest more than ${LIMITS.nesting} deep. Name the inner parts under wires.`);
    }
    const cases: [number, number][] = [];
    let last = this.operations();
    while (this.tokens.accept('?')) {
      cases.push([last, this.expression()]);
      this.tokens.expect(':');
      last = this.operations();
    }
    this.depth--;
    return cases.reduceRight((rest, both) => this.add({ kind: 'choice', operands: [...both, rest] }), last);
  }

  private operations(): number {
    const waiting: { left: number; operator: keyof typeof PRECEDENCE }[] = [];
    for (;;) {
      let right = this.operand();
      const { kind, text } = this.tokens.current;
      const next = kind === 'symbol' && text in PRECEDENCE ? (text as keyof typeof PRECEDENCE) : undefined;
      for (let top = waiting.at(-1); top; top = waiting.at(-1)) {
        if (next && PRECEDENCE[next] > PRECEDENCE[top.operator]) break;
        right = this.binary(top.operator, top.left, right);
        waiting.pop();
      }
      if (!next) return right;
      waiting.push({ left: right, operator: next });
      this.tokens.advance();
    }
  }

  private binary(operator: BinaryOperator, left: number, right: number): number {
    return this.add({ kind: 'binary', operator, operands: [left, right] });
  }

  private operand(): number {
    const prefixes: UnaryOperator[] = [];
    while (this.tokens.current.kind === 'symbol') {
      const prefix = UNARY.find((operator) => this.tokens.accept(operator));
      if (!prefix) break;
      checkLimit(prefixes.push(prefix), LIMITS.expressionNodes, 'operators and operands', this.location);
    }
    return prefixes.reduceRight(
      (inner, operator) => this.add({ kind: 'unary', operator, operands: [inner] }),
      this.primary(),
    );
  }

  private primary(): number {
    const { tokens } = this;
    if (tokens.accept('(')) {
      const inner = this.expression();
      tokens.expect(')');
      return inner;
    }
    if (tokens.accept('{')) return this.join();
    if (tokens.current.kind === 'number') {
      const { value, size } = tokens.number(tokens.advance().text, this.scope.radix);
      const width = size ?? Math.max(INTEGER_WIDTH, value.toString(2).length);
      return this.add({ kind: 'constant', value, width, sized: size !== undefined, operands: [] });
    }
    if (tokens.current.kind !== 'name') tokens.unexpected('a signal or a number');
    const name = tokens.advance().text;
    return tokens.accept('(') ? this.call(name.toLowerCase()) : this.signal(name);
  }

  private call(name: string): number {
    if (name !== 'min' && name !== 'max') this.tokens.fail(unknown('function', name, ['min', 'max']));
    let result = this.expression();
    this.tokens.expect(',');
    do result = this.binary(name as BinaryOperator, result, this.expression());
    while (this.tokens.accept(','));
    this.tokens.expect(')');
    return result;
  }

  private join(): number {
    const operands = [this.expression()];
    let copies = 1;
    const repeated = this.tokens.accept('{');
    if (repeated) {
      copies = this.takeNumber('the count of a repetition');
      if (copies === 0) this.tokens.fail('the count of a repetition must be at least 1');
      operands[0] = this.expression();
    }
    while (this.tokens.accept(',')) operands.push(this.expression());
    if (repeated) this.tokens.expect('}');
    this.tokens.expect('}');
    for (const operand of operands.map((position) => this.nodes[position])) {
      if (operand.kind === 'constant' && !operand.sized) {
        this.tokens.fail(`a number inside { } needs a size, as in 1'b0 or 4'd9`);
      }
    }
    return this.add({ kind: 'join', copies, operands });
  }

  private signal(name: string): number {
    const { positions, words } = this.scope;
    const word = positions.get(name) ?? this.tokens.fail(unknown('signal', name, positions.keys()));
    const { width } = words[word];
    const slice = (low: number, high: number): number => {
      if (high >= width) {
        const columns = width === 1 ? 'has only index 0' : `runs from ${width - 1} down to 0`;
        this.tokens.fail(`${quote(`${name}[${high}]`)} is out of range: ${quote(name)} ${columns}`);
      }
      if (high < low) this.tokens.fail(`write ${quote(`${name}[${low}:${high}]`)}, the higher index first`);
      return this.add({ kind: 'slice', slice: { word, low, width: high - low + 1 }, operands: [] });
    };
    if (!this.tokens.accept('[')) return slice(0, width - 1);

    const index = this.expression();
    if (this.nodes[index].kind !== 'constant' && this.tokens.accept(']')) {
      return this.add({ kind: 'index', operands: [slice(0, width - 1), index] });
    }
    const high = this.takeNumber('each end of a range');
    let low = high;
    if (this.tokens.accept(':')) {
      this.expression();
      low = this.takeNumber('each end of a range');
    }
    this.tokens.expect(']');
    return slice(low, high);
  }

  /** Removes the expression just read, which must be a plain number. */
  private takeNumber(role: string): number {
    const node = this.nodes.pop();
    return node?.kind === 'constant'
      ? Number(node.value)
      : this.tokens.fail(`${role} must be a plain number`);
  }
}
