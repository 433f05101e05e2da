import jsep from 'jsep';

/** Gives the value of a name such as `poly.width`. */
export type Scope = (name: string) => number;
export type Formula = (scope: Scope) => number;

const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  // Halves round away from zero, so that a shape centred on a point never comes out too small.
  '/': (a, b) => Math.sign(a / b) * Math.ceil(Math.abs(a / b)),
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
  '==': (a, b) => Number(a === b),
};

const FUNCTIONS: Readonly<Record<string, (...values: number[]) => number>> = {
  min: Math.min,
  max: Math.max,
  even: (value) => roundUp(value, 2),
  roundUp,
};

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** Compiles integer arithmetic. Throws a plain Error that says what is wrong with the text. */
export function parseFormula(text: string | number): Formula {
  return compile(jsep(String(text)) as jsep.CoreExpression);
}

function compile(node: jsep.CoreExpression): Formula {
  const inner = (child: jsep.Expression): Formula => compile(child as jsep.CoreExpression);
  switch (node.type) {
    case 'Literal': {
      const { value } = node;
      if (typeof value !== 'number' || !Number.isInteger(value)) break;
      return () => value;
    }
    case 'Identifier':
    case 'MemberExpression': {
      const name = dottedName(node);
      return (scope) => scope(name);
    }
    case 'UnaryExpression': {
      const argument = inner(node.argument);
      if (node.operator === '-') return (scope) => 0 - argument(scope);
      if (node.operator === '!') return (scope) => Number(argument(scope) === 0);
      break;
    }
    case 'BinaryExpression': {
      if (!Object.hasOwn(OPERATORS, node.operator)) break;
      const [apply, left, right] = [OPERATORS[node.operator], inner(node.left), inner(node.right)];
      return (scope) => apply(left(scope), right(scope));
    }
    case 'ConditionalExpression': {
      const [test, yes, no] = [node.test, node.consequent, node.alternate].map(inner);
      return (scope) => (test(scope) ? yes(scope) : no(scope));
    }
    case 'CallExpression': {
      const name = dottedName(node.callee as jsep.CoreExpression);
      if (!Object.hasOwn(FUNCTIONS, name)) throw new Error(`unknown function ${name}`);
      const values = node.arguments.map(inner);
      return (scope) => FUNCTIONS[name](...values.map((value) => value(scope)));
    }
  }
  throw new Error('a formula holds whole numbers, names, + - * /, comparisons, ?: and function calls');
}

function dottedName(node: jsep.CoreExpression): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression' || node.computed) throw new Error('expected a name');
  return [node.object, node.property].map((part) => dottedName(part as jsep.CoreExpression)).join('.');
}
