/** Draws the arrays with their pull-ups and supplies, up to the banks' terminals. */
import { REPLICA } from '../../netlist/nets.js';
import { oriented, widened, type Span } from '../geometry/geometry.js';
import type { Sketch } from '../geometry/sketch.js';
import type { Tiles } from '../geometry/tiles.js';
import { drawPlane, pullUpPositions, type PlaneEdges } from '../plane/plane.js';
import { drawPullUps } from '../plane/pull-ups.js';
import type { CorePlan, Side, Strip } from './plan.js';
import { drawRom } from './rom-strip.js';
import { drawPlaneFingers, drawRomFingers, type Finger } from './supply-fingers.js';
import { drawPullUpRail } from './supply-rails.js';
import { sumsAt } from './terminals.js';

/** Returns the fingers that are supply pins. */
export function drawStrip(sketch: Sketch, strip: Strip, tiles: Tiles): Finger[] {
  if (strip.rom) {
    drawRom(sketch, strip.rom, strip.sides, tiles);
    drawPullUpRail(sketch, strip.rom, strip.sides);
  }
  strip.cores.forEach((plan, k) => {
    drawCore(sketch, plan, strip.sides, tiles);
    drawPullUpRail(sketch, plan, strip.sides);
    if (k > 0) joinWells(sketch, strip.cores[k - 1], plan.railX, strip.sides);
  });
  for (const side of strip.sides) drawLeads(sketch, strip, side);
  if (!sketch.tech.power.fingers) return [];
  if (!strip.rom) return drawPlaneFingers(sketch, strip);
  drawRomFingers(sketch, strip.rom, strip);
  return [];
}

/** Each in its own plane's frame. */
export function planeEdges(
  { and, or, link, andX, orX }: CorePlan,
  sides: readonly Side[],
): Record<'and' | 'or', PlaneEdges> {
  const ends = (values: readonly number[]): Span => [values[0], values[values.length - 1]];
  return {
    and: {
      feeds: ends(sides.map((side) => side.terminalY)),
      feedsBothLayers: false,
      wireEnds: [and.contacts[0], link.feed - andX],
      groundEnds: [and.contacts[0], link.ground - andX],
    },
    or: {
      feeds: [link.feed - orX, link.feed - orX],
      feedsBothLayers: false,
      wireEnds: ends(or.contacts),
      groundEnds: ends(and.grounds),
    },
  };
}

function drawCore(sketch: Sketch, plan: CorePlan, sides: readonly Side[], tiles: Tiles): void {
  const { core, and, or, link, andX, orX } = plan;
  const edges = planeEdges(plan, sides);
  const named = (name: string): string => (core.prefix ? `${name}${core.index}` : name);
  sketch.place(drawPlane(named('and_plane'), and, edges.and, tiles), andX, 0);
  const rowPullUps = drawPullUps(named('and_pullups'), and, { bothEnds: sides.length > 1 }, tiles);
  sketch.place(rowPullUps, andX + pullUpPositions(and)[0], 0);
  sketch.place(oriented(drawPlane(named('or_plane'), or, edges.or, tiles), 'transposed'), orX, 0);
  for (const reversed of new Set(or.plane.wires.map((wire) => wire.reversed))) {
    const pullUps = drawPullUps(named(reversed ? 'or_pullups_top' : 'or_pullups'), or, { reversed }, tiles);
    sketch.place(oriented(pullUps, 'transposed'), orX, pullUpPositions(or)[Number(reversed)]);
  }
  const rows = widened([or.contacts[0], or.contacts[or.contacts.length - 1]], or.dimension('diffusionEnd'));
  sketch.well('nDiffusion', [andX + and.contacts[0], link.ground], rows);
  const replica = and.plane.wires.find((wire) => wire.net === core.prefix + REPLICA.term);
  if (replica && or.plane.foot)
    sketch.contact(tiles.tech.layers.metal2 ? 'via1' : 'via0', link.replica, and.wires[replica.slot]);
}

/** The well of an OR plane's pull-ups goes on to that of the next array, to leave no notch. */
function joinWells(sketch: Sketch, plan: CorePlan, nextRailX: number, sides: readonly Side[]): void {
  const { or, link } = plan;
  const reach = or.dimension('diffusionEnd') + sketch.tech.rules.wellPastDiffusion;
  for (const { outward, railY } of sides.filter((side) => sumsAt(plan, side.outward).length > 0)) {
    const drains = pullUpPositions(or)[Number(outward > 0)];
    sketch.rect('nwell', [link.ground, nextRailX], [drains - outward * reach, railY]);
  }
}

function drawLeads(sketch: Sketch, { first, bankX }: Strip, { leads, terminalY }: Side): void {
  const { dimension } = first.and;
  const width = dimension('trackWidth');
  for (const { x, fromY, column, layers, isWeak } of leads) {
    if (fromY === undefined) continue;
    const [layer, jog] = [layers[0], [x, bankX + column * dimension('columnPitch')] as const];
    sketch.wire(layer, width, [x, x], [fromY, terminalY]);
    sketch.wire(layer, width, jog, [terminalY, terminalY]);
    // A jog this close to the contact that it starts from would leave a notch beside it.
    const close = Math.abs(fromY - terminalY) < dimension('trackPitch');
    if (close) sketch.wire(layer, dimension('metal1.padShort'), isWeak ? [x, x] : jog, [fromY, terminalY]);
  }
}
