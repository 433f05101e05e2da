import type { Box, Layout, PinShape } from '../../api/masks.js';
import { isTechPath } from '../../tech/load.js';
import type { CmosTech } from '../../tech/tech.js';
import { box, extentOf, oriented, shifted, type Span } from '../geometry/geometry.js';
import { Sketch } from '../geometry/sketch.js';
import { spacingOf } from '../geometry/spacing.js';
import { Tiles } from '../geometry/tiles.js';
import { depthOf, type BankPlan } from '../periphery/bank-model.js';
import { drawBank } from '../periphery/bank.js';
import { drawPin } from '../periphery/pins.js';
import { drawWiring } from '../wiring/draw-wiring.js';
import { obstructionsOf } from './obstructions.js';
import type { FloorPlan } from './plan.js';
import { regionsOf, tracesOf } from './regions.js';
import { drawStrip } from './strip.js';
import { drawCombs, milliampsOf, railFingers, type Finger } from './supply-fingers.js';
import { uprightPinWidth } from './supply-pins.js';
import { barInset, joinRails } from './supply-rails.js';
import { beforeTurning, drawTurnedBars, turned } from './turn.js';

const METALS = ['metal0', 'metal1', 'metal2', 'metal3', 'metal4', 'metal5'] as const;
const MARKERS = ['marker1', 'marker2', 'marker3'];

export function drawMacro(name: string, plan: FloorPlan, tech: CmosTech): Layout {
  const layout = plan.isTurned
    ? turned(drawUpright(name, plan, beforeTurning(tech)))
    : drawUpright(name, plan, tech);
  // The processes that come with plagen are signed off as they are drawn, and this takes long for a large macro.
  if (!isTechPath(tech.source)) return layout;
  const { fills, crowded } = spacingOf(layout.top, tech);
  return { ...layout, top: { ...layout.top, rects: [...layout.top.rects, ...fills] }, crowded };
}

function drawUpright(name: string, plan: FloorPlan, tech: CmosTech): Layout {
  const tiles = new Tiles(tech, name);
  const sketch = new Sketch(tech);
  const overPlanes = drawStrip(sketch, plan, tiles);
  sketch.place(drawWiring(plan.wirings, tiles), plan.bankX, 0);
  const signalPins = plan.banks.flatMap((bank) => drawSide(sketch, plan, bank, tiles));
  const pins = [...signalPins, ...drawBars(sketch, plan, overPlanes)];
  const { x0, y0, x1, y1 } = plan.outline;
  for (const pin of pins) sketch.rect(pin.layer, [pin.x0, pin.x1], [pin.y0, pin.y1]);
  for (const layer of ['boundary', ...MARKERS]) sketch.rect(layer, [x0, x1], [y0, y1]);

  const { rects, instances } = sketch.cell(name);
  const [width, height] = [x1 - x0, y1 - y0];
  const placedPins = pins.map((pin) => shifted(pin, -x0, -y0));
  const metals = METALS.slice(1, METALS.indexOf(tech.power.layer) + 1);
  const top = {
    name,
    rects: rects.map((rect) => shifted(rect, -x0, -y0)),
    instances: instances.map(({ cell, x, y }) => ({ cell, x: x - x0, y: y - y0 })),
  };
  return {
    top,
    width,
    height,
    pins: placedPins,
    // Cell rows abut a macro, and an obstruction that met their rails would short them in an extraction.
    obstructions: [extentOf(top, METALS[0]), ...obstructionsOf(metals, placedPins, width, height, tech)],
    regions: regionsOf(plan).map((region) => shifted(region, -x0, -y0)),
    traces: tracesOf(plan).map((trace) => shifted(trace, -x0, -y0)),
  };
}

/** A bank, with the wires from its edge to the pins. */
function drawSide(sketch: Sketch, plan: FloorPlan, bank: BankPlan, tiles: Tiles): PinShape[] {
  const { outward, railY } = bank;
  const { dimension } = plan.first.and;
  const cell = drawBank(`${bank.edge}_bank`, bank, tiles);
  sketch.place(outward > 0 ? cell : oriented(cell, 'flippedY'), plan.bankX, railY);
  const outline = { left: plan.outline.x0, edge: outward > 0 ? plan.outline.y1 : plan.outline.y0 };
  const y = railY + outward * depthOf(bank);
  return [...bank.exits].map(([name, column]) =>
    drawPin(sketch, dimension, { name, x: plan.bankX + column * dimension('columnPitch'), y }, outline),
  );
}

/** Power comes from a bar along the left edge and ground from one along the right. Returns their pins. */
function drawBars(sketch: Sketch, plan: FloorPlan, overPlanes: readonly Finger[]): PinShape[] {
  const { tech } = sketch;
  const { power } = tech;
  const { x0, y0, x1, y1 } = plan.outline;
  const { and, railX } = plan.first;
  const inset = barInset(tech);
  const bars: Span[] = [
    [x0 + inset, power.fingers ? x0 + power.barWidth : railX + (and.dimension('groundWidth') >> 1)],
    [x1 - inset - power.barWidth, x1 - inset],
  ];
  if (power.fingers) drawCombs(sketch, plan, bars);
  else joinRails(sketch, plan);
  const pinOf = (shape: Box, supply: number): PinShape => ({
    name: supply === 0 ? power.vdd : power.gnd,
    layer: power.layer,
    ...box([shape.x0, shape.x1], [shape.y0, shape.y1]),
  });
  const milliamps = milliampsOf(plan, tech);
  // The bars of a macro on its side end up level as they are.
  if (tech.levelSupplies && !plan.isTurned)
    return [...railFingers(plan, tech), ...overPlanes].map((finger) => pinOf(finger, finger.supply));
  if (plan.isTurned && !tech.levelSupplies) return drawTurnedBars(sketch, plan.outline, milliamps).map(pinOf);
  const wider = uprightPinWidth(milliamps, y1 - y0, x1 - x0, tech) - power.barWidth;
  const [left, right] = bars;
  return [box([left[0], left[1] + wider], [y0, y1]), box([right[0] - wider, right[1]], [y0, y1])].map(pinOf);
}
