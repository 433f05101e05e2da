/** Combinational CUPL: pins, fields, equations and tables. */
import { quote } from '../../../base/messages.js';
import { lineAt } from '../../decode.js';
import { contentLines, type Draft, type Line, type Source } from '../source.js';
import { Expressions, NAME, type Member } from './cupl-expressions.js';
import { Device, FLOATS, HOLDS_STATE, TRUE, type Formula } from './device.js';
import { Tokens } from './tokens.js';

const HEADINGS =
  /^(name|partno|part|date|revision|rev|designer|company|assembly|assy|location|loc|device|format|property)\b(?![ \t]*[=.])([^;]*);?/i;
const STATEFUL = ['SEQUENCE', 'SEQUENCED', 'SEQUENCEJK', 'SEQUENCERS', 'SEQUENCET'];
const TOKEN = /'[bodh]'\s*\w+|\w+|\.\.|=>|\S/gi;

export function readCupl(text: string, source: Source): Draft {
  const { words, headings } = preprocessed(text, source);
  const tokens = new Tokens(words, source);
  const [device, expressions] = [new Device(source), new Expressions(tokens, source)];

  const assign = (targets: readonly Member[], bits: readonly Formula[], mayAppend: boolean): void => {
    if (bits.length !== 1 && bits.length !== targets.length)
      source.fail(`${bits.length} bits cannot be given to ${targets.length}`, targets[0].line);
    targets.forEach((target, k) => device.define(target, bits[k % bits.length], target.isNegated, mayAppend));
  };
  const table = (): void => {
    const inputs = expressions.members();
    tokens.expect('=>');
    const outputs = expressions.members();
    const places = expressions.placesOf(outputs);
    tokens.expect('{');
    while (!tokens.accept('}')) {
      const matches = expressions.equality(inputs);
      tokens.expect('=>');
      const { value } = expressions.constant();
      tokens.expect(';');
      assign(
        outputs,
        places.map((place): Formula => ({
          kind: 'or',
          operands: (value >> BigInt(place)) & 1n ? [matches] : [],
        })),
        true,
      );
    }
  };
  const conditions = (): void => {
    const tested: Formula[] = [];
    tokens.expect('{');
    while (!tokens.accept('}')) {
      const isDefault = tokens.accept('DEFAULT');
      if (!isDefault) tokens.expect('IF');
      const [holds, ...more]: Formula[] = isDefault
        ? [{ kind: 'not', operand: { kind: 'or', operands: [...tested] } }]
        : expressions.expression([0]);
      if (more.length > 0) source.fail('a condition must be one bit', tokens.peek().line);
      tested.push(holds);
      tokens.expect('OUT');
      do assign(expressions.members(), [holds], true);
      while (tokens.accept('OUT'));
      tokens.expect(';');
    }
  };
  const equation = (mayAppend: boolean): void => {
    const targets = expressions.members();
    const extension = tokens.accept('.') ? tokens.take().text.toLowerCase() : undefined;
    tokens.expect('=');
    const bits = expressions.expression(
      targets.length > 1 && /^'|^\d+$/.test(tokens.peek().text) ? expressions.placesOf(targets) : [0],
    );
    const [{ name, line }] = targets;
    if (extension === undefined) assign(targets, bits, mayAppend);
    else if (extension !== 'oe') source.fail(`${quote(`${name}.${extension}`)} ${HOLDS_STATE}`, line);
    else if (bits.some((bit) => bit !== TRUE)) source.fail(`${quote(`${name}.oe`)} ${FLOATS}`, line);
  };
  const pins = (): void => {
    while (/^[\d[\],]|^\.\.$/.test(tokens.peek().text)) tokens.take();
    tokens.expect('=');
    // A pin may be left without a name.
    for (const pin of tokens.peek().text === ';' ? [] : expressions.members())
      device.addPin(pin, pin.isNegated);
  };

  while (!tokens.isAtEnd) {
    const { text: first, line } = tokens.peek();
    if (tokens.accept(';')) continue;
    if (STATEFUL.includes(first.toUpperCase())) source.fail(`${first} ${HOLDS_STATE}`, line);
    if (tokens.accept('FUNCTION'))
      source.fail('plagen does not read FUNCTION. Write its equations out.', line);
    if (tokens.accept('TABLE')) table();
    else if (tokens.accept('CONDITION')) conditions();
    else {
      if (tokens.accept('PIN')) pins();
      else if (tokens.accept('FIELD')) {
        const { text: name } = tokens.matching(NAME, "the field's name");
        tokens.expect('=');
        expressions.fields.set(name, expressions.members());
      } else if (tokens.accept('MIN', 'NODE', 'PINNODE', 'FUSE'))
        while (!tokens.isAtEnd && tokens.peek().text !== ';') tokens.take();
      else equation(tokens.accept('APPEND'));
      if (!tokens.accept(';')) tokens.unexpected('an operator or ";"');
    }
  }
  return device.draft(headings.get('name'), 'CUPL, at the levels of its pins');
}

/** Without comments and headings, and with each `$DEFINE` put in. */
function preprocessed(text: string, source: Source): { words: Line[]; headings: Map<string, string> } {
  const code = text.replace(
    /\/\*[^]*?(\*\/|$)|\/\/.*/g,
    (comment, end: string | undefined, offset: number) => {
      if (end === '') source.fail('this comment has no closing */', lineAt(text, offset));
      return ` ${comment.replace(/[^\n]+/g, '')}`;
    },
  );
  const [words, headings, defined] = [[] as Line[], new Map<string, string>(), new Map<string, string[]>()];
  const wordsOf = (own: string): string[] =>
    (own.match(TOKEN) ?? []).flatMap((word) => defined.get(word) ?? word.replace(/\s+/g, ''));
  for (const current of contentLines(code, 1, /(?!)/)) {
    const { line } = current;
    const [, command, name, meaning] =
      /^\$([a-z]+)\s+(\S+)\s*(.*)/i.exec(`${current.text} `) ?? /^\$([a-z]+)$/i.exec(current.text) ?? [];
    // A line may also go on with the operator, as in "$ b".
    if (command && /^(define|undef|include|if|ifn?def|else|endif|repeat|repend|macro|mend)$/i.test(command)) {
      if (command.toUpperCase() !== 'DEFINE' || name === undefined)
        source.fail(`plagen reads $DEFINE, and not $${command}. Write out what it stands for.`, line);
      defined.set(name, wordsOf(meaning).slice(0, 1000));
      continue;
    }
    let rest = current.text;
    for (let heading; (words.at(-1)?.text ?? ';') === ';' && (heading = HEADINGS.exec(rest));) {
      headings.set(heading[1].toLowerCase(), heading[2].trim());
      rest = rest.slice(heading[0].length).trim();
    }
    for (const word of wordsOf(rest)) words.push({ text: word, line });
  }
  return { words, headings };
}
