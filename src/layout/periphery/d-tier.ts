import type { Cell } from '../../api/masks.js';
import { contactPads, mayStackVias } from '../../tech/pads.js';
import type { BankPlan } from './bank-model.js';
import { wiringLayers } from '../wiring/layers.js';
import { LEAD_ROWS, type PlacedBlock } from '../plane/d-block.js';
import { centred, oriented, widened, type Span } from '../geometry/geometry.js';
import { drawPlane, pullUpPositions } from '../plane/plane.js';
import { drawPullUps } from '../plane/pull-ups.js';
import { Sketch } from '../geometry/sketch.js';
import { railFeeds, type RailFeeds } from './rails.js';
import type { Tier } from './tiers.js';
import type { Tiles } from '../geometry/tiles.js';

/** Draws one tier of the D plane into its bank. `sides` are the ends of the bank's wells. */
export function drawDTier(
  sketch: Sketch,
  name: string,
  plan: BankPlan,
  tier: number,
  sides: Span,
  tiles: Tiles,
): void {
  const { centre, direction, pRail, nRail } = plan.tiers[tier];
  const members = plan.blocks.filter((block) => block.tier === tier);
  members.forEach((placed, k) => {
    const cell = drawBlock(`${name}_d${tier}_${k}`, placed, plan, tiles);
    const x = placed.column * placed.shape.frame.gatePitch;
    sketch.place(direction < 0 ? cell : oriented(cell, 'flippedY'), x, centre);
  });
  const { frame, gateDepth } = members[0].shape;
  const reach = frame.dimension('diffusionEnd') + tiles.tech.rules.wellPastDiffusion;
  const between = (a: number, b: number): Span => [centre - direction * a, centre - direction * b];
  sketch.rect('nwell', sides, between(-pRail, gateDepth + pullUpPositions(frame)[0] + reach));
  sketch.rect('pwell', sides, between(gateDepth + frame.contacts[0] - reach, nRail));
}

/** With the column that feeds its gates at x = 0, and depth along y. */
function drawBlock(name: string, placed: PlacedBlock, plan: BankPlan, tiles: Tiles): Cell {
  const { block, frame, wireX, wireColumns, gateDepth } = placed.shape;
  const { dimension, contacts, gatePitch: pitch } = frame;
  const tier = plan.tiers[placed.tier];
  const sketch = new Sketch(tiles.tech);
  // A wide ground wire's corner must keep clear of the router's next row.
  const room = pitch - Math.ceil(dimension('metal1.padLong') / 2) - dimension('metal1.space');
  const overhang = Math.max(0, (dimension('groundWidth') >> 1) - room);
  const edges = {
    feeds: [-wireX, -wireX],
    feedsBothLayers: true,
    wireEnds: [-gateDepth, tier.span - gateDepth],
    groundEnds: [contacts[0], contacts[contacts.length - 1] - overhang],
  } as const;
  const drains = gateDepth + pullUpPositions(frame)[0];
  sketch.place(oriented(drawPlane(`${name}_plane`, frame, edges, tiles), 'transposed'), wireX, gateDepth);
  sketch.place(oriented(drawPullUps(`${name}_pullups`, frame, {}, tiles), 'transposed'), wireX, drains);

  const { pads } = contactPads(tiles.tech, wiringLayers(tiles.tech).vias[1]);
  const [pad] = pads.filter(({ layer }) => layer === 'metal1');
  const nominalRail = -LEAD_ROWS * dimension('trackPitch');
  for (const { slot } of block.wires) {
    const x = wireX + frame.wires[slot];
    // Each end takes in the pad of a via, and the near one is filled up to the pull-up's, to leave no notch.
    const end = wireColumns[slot] * pitch;
    for (const run of [[centred(0, pad.short)[0], drains] as const, centred(tier.span, pad.short)]) {
      sketch.rect('metal1', widened([x, end], dimension('trackWidth') / 2), run);
      sketch.rect('metal1', centred(end, pad.long), run);
    }
    sketch.rect('metal0', centred(x, dimension('metal0.padShort')), [nominalRail, -tier.pRail]);
  }
  const rail = plan.rails.findIndex(({ y }) => y === tier.centre - tier.direction * tier.nRail);
  drawGround(sketch, placed, tier, railFeeds(plan, rail, tiles.tech), drains - dimension('pullUpStrap'));
  return sketch.cell(`${tiles.prefix}_${name}`);
}

/** Joins the ground wire to its rail, and the pull-ups' gate to it or to the router. */
function drawGround(
  sketch: Sketch,
  { shape, column }: PlacedBlock,
  { nRail }: Tier,
  feeds: RailFeeds,
  strap: number,
): void {
  const { block, frame, groundColumn, gateDepth } = shape;
  const { power, layers } = sketch.tech;
  const x = groundColumn * frame.gatePitch;
  const isGrounded = block.pullUp.gate === power.gnd;
  const run = [isGrounded ? strap : gateDepth, nRail] as const;
  sketch.wire('metal1', frame.dimension('metal1.padShort'), [x, x], run);
  if (!feeds.columns.includes(column + groundColumn)) sketch.contact('via0', x, nRail);
  if (!isGrounded || !mayStackVias(sketch.tech))
    sketch.wire(layers.metal2 ? 'metal2' : 'metal1', frame.dimension('trackWidth'), [x, x], [0, strap]);
}
