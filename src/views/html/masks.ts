import { cellsOf } from '../../layout/geometry/geometry.js';
import { micrometres } from '../../tech/tech.js';
import type { Drawn } from '../macro.js';
import type { MaskLayer, Masks } from './page/data.js';

const USUAL_OPACITY = 0.6;

/** The layout for a page's script. Roles that share a mask share a layer, and unused ones have none. */
export function masksOf({ layout, tech }: Pick<Drawn, 'layout' | 'tech'>): Masks {
  const cells = cellsOf(layout.top);
  const used = new Set(cells.flatMap((cell) => cell.rects.map((rect) => rect.layer)));
  const layers: MaskLayer[] = [];
  const layerOfRole = new Map<string, number>();
  for (const [role, layer] of Object.entries(tech.layers)) {
    if (!layer || role === 'boundary' || !used.has(role)) continue;
    const { name, colour, opacity = USUAL_OPACITY } = layer;
    const known = layers.findIndex((other) => other.name === name);
    layerOfRole.set(role, known >= 0 ? known : layers.push({ name, colour, opacity }) - 1);
  }
  const cellOfName = new Map(cells.map(({ name }, k) => [name, k]));
  return {
    width: layout.width,
    height: layout.height,
    stepUm: micrometres(tech, 1),
    layers,
    cells: cells.map(({ rects, instances }) => ({
      rects: rects.flatMap(({ layer: role, x0, y0, x1, y1 }) => {
        const layer = layerOfRole.get(role);
        return layer === undefined ? [] : [layer, x0, y0, x1 - x0, y1 - y0];
      }),
      instances: instances.flatMap(({ cell, x, y }) => [cellOfName.get(cell.name) as number, x, y]),
    })),
  };
}
