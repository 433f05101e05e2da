// One block of the D plane, as it stands in a bank: its gates run along the tier, and its wires across it,
// from pull-ups at the power rail toward the ground rail. The router feeds the gates and may tap a wire at either end.

import type { DBlock } from '../../netlist/d-plane.js';
import { roundUp } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';
import { blockFrame, type PlaneFrame } from './plane-frame.js';
import { pullUpPositions } from './plane.js';

/** Router rows from the wires' ends to the power rail, which let wires step round the rail's feeds. */
export const LEAD_ROWS = 2;

/** Columns count from the one that feeds the gates. Depths count from the wires' ends by the pull-ups. */
export interface BlockShape {
  readonly block: DBlock;
  readonly frame: PlaneFrame;
  readonly groundColumn: number;
  /** The x of the first wire, and the column at which each wire ends. */
  readonly wireX: number;
  readonly wireColumns: readonly number[];
  /** Its width, with the clearance that other wiring must keep. */
  readonly columns: number;
  /** The depth of gate slot 0. */
  readonly gateDepth: number;
}

export interface PlacedBlock {
  readonly shape: BlockShape;
  readonly tier: number;
  readonly column: number;
}

export function shapeOf(block: DBlock, tech: CmosTech): BlockShape {
  const frame = blockFrame(block, tech);
  const { dimension } = frame;
  const pitch = dimension('columnPitch');
  const toGround = roundUp(dimension('groundToFeed'), pitch);
  const wireX = toGround - frame.grounds[0];
  const lastWire = wireX + frame.wires[frame.wires.length - 1];
  return {
    block,
    frame,
    groundColumn: toGround / pitch,
    wireX,
    wireColumns: frame.wires.map((x) => Math.round((wireX + x) / pitch)),
    columns: Math.ceil((lastWire + dimension('halfSite') + dimension('polyClearance')) / pitch),
    gateDepth: dimension('pullUpRail') - LEAD_ROWS * dimension('trackPitch') - pullUpPositions(frame)[0],
  };
}

/** The depths of the router rows that cross a tier of blocks: the wires' two ends, each gate, and what fits between. */
export function blockRows(shapes: readonly BlockShape[]): number[] {
  const { frame, gateDepth } = shapes.reduce((a, b) => (b.block.gateSlots > a.block.gateSlots ? b : a));
  const before = Math.floor(gateDepth / frame.gatePitch);
  return [
    ...Array.from({ length: before }, (_, k) => Math.floor((k * gateDepth) / before)),
    ...frame.gates.map((gate) => gateDepth + gate),
    gateDepth + frame.contacts[frame.contacts.length - 1] + frame.gatePitch,
  ];
}
