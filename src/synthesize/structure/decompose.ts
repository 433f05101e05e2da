// Disjoint decomposition: finds sets of inputs of which all the outputs together need only one bit.

import type { Literal, Spec } from '../../api/spec.js';
import { type Bdd, type Edge, FALSE, TRUE } from '../../bdd/bdd.js';
import { specDiagrams } from '../../spec/diagrams.js';
import { GateBuilder } from '../../spec/gates.js';
import type { CutNetwork } from './stages.js';

/** Pairs are left to decoders and factoring. */
const BLOCK_INPUTS = { fewest: 3, most: 8 };
/** The share of the inputs that has to go, for a second stage to be worth trying. */
const LEAST_SAVING = 0.3;
const MOST_NODES = 5000;
const SIFT_WORK = 500_000;

/** Neighbouring levels of the diagram, and the bit that the rest depends on, for each of their codes. */
interface Block {
  readonly variables: readonly number[];
  readonly bits: readonly boolean[];
}

/** The function as gates, cut at the bit of each block. Its don't cares take the value 0. */
export function decompose(spec: Spec): CutNetwork | undefined {
  const { bdd, on } = specDiagrams(spec);
  if (bdd.size > MOST_NODES) return undefined;
  bdd.sift(on, SIFT_WORK);
  const blocks = findBlocks(bdd, on);
  const saved = blocks.reduce((sum, { variables }) => sum + variables.length - 1, 0);
  if (saved < LEAST_SAVING * bdd.variableCount) return undefined;

  const gates = new GateBuilder(bdd.variableCount);
  const tableGates = (variables: readonly number[], bits: readonly boolean[]): Literal => {
    if (variables.length === 0) return bits[0] ? gates.one : gates.zero;
    const [low, high] = [bits.slice(0, bits.length / 2), bits.slice(bits.length / 2)];
    const rest = variables.slice(1);
    return gates.choose(gates.input(variables[0]), tableGates(rest, high), tableGates(rest, low));
  };
  const cuts = blocks.map(({ variables, bits }) => tableGates(variables, bits));
  const made = new Map([
    [FALSE, gates.zero],
    [TRUE, gates.one],
  ]);
  const gatesOf = (edge: Edge): Literal => {
    const known = made.get(edge);
    if (known !== undefined) return known;
    const variable = bdd.topVariable(edge);
    const at = blocks.findIndex(({ variables }) => variables.includes(variable));
    const { variables, bits } = blocks[at] ?? { variables: [variable], bits: [false, true] };
    const exits = exitsOf(bdd, edge, variables);
    const [low, high] = [false, true].map((bit) => gatesOf(exits[bits.indexOf(bit)]));
    const literal = gates.choose(cuts[at] ?? gates.input(variable), high, low);
    made.set(edge, literal);
    return literal;
  };
  const outputs = on.map(gatesOf);
  return { inputCount: bdd.variableCount, gates: gates.gates, outputs, cuts: cuts.map((cut) => cut >> 1) };
}

/** From the top of the diagram down, each as large as it can be. Sifting has brought a block's inputs together. */
function findBlocks(bdd: Bdd, roots: readonly Edge[]): Block[] {
  const { order } = bdd;
  const blocks: Block[] = [];
  let frontier = roots;
  for (let level = 0; level < order.length;) {
    let block: Block | undefined;
    const most = Math.min(BLOCK_INPUTS.most, order.length - level);
    for (let size = most; size >= BLOCK_INPUTS.fewest && !block; size--) {
      block = blockOf(bdd, frontier, order.slice(level, level + size));
    }
    if (block) blocks.push(block);
    const passed = block?.variables ?? [order[level]];
    frontier = [...new Set(frontier.flatMap((edge) => exitsOf(bdd, edge, passed)))];
    level += passed.length;
  }
  return blocks;
}

/** Every way into the levels must have two ways out at most, and all must choose between them alike. */
function blockOf(bdd: Bdd, frontier: readonly Edge[], variables: readonly number[]): Block | undefined {
  let bits: boolean[] | undefined;
  for (const edge of frontier) {
    if (!variables.includes(bdd.topVariable(edge))) continue;
    const exits = exitsOf(bdd, edge, variables);
    const own = exits.map((exit) => exit !== exits[0]);
    if (new Set(exits).size > 2 || bits?.some((bit, code) => bit !== own[code])) return undefined;
    bits = own;
  }
  const matters = (table: readonly boolean[], weight: number): boolean =>
    table.some((bit, code) => bit !== table[code ^ weight]);
  const table = bits;
  return table && variables.every((_, k) => matters(table, 1 << k)) ? { variables, bits: table } : undefined;
}

/** The cofactor for each code of the next variables in the order, the first being its top bit. */
function exitsOf(bdd: Bdd, edge: Edge, variables: readonly number[]): Edge[] {
  return variables.reduce(
    (edges, variable) => edges.flatMap((one) => [bdd.low(one, variable), bdd.high(one, variable)]),
    [edge],
  );
}
