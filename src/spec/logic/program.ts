import type { Equation, Logic, Spec, Word } from '../../api/spec.js';
import { InputError, type Location } from '../../base/errors.js';
import { dependencyOrder } from '../dependency-order.js';
import { checkLimit, LIMITS } from '../limits.js';
import { describeLoop, quote, unknown } from '../../base/messages.js';
import { parseExpression, type Scope } from './parser.js';
import type { Expression, Slice } from './syntax.js';
import { type Widths, widthsOf } from './widths.js';

/** A parsed and sized expression, with the columns that it sets or frees, the most significant first. */
export interface Statement {
  /** What the user called it, for messages. */
  readonly label: string;
  readonly location: Location;
  readonly targets: readonly Slice[];
  readonly expression: Expression;
  readonly widths: Widths;
}

/** Word-level logic that has passed every check. */
export interface Program {
  readonly radix: number;
  /** The inputs, then the outputs, then the wires. */
  readonly words: readonly Word[];
  readonly inputWords: number;
  readonly outputWords: number;
  /** Each comes after those whose results it reads. */
  readonly assignments: readonly Statement[];
  readonly dontCares: readonly Statement[];
}

type Ports = Pick<Spec, 'file' | 'radix' | 'inputs' | 'outputs'>;

/** Throws a located InputError for the first fault in the logic. */
export function compileLogic({ file, radix, inputs, outputs }: Ports, logic: Logic): Program {
  const words = [...inputs, ...outputs, ...logic.wires];
  const scope: Scope = { radix, words, positions: new Map(words.map((word, at) => [word.name, at])) };
  const endOfOutputs = inputs.length + outputs.length;
  let nodeCount = 0;
  const compile = (source: Equation, targets: readonly Slice[], width: number): Statement => {
    const location = { file, line: source.line };
    const expression = parseExpression(source.expression, scope, location);
    checkLimit((nodeCount += expression.length), LIMITS.expressionNodes, 'operators and operands', location);
    const widths = widthsOf(expression, width);
    for (const used of widths.used) checkLimit(used, LIMITS.wordWidth, 'bits in one value', location);
    if (radix > 2) refuseReductions(expression, location);
    return { label: source.target, location, targets, expression, widths };
  };

  const assignments = logic.equations.map((equation) => {
    const location = { file, line: equation.line };
    const targets = parseTargets(equation.target, scope, location);
    const input = targets.find((slice) => slice.word < inputs.length);
    if (input)
      throw new InputError(`${quote(words[input.word].name)} is an input, so it takes no logic`, location);
    const width = targets.reduce((sum, slice) => sum + slice.width, 0);
    return compile(equation, targets, width);
  });
  const everyOutput = outputs.map(({ width }, at) => ({ word: inputs.length + at, low: 0, width }));
  const dontCares = logic.dontCares.map((condition) => {
    const location = { file, line: condition.line };
    const { target } = condition;
    const targets = target === undefined ? everyOutput : parseTargets(target, scope, location);
    if (targets.some(({ word }) => word < inputs.length || word >= endOfOutputs)) {
      throw new InputError(`${quote(target ?? '')} is not an output, so it cannot be don't care`, location);
    }
    return compile({ ...condition, target: 'dontCare' }, targets, 1);
  });

  const drivers = driversOf(assignments, words, inputs.length, { file, line: logic.equations[0]?.line });
  const needs = ({ expression }: Statement): Statement[] => {
    const needed = new Set<Statement>();
    for (const node of expression) {
      if (node.kind !== 'slice' || node.slice.word < inputs.length) continue;
      const { word, low, width } = node.slice;
      for (let column = low; column < low + width; column++) needed.add(drivers[word][column]);
    }
    return [...needed];
  };
  const ordered = dependencyOrder(assignments, needs, (loop) => {
    throw new InputError(describeLoop(loop.map((statement) => statement.label)), loop[0].location);
  });
  return {
    radix,
    words,
    inputWords: inputs.length,
    outputWords: outputs.length,
    assignments: ordered,
    dontCares,
  };
}

/** Reads `sum`, `sum[3:0]` or `{carry, sum}`. */
function parseTargets(text: string, scope: Scope, location: Location): Slice[] {
  const word = scope.positions.get(text);
  if (word !== undefined) return [{ word, low: 0, width: scope.words[word].width }];
  if (!/[[{]/.test(text)) {
    const problem = unknown('output', text, scope.positions.keys());
    throw new InputError(`${problem} An intermediate signal is declared under wires.`, location);
  }
  return parseExpression(text, scope, location).flatMap((node) => {
    if (node.kind === 'slice') return [node.slice];
    if (node.kind === 'join' && node.copies === 1) return [];
    throw new InputError(`cannot assign to ${quote(text)}. Write a name, y[3:0] or {carry, y}.`, location);
  });
}

/** The one assignment behind each column of each output and wire. */
function driversOf(
  assignments: readonly Statement[],
  words: readonly Word[],
  inputWords: number,
  start: Location,
): Statement[][] {
  const drivers = words.map(({ width }) => new Array<Statement>(width));
  const nameOf = (word: number, column: number): string =>
    quote(words[word].width === 1 ? words[word].name : `${words[word].name}[${column}]`);
  for (const statement of assignments) {
    for (const { word, low, width } of statement.targets) {
      for (let column = low; column < low + width; column++) {
        const earlier: Statement | undefined = drivers[word][column];
        if (earlier) {
          const problem = `${nameOf(word, column)} already has logic, on line ${earlier.location.line}`;
          throw new InputError(problem, statement.location);
        }
        drivers[word][column] = statement;
      }
    }
  }
  for (let word = inputWords; word < words.length; word++) {
    const column = drivers[word].findIndex((driver) => driver === undefined);
    if (column < 0) continue;
    const name = drivers[word].some(Boolean) ? nameOf(word, column) : quote(words[word].name);
    throw new InputError(`${name} has no logic. Give it an expression, if only 0.`, start);
  }
  return drivers;
}

function refuseReductions(expression: Expression, location: Location): void {
  for (const node of expression) {
    if (node.kind === 'unary' && /[&|^]/.test(node.operator)) {
      throw new InputError(`the reduction ${quote(node.operator)} needs radix 2. Use min or max.`, location);
    }
  }
}
