/**
 * A macro on its side is laid out upright, for the tracks and sites that it will have, and then mirrored about the
 * diagonal. Supply pins that must end upright are each a bar along a bank, with a leg along the side.
 */
import type { Box, Layout } from '../../api/masks.js';
import { layerOf, micrometres, type CmosTech } from '../../tech/tech.js';
import { box, oriented, transposed, type Span } from '../geometry/geometry.js';
import type { Sketch } from '../geometry/sketch.js';
import { uprightPinWidth } from './supply-pins.js';

/** All the current passes the corner between a bar and its leg, and crowds into its inside. */
const CORNER_CROWDING = 1.6;
/** Wide metal needs more than its layer's least spacing. */
const WIDE_SPACES = 2;

export function mayTurn({ pins, layers }: CmosTech): boolean {
  return pins.sides !== undefined && layers.metal4 !== undefined;
}

export function beforeTurning(tech: CmosTech): CmosTech {
  const [across, upright] = tech.outline.site;
  return {
    ...tech,
    pins: { ...tech.pins, ...tech.pins.sides },
    outline: { ...tech.outline, site: [upright, across] },
    levelSupplies: tech.levelSupplies && { ...tech.levelSupplies, isTurned: true },
  };
}

export function turned({ top, width, height, pins, obstructions, regions, traces }: Layout): Layout {
  return {
    top: { ...oriented(top, 'transposed'), name: top.name },
    width: height,
    height: width,
    pins: pins.map(transposed),
    obstructions: obstructions.map(transposed),
    regions: regions.map(transposed),
    traces: traces.map(transposed),
  };
}

function barWidth(milliamps: number, { x0, y0, x1, y1 }: Box, tech: CmosTech): number {
  const micrometresNeeded =
    (CORNER_CROWDING * milliamps) / (layerOf(tech, tech.power.layer).milliamps ?? Infinity);
  return Math.max(
    uprightPinWidth(milliamps, x1 - x0, y1 - y0, tech),
    Math.ceil(micrometresNeeded / micrometres(tech, 1)),
  );
}

/** How far the leg of power, number 0, or of ground reaches: to just short of the other's bar. */
export function legOf(supply: number, outline: Box, milliamps: number, tech: CmosTech): Span {
  const { y0, y1 } = outline;
  const clear =
    barWidth(milliamps, outline, tech) + WIDE_SPACES * (layerOf(tech, tech.power.layer).space ?? 0);
  return supply === 0 ? [y0, y1 - clear] : [y0 + clear, y1];
}

/** Draws the legs, and returns the bars of power and of ground. */
export function drawTurnedBars(sketch: Sketch, outline: Box, milliamps: number): Box[] {
  const { tech } = sketch;
  const { x0, y0, x1, y1 } = outline;
  const width = barWidth(milliamps, outline, tech);
  const leg = Math.min(width, (x1 - x0) >> 2);
  sketch.rect(tech.power.layer, [x0, x0 + leg], legOf(0, outline, milliamps, tech));
  sketch.rect(tech.power.layer, [x1 - leg, x1], legOf(1, outline, milliamps, tech));
  return [box([x0, x1], [y0, y0 + width]), box([x0, x1], [y1 - width, y1])];
}
