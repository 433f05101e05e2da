import type { Cell } from '../../api/masks.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import { contactPads } from '../../tech/pads.js';
import { centred } from '../geometry/geometry.js';
import { Sketch } from '../geometry/sketch.js';
import type { Tiles } from '../geometry/tiles.js';
import { crossingRules } from './layers.js';
import { columnOf, layerOf, rowOf } from './router.js';
import type { Wiring } from './wire-banks.js';

/** With column 0 at x = 0. */
export function drawWiring(wirings: readonly Wiring[], tiles: Tiles): Cell {
  const { tech } = tiles;
  const sketch = new Sketch(tech);
  const dimension = dimensionsOf(tech);
  const pitch = dimension('columnPitch');
  const widthOf = (layer: string): number => {
    if (layer === 'poly') return tech.devices.length;
    if (layer === 'metal3') return crossingRules(tech).width;
    return Math.max(dimension('trackWidth'), dimension(`${layer}.width`));
  };
  // A route that steps out and back between two vias has both pads at one end, and may lack the least area.
  const padTurn = (layer: string, x: number, y: number, rise: number): void => {
    const [width, { short, long }] = [widthOf(layer), contactPads(tech, 'via0').pads[1]];
    const area = (rise + width) * width + (long - width) * short;
    if (rise > 0 && area < (tech.layers[layer]?.area ?? 0))
      sketch.rect(layer, centred(x, long), centred(y, short));
  };
  for (const { columns, rows, layers, vias, routes } of wirings) {
    const x = (node: number): number => columnOf(node, columns) * pitch;
    const y = (node: number): number => rows[rowOf(node, columns)];
    for (const path of routes.flat()) {
      for (let start = 0, end = 1; end < path.length; end++) {
        const [from, to] = [path[start], path[end]];
        if (layerOf(from) !== layerOf(to)) {
          const via = vias[Math.min(layerOf(from), layerOf(to))];
          const draw = (cell: Sketch): void =>
            via === 'via2' ? cell.cuts(via, [0], [0]) : cell.contact(via, 0, 0);
          sketch.place(tiles.made(via, {}, draw), x(to), y(to));
        } else if (path[end + 1] - to === to - path[end - 1]) {
          continue;
        } else {
          const layer = layers[layerOf(to)];
          sketch.wire(layer, widthOf(layer), [x(from), x(to)], [y(from), y(to)]);
          if (path[end + 1] === path[end - 1]) padTurn(layer, x(to), y(to), Math.abs(y(to) - y(from)));
        }
        start = end;
      }
    }
  }
  return sketch.cell(`${tiles.prefix}_wiring`);
}
