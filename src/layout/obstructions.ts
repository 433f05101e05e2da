import { box, type Rect } from './geometry.js';
import type { PinShape } from './layout.js';

/**
 * Blocks each layer wholly, but for the strips along the outline that hold pins. A block touches the
 * inner ends of its pins, so that the wires behind them are covered too.
 */
export function obstructionsOf(
  layers: readonly string[],
  pins: readonly PinShape[],
  width: number,
  height: number,
): Rect[] {
  return layers.map((layer) => {
    let [x0, y0, x1, y1] = [0, 0, width, height];
    for (const pin of pins.filter((shape) => shape.layer === layer)) {
      const isBar = pin.y1 - pin.y0 === height;
      if (isBar && pin.x0 === 0) x0 = Math.max(x0, pin.x1);
      else if (isBar) x1 = Math.min(x1, pin.x0);
      else if (pin.y0 === 0) y0 = Math.max(y0, pin.y1);
      else y1 = Math.min(y1, pin.y0);
    }
    return { layer, ...box([x0, x1], [y0, y1]) };
  });
}
