import type { Box, Layout, Process } from '../api/masks.js';
import { forEachRect } from '../layout/geometry/geometry.js';

/** Rectangles as x0, y0, x1, y1 by turns, in grid steps. A large macro has millions. */
export type Boxes = Int32Array;

/** Flat masks. They know nothing of what they draw, so a GDS file gives the same as the layout that it came from. */
export interface Masks {
  /** All that lies on the GDS layers of some roles. */
  boxes(...roles: readonly string[]): Boxes;
  readonly labels: readonly PinLabel[];
}

export interface PinLabel {
  readonly name: string;
  readonly role: string;
  readonly x: number;
  readonly y: number;
  /** The metal that is the pin, where that is known. */
  readonly shape?: Box;
}

/** A list of integers that grows. */
export class IntList {
  length = 0;
  private values = new Int32Array(256);

  push(a: number, b: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = a;
    this.values[this.length++] = b;
  }

  set(position: number, value: number): void {
    this.values[position] = value;
  }

  get array(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** `byNumber` is keyed by a layer's GDS number and type, with a comma between. */
export function masksFrom(
  byNumber: ReadonlyMap<string, IntList>,
  labels: Masks['labels'],
  { layers }: Process,
): Masks {
  return {
    labels,
    boxes(...roles) {
      const numbers = new Set(roles.flatMap((role) => layers[role]?.gds.join() ?? []));
      const parts = [...numbers].flatMap((number) => byNumber.get(number)?.array ?? []);
      if (parts.length === 1) return parts[0];
      const all = new Int32Array(parts.reduce((length, part) => length + part.length, 0));
      parts.reduce((offset, part) => (all.set(part, offset), offset + part.length), 0);
      return all;
    },
  };
}

/** Implants and the like carry no current. */
const CONDUCTING = /^(nwell|diffusion|tap|poly|(diffusion|poly)Cut|metal\d|via\d)$/;

export function masksOf({ top, pins }: Pick<Layout, 'top' | 'pins'>, process: Process): Masks {
  const byNumber = new Map<string, IntList>();
  const byRole = new Map<string, IntList>();
  for (const [role, layer] of Object.entries(process.layers)) {
    if (!layer || !CONDUCTING.test(role)) continue;
    const list = byNumber.get(layer.gds.join()) ?? new IntList();
    byNumber.set(layer.gds.join(), list);
    byRole.set(role, list);
  }
  forEachRect(top, ({ layer, x0, y0, x1, y1 }, x, y) => {
    const list = byRole.get(layer);
    list?.push(x0 + x, y0 + y);
    list?.push(x1 + x, y1 + y);
  });
  const labels = pins.map(({ name, layer, x0, y0, x1, y1 }) => ({
    name,
    role: layer,
    x: (x0 + x1) >> 1,
    y: (y0 + y1) >> 1,
    shape: { x0, y0, x1, y1 },
  }));
  return masksFrom(byNumber, labels, process);
}
