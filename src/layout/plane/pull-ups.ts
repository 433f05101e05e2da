import type { Cell } from '../../api/masks.js';
import { oriented, widened, type Span } from '../geometry/geometry.js';
import { farEnd, sections, type PlaneFrame } from './plane-frame.js';
import { islandWidth } from './plane.js';
import { Sketch } from '../geometry/sketch.js';
import type { Tiles } from '../geometry/tiles.js';

/**
 * The pull-ups at one side of a plane, in the plane's frame but with their drains at x = 0. Their sources
 * reach a power rail that the caller draws. Their common gate is offered at the first ground wire, or at `bothEnds`.
 */
export function drawPullUps(
  name: string,
  frame: PlaneFrame,
  { reversed = false, bothEnds = false },
  tiles: Tiles,
): Cell {
  const { dimension, grounds } = frame;
  const sketch = new Sketch(tiles.tech);
  const positions = frame.plane.wires
    .filter((wire) => wire.reversed === reversed)
    .map((wire) => frame.wires[wire.slot]);
  // A shorter device keeps the rail where the longest has it, and so its gate's contact clear of the wiring.
  const { length } = frame.plane.pullUp;
  const sized = { 'devices.pullUpLength': length, pullUpRail: dimension('pullUpRail') };
  for (const y of positions) sketch.place(tiles.get('pullUp', sized), 0, y);

  const [gate, strap] = [dimension('pullUpGate'), dimension('pullUpStrap')];
  const across = widened([0, dimension('pullUpSource')], dimension('diffusionEnd'));
  const runs = sections(positions, grounds);
  const groundBelow = (y: number): number => grounds.findLast((ground) => ground < y) ?? grounds[0];
  // Metal joins the gate's pieces where there is a layer for it, and else the gate runs through.
  const strapped = tiles.tech.layers.metal2 !== undefined;
  const below = strapped ? runs.map(([first]) => groundBelow(first)) : [];
  const straps = [...new Set([grounds[0], ...below, ...(bothEnds ? grounds.slice(-1) : [])])];
  const poly: Span = [gate, gate + length];
  const last = straps[straps.length - 1];
  for (const y of straps) {
    sketch.place(tiles.get('pullUpStrap', sized), strap, y);
    sketch.island('metal1', strap, y, islandWidth(tiles.tech));
  }
  if (strapped) sketch.wire('metal2', dimension('trackWidth'), [strap, strap], [grounds[0], last]);
  else sketch.rect('poly', poly, [grounds[0], Math.max(last, runs.at(-1)?.[1] ?? last)]);
  for (const run of runs) {
    const next = grounds.find((ground) => ground > run[1]);
    sketch.rect('poly', poly, [
      groundBelow(run[0]),
      next !== undefined && straps.includes(next) ? next : run[1],
    ]);
    sketch.surround('pDiffusion', across, widened(run, dimension('halfSite')));
  }
  const { wellPastDiffusion } = tiles.tech.rules;
  const lastWire = frame.wires[frame.wires.length - 1] + dimension('halfSite');
  sketch.rect(
    'nwell',
    [across[0] - wellPastDiffusion, dimension('pullUpRail')],
    [grounds[0], Math.max(lastWire + wellPastDiffusion, farEnd(frame))],
  );

  const cell = sketch.cell(`${tiles.prefix}_${name}`);
  return reversed ? cell : oriented(cell, 'flippedX');
}
