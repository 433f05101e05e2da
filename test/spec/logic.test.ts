import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { specEvaluator } from '../../src/spec/evaluate.js';
import { PRECEDENCE } from '../../src/spec/logic/syntax.js';
import { specNetwork } from '../../src/spec/network.js';
import { requireTools } from '../support/requires.js';
import { bitsOf, read, truthOf } from './support.js';

/** Expressions in a (3 bits), b (2) and c (1), with few brackets so that precedence is tried too. */
function expressions(withExtras: boolean): fc.Arbitrary<string> {
  const sized = fc.constantFrom('a', 'b', 'c', 'a[2:1]', 'a[0]', "2'd3", "4'h9", "1'b0", 'a[c]');
  const operators = Object.keys(PRECEDENCE).filter(
    (operator) => withExtras || !['/', '%', '**'].includes(operator),
  );
  return fc.letrec<{ any: string }>((tie) => {
    const any = tie('any');
    const unary = fc.constantFrom('-', '~', '!', '&', '|', '^', '~&', '~|', '~^', '+');
    const forms = [
      fc.tuple(any, fc.constantFrom(...operators), any).map((parts) => parts.join(' ')),
      fc.tuple(any, fc.constantFrom(...operators), any).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(unary, any).map(([operator, x]) => `(${operator}(${x}))`),
      fc.tuple(any, any, any).map(([x, y, z]) => `(${x} ? ${y} : ${z})`),
      fc.tuple(any, any).map(([x, y]) => `{${x}, ${y}}`),
      any.map((x) => `{2{${x}}}`),
      // Verilog has no min, and gives x for a zero divisor.
      withExtras
        ? fc.tuple(fc.constantFrom('min', 'max'), any, any).map(([name, x, y]) => `${name}(${x}, ${y}, 5)`)
        : fc
            .tuple(any, fc.constantFrom("/ {b, 1'b1}", "% {a, 1'b1}", '** b'))
            .map(([x, rest]) => `((${x}) ${rest})`),
    ];
    return { any: fc.oneof({ maxDepth: 3, depthSize: 'xlarge' }, sized, ...forms) };
  }).any;
}

function specOf(expression: string, width: number) {
  return read(
    't.yaml',
    `inputs: { a: 3, b: 2, c: 1 }\noutputs: { y: ${width} }\nlogic: { y: "${expression}" }`,
  );
}

describe('word-level logic', () => {
  test('gives the same values as integers and as gates', async () => {
    const agree = fc.asyncProperty(
      expressions(true),
      fc.integer({ min: 1, max: 9 }),
      async (expression, width) => {
        const spec = await specOf(expression, width);
        expect(truthOf({ ...spec, behaviour: specNetwork(spec) })).toEqual(truthOf(spec));
      },
    );
    await fc.assert(agree, { seed: 1, numRuns: 200 });
  });

  test('gives the same values as Icarus Verilog', async (context) => {
    requireTools(context, 'iverilog', 'vvp');
    const cases = [
      ...fc.sample(expressions(false), { seed: 2, numRuns: 300 }),
      'a + b > 9',
      '(a - b) / 2',
      '-1',
      '1 << a',
    ];
    const widthOf = (at: number) => 1 + (at % 7);
    const folder = mkdtempSync(join(tmpdir(), 'plagen-'));
    context.onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(
      join(folder, 't.v'),
      `module t; reg [2:0] a; reg [1:0] b; reg c; integer i;
      ${cases.map((expression, at) => `wire [${widthOf(at) - 1}:0] y${at} = ${expression};`).join('\n')}
      initial for (i = 0; i < 64; i = i + 1) begin
        {a, b, c} = i; #1 $display("${cases.map(() => '%b').join(' ')}", ${cases.map((_, at) => `y${at}`).join(', ')});
      end endmodule`,
    );
    execFileSync('iverilog', ['-gstrict-expr-width', '-o', 't', 't.v'], { cwd: folder });
    const lines = execFileSync('vvp', ['t'], { cwd: folder, encoding: 'utf8' }).trim().split('\n');
    expect(lines).toHaveLength(64);
    for (const [at, expression] of cases.entries()) {
      const evaluate = specEvaluator(await specOf(expression, widthOf(at)));
      const values = lines.map((_, input) => evaluate(bitsOf(input, 6)).join(''));
      expect(values, expression).toEqual(lines.map((line) => line.split(' ')[at]));
    }
  });

  test('divides by zero to all ones, leaving the dividend', async () => {
    const spec = await read(
      't.yaml',
      'inputs: { a: 2, b: 2 }\noutputs: { q: 2, r: 2 }\nlogic: { q: a / b, r: a % b }',
    );
    expect(specEvaluator(spec)([1, 0, 0, 0]).join('')).toBe('1110');
  });

  test('is exact on words wider than a double', async () => {
    const spec = await read('t.yaml', 'inputs: { a: 64, b: 64 }\noutputs: { y: 128 }\nlogic: { y: a * b }');
    const [a, b] = [2n ** 64n - 59n, 2n ** 63n + 12345n];
    expect([...specEvaluator(spec)([...bitsOf(a, 64), ...bitsOf(b, 64)])]).toEqual(bitsOf(a * b, 128));
  });
});
