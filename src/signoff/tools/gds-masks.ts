import type { Box, Rect } from '../../api/masks.js';
import { IntList, masksFrom, type Masks, type PinLabel } from '../../extract/masks.js';
import { areaOf } from '../../layout/geometry/geometry.js';
import type { CmosTech } from '../../tech/tech.js';
import { readGds } from './read-gds.js';

export function masksInGds(gds: Uint8Array, top: string, tech: CmosTech): Masks {
  const { rects, labels } = readGds(gds, top);
  const steps = (nm: number): number => Math.round(nm / tech.gridNm);
  const byNumber = new Map<string, IntList>();
  for (const { layer, x0, y0, x1, y1 } of rects) {
    const list = byNumber.get(layer) ?? new IntList();
    byNumber.set(layer, list);
    list.push(steps(x0), steps(y0));
    list.push(steps(x1), steps(y1));
  }
  const pins = labels.flatMap(({ text: name, layer, at: [x, y] }): PinLabel[] => {
    const [role, own] =
      Object.entries(tech.layers).find(([, each]) => (each?.label ?? each?.gds)?.join() === layer) ?? [];
    if (!role || !own) return [];
    // Only the supplies' shapes are ever asked for, and each takes a pass over the masks.
    const isSupply = name === tech.power.vdd || name === tech.power.gnd;
    const pin = isSupply ? centredOn(rects, (own.pin ?? own.gds).join(), x, y, tech.gridNm) : undefined;
    const shape = pin && { x0: steps(pin.x0), y0: steps(pin.y0), x1: steps(pin.x1), y1: steps(pin.y1) };
    return [{ name, role, x: steps(x), y: steps(y), shape }];
  });
  return masksFrom(byNumber, pins, tech);
}

/** A pin's label stands at its centre, which tells it from other metal where a process has no layer for pins. */
function centredOn(
  rects: readonly Rect[],
  layer: string,
  x: number,
  y: number,
  slack: number,
): Box | undefined {
  return rects
    .filter(
      (rect) =>
        rect.layer === layer &&
        Math.abs(rect.x0 + rect.x1 - 2 * x) <= slack &&
        Math.abs(rect.y0 + rect.y1 - 2 * y) <= slack,
    )
    .sort((a, b) => areaOf(b) - areaOf(a))
    .at(0);
}
