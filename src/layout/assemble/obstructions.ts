import { layerOf, type Process } from '../../tech/tech.js';
import { box, type Rect } from '../geometry/geometry.js';
import type { PinShape } from '../geometry/layout.js';

/**
 * Blocks each layer wholly, but for the strips along the outline that hold pins. A block keeps its
 * layer's spacing from them, since Magic would take one that touched for a short.
 */
export function obstructionsOf(
  layers: readonly string[],
  pins: readonly PinShape[],
  width: number,
  height: number,
  process: Process,
): Rect[] {
  return layers.map((layer) => {
    const space = layerOf(process, layer).space ?? 0;
    let [x0, y0, x1, y1] = [0, 0, width, height];
    for (const pin of pins.filter((shape) => shape.layer === layer)) {
      const isBar = pin.y1 - pin.y0 === height;
      if (isBar && pin.x0 + pin.x1 < width) x0 = Math.max(x0, pin.x1 + space);
      else if (isBar) x1 = Math.min(x1, pin.x0 - space);
      else if (pin.y0 === 0) y0 = Math.max(y0, pin.y1 + space);
      else y1 = Math.min(y1, pin.y0 - space);
    }
    return { layer, ...box([x0, x1], [y0, y1]) };
  });
}
