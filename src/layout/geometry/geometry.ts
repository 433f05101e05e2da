import type { Box, Cell, Rect } from '../../api/masks.js';

export type Span = readonly [number, number];

export function box([xa, xb]: Span, [ya, yb]: Span): Box {
  return { x0: Math.min(xa, xb), y0: Math.min(ya, yb), x1: Math.max(xa, xb), y1: Math.max(ya, yb) };
}

/** An odd length has its spare step on the high side. */
export function centred(centre: number, length: number): Span {
  const low = centre - Math.floor(length / 2);
  return [low, low + length];
}

export function widened([a, b]: Span, margin: number): Span {
  return [Math.min(a, b) - margin, Math.max(a, b) + margin];
}

export function grown({ x0, y0, x1, y1 }: Box, margin: number): Box {
  return box(widened([x0, x1], margin), widened([y0, y1], margin));
}

export function shifted<Shape extends Box>(shape: Shape, x: number, y: number): Shape {
  return { ...shape, x0: shape.x0 + x, y0: shape.y0 + y, x1: shape.x1 + x, y1: shape.y1 + y };
}

export function transposed<Shape extends Box>(shape: Shape): Shape {
  return { ...shape, x0: shape.y0, y0: shape.x0, x1: shape.y1, y1: shape.x1 };
}

export function areaOf({ x0, y0, x1, y1 }: Box): number {
  return (x1 - x0) * (y1 - y0);
}

const ORIENTATIONS = {
  transposed: { suffix: '_t', map: (x: number, y: number): Span => [y, x] },
  flippedX: { suffix: '_x', map: (x: number, y: number): Span => [0 - x, y] },
  flippedY: { suffix: '_y', map: (x: number, y: number): Span => [x, 0 - y] },
};

export function oriented(cell: Cell, orientation: keyof typeof ORIENTATIONS): Cell {
  const { suffix, map } = ORIENTATIONS[orientation];
  const done = new Map<Cell, Cell>();
  const turn = (original: Cell): Cell => {
    const turned = done.get(original) ?? {
      name: original.name + suffix,
      rects: original.rects.map(({ layer, x0, y0, x1, y1 }) => {
        const [low, high] = [map(x0, y0), map(x1, y1)];
        return { layer, ...box([low[0], high[0]], [low[1], high[1]]) };
      }),
      instances: original.instances.map((instance) => {
        const [x, y] = map(instance.x, instance.y);
        return { cell: turn(instance.cell), x, y };
      }),
    };
    done.set(original, turned);
    return turned;
  };
  return turn(cell);
}

/** Every distinct cell, each after those that it uses. */
export function cellsOf(top: Cell): Cell[] {
  const found = new Map<string, Cell>();
  const visit = (cell: Cell): void => {
    if (found.has(cell.name)) return;
    for (const instance of cell.instances) visit(instance.cell);
    found.set(cell.name, cell);
  };
  visit(top);
  return [...found.values()];
}

/** Visits every rectangle, with the offset at which it lies. */
export function forEachRect(
  cell: Cell,
  visit: (rect: Rect, x: number, y: number) => void,
  x = 0,
  y = 0,
): void {
  for (const rect of cell.rects) visit(rect, x, y);
  for (const instance of cell.instances) forEachRect(instance.cell, visit, x + instance.x, y + instance.y);
}

/** The box around all the shapes of one layer. */
export function extentOf(cell: Cell, layer: string): Rect {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  forEachRect(cell, (rect, x, y) => {
    if (rect.layer !== layer) return;
    [x0, y0] = [Math.min(x0, rect.x0 + x), Math.min(y0, rect.y0 + y)];
    [x1, y1] = [Math.max(x1, rect.x1 + x), Math.max(y1, rect.y1 + y)];
  });
  return { layer, x0, y0, x1, y1 };
}
