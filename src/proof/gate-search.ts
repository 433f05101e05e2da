import type { Gate, Literal } from '../api/spec.js';
import { coneOf } from '../spec/gate-diagrams.js';
import { not } from '../spec/gates.js';
import type { Miter } from './miter.js';
import { type Outcome, Solver } from './sat.js';

/** `result` holds exactly where one of `cases` does. An AND gate is such a sum, with all negated. */
interface Sum {
  readonly result: Literal;
  readonly cases: readonly Literal[];
}

/**
 * Looks for an input that makes some signals of a miter all 1. Where they force a sum of products to
 * hold, it takes the products one at a time: each is easy to refute, and all at once are not.
 */
export class GateSearch {
  private readonly solver: Solver;
  /** The miter's signal behind each of the solver's first variables. */
  private readonly signals: readonly number[];
  /** The goals hold only where all the literals of one of these do. */
  private readonly products: readonly (readonly Literal[])[];

  constructor(
    private readonly miter: Miter,
    goals: readonly Literal[],
  ) {
    this.signals = coneOf(miter.gates, miter.inputCount, goals);
    const variables = new Int32Array(miter.inputCount + miter.gates.length);
    this.signals.forEach((signal, variable) => (variables[signal] = variable));
    const readers = new Int32Array(this.signals.length);
    const rename = (literal: Literal): Literal => {
      readers[variables[literal >> 1]]++;
      return 2 * variables[literal >> 1] + (literal & 1);
    };
    const gates = this.signals.map((signal): Gate | undefined => {
      const gate: Gate | undefined = miter.gates[signal - miter.inputCount];
      return gate && { operator: gate.operator, operands: gate.operands.map(rename) };
    });
    const parityBits = (gate?: Gate): number => (gate?.operator === 'xor' ? gate.operands.length + 1 : 0);
    let variableCount = gates.length;
    const solver = (this.solver = new Solver(
      gates.reduce((sum, gate) => sum + parityBits(gate), variableCount),
    ));
    for (const goal of goals) solver.addClause([rename(goal)]);

    // From the goals down, so that what they force shortens the clauses below, or spares them.
    const spared = new Uint8Array(gates.length);
    let products: (readonly Literal[])[] | undefined;
    for (let variable = gates.length - 1; variable >= 0; variable--) {
      const gate = gates[variable];
      if (!gate || spared[variable]) continue;
      if (gate.operator === 'xor') {
        this.addParity(2 * variable, gate.operands, () => 2 * variableCount++);
        continue;
      }
      const sum = sumOf(gate, 2 * variable);
      const isProduct = (one: Literal): boolean => one % 2 === 0 && gates[one >> 1]?.operator === 'and';
      if (products || sum.cases.length <= 2 || !sum.cases.some(isProduct) || !solver.forces(sum.result)) {
        this.addSum(sum);
        continue;
      }
      products = sum.cases.map((one) => {
        if (!isProduct(one) || readers[one >> 1] > 1) return [one];
        spared[one >> 1] = 1;
        return gates[one >> 1]?.operands ?? [];
      });
    }
    this.products = products ?? [[]];
  }

  get work(): number {
    return this.solver.work;
  }

  run(budget: number): Outcome {
    for (const product of this.products) {
      const model = this.solver.solve(product, budget);
      if (model === 'unsatisfiable') continue;
      if (model === 'undecided') return model;
      const inputs = new Uint8Array(this.miter.inputCount);
      this.signals.forEach(
        (signal, variable) => signal < inputs.length && (inputs[signal] = model[variable]),
      );
      return inputs;
    }
    return 'unsatisfiable';
  }

  private addSum({ result, cases }: Sum): void {
    if (!this.solver.forces(result)) for (const one of cases) this.solver.addClause([result, not(one)]);
    this.solver.addClause([not(result), ...cases]);
  }

  private addParity(result: Literal, operands: readonly Literal[], fresh: () => Literal): void {
    let parity = fresh();
    this.solver.addClause([not(parity)]);
    for (const operand of operands) {
      const next = fresh();
      for (const a of [0, 1]) {
        for (const b of [0, 1]) this.solver.addClause([parity ^ a, operand ^ b, next ^ a ^ b ^ 1]);
      }
      parity = next;
    }
    this.addSum({ result, cases: [parity] });
  }
}

function sumOf({ operator, operands }: Gate, value: Literal): Sum {
  return operator === 'or'
    ? { result: value, cases: operands }
    : { result: not(value), cases: operands.map(not) };
}
