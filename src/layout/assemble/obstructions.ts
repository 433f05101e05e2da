import type { Box, PinShape, Process, Rect } from '../../api/masks.js';
import { layerOf } from '../../tech/tech.js';
import { box, grown } from '../geometry/geometry.js';

/**
 * Blocks each layer wholly, but for its pins and the strips along the outline that hold them. A block keeps the
 * spacing of wide metal from them, which is what a router takes it for.
 */
export function obstructionsOf(
  layers: readonly string[],
  pins: readonly PinShape[],
  width: number,
  height: number,
  process: Process,
): Rect[] {
  return layers.flatMap((layer) => {
    const { space = 0, wideSpace = space } = layerOf(process, layer);
    let [x0, y0, x1, y1] = [0, 0, width, height];
    const inner: PinShape[] = [];
    for (const pin of pins.filter((shape) => shape.layer === layer)) {
      const isBar = pin.y1 - pin.y0 === height;
      if (isBar && pin.x0 + pin.x1 < width) x0 = Math.max(x0, pin.x1 + wideSpace);
      else if (isBar) x1 = Math.min(x1, pin.x0 - wideSpace);
      else if (pin.y0 === 0) y0 = Math.max(y0, pin.y1 + wideSpace);
      else if (pin.y1 === height) y1 = Math.min(y1, pin.y0 - wideSpace);
      else inner.push(pin);
    }
    const blocks: Box[] = [];
    for (const pin of inner.sort((a, b) => a.y0 - b.y0)) {
      const clear = grown(pin, wideSpace);
      blocks.push(
        { x0, x1, y0, y1: clear.y0 },
        { ...clear, x0, x1: clear.x0 },
        { ...clear, x0: clear.x1, x1 },
      );
      y0 = clear.y1;
    }
    return [...blocks, { x0, y0, x1, y1 }]
      .filter((block) => block.x0 < block.x1 && block.y0 < block.y1)
      .map((block) => ({
        layer,
        ...box([block.x0, block.x1], [Math.max(0, block.y0), Math.min(height, block.y1)]),
      }));
  });
}
