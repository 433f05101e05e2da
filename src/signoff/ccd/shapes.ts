import Flatbush from 'flatbush';
import type { Box } from '../../api/masks.js';
import { areaOf } from '../../layout/geometry/geometry.js';

function overlap(a: Box, b: Box): { readonly width: number; readonly height: number } {
  return {
    width: Math.min(a.x1, b.x1) - Math.max(a.x0, b.x0),
    height: Math.min(a.y1, b.y1) - Math.max(a.y0, b.y0),
  };
}

function overlaps(a: Box, b: Box): boolean {
  return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

function common(a: Box, b: Box): Box {
  const [x0, y0] = [Math.max(a.x0, b.x0), Math.max(a.y0, b.y0)];
  return { x0, y0, x1: Math.min(a.x1, b.x1), y1: Math.min(a.y1, b.y1) };
}

function without(whole: Box, hole: Box): Box[] {
  if (!overlaps(whole, hole)) return [whole];
  const { x0, y0, x1, y1 } = common(whole, hole);
  return [
    { ...whole, y1: y0 },
    { ...whole, y0: y1 },
    { x0: whole.x0, y0, x1: x0, y1 },
    { x0: x1, y0, x1: whole.x1, y1 },
  ].filter((part) => areaOf(part) > 0);
}

function withoutAll(whole: Box, holes: readonly Box[]): Box[] {
  return holes.reduce((parts, hole) => parts.flatMap((part) => without(part, hole)), [whole]);
}

/** Overlaps count once. */
export function coveredArea(boxes: readonly Box[]): number {
  return boxes
    .flatMap((box, k) => withoutAll(box, boxes.slice(0, k)))
    .reduce((sum, box) => sum + areaOf(box), 0);
}

/** Disjoint sets of the numbers from 0. */
export class Partition {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = Int32Array.from({ length: count }, (_, member) => member);
  }

  rootOf(member: number): number {
    const { parents } = this;
    let at = member;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  }

  join(a: number, b: number): void {
    const roots = [this.rootOf(a), this.rootOf(b)];
    this.parents[Math.max(...roots)] = Math.min(...roots);
  }
}

/** An area of a mask, as rectangles that may overlap. */
export class Shapes {
  private index?: Flatbush;

  constructor(readonly boxes: readonly Box[]) {}

  /** The positions of the rectangles that share some area with a box. */
  over(box: Box): number[] {
    return this.near(box).filter((position) => overlaps(box, this.boxes[position]));
  }

  /** Those that share some area or a length of edge. A corner alone joins nothing. */
  touching(box: Box): number[] {
    return this.near(box).filter((position) => {
      const { width, height } = overlap(box, this.boxes[position]);
      return width + height > 0;
    });
  }

  /** Those that meet a box in any way, which may be a point. */
  near({ x0, y0, x1, y1 }: Box): number[] {
    if (this.boxes.length === 0) return [];
    if (!this.index) {
      this.index = new Flatbush(this.boxes.length);
      for (const box of this.boxes) this.index.add(box.x0, box.y0, box.x1, box.y1);
      this.index.finish();
    }
    return this.index.search(x0, y0, x1, y1);
  }

  /** The parts of a box that lie outside these shapes. */
  uncovered(box: Box): Box[] {
    const holes = this.over(box).map((position) => this.boxes[position]);
    return withoutAll(box, holes);
  }

  and(other: Shapes): Shapes {
    return new Shapes(this.boxes.flatMap((box) => other.over(box).map((k) => common(box, other.boxes[k]))));
  }

  minus(other: Shapes): Shapes {
    return new Shapes(this.boxes.flatMap((box) => other.uncovered(box)));
  }

  /** Joins the rectangles that touch. Their numbers in the partition start at `first`. */
  connect(partition: Partition, first: number): void {
    this.boxes.forEach((box, position) => {
      for (const other of this.touching(box)) partition.join(first + position, first + other);
    });
  }
}
