import type { Expression, Node } from './syntax.js';

/** Each node's width taken alone, and the width at which it is worked out where it stands. */
export interface Widths {
  readonly own: readonly number[];
  readonly used: readonly number[];
}

const COMPARISONS: readonly string[] = ['<', '<=', '>', '>=', '==', '!='];

export function isComparison(node: Node): boolean {
  return node.kind === 'binary' && COMPARISONS.includes(node.operator);
}

/** The operands that Verilog widens to the width of their operator's result. */
function widenedOperands(node: Node): readonly number[] {
  if (node.kind === 'choice') return node.operands.slice(1);
  if (node.kind === 'unary') return ['+', '-', '~'].includes(node.operator) ? node.operands : [];
  if (node.kind !== 'binary' || isComparison(node) || ['&&', '||'].includes(node.operator)) return [];
  return ['<<', '>>', '**'].includes(node.operator) ? node.operands.slice(0, 1) : node.operands;
}

/** Verilog's sizing of an expression that is assigned to a word of `targetWidth` columns. */
export function widthsOf(expression: Expression, targetWidth: number): Widths {
  const own: number[] = [];
  const widest = (operands: readonly number[]): number => Math.max(1, ...operands.map((at) => own[at]));
  for (const node of expression) {
    if (node.kind === 'constant') own.push(node.width);
    else if (node.kind === 'slice') own.push(node.slice.width);
    else if (node.kind === 'join')
      own.push(node.copies * node.operands.reduce((sum, at) => sum + own[at], 0));
    else own.push(widest(widenedOperands(node)));
  }

  const used = [...own];
  const root = expression.length - 1;
  used[root] = Math.max(own[root], targetWidth);
  for (let position = root; position >= 0; position--) {
    const node = expression[position];
    if (isComparison(node)) for (const operand of node.operands) used[operand] = widest(node.operands);
    for (const operand of widenedOperands(node)) used[operand] = used[position];
  }
  return { own, used };
}
