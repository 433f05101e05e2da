export type UnaryOperator = '+' | '-' | '~' | '!' | '&' | '|' | '^' | '~&' | '~|' | '~^';

/** How tightly each binary operator binds, as in Verilog. All group from the left. */
export const PRECEDENCE = {
  '**': 11,
  '*': 10,
  '/': 10,
  '%': 10,
  '+': 9,
  '-': 9,
  '<<': 8,
  '>>': 8,
  '<': 7,
  '<=': 7,
  '>': 7,
  '>=': 7,
  '==': 6,
  '!=': 6,
  '&': 5,
  '^': 4,
  '~^': 4,
  '|': 3,
  '&&': 2,
  '||': 1,
} as const;

export type BinaryOperator = keyof typeof PRECEDENCE | 'min' | 'max';

/** Adjacent columns of a word. `low` counts from its least significant end. */
export interface Slice {
  readonly word: number;
  readonly low: number;
  readonly width: number;
}

/** `operands` are the positions of earlier nodes. */
export type Node = { readonly operands: readonly number[] } & (
  | { readonly kind: 'constant'; readonly value: bigint; readonly width: number; readonly sized: boolean }
  | { readonly kind: 'slice'; readonly slice: Slice }
  /** One column of a word, chosen by the second operand. */
  | { readonly kind: 'index' }
  | { readonly kind: 'join'; readonly copies: number }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator }
  | { readonly kind: 'choice' }
);

/** Operands stand before their operators and the root is last, so no pass over it needs recursion. */
export type Expression = readonly Node[];
