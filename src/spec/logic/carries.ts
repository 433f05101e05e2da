import { quote } from '../../base/messages.js';
import type { Program, Statement } from './program.js';
import type { Node } from './syntax.js';
import { isComparison } from './widths.js';

/**
 * Verilog's best-known trap: in `(a + b) >> 1` or `a + b > c` the sum wraps at the width of its
 * operands before it is used. That is honoured, with a warning wherever it can change the result.
 */
export function lostCarries(program: Program): { message: string; line?: number }[] {
  if (program.radix > 2) return [];
  return [...program.assignments, ...program.dontCares].flatMap((statement) => {
    const width = wrappingWidth(statement);
    if (width === undefined) return [];
    const message =
      `in ${quote(statement.label)} a result wraps at ${width} bits before it is shifted, divided or compared, ` +
      'as in Verilog. To keep its carry, add 0 to it: a number without a size is 32 bits wide.';
    return [{ message, line: statement.location.line }];
  });
}

function wrappingWidth({ expression, widths }: Statement): number | undefined {
  const largest: number[] = [];
  const wraps: boolean[] = [];
  for (const [position, node] of expression.entries()) {
    const wrapped = node.operands.find((operand) => wraps[operand]);
    if (wrapped !== undefined && readsHighBits(node)) return widths.used[wrapped];
    const full = 2 ** widths.used[position] - 1;
    const bound = boundOf(node, largest) ?? 2 ** widths.own[position] - 1;
    wraps.push(bound > full || (wrapped !== undefined && grows(node)));
    largest.push(Math.min(bound, full));
  }
  return undefined;
}

function grows(node: Node): boolean {
  return node.kind === 'binary' && (node.operator === '+' || node.operator === '*');
}

function readsHighBits(node: Node): boolean {
  return (
    isComparison(node) || (node.kind === 'binary' && ['>>', '/', '%', 'min', 'max'].includes(node.operator))
  );
}

function boundOf(node: Node, largest: readonly number[]): number | undefined {
  if (node.kind === 'constant') return Number(node.value);
  if (node.kind !== 'binary' || !grows(node)) return undefined;
  const [a, b] = node.operands.map((operand) => largest[operand]);
  return node.operator === '+' ? a + b : a * b;
}
