// Cuts a function's gates at a few inner signals, into stages that are each a spec of their own.

import type { Gate, Literal, Spec } from '../../api/spec.js';
import { coneOf } from '../../spec/gate-diagrams.js';

export interface CutNetwork {
  readonly inputCount: number;
  readonly gates: readonly Gate[];
  readonly outputs: readonly Literal[];
  /** The gates, by their signals, that one stage makes and later ones read. */
  readonly cuts: readonly number[];
}

export interface Stage {
  readonly spec: Spec;
  /** The signal at each input of the spec. */
  readonly reads: readonly number[];
  /** What each output of the spec is: a cut signal, or an output of the macro. */
  readonly makes: readonly ({ readonly cut: number } | { readonly output: number })[];
}

const MOST_STAGES = 4;
const MOST_CUTS = 12;
/** A signal of fewer inputs is no more than a decoder. */
const FEWEST_CUT_INPUTS = 4;

/** Cuts the widest operand of each gate that would otherwise depend on more than `mostInputs` signals. */
export function cutWideGates(network: Omit<CutNetwork, 'cuts'>, mostInputs: number): CutNetwork | undefined {
  const { inputCount, gates, outputs } = network;
  const cuts: number[] = [];
  const supports = new Map<number, ReadonlySet<number>>();
  const supportOf = (literal: Literal): ReadonlySet<number> =>
    supports.get(literal >> 1) ?? new Set([literal >> 1]);
  for (const signal of coneOf(gates, inputCount, outputs)) {
    if (signal < inputCount) continue;
    const { operands } = gates[signal - inputCount];
    const joint = (): Set<number> => new Set(operands.flatMap((operand) => [...supportOf(operand)]));
    for (const operand of operands.toSorted((a, b) => supportOf(b).size - supportOf(a).size)) {
      if (supportOf(operand).size < FEWEST_CUT_INPUTS || joint().size <= mostInputs) break;
      if (cuts.push(operand >> 1) > MOST_CUTS) return undefined;
      supports.delete(operand >> 1);
    }
    supports.set(signal, joint());
  }
  return cuts.length > 0 ? { ...network, cuts } : undefined;
}

/** Everything is made in the first stage that can. Gives nothing if that takes one stage, or too many. */
export function stagesOf(network: CutNetwork, whole: Spec): Stage[] | undefined {
  const { inputCount, gates, outputs } = network;
  const cuts = new Set(network.cuts);
  const levels = new Map<number, number>();
  const levelOf = (literal: Literal): number => levels.get(literal >> 1) ?? 0;
  const cone = coneOf(gates, inputCount, outputs).filter((signal) => signal >= inputCount);
  for (const signal of cone) {
    const { operands } = gates[signal - inputCount];
    const after = (operand: Literal): number => levelOf(operand) + Number(cuts.has(operand >> 1));
    levels.set(
      signal,
      operands.reduce((level, operand) => Math.max(level, after(operand)), 0),
    );
  }
  const count = 1 + Math.max(...outputs.map(levelOf));
  if (count < 2 || count > MOST_STAGES) return undefined;

  return Array.from({ length: count }, (_, level) => {
    const made = cone.filter((signal) => cuts.has(signal) && levels.get(signal) === level);
    const finished = [...outputs.keys()].filter((output) => levelOf(outputs[output]) === level);
    const roots = [...made.map((cut) => 2 * cut), ...finished.map((output) => outputs[output])];
    const isRead = (signal: number): boolean =>
      signal < inputCount || (cuts.has(signal) && levelOf(2 * signal) < level);
    const { reads, behaviour } = extract(network, roots, isRead);
    const spec: Spec = {
      ...whole,
      inputs: [{ name: 'x', width: reads.length }],
      outputs: [{ name: 'y', width: roots.length }],
      behaviour,
      inverted: [...made.map(() => null), ...finished.map((output) => whole.inverted[output])],
      symbolic: undefined,
    };
    return {
      spec,
      reads,
      makes: [...made.map((cut) => ({ cut })), ...finished.map((output) => ({ output }))],
    };
  });
}

/** The gates between the roots and the signals that are read, numbered afresh. */
function extract(
  { inputCount, gates }: CutNetwork,
  roots: readonly Literal[],
  isRead: (signal: number) => boolean,
): { reads: number[]; behaviour: Spec['behaviour'] } {
  const pruned = gates.map((gate, k) => (isRead(inputCount + k) ? { ...gate, operands: [] } : gate));
  const cone = coneOf(pruned, inputCount, roots);
  const reads = cone.filter(isRead).sort((a, b) => a - b);
  const inner = cone.filter((signal) => !isRead(signal));
  const numbers = new Map([...reads, ...inner].map((signal, number) => [signal, number]));
  const renumbered = (literal: Literal): Literal => 2 * (numbers.get(literal >> 1) ?? 0) + (literal & 1);
  const own = inner.map((signal) => gates[signal - inputCount]);
  return {
    reads,
    behaviour: {
      kind: 'network',
      gates: own.map(({ operator, operands }) => ({ operator, operands: operands.map(renumbered) })),
      outputs: roots.map((root) => ({ value: renumbered(root) })),
    },
  };
}
