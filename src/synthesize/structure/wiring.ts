// A network as nets between two-input gates and arrays, and how many of them pass from one array to the next.

import type { ArrayNetwork } from '../../api/array.js';
import type { Literal } from '../../api/spec.js';
import { shift } from '../fold/schedule.js';

/** A line or an output of an array. */
export interface Terminal {
  readonly array: number;
  readonly plane: 'lines' | 'outputs';
  readonly index: number;
}

type Source =
  | { readonly kind: 'input' }
  | { readonly kind: 'gate'; readonly operands: readonly number[] }
  | {
      readonly kind: 'array';
      readonly terminal: Terminal;
      readonly isInverted: boolean;
      pinInverters: number;
    };

interface Net {
  readonly source: Source;
  /** The lines that it drives. */
  readonly lines: (Terminal & { readonly isNegated: boolean })[];
}

export interface Wiring {
  /** Each after those that it depends on. */
  readonly nets: readonly Net[];
  readonly outputs: readonly number[];
  /** For each net, the arrays at which it has a driver or a reader. */
  readonly reaches: readonly (readonly number[])[];
}

/** It is the same however the arrays are folded or placed. */
export function wiringOf(network: ArrayNetwork): Wiring {
  const nets: Net[] = [];
  const add = (source: Source): Literal => 2 * (nets.push({ source, lines: [] }) - 1);
  const gates = new Map<string, Literal>();
  const product = (literals: readonly Literal[]): Literal => {
    if (literals.length === 1) return literals[0];
    const half = (literals.length + 1) >> 1;
    const halves = [product(literals.slice(0, half)), product(literals.slice(half))].sort((a, b) => a - b);
    const gate = gates.get(halves.join()) ?? add({ kind: 'gate', operands: halves.map((one) => one >> 1) });
    gates.set(halves.join(), gate);
    return gate;
  };

  const signals = Array.from({ length: network.inputCount }, () => add({ kind: 'input' }));
  const literalOf = (literal: Literal): Literal => signals[literal >> 1] ^ (literal & 1);
  let array = 0;
  for (const node of network.nodes) {
    if (node.kind === 'gate') {
      signals.push(product(node.operands.map(literalOf)));
      continue;
    }

    node.array.lines.forEach((text, line) => {
      const literals: Literal[] = [];
      node.inputs.forEach(
        (input, k) => text[k] === '-' || literals.push(signals[input] ^ Number(text[k] === '0')),
      );
      const driver = product(literals);
      nets[driver >> 1].lines.push({ array, plane: 'lines', index: line, isNegated: (driver & 1) === 1 });
    });
    node.array.inverted.forEach((isInverted, index) => {
      const terminal = { array, plane: 'outputs', index } as const;
      signals.push(add({ kind: 'array', terminal, isInverted, pinInverters: 0 }));
    });
    array++;
  }
  const outputs = network.outputs.map((literal) => literalOf(literal) >> 1);
  for (const literal of network.outputs.map(literalOf)) {
    const { source } = nets[literal >> 1];
    if (source.kind === 'array') source.pinInverters = source.isInverted === Boolean(literal & 1) ? 1 : 2;
  }
  return { nets, outputs, reaches: reachesOf(nets) };
}

/** A gate stands by an array that makes one of its operands, or else by one that reads it. */
function reachesOf(nets: readonly Net[]): number[][] {
  const homes: (number | undefined)[] = [];
  for (const { source } of nets) {
    if (source.kind === 'gate') homes.push(homes[source.operands[0]] ?? homes[source.operands[1]]);
    else homes.push(source.kind === 'array' ? source.terminal.array : undefined);
  }
  const reached = nets.map(({ lines }) => new Set(lines.map(({ array }) => array)));
  for (let net = nets.length - 1; net >= 0; net--) {
    const { source } = nets[net];
    const home = homes[net] ?? [...reached[net]].at(0);
    if (home === undefined) continue;
    reached[net].add(home);
    if (source.kind === 'gate') for (const operand of source.operands) reached[operand].add(home);
  }
  return reached.map((arrays) => [...arrays]);
}

/** The nets that cross each boundary between neighbouring arrays. */
export function crossingsOf({ reaches }: Wiring, placing: ArrayLike<number>): number[] {
  const places = new Int32Array(placing.length);
  for (let place = 0; place < placing.length; place++) places[placing[place]] = place;
  const crossings = new Array<number>(placing.length - 1).fill(0);
  for (const arrays of reaches) {
    if (arrays.length < 2) continue;
    let first = placing.length;
    let last = 0;
    for (const array of arrays) {
      first = Math.min(first, places[array]);
      last = Math.max(last, places[array]);
    }
    for (let boundary = first; boundary < last; boundary++) crossings[boundary]++;
  }
  return crossings;
}

const MOST_PLACING_TRIALS = 600;

/** Moves one array at a time while that eases the boundaries, the fullest above all. */
export function choosePlacing(wiring: Wiring, arrayCount: number): number[] {
  const placing = Int32Array.from({ length: arrayCount }, (_, array) => array);
  const crowding = (): number =>
    crossingsOf(wiring, placing).reduce((sum, nets) => sum + nets * nets * nets, 0);
  let least = crowding();
  const pairs = arrayCount * arrayCount;
  for (let trial = 0, lastGain = 0; trial < lastGain + pairs && trial < MOST_PLACING_TRIALS; trial++) {
    const from = trial % arrayCount;
    const to = (from + 1 + Math.floor(trial / arrayCount)) % arrayCount;
    shift(placing, from, to);
    const tried = crowding();
    if (tried < least) [least, lastGain] = [tried, trial];
    else shift(placing, to, from);
  }
  return [...placing];
}
