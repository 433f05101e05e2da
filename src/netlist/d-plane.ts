// The D array of a three-level macro: a NOR plane whose gates are the inputs' literals and whose wires are
// the lines. Groups share no input, so the plane is block diagonal, and only its blocks are built.

import type { CmosTech } from '../tech/tech.js';
import { addAntennaDummies } from './antenna-dummies.js';
import { groundingOf } from './grounding.js';
import { dFoot } from './nets.js';
import { FEWEST_GATE_SLOTS, type Edge, type Grounding, type Plane } from './plane.js';
import { wireMilliamps } from './pull-ups.js';

export interface DWire {
  readonly net: string;
  /** The nets that it is the NOR of. */
  readonly gates: readonly string[];
  /** The AND plane's gate line that it drives, by itself or through a buffer. */
  readonly feeds: string;
}

export interface DBlock extends Plane {
  readonly edge: Edge;
  readonly feeds: readonly string[];
}

interface Surroundings {
  readonly footed: boolean;
  readonly pullUp: Plane['pullUp'];
  readonly supplyMargin: number;
}

/** A block has one ground wire, and must fit under a narrow macro. */
const MOST_WIRES = 16;
/** A foot's own wire runs between the first two. */
const FEWEST_FOOTED_WIRES = 2;

/** The blocks of one edge, left to right. Small groups share one, as far as that makes it no taller than the rest. */
export function dBlocks(
  groups: readonly (readonly DWire[])[],
  edge: Edge,
  { footed, pullUp, supplyMargin }: Surroundings,
  tech: CmosTech,
): DBlock[] {
  const milliamps = supplyMargin * wireMilliamps(pullUp.length, footed, tech);
  const grounding = (wires: number): Grounding => groundingOf({ kind: 'd', wires, footed, milliamps }, tech);
  const mostWires = Math.min(Math.floor(MOST_WIRES / supplyMargin), grounding(MOST_WIRES ** 2).groundEvery);
  const pieces = groups.flatMap((wires) => evenPieces(wires, mostWires));
  const tallest = Math.max(...pieces.map((piece) => gateNets(piece).length));
  const blocks: DWire[][] = [];
  for (const piece of pieces) {
    const last = blocks.at(-1);
    const joined = [...(last ?? []), ...piece];
    if (last && joined.length <= mostWires && gateNets(joined).length <= tallest) last.push(...piece);
    else blocks.push(piece);
  }
  return blocks.map((wires, k) => ({
    ...addAntennaDummies(
      { ...planeOf(wires, footed ? dFoot(edge, k) : undefined), pullUp, ...grounding(wires.length) },
      tech,
    ),
    edge,
    feeds: wires.map((wire) => wire.feeds),
  }));
}

function evenPieces<Item>(items: readonly Item[], most: number): Item[][] {
  const count = Math.ceil(items.length / most);
  const start = (piece: number): number => Math.floor((piece * items.length) / count);
  return Array.from({ length: count }, (_, piece) => items.slice(start(piece), start(piece + 1)));
}

function gateNets(wires: readonly DWire[]): string[] {
  return [...new Set(wires.flatMap((wire) => wire.gates))];
}

function planeOf(wires: readonly DWire[], foot: Plane['foot']): Omit<Plane, 'pullUp' | keyof Grounding> {
  const nets = gateNets(wires);
  const first = foot ? 1 : 0;
  return {
    gateSlots: first + Math.max(nets.length, FEWEST_GATE_SLOTS),
    wireSlots: Math.max(wires.length, foot ? FEWEST_FOOTED_WIRES : 1),
    gates: nets.map((net, k) => ({
      net,
      slot: first + k,
      reversed: false,
      devices: wires.flatMap(({ gates }, slot) => (gates.includes(net) ? [slot] : [])),
      dummies: [],
    })),
    wires: wires.map(({ net, gates }, slot) => ({
      net,
      slot,
      reversed: false,
      devices: nets.flatMap((gate, k) => (gates.includes(gate) ? [first + k] : [])),
      loads: [],
      shared: false,
    })),
    cuts: [],
    foot,
  };
}
