import type { Circuit } from '../../netlist/circuit.js';
import { REPLICA } from '../../netlist/nets.js';
import type { CmosTech } from '../../tech/tech.js';
import { drawBank } from '../periphery/bank.js';
import { depthOf, type FloorPlan, type Side } from './floor-plan.js';
import { extentOf, oriented, shifted, widened, type Span } from '../geometry/geometry.js';
import type { Layout, PinShape } from '../geometry/layout.js';
import { obstructionsOf } from './obstructions.js';
import { drawPin } from '../periphery/pins.js';
import { drawPlane, pullUpPositions, type PlaneEdges } from '../plane/plane.js';
import { drawPullUps } from '../plane/pull-ups.js';
import { regionsOf, tracesOf } from './regions.js';
import { Sketch } from '../geometry/sketch.js';
import { drawSupplies } from './supplies.js';
import { Tiles } from '../geometry/tiles.js';

const METALS = ['metal0', 'metal1', 'metal2', 'metal3', 'metal4'] as const;

export function drawMacro(name: string, circuit: Circuit, plan: FloorPlan, tech: CmosTech): Layout {
  const tiles = new Tiles(tech, name);
  const sketch = new Sketch(tech);
  const edges = planeEdges(plan);
  drawPlanes(sketch, circuit, plan, edges, tiles);
  const signalPins = plan.sides.flatMap((side) => drawSide(sketch, plan, side, tiles));
  const pins = [...signalPins, ...drawSupplies(sketch, plan)];
  const { x0, y0, x1, y1 } = plan.outline;
  for (const pin of pins) sketch.rect(pin.layer, [pin.x0, pin.x1], [pin.y0, pin.y1]);
  sketch.rect('boundary', [x0, x1], [y0, y1]);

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
    traces: tracesOf(plan, edges).map((trace) => shifted(trace, -x0, -y0)),
  };
}

function planeEdges({ and, or, link, orX, sides }: FloorPlan): Record<'and' | 'or', PlaneEdges> {
  const ends = (values: readonly number[]): Span => [values[0], values[values.length - 1]];
  return {
    and: {
      feeds: ends(sides.map((side) => side.terminalY)),
      feedsBothLayers: true,
      wireEnds: [and.contacts[0], link.feed],
      groundEnds: [and.contacts[0], link.ground],
    },
    or: {
      feeds: [link.feed - orX, link.feed - orX],
      feedsBothLayers: false,
      wireEnds: ends(or.contacts),
      groundEnds: ends(and.grounds),
    },
  };
}

function drawPlanes(
  sketch: Sketch,
  circuit: Circuit,
  { and, or, link, orX, sides }: FloorPlan,
  edges: Record<'and' | 'or', PlaneEdges>,
  tiles: Tiles,
): void {
  sketch.place(drawPlane('and_plane', and, edges.and, tiles), 0, 0);
  sketch.place(
    drawPullUps('and_pullups', and, { bothEnds: sides.length > 1 }, tiles),
    pullUpPositions(and)[0],
    0,
  );
  sketch.place(oriented(drawPlane('or_plane', or, edges.or, tiles), 'transposed'), orX, 0);
  for (const reversed of new Set(circuit.or.wires.map((wire) => wire.reversed))) {
    const pullUps = drawPullUps(reversed ? 'or_pullups_top' : 'or_pullups', or, { reversed }, tiles);
    sketch.place(oriented(pullUps, 'transposed'), orX, pullUpPositions(or)[Number(reversed)]);
  }
  const rows = widened([or.contacts[0], or.contacts[or.contacts.length - 1]], or.dimension('diffusionEnd'));
  sketch.well('nDiffusion', [and.contacts[0], link.ground], rows);
  const replica = circuit.and.wires.find((wire) => wire.net === REPLICA.term);
  if (replica)
    sketch.contact(tiles.tech.layers.metal2 ? 'via1' : 'via0', link.replica, and.wires[replica.slot]);
}

/** A bank, with the wires from the planes to its terminals and from its edge to the pins. */
function drawSide(sketch: Sketch, plan: FloorPlan, side: Side, tiles: Tiles): PinShape[] {
  const { bank, outward, railY, terminalY } = side;
  const { dimension } = plan.and;
  const width = dimension('trackWidth');
  const columnX = (column: number): number => plan.bankX + column * dimension('columnPitch');
  const cell = drawBank(`${side.edge}_bank`, bank, tiles);
  sketch.place(outward > 0 ? cell : oriented(cell, 'flippedY'), plan.bankX, railY);

  for (const { x, y, column, layers } of side.leads.filter((lead) => lead.layers.length === 1)) {
    const [layer, jog] = [layers[0], [x, columnX(column)] as const];
    sketch.wire(layer, width, [x, x], [y, terminalY]);
    sketch.wire(layer, width, jog, [terminalY, terminalY]);
    // A jog this close to the contact that it starts from would leave a notch beside it.
    const close = Math.abs(y - terminalY) < dimension('trackPitch');
    if (close) sketch.wire(layer, dimension('metal1.padShort'), jog, [y, terminalY]);
  }

  const outline = { left: plan.outline.x0, edge: outward > 0 ? plan.outline.y1 : plan.outline.y0 };
  const y = railY + outward * depthOf(bank);
  return bank.nets.flatMap(({ net: name, pinColumn }) =>
    pinColumn === undefined ? [] : drawPin(sketch, dimension, { name, x: columnX(pinColumn), y }, outline),
  );
}
