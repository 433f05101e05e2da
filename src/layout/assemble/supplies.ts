import { isSource } from '../../netlist/plane.js';
import { contactPads } from '../../tech/pads.js';
import { barInset, type FloorPlan } from './floor-plan.js';
import { box, centred, widened, type Span } from '../geometry/geometry.js';
import type { PinShape } from '../geometry/layout.js';
import { sourceLine } from '../plane/plane.js';
import type { Sketch } from '../geometry/sketch.js';

/** Cuts between a bar and the pin above it, in multiples of their least pitch. */
const BAR_CUT_SPREAD = 3;

/** Power comes from a bar along the left edge and ground from one along the right. Returns their pins. */
export function drawSupplies(sketch: Sketch, plan: FloorPlan): PinShape[] {
  const { power } = sketch.tech;
  const { x0, y0, x1, y1 } = plan.outline;
  drawPullUpRail(sketch, plan);
  if (power.fingers) drawFingers(sketch, plan, power.fingers.width);
  else joinRails(sketch, plan);

  const overRail = plan.railX + (plan.and.dimension('groundWidth') >> 1);
  const inset = barInset(sketch.tech);
  const bars = [
    { name: power.vdd, ...box([x0 + inset, power.fingers ? x0 + power.barWidth : overRail], [y0, y1]) },
    { name: power.gnd, ...box([x1 - inset - power.barWidth, x1 - inset], [y0, y1]) },
  ];
  for (const bar of power.layer === 'metal4' ? bars : []) {
    sketch.rect('metal3', [bar.x0, bar.x1], [y0, y1]);
    const { cutSize, cutSpace } = contactPads(sketch.tech, 'via3');
    const pitch = BAR_CUT_SPREAD * (cutSize + cutSpace);
    for (let y = y0 + pitch; y < y1 - pitch / 2; y += pitch)
      sketch.contact('via3', (bar.x0 + bar.x1) >> 1, y);
  }
  return bars.map((bar) => ({ ...bar, layer: power.layer }));
}

/** Two combs above the wiring, with a finger over each rail and ground wire. */
function drawFingers(sketch: Sketch, plan: FloorPlan, width: number): void {
  const { x0, x1 } = plan.outline;
  const space = plan.and.dimension('metal3.space');
  const inset = sketch.tech.power.barWidth + space;
  const finger = (x: Span, y: number): void => sketch.rect('metal3', x, centred(y, width));
  const feed = (x: number, y: number, along: 'x' | 'y'): void => {
    for (const via of ['via1', 'via2'] as const) sketch.contact(via, x, y, along);
  };
  for (const { railY, outward, bank } of plan.sides) {
    bank.rails.forEach(({ y, boundary }) =>
      finger(boundary % 2 === 0 ? [x0, x1 - inset] : [x0 + inset, x1], railY + outward * y),
    );
  }
  let last = -Infinity;
  for (const y of plan.and.grounds) {
    feed(plan.railX, y, 'y');
    // A ground wire too near the last for a finger of its own is fed through the link.
    if (y - last < width + space) continue;
    last = y;
    finger([Math.max(x0 + inset, plan.link.ground - width), x1], y);
    for (const x of plan.or.grounds) feed(plan.orX + x, y, 'x');
  }
}

/** With no layer above the wiring, the rails and the OR plane's ground lines run out under the bars. */
function joinRails(sketch: Sketch, { and, or, link, bankX, railX, sides, outline }: FloorPlan): void {
  const { dimension } = and;
  const barX =
    outline.x1 -
    barInset(sketch.tech) -
    sketch.tech.power.barWidth +
    Math.ceil(dimension('metal1.padLong') / 2);
  const join = (from: number, to: number, y: number, across: Span): void => {
    sketch.rect('metal0', [from, to], across);
    sketch.contact('via0', to, y);
  };
  for (const { railY, outward, bank } of sides) {
    for (const { y: depth, boundary } of bank.rails) {
      const y = railY + outward * depth;
      join(bankX, boundary % 2 === 0 ? railX : barX, y, centred(y, dimension('railWidth')));
    }
  }
  or.contacts.forEach((y, contact) => {
    if (or.plane.foot ? contact > 0 : !isSource(false, contact)) return;
    join(link.ground, barX, y, sourceLine(or, contact));
    sketch.contact('via0', link.ground, y);
  });
}

/** The AND pull-ups' power rail, under the power bar, with their well joined to the banks'. */
function drawPullUpRail(sketch: Sketch, { and, railX, sides }: FloorPlan): void {
  const { dimension, wires, grounds } = and;
  const length = widened([grounds[0], grounds[grounds.length - 1]], Math.ceil(dimension('tap.padLong') / 2));
  const tap = centred(railX, dimension('tap.padShort'));
  sketch.rect('nTap', tap, length);
  sketch.rect('metal0', centred(railX, dimension('railWidth')), length);
  sketch.rect('metal1', centred(railX, dimension('groundWidth')), length);
  for (const y of wires) for (const kind of ['nTap', 'via0'] as const) sketch.contact(kind, railX, y, 'y');

  const { wellPastTap, wellPastDiffusion } = sketch.tech.rules;
  const right = railX + dimension('pullUpRail') + dimension('diffusionEnd') + wellPastDiffusion;
  const top = sides.length > 1 ? sides[1].railY : length[1] + wellPastTap;
  sketch.rect('nwell', [tap[0] - wellPastTap, right], [sides[0].railY, top]);
}
