/**
 * A bank is the periphery along one edge: tiers of gates, or of the D plane's blocks, between supply rails.
 * In its frame y = 0 is the power rail next to the planes, and y grows toward the pins.
 */
import type { Gate } from '../../netlist/gates.js';
import type { Edge } from '../../netlist/plane.js';
import type { Span } from '../geometry/geometry.js';
import type { BlockShape, PlacedBlock } from '../plane/d-block.js';
import type { Anchor, PlacedPart } from './parts.js';
import type { Stack } from './tiers.js';

export interface Terminal extends Anchor {
  readonly layers: readonly string[];
  /** Whether only a pull-up raises it, so that its wiring should be short. */
  readonly isWeak?: boolean;
  /** On a line, its devices. */
  readonly devices?: number;
  /** Whether a via may raise it to the top wiring layer. */
  readonly mayRise?: boolean;
  /** Whether the planes join it to the terminal of its net and column on the other edge. */
  readonly runsThrough?: boolean;
}

/** A current that a rail supplies at a column. */
export interface Draw {
  readonly column: number;
  readonly milliamps: number;
}

export interface BankProblem {
  readonly edge: Edge;
  /** 1 if the pins are above the planes, else -1. */
  readonly outward: number;
  /** The y of its first rail, in the macro. */
  readonly railY: number;
  readonly gates: readonly Gate[];
  readonly shapes: readonly BlockShape[];
  readonly blockTiers: number;
  readonly terminals: readonly Terminal[];
  /** Those of the other bank, if wires may cross to them. */
  readonly farTerminals: readonly Anchor[];
  /** Whether few wires can. */
  readonly isCrossingDear: boolean;
  readonly pins: readonly string[];
  readonly columns: number;
  /** The columns over which the fingers of both supplies reach, if the process has fingers. */
  readonly feedable?: Span;
  /** What the OR planes' pull-ups take from the first rail. */
  readonly draws: readonly Draw[];
  /** What a smallest gate draws at its full load, where a clock switches it often. */
  readonly gateMilliamps?: number;
  readonly supplyMargin: number;
  /** Every tier has room for gates of this size. */
  readonly leastSize: number;
  /** By net, from 0 to 1. */
  readonly urgencies: ReadonlyMap<string, number>;
  /** In these columns, pull-ups and their power fill the lower layers between the terminals and the rail. */
  readonly underPullUps: readonly Span[];
}

export interface Placement {
  readonly placed: readonly PlacedPart[];
  readonly blocks: readonly PlacedBlock[];
  readonly tierCount: number;
}

export interface PlacedBank extends BankProblem, Placement, Stack {
  /** Whether the pins' places are given to the router, which otherwise chooses them. */
  readonly pinsInOrder: boolean;
}

/** A gate's finger, drawn on from the tier's `centre` to a row, where it meets a column half a pitch to its side. */
export interface GateStub {
  readonly column: number;
  readonly y: number;
  readonly centre: number;
  readonly side: number;
}

export interface BankPlan extends PlacedBank {
  readonly gateStubs: readonly GateStub[];
  /** By pin, the column at which it leaves the last row. */
  readonly exits: ReadonlyMap<string, number>;
}

export function depthOf({ rows }: Stack): number {
  return rows[rows.length - 1];
}
