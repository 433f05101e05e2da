// Liberty text as a tree of groups and attributes. It knows the grammar, and nothing of what the names mean.

import { InputError, type Location } from '../../../base/errors.js';
import { quote } from '../../../base/messages.js';

/** Both `name : value;` and `name (value, ...);`. Values are without their quotes. */
export interface Attribute {
  readonly name: string;
  readonly values: readonly string[];
  readonly at: Location;
}

/** `name (value, ...) { ... }`. */
export interface Group extends Attribute {
  readonly attributes: Attribute[];
  readonly groups: Group[];
}

interface Token {
  readonly kind: 'word' | 'end' | '(' | ')' | '{' | '}' | ':' | ';' | ',';
  readonly text: string;
  readonly line: number;
  readonly startsLine: boolean;
}

const GAP = /\s+|\\[ \t]*\n|\/\*[^]*?\*\/|\/\/.*/y;
const STRING = /"([^"\\]*(?:\\[^][^"\\]*)*)"/y;
/** A colon belongs to a word only inside a bus range. */
const WORD = /(?:\[\d+:\d+\]|[^\s(){}:;,"\\/]|\/(?![*/])|\\(?![ \t]*\n))+/y;
const CONTINUATION = /\\[ \t]*\n/g;

function* tokensOf(text: string, file: string): Generator<Token, never> {
  let [offset, line, startsLine] = [0, 1, true];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (!match) return null;
    offset = pattern.lastIndex;
    for (let at = match[0].indexOf('\n'); at >= 0; at = match[0].indexOf('\n', at + 1)) line++;
    return match;
  };
  while (offset < text.length) {
    const [first, firstLine] = [text[offset], line];
    const gap = take(GAP)?.[0];
    if (gap !== undefined) {
      startsLine ||= line > firstLine && first !== '\\';
      continue;
    }
    if ('(){}:;,'.includes(first)) {
      offset++;
      yield { kind: first as Token['kind'], text: first, line, startsLine };
    } else {
      const word = first === '"' ? take(STRING)?.[1].replace(CONTINUATION, '') : take(WORD)?.[0];
      // Text may run over several lines, but a lost quote shows as text that swallows a statement's end.
      if (word === undefined || /[;{][ \t]*\n/.test(word))
        throw new InputError(`this ${first === '"' ? 'quote' : 'comment'} is never closed`, {
          file,
          line: firstLine,
        });
      yield { kind: 'word', text: word, line: firstLine, startsLine };
    }
    startsLine = false;
  }
  for (;;) yield { kind: 'end', text: '', line, startsLine: true };
}

class Parser {
  private token: Token;

  constructor(
    private readonly tokens: Iterator<Token, never>,
    private readonly file: string,
  ) {
    this.token = tokens.next().value;
  }

  /** The whole file, as a group with no name. */
  top(): Group {
    const open: Group[] = [{ name: '', values: [], at: { file: this.file }, attributes: [], groups: [] }];
    while (this.token.kind !== 'end') {
      if (this.accept(';')) continue;
      if (open.length > 1 && this.accept('}')) {
        open.pop();
        continue;
      }
      const parent = open[open.length - 1];
      const statement = this.statement();
      if (this.accept('{')) {
        const group = { ...statement, attributes: [], groups: [] };
        parent.groups.push(group);
        open.push(group);
      } else {
        // Libraries in use leave out the semicolon at the end of a line.
        if (!this.token.startsLine && this.token.kind !== ';' && this.token.kind !== '}')
          throw this.expected(`";" after ${quote(statement.name)}`);
        parent.attributes.push(statement);
      }
    }
    const last = open[open.length - 1];
    if (open.length === 1) return last;
    throw new InputError(`this ${quote(last.name)} group has no "}". Is the file cut short?`, last.at);
  }

  private statement(): Attribute {
    const at = { file: this.file, line: this.token.line };
    const name = this.word('the name of an attribute or a group');
    if (this.accept(':')) return { name, at, values: [this.words(`a value for ${quote(name)}`)] };
    if (!this.accept('(')) throw this.expected(`":" or "(" after ${quote(name)}`);
    const values: string[] = [];
    while (!this.accept(')')) {
      values.push(this.word(`a value or ")" in ${quote(name)}`));
      this.accept(',');
    }
    return { name, at, values };
  }

  /** An unquoted value may be arithmetic, such as `0.3 * VDD`. */
  private words(wanted: string): string {
    let text = this.word(wanted);
    while (this.token.kind === 'word' && !this.token.startsLine) text += ` ${this.word(wanted)}`;
    return text;
  }

  private word(wanted: string): string {
    const { text } = this.token;
    if (!this.accept('word')) throw this.expected(wanted);
    return text;
  }

  private accept(kind: Token['kind']): boolean {
    if (this.token.kind !== kind) return false;
    this.token = this.tokens.next().value;
    return true;
  }

  private expected(wanted: string): InputError {
    const { kind, text, line } = this.token;
    const found = kind === 'end' ? 'the end of the file' : quote(text);
    return new InputError(`expected ${wanted}, but found ${found}`, { file: this.file, line });
  }
}

/** The file's one `library` group. */
export function parseLiberty(text: string, file: string): Group {
  if (!/\blibrary\s*\(/.test(text)) throw new InputError('this is not a Liberty file', { file });
  const { groups, attributes } = new Parser(tokensOf(text, file), file).top();
  const library = groups.find(({ name }) => name === 'library');
  if (!library) throw new InputError('this is not a Liberty file', { file });
  const stray = [...attributes, ...groups].find((statement) => statement !== library);
  if (stray) throw new InputError(`${quote(stray.name)} stands outside the library's braces`, stray.at);
  return library;
}

/** The last one counts, as it does for a timer. */
export function attributeOf(group: Group, name: string): Attribute | undefined {
  return group.attributes.filter((attribute) => attribute.name === name).at(-1);
}

export function textOf(group: Group, name: string): string | undefined {
  return attributeOf(group, name)?.values[0];
}

export function groupsOf(group: Group, ...names: string[]): Group[] {
  return group.groups.filter(({ name }) => names.includes(name));
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function toNumber(text: string, { name, at }: Attribute): number {
  if (NUMBER.test(text.trim()) && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`${quote(text.trim())} in ${name} is not a number`, at);
}

export function numberOf(group: Group, name: string): number | undefined {
  const attribute = attributeOf(group, name);
  return attribute && toNumber(attribute.values.join(','), attribute);
}
