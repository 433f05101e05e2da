import type { Box, Cell, Instance, Rect } from '../../api/masks.js';
import { contactPads, mayStackVias } from '../../tech/pads.js';
import { implantMargins, type CmosTech, type Contact } from '../../tech/tech.js';
import { box, centred, grown, widened, type Span } from './geometry.js';

export type Axis = 'x' | 'y';

/** Diffusion of a stated type, which brings its implant and well along. */
const DOPED = {
  nDiffusion: { layer: 'diffusion', implant: 'nImplant', well: 'pwell', rule: 'wellPastDiffusion' },
  pDiffusion: { layer: 'diffusion', implant: 'pImplant', well: 'nwell', rule: 'wellPastDiffusion' },
  nTap: { layer: 'tap', implant: 'nImplant', well: 'nwell', rule: 'wellPastTap' },
  pTap: { layer: 'tap', implant: 'pImplant', well: 'pwell', rule: 'wellPastTap' },
} as const;

export type Doped = keyof typeof DOPED;

export function isDoped(name: string): name is Doped {
  return Object.hasOwn(DOPED, name);
}

/**
 * Collects the shapes of one cell. Magic works out what a shape is cell by cell, so every diffusion and
 * contact is drawn whole, with all the layers that make it up.
 */
export class Sketch {
  private readonly rects: Rect[] = [];
  private readonly instances: Instance[] = [];

  constructor(readonly tech: CmosTech) {}

  rect(layer: string, x: Span, y: Span): void {
    const shape = box(x, y);
    if (!isDoped(layer)) {
      this.add(layer, shape);
      return;
    }
    this.add(DOPED[layer].layer, shape);
    this.surround(layer, x, y);
  }

  /** The implant and the well that such diffusion would need, to blanket a region of tiles. */
  surround(doped: Doped, x: Span, y: Span): void {
    const { implant, layer } = DOPED[doped];
    this.add(implant, grown(box(x, y), implantMargins(this.tech)[layer]));
    this.well(doped, x, y);
  }

  well(doped: Doped, x: Span, y: Span): void {
    const { well, rule } = DOPED[doped];
    this.add(well, grown(box(x, y), this.tech.rules[rule]));
  }

  /** A straight wire between two points, with square ends. */
  wire(layer: string, width: number, [xa, xb]: Span, [ya, yb]: Span): void {
    const padded = (a: number, b: number): Span => [
      centred(Math.min(a, b), width)[0],
      centred(Math.max(a, b), width)[1],
    ];
    this.rect(layer, padded(xa, xb), padded(ya, yb));
  }

  /** Given a span for y, it holds as many cuts as fit there. */
  contact(kind: Contact | Doped, x: number, y: number | Span, along: Axis = 'x'): void {
    const contact = isDoped(kind) ? DOPED[kind].layer : kind;
    const { cut, cutSize, cutSpace, pads } = contactPads(this.tech, contact);
    const [low, high] = typeof y === 'number' ? [y, y] : y;
    const pitch = cutSize + cutSpace;
    const count = Math.max(1, Math.floor((high - low - pads[0].long) / pitch) + 1);
    const first = Math.floor((low + high - (count - 1) * pitch) / 2);
    for (let k = 0; k < count; k++) this.rect(cut, centred(x, cutSize), centred(first + k * pitch, cutSize));
    pads.forEach(({ layer, short, long }, position) => {
      const [width, height] = along === 'x' ? [long, short] : [short, long];
      const [bottom, top] = centred(first, height);
      const drawn = position === 0 && isDoped(kind) ? kind : layer;
      this.rect(drawn, centred(x, width), [bottom, top + (count - 1) * pitch]);
    });
  }

  /** An array of cuts under one pair of pads, which are no larger than the enclosure asks and so need a wire to join. */
  cuts(via: Contact, xs: readonly number[], ys: readonly number[]): void {
    const { cut, cutSize } = contactPads(this.tech, via);
    for (const x of xs) for (const y of ys) this.rect(cut, centred(x, cutSize), centred(y, cutSize));
    const around = (places: readonly number[], enclosure: number): Span =>
      widened(
        [centred(Math.min(...places), cutSize)[0], centred(Math.max(...places), cutSize)[1]],
        enclosure,
      );
    const isRow = ys.length === 1 && xs.length > 1;
    for (const [layer, enclosures] of Object.entries<readonly number[]>(this.tech.contacts[via] ?? {})) {
      const least = Math.ceil(((this.tech.layers[layer]?.width ?? 0) - cutSize) / 2);
      const [all, ends] = [Math.max(least, enclosures[0]), Math.max(least, ...enclosures)];
      this.rect(layer, around(xs, isRow ? ends : all), around(ys, isRow ? all : ends));
    }
  }

  /** Brings the pad between two stacked vias up to its layer's least area, where it falls short. It grows along y, to one side or both. */
  island(layer: string, x: number, y: number, width: number, toward = 0): void {
    if (mayStackVias(this.tech)) return;
    const length = Math.ceil((this.tech.layers[layer]?.area ?? 0) / width);
    const near = y - (toward * contactPads(this.tech, 'via0').pads[1].short) / 2;
    this.rect(layer, centred(x, width), toward === 0 ? centred(y, length) : [near, near + toward * length]);
  }

  place(cell: Cell, x: number, y: number): void {
    this.instances.push({ cell, x, y });
  }

  cell(name: string): Cell {
    return { name, rects: this.rects, instances: this.instances };
  }

  /** Layers that a process does without, such as a p-well, are left out. */
  private add(layer: string, shape: Box): void {
    if (this.tech.layers[layer] && shape.x0 < shape.x1 && shape.y0 < shape.y1)
      this.rects.push({ layer, ...shape });
  }
}
