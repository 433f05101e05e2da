/** Two ways to decide whether an output of a miter can be 1. Each is quick where the other is not. */
import { Bdd, BddLimitError } from '../bdd/bdd.js';
import { coneOf, GateDiagrams } from '../spec/gate-diagrams.js';
import { not } from '../spec/gates.js';
import type { Gate, Literal } from '../spec/spec.js';
import type { Miter } from './miter.js';
import { Solver } from './sat.js';

/** For each output that was decided, in the order asked: an input that makes it differ, or none. */
export type Verdicts = (Uint8Array | undefined)[];

const MOST_NODES = 1 << 23;

/** Suits dense tables and arithmetic. Stops at the first difference, or when `steps` run out. */
export function decideByDiagrams(
  miter: Miter,
  outputs: readonly number[],
  order: readonly number[],
  steps: number,
): Verdicts {
  const bdd = new Bdd(order, { nodes: MOST_NODES, steps });
  const roots = outputs.map((output) => miter.differences[output]);
  const builder = new GateDiagrams(bdd, miter.gates, roots, steps);
  const verdicts: Verdicts = [];
  try {
    for (const root of roots) {
      verdicts.push(bdd.satisfy(builder.build(root)));
      if (verdicts.at(-1)) break;
    }
  } catch (error) {
    if (!(error instanceof BddLimitError)) throw error;
  }
  return verdicts;
}

/** Suits wide, sparse covers. Stops at the first difference, or when `work` runs out. */
export function decideByClauses(miter: Miter, outputs: readonly number[], work: number): Verdicts {
  const { gates, inputCount } = miter;
  const verdicts: Verdicts = [];
  for (const output of outputs) {
    const root = miter.differences[output];
    const cone = coneOf(gates, inputCount, [root]);
    const variables = new Map(cone.map((signal, variable) => [signal, variable]));
    const rename = (literal: Literal): Literal => 2 * (variables.get(literal >> 1) ?? 0) + (literal & 1);
    const clauses: Literal[][] = [];
    let variableCount = cone.length;
    for (const signal of cone) {
      if (signal < inputCount) continue;
      const { operator, operands } = gates[signal - inputCount];
      encode(
        { operator, operands: operands.map(rename) },
        rename(2 * signal),
        clauses,
        () => 2 * variableCount++,
      );
    }
    const solver = new Solver(variableCount);
    for (const clause of clauses) solver.addClause(clause);
    const model = solver.solve([rename(root)], work);
    if (model === 'undecided') break;
    work -= solver.work;
    if (model === 'unsatisfiable') {
      verdicts.push(undefined);
      continue;
    }
    const inputs = new Uint8Array(inputCount);
    cone.forEach((signal, variable) => signal < inputCount && (inputs[signal] = model[variable]));
    verdicts.push(inputs);
    break;
  }
  return verdicts;
}

/** Tseitin's clauses, which hold exactly when `result` is the gate's value. */
function encode(
  { operator, operands }: Gate,
  result: Literal,
  clauses: Literal[][],
  fresh: () => Literal,
): void {
  if (operator === 'or')
    return encode({ operator: 'and', operands: operands.map(not) }, not(result), clauses, fresh);
  if (operator === 'and') {
    for (const operand of operands) clauses.push([not(result), operand]);
    clauses.push([result, ...operands.map(not)]);
    return;
  }
  let parity = fresh();
  clauses.push([not(parity)]);
  for (const operand of operands) {
    const next = fresh();
    for (const [a, b] of [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ])
      clauses.push([parity ^ a, operand ^ b, next ^ a ^ b ^ 1]);
    parity = next;
  }
  clauses.push([not(result), parity], [result, not(parity)]);
}
