import type { ArrayNetwork, ArrayNode, PlaArray } from '../api/array.js';
import type { Literal } from '../api/spec.js';
import { dGroups } from '../array/d-array.js';
import { firstSignals, signalCountOf, structureOf } from '../network/model.js';
import { not } from '../spec/gates.js';

/** A crossing that lacks the device it should have, or has one that it should not. */
export interface Fault {
  readonly kind: 'missing' | 'extra';
  readonly term: number;
  readonly plane: 'and' | 'or';
  /** A line in the AND plane, an output in the OR plane. */
  readonly column: number;
}

/** Each crossing has exactly one fault, so both are numbered alike: term by term, lines before outputs. */
export function sitesPerTerm({ lines, inverted }: PlaArray): number {
  return lines.length + inverted.length;
}

/** A crossing of the D plane. It has a device if the line's product has `entry` at that input. */
export interface DSite {
  readonly line: number;
  readonly input: number;
  readonly entry: '0' | '1';
}

/** The D plane's sites are numbered after those of the terms. */
export function firstDSite(array: PlaArray): number {
  return array.terms.length * sitesPerTerm(array);
}

export function dSites(array: PlaArray): DSite[] {
  return dGroups(array).flatMap(({ inputs, lines }) =>
    lines.flatMap((line) =>
      inputs.flatMap((input) => (['0', '1'] as const).map((entry) => ({ line, input, entry }))),
    ),
  );
}

export function faultAt(array: PlaArray, site: number): Fault {
  const term = Math.floor(site / sitesPerTerm(array));
  const place = site % sitesPerTerm(array);
  const inAnd = place < array.lines.length;
  const column = inAnd ? place : place - array.lines.length;
  const hasDevice = array.terms[term][inAnd ? 'lines' : 'outputs'].includes(column);
  return { kind: hasDevice ? 'missing' : 'extra', term, plane: inAnd ? 'and' : 'or', column };
}

export function siteCount(array: PlaArray): number {
  return firstDSite(array) + dSites(array).length;
}

/** A signal that takes `value` wherever all of `when` hold: always, unless it is a gate's operand that is stuck. */
export interface StuckFault {
  readonly signal: number;
  readonly value: 0 | 1;
  readonly when: readonly Literal[];
  /** The operand that the gate takes for true. One stuck at false is the same as the gate stuck at 0. */
  readonly operand?: Literal;
}

export interface ArraySites {
  readonly node: ArrayNode;
  readonly firstSignal: number;
  readonly firstSite: number;
}

/** The sites of a network are numbered array by array, and then come the stuck faults of what joins them. */
export interface NetworkSites {
  readonly arrays: readonly ArraySites[];
  readonly firstStuck: number;
  readonly stuck: readonly StuckFault[];
  readonly count: number;
}

export function networkSites(network: ArrayNetwork): NetworkSites {
  const firsts = firstSignals(network);
  let firstStuck = 0;
  const arrays = network.nodes.flatMap((node, k) => {
    if (node.kind === 'gate') return [];
    const firstSite = firstStuck;
    firstStuck += siteCount(node.array);
    return { node, firstSignal: firsts[k], firstSite };
  });
  const stuck = structureOf(network) === 'split' ? stuckFaults(network, firsts) : [];
  return { arrays, firstStuck, stuck, count: firstStuck + stuck.length };
}

function stuckFaults({ inputCount, nodes }: ArrayNetwork, firsts: readonly number[]): StuckFault[] {
  const ofSignals = (first: number, length: number): StuckFault[] =>
    Array.from({ length }, (_, k) => first + k).flatMap((signal) =>
      ([0, 1] as const).map((value) => ({ signal, value, when: [] })),
    );
  const ofNodes = nodes.flatMap((node, k): StuckFault[] => {
    const operands = node.kind === 'gate' ? node.operands : [];
    const ofOperands = operands.map((operand): StuckFault => {
      const when = operands.map((other) => (other === operand ? not(other) : other));
      return { signal: firsts[k], value: 1, when, operand };
    });
    return [...ofSignals(firsts[k], signalCountOf(node)), ...ofOperands];
  });
  return [...ofSignals(0, inputCount), ...ofNodes];
}
