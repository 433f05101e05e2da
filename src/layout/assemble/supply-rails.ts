/** The supplies on the lower layers: the pull-ups' rails, and all else in a process with no layer above its wiring. */
import { isSource } from '../../netlist/plane.js';
import type { CmosTech } from '../../tech/tech.js';
import { centred, widened, type Span } from '../geometry/geometry.js';
import type { Sketch } from '../geometry/sketch.js';
import { sourceLine } from '../plane/plane.js';
import type { Body, FloorPlan, Side } from './plan.js';

/** Bars on a wiring layer stand back from the sides, which the via stacks of a power grid may touch. */
export function barInset({ power, layers }: CmosTech): number {
  return power.fingers ? 0 : layers.metal1.space;
}

/** Without fingers, a rail along the top brings ground to all but the last of several arrays. */
export function groundRailY({ cores, first }: Body, { power }: CmosTech): number | undefined {
  const { grounds, dimension } = first.and;
  if (power.fingers || cores.length <= 1) return undefined;
  const clear =
    Math.ceil(
      (dimension('railWidth') + Math.max(dimension('tap.padLong'), dimension('metal0.padLong'))) / 2,
    ) + dimension('metal0.space');
  return grounds[grounds.length - 1] + clear;
}

/** The AND pull-ups' power rail, with their well joined to the banks'. */
export function drawPullUpRail(sketch: Sketch, { and, railX }: Body['first'], sides: readonly Side[]): void {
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

/** With no layer above the wiring, the rails and the last OR plane's ground lines run out under the bars. */
export function joinRails(sketch: Sketch, plan: FloorPlan): void {
  const { cores, rom, bankX, banks, outline } = plan;
  const { and, railX } = plan.first;
  const { dimension } = and;
  const railWidth = dimension('railWidth');
  const barX =
    outline.x1 -
    barInset(sketch.tech) -
    sketch.tech.power.barWidth +
    Math.ceil(dimension('metal1.padLong') / 2);
  const join = (from: number, to: number, y: number, across: Span): void => {
    sketch.rect('metal0', [from, to], across);
    sketch.contact('via0', to, y);
  };
  for (const { railY, outward, rails } of banks) {
    for (const { y: depth, boundary } of rails) {
      const y = railY + outward * depth;
      join(bankX, boundary % 2 === 0 ? railX : barX, y, centred(y, railWidth));
    }
  }
  if (rom) {
    for (const y of and.grounds)
      sketch.rect('metal1', [rom.groundX, barX], centred(y, dimension('groundWidth')));
    return;
  }
  const { or, link } = cores[cores.length - 1];
  or.contacts.forEach((y, contact) => {
    if (or.plane.foot ? contact > 0 : !isSource(false, contact)) return;
    join(link.ground, barX, y, sourceLine(or, contact));
    sketch.contact('via0', link.ground, y);
  });

  const top = groundRailY(plan, sketch.tech);
  if (top === undefined) return;
  for (const core of cores.slice(1))
    sketch.rect('metal0', centred(core.railX, railWidth), [banks[0].railY, and.grounds[0]]);
  join(cores[0].link.ground, barX, top, centred(top, railWidth));
  for (const x of cores.flatMap((core) => core.or.grounds.map((ground) => core.orX + ground))) {
    sketch.wire('metal1', dimension('groundWidth'), [x, x], [and.grounds[and.grounds.length - 1], top]);
    sketch.contact('via0', x, top);
  }
}
