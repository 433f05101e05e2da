import type { ArrayNetwork, PlaArray } from '../api/array.js';
import type { Spec } from '../api/spec.js';
import { CheckError } from '../base/errors.js';
import { variableOrder } from '../spec/diagrams.js';
import { specEvaluator } from '../spec/evaluate.js';
import { plural } from '../base/messages.js';
import { specNetwork } from '../spec/network.js';
import { columnCount, columnNames, DONT_CARE } from '../spec/spec.js';
import { decideByClauses, decideByDiagrams } from './deciders.js';
import { evaluateNetwork } from '../network/evaluate.js';
import { networkOfArray, structureOf } from '../network/model.js';
import { contentsOfNetwork, vectorAt, type Contents } from '../rom/contents.js';
import { readBack, type Rom } from '../rom/model.js';
import { miterOf } from './miter.js';

/** An input on which an array or a network is wrong. */
export interface Difference {
  /** 0 or 1 for each input column. */
  readonly inputs: readonly number[];
  readonly output: number;
  /** What the spec asks for; the macro gives the other value. */
  readonly expected: 0 | 1;
}

/** The work of the first round, of which each operand of a gate adds its share. */
const FIRST_BUDGET = 200_000;
const BUDGET_PER_OPERAND = 16;
const CLAUSE_VISITS_PER_STEP = 16;
/** Tables with more inputs are sparse, and go to the solver first. */
const WIDE = 32;
const LONG_TABLE = 256;
const GROWTH = 4;
const ROUNDS = 6;

/**
 * Proves that a network computes a binary spec on every input that is not don't care, or finds one where
 * it does not. It uses neither covers nor any code of the minimiser. Decision diagrams and a SAT solver
 * take turns with a growing budget; if both give up, that is a CheckError and never a pass. A ROM
 * or a long table is simply read at every address.
 */
export function proveNetwork(built: ArrayNetwork, spec: Spec): Difference | undefined {
  const noun = structureOf(built) === 'single' ? 'array' : 'network';
  const [inputCount, outputCount] = [columnCount(spec.inputs), columnCount(spec.outputs)];
  if (built.inputCount !== inputCount || built.outputs.length !== outputCount) {
    const has = `${plural(built.inputCount, 'input')} and ${plural(built.outputs.length, 'output')}`;
    throw new CheckError(`the ${noun} has ${has}, but its spec has ${inputCount} and ${outputCount}`);
  }
  if (built.rom || isListable(built, spec)) return listedDifference(contentsOfNetwork(built), spec);
  const network = specNetwork(spec);
  const miter = miterOf(built, network);
  const order = variableOrder(spec, network);
  const deciders = [
    (open: number[], budget: number) => decideByDiagrams(miter, open, order, budget),
    (open: number[], budget: number) => decideByClauses(miter, open, CLAUSE_VISITS_PER_STEP * budget),
  ];
  if (spec.behaviour.kind === 'rows' && inputCount > WIDE) deciders.reverse();
  let open = [...miter.differences.keys()];
  let budget = miter.gates.reduce(
    (sum, gate) => sum + BUDGET_PER_OPERAND * gate.operands.length,
    FIRST_BUDGET,
  );
  for (let round = 0; round < ROUNDS; round++, budget *= GROWTH) {
    for (const decide of deciders) {
      const verdicts = decide(open, budget);
      const inputs = verdicts.at(-1);
      if (inputs) return confirmed(built, spec, inputs, open[verdicts.length - 1]);
      open = open.slice(verdicts.length);
      if (open.length === 0) return undefined;
    }
  }
  throw new CheckError(
    `the proof for ${columnNames(spec.outputs)[open[0]]} is too hard, so the ${noun} is unproven`,
  );
}

/** The same for a ROM as it is wired, by reading every address. */
export function romDifference(rom: Rom, spec: Spec): Difference | undefined {
  return listedDifference(readBack(rom), spec);
}

/** A table with a row for most of its addresses is quicker to go through than to reason about. */
function isListable({ inputCount }: ArrayNetwork, { behaviour }: Spec): boolean {
  return behaviour.kind === 'rows' && behaviour.rows.length >= Math.max(LONG_TABLE, 2 ** inputCount / 4);
}

function listedDifference({ inputCount, outputs }: Contents, spec: Spec): Difference | undefined {
  const evaluate = specEvaluator(spec);
  for (let address = 0; address < 2 ** inputCount; address++) {
    const inputs = vectorAt(address, inputCount);
    const wanted = evaluate(inputs);
    const output = wanted.findIndex((value, k) => value !== DONT_CARE && value !== outputs[k][address]);
    if (output >= 0) return { inputs: [...inputs], output, expected: wanted[output] === 1 ? 1 : 0 };
  }
  return undefined;
}

export function proveArray(array: PlaArray, spec: Spec): Difference | undefined {
  return proveNetwork(networkOfArray(array), spec);
}

/** `a[1]=0 a[0]=1 gives y=0, but the spec asks for 1`, in the user's own names. */
export function describeDifference({ inputs, output, expected }: Difference, spec: Spec): string {
  const values = columnNames(spec.inputs).map((name, column) => `${name}=${inputs[column]}`);
  return `${values.join(' ')} gives ${columnNames(spec.outputs)[output]}=${1 - expected}, but the spec asks for ${expected}`;
}

/** Replays a difference on the two plain evaluators, so that a fault in the proof cannot pass for one in the network. */
function confirmed(built: ArrayNetwork, spec: Spec, inputs: Uint8Array, output: number): Difference {
  const expected = specEvaluator(spec)(inputs)[output];
  if (expected === DONT_CARE || expected === evaluateNetwork(built, inputs)[output]) {
    throw new Error(
      `the proof and the evaluators disagree on output ${output} for the inputs ${inputs.join('')}`,
    );
  }
  return { inputs: [...inputs], output, expected: expected === 1 ? 1 : 0 };
}
