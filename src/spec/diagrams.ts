import type { Network, Spec } from '../api/spec.js';
import { Bdd, BddLimitError, type BddLimits, type Edge, FALSE } from '../bdd/bdd.js';
import { coneOf, GateDiagrams, NARROW } from './gate-diagrams.js';
import { formatCount, TooLargeError } from './limits.js';
import { quote } from '../base/messages.js';
import { specNetwork } from './network.js';
import { columnCount, columnNames } from './spec.js';

/** A binary spec as diagrams whose variables are its input columns. The two sets of an output never meet. */
export interface SpecDiagrams {
  /** Comes with no limit on steps, and room for further work. */
  readonly bdd: Bdd;
  readonly on: readonly Edge[];
  readonly dontCare: readonly Edge[];
  /** Where each output column is defined, for messages. */
  readonly lines: readonly (number | undefined)[];
}

const NODES = 1 << 19;
const STEPS = 4_000_000;
const SIFT_BUDGET = 2_000_000;

/** Throws a TooLargeError that names the output at which the diagrams outgrew their limits. */
export function specDiagrams(spec: Spec): SpecDiagrams {
  const network = specNetwork(spec);
  // What is long as written may take time in proportion. Only growth beyond that is refused.
  const written = network.gates.reduce((sum, gate) => sum + gate.operands.length, 0);
  const allowance = spec.behaviour.kind === 'logic' ? 0 : written;
  const limits: BddLimits = { nodes: NODES + allowance, steps: stepsFor(spec, STEPS + 64 * allowance) };
  const bdd = new Bdd(variableOrder(spec, network), limits);
  const roots = network.outputs.flatMap(({ value, dontCare }) =>
    dontCare === undefined ? [value] : [value, dontCare],
  );
  const builder = new GateDiagrams(bdd, network.gates, roots, SIFT_BUDGET);
  const built = network.outputs.map(({ value, dontCare, line }, output) => {
    try {
      return { value: builder.build(value), free: dontCare === undefined ? FALSE : builder.build(dontCare) };
    } catch (error) {
      if (!(error instanceof BddLimitError)) throw error;
      throw tooIrregular(spec, output, line, bdd);
    }
  });
  bdd.limits = { nodes: 8 * limits.nodes, steps: Infinity };
  const on = built.map(({ value, free }) => bdd.and(value, bdd.not(free)));
  const dontCare = built.map(({ free }) => free);
  bdd.collect([...on, ...dontCare]);
  return { bdd, on, dontCare, lines: network.outputs.map(({ line }) => line) };
}

/** A function of few inputs has a cover that fits, however long the way to it, so it gets far more work. */
export function stepsFor(spec: Spec, steps: number): number {
  return columnCount(spec.inputs) <= NARROW ? 32 * steps : steps;
}

/** The refusal for an output whose rows could not even be counted. */
export function tooIrregular(spec: Spec, output: number, line: number | undefined, bdd: Bdd): TooLargeError {
  return new TooLargeError(
    `${quote(columnNames(spec.outputs)[output])} is too large for a PLA: its decision diagram was still ` +
      `growing at ${formatCount(bdd.size)} nodes. Use narrower words, or split the function into stages.`,
    { file: spec.file, line },
  );
}

/** A first order for the input columns, which sifting then improves where it has to. */
export function variableOrder(spec: Spec, { gates, outputs }: Network): number[] {
  const inputCount = columnCount(spec.inputs);
  const columns = Array.from({ length: inputCount }, (_, column) => column);
  if (spec.behaviour.kind === 'logic' && spec.inputs.some(({ width }) => width > 1)) {
    // Data words are interleaved by weight. Much narrower words are likely to steer them, and go first.
    const widest = Math.max(...spec.inputs.map(({ width }) => width));
    const ranks = spec.inputs.flatMap(({ width }) =>
      Array.from({ length: width }, (_, at) => (2 ** width <= 2 * widest ? widest : width - 1 - at)),
    );
    return columns.sort((a, b) => ranks[b] - ranks[a]);
  }
  // Inputs that meet in a gate end up close together.
  const roots = outputs.map(({ value }) => value);
  const met = coneOf(gates, inputCount, roots).filter((signal) => signal < inputCount);
  return [...new Set([...met, ...columns])];
}
