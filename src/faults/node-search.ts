import type { ArrayNetwork, NetworkNode } from '../api/array.js';
import type { Literal } from '../api/spec.js';
import { readBy } from '../network/evaluate.js';
import { type NodeGates, nodeGates, translated } from '../network/gates.js';
import { firstSignals, signalCountOf } from '../network/model.js';
import { type Outcome, Solver } from '../proof/sat.js';
import { GateBuilder, not } from '../spec/gates.js';
import type { Fault, StuckFault } from './sites.js';

/**
 * Finds a test for a fault of one node or input pin, or proves that there is none. The solver holds the good
 * network, and a second copy of what follows the node, which sees some of its outputs flipped. A fault is then
 * only a few assumptions, so what is learnt on one serves the next.
 */
export class NodeSearch {
  /** The signals of the node. */
  readonly signals: readonly number[];
  private readonly solver: Solver;
  private readonly node: NetworkNode | undefined;
  private readonly good: Literal[];
  private inner: NodeGates = { lines: [], terms: [], outputs: [] };
  /** Free variables: for each of the signals, whether the fault reaches it. */
  private readonly reached: readonly Literal[];
  /** Free variables: that the fault adds a term to those outputs, or takes one away. With neither, they flip. */
  private readonly adds: Literal;
  private readonly takes: Literal;

  /** For the node or pin that makes `signal`. */
  constructor(
    private readonly network: ArrayNetwork,
    signal: number,
  ) {
    const { inputCount, nodes } = network;
    const firsts = firstSignals(network);
    const place = firsts.findLastIndex((first) => first <= signal);
    const node = (this.node = place < 0 ? undefined : nodes[place]);
    this.signals = node ? Array.from({ length: signalCountOf(node) }, (_, k) => firsts[place] + k) : [signal];
    const gates = new GateBuilder(inputCount + 2 + this.signals.length);
    [this.adds, this.takes] = [gates.input(inputCount), gates.input(inputCount + 1)];
    this.reached = this.signals.map((_, k) => gates.input(inputCount + 2 + k));
    this.good = Array.from({ length: inputCount }, (_, input) => gates.input(input));
    nodes.forEach((each, k) => {
      const made = nodeGates(each, this.good, gates);
      if (k === place) this.inner = made;
      this.good.push(...made.outputs);
    });
    const clauses = this.mustShow(gates);
    this.solver = solverOf(gates, clauses);
  }

  get work(): number {
    return this.solver.work;
  }

  /** The test keeps to `vector` where it can, and first of all raises the `wanted` lines of the array. */
  crosspoint(fault: Fault, wanted: readonly number[], vector: Uint8Array, budget: number): Outcome {
    if (this.node?.kind !== 'array') throw new RangeError('only an array has crosspoints');
    const { kind, term, plane, column } = fault;
    const { lines, terms } = this.inner;
    const own = this.node.array.terms[term];
    const grows = plane === 'and' && kind === 'missing';
    const shown = grows
      ? own.lines.map((line) => (line === column ? lines[line] : not(lines[line])))
      : [terms[term], ...(plane === 'and' ? [lines[column]] : [])];
    const adds = grows || (plane === 'or' && kind === 'extra');
    const effect = adds ? [this.adds, not(this.takes)] : [not(this.adds), this.takes];
    const hints = wanted.map((line) => lines[line]);
    return this.solve(plane === 'and' ? own.outputs : [column], [...effect, ...shown], hints, vector, budget);
  }

  stuck({ signal, value, when }: StuckFault, vector: Uint8Array, budget: number): Outcome {
    const shown = [2 * signal + value, ...when].map((literal) => translated(this.good, literal));
    const assumed = [not(this.adds), not(this.takes), ...shown];
    return this.solve([this.signals.indexOf(signal)], assumed, [], vector, budget);
  }

  private solve(
    outputs: readonly number[],
    assumed: readonly Literal[],
    hints: readonly Literal[],
    vector: Uint8Array,
    budget: number,
  ): Outcome {
    const reached = this.reached.map((literal, k) => (outputs.includes(k) ? literal : not(literal)));
    const pins = Array.from(vector, (bit, input) => 2 * input + 1 - bit);
    const model = this.solver.solve([...reached, ...assumed], this.work + budget, [...hints, ...pins]);
    return typeof model === 'string' ? model : model.slice(0, this.network.inputCount);
  }

  /** Clauses that hold only where the flips reach an output of the macro. */
  private mustShow(gates: GateBuilder): Literal[][] {
    const { network, good } = this;
    const faulty = [...good];
    const differs = good.map(() => gates.zero);
    this.flips(gates).forEach((flip, k) => {
      differs[this.signals[k]] = flip;
      faulty[this.signals[k]] = gates.xor(good[this.signals[k]], flip);
    });
    const firsts = firstSignals(network);
    const clauses = network.nodes.flatMap((node, k) => {
      const causes = readBy(node).flatMap((signal) =>
        differs[signal] === gates.zero ? [] : differs[signal],
      );
      if (causes.length === 0) return [];
      return nodeGates(node, faulty, gates).outputs.map((output, own) => {
        const signal = firsts[k] + own;
        [faulty[signal], differs[signal]] = [output, gates.xor(output, good[signal])];
        // This follows from the rest, but spares the solver proving that equal inputs give equal outputs.
        return [not(differs[signal]), ...causes];
      });
    });
    return [...clauses, network.outputs.map((literal) => differs[literal >> 1])];
  }

  /** An added term flips a sum that is low, and a lost one a sum that has no second. */
  private flips(gates: GateBuilder): readonly Literal[] {
    if (this.node?.kind !== 'array') return this.reached;
    const { terms, inverted } = this.node.array;
    const some = inverted.map(() => gates.zero);
    const seconds = inverted.map((): Literal[] => []);
    terms.forEach(({ outputs }, term) => {
      for (const output of outputs) {
        seconds[output].push(gates.and(some[output], this.inner.terms[term]));
        some[output] = gates.or(some[output], this.inner.terms[term]);
      }
    });
    return this.reached.map((reached, k) =>
      gates.all([
        reached,
        not(gates.and(this.adds, some[k])),
        not(gates.and(this.takes, gates.any(seconds[k]))),
      ]),
    );
  }
}

/** A builder's gates are ANDs, and XORs of two. */
function solverOf({ gates, inputCount }: GateBuilder, clauses: readonly Literal[][]): Solver {
  const solver = new Solver(inputCount + gates.length);
  gates.forEach(({ operator, operands }, gate) => {
    const result = 2 * (inputCount + gate);
    if (operator === 'xor') {
      for (const a of [0, 1])
        for (const b of [0, 1]) solver.addClause([operands[0] ^ a, operands[1] ^ b, not(result) ^ a ^ b]);
      return;
    }
    for (const operand of operands) solver.addClause([not(result), operand]);
    solver.addClause([result, ...operands.map(not)]);
  });
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}
