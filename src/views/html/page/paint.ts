import type { MaskLayer, Masks } from './data.js';
import { make } from './dom.js';

/** A point of the layout, with y downward, lies at pixel `scale * point + offset`. */
export interface View {
  readonly scale: number;
  readonly x: number;
  readonly y: number;
}

export interface FlatLayer extends MaskLayer {
  /** Four numbers each: left, top, width, height. */
  readonly rects: readonly number[];
}

const RECTS_PER_STEP = 2000;
/** What painting may take of a frame. */
const FRAME_MILLISECONDS = 8;

export function flatten({ layers, cells, height }: Masks): FlatLayer[] {
  const flat = layers.map((layer) => ({ ...layer, rects: [] as number[] }));
  const visit = (cell: number, x: number, y: number): void => {
    const { rects, instances } = cells[cell];
    for (let k = 0; k < rects.length; k += 5) {
      const top = height - (y + rects[k + 2] + rects[k + 4]);
      flat[rects[k]].rects.push(x + rects[k + 1], top, rects[k + 3], rects[k + 4]);
    }
    for (let k = 0; k < instances.length; k += 3)
      visit(instances[k], x + instances[k + 1], y + instances[k + 2]);
  };
  visit(cells.length - 1, 0, 0);
  return flat;
}

export function penOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('this browser cannot draw on a canvas');
  return pen;
}

/** Paints in short steps. A layer is first drawn solid on a sheet of its own, so its overlaps are no darker. */
export function* paint(canvas: HTMLCanvasElement, layers: readonly FlatLayer[], view: View): Generator<void> {
  const { width, height } = canvas;
  const [pen, sheet] = [penOf(canvas), penOf(make('canvas', { width, height }))];
  pen.fillStyle = '#ffffff';
  pen.fillRect(0, 0, width, height);
  for (const { rects, colour, opacity } of layers) {
    sheet.clearRect(0, 0, width, height);
    sheet.fillStyle = colour;
    let drawn = 0;
    for (let k = 0; k < rects.length; k += 4) {
      const x = view.scale * rects[k] + view.x;
      const y = view.scale * rects[k + 1] + view.y;
      const across = view.scale * rects[k + 2];
      const down = view.scale * rects[k + 3];
      if (x > width || y > height || x + across < 0 || y + down < 0) continue;
      sheet.fillRect(x, y, across, down);
      if (++drawn % RECTS_PER_STEP === 0) yield;
    }
    pen.globalAlpha = opacity;
    if (drawn > 0) pen.drawImage(sheet.canvas, 0, 0);
    yield;
  }
  pen.globalAlpha = 1;
}

export function nextFrame(): Promise<number> {
  return new Promise((resume) => requestAnimationFrame(resume));
}

/** Spreads steps over frames. False if they were given up because their result was no longer wanted. */
export async function runSteps(
  steps: Iterator<void>,
  isWanted: () => boolean,
  milliseconds = FRAME_MILLISECONDS,
): Promise<boolean> {
  while (isWanted()) {
    const deadline = performance.now() + milliseconds;
    while (performance.now() < deadline) if (steps.next().done) return true;
    await nextFrame();
  }
  return false;
}

/** The longest of 1, 2 or 5 times a power of ten micrometres that fits a scale bar. */
export function showScale(bar: HTMLElement, pixelsPerUm: number): void {
  const most = 120 / pixelsPerUm;
  const decade = 10 ** Math.floor(Math.log10(most));
  const length = [5, 2].map((step) => step * decade).find((candidate) => candidate <= most) ?? decade;
  bar.style.width = `${length * pixelsPerUm}px`;
  bar.textContent = `${Number(length.toPrecision(1))} µm`;
}
