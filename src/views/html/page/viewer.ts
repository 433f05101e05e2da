import type { Masks } from './data.js';
import { make } from './dom.js';
import { flatten, nextFrame, paint, penOf, runSteps, type FlatLayer, type View } from './paint.js';

interface Picture {
  readonly canvas: HTMLCanvasElement;
  readonly view: View;
}

/** Pixels round the whole layout, which leave room for the pins' names. */
const FIT_MARGIN = 84;
const MOST_PIXELS_PER_UM = 600;
const REST_MILLISECONDS = 90;
const FIRST_PAINT_MILLISECONDS = 250;
const OVERVIEW_PIXELS = { side: 8192, all: 3_000_000 };

/**
 * A layout that pans and zooms. While it moves, a frame only places two finished pictures, one of the whole
 * and one of the last view, so its cost does not grow with the layout. At rest the view is painted afresh.
 */
export class Viewer {
  view: View = { scale: 1, x: 0, y: 0 };
  private readonly layers: readonly FlatLayer[];
  private shown: readonly FlatLayer[];
  private overview?: Picture;
  private detail?: Picture;
  private isFitted = true;
  private isFramePending = false;
  private restTimer?: number;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly masks: Masks,
    /** Draws over the masks, in CSS pixels. */
    private readonly annotate: (pen: CanvasRenderingContext2D, view: View) => void,
  ) {
    this.shown = this.layers = flatten(masks);
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  fit(): void {
    const { clientWidth, clientHeight } = this.canvas;
    const scale = this.fittingScale();
    const [x, y] = [clientWidth - scale * this.masks.width, clientHeight - scale * this.masks.height];
    this.moveTo({ scale, x: x / 2, y: y / 2 });
    this.isFitted = true;
  }

  pan(x: number, y: number): void {
    this.moveTo({ scale: this.view.scale, x: this.view.x + x, y: this.view.y + y });
  }

  /** The point under the given pixel stays there. */
  zoom(factor: number, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2): void {
    const { view } = this;
    const limited = Math.min(view.scale * factor, MOST_PIXELS_PER_UM * this.masks.stepUm);
    const scale = Math.max(limited, this.fittingScale() / 2);
    const ratio = scale / view.scale;
    this.moveTo({ scale, x: x - ratio * (x - view.x), y: y - ratio * (y - view.y) });
  }

  showLayers(isShown: readonly boolean[]): void {
    this.shown = this.layers.filter((_, k) => isShown[k]);
    this.overview = undefined;
    this.repaintAtRest(0);
  }

  redraw(): void {
    if (this.isFramePending) return;
    this.isFramePending = true;
    requestAnimationFrame(() => {
      this.isFramePending = false;
      this.compose();
    });
  }

  private fittingScale(): number {
    const room = (pixels: number): number => Math.max(pixels - 2 * FIT_MARGIN, pixels / 2, 1);
    const { clientWidth, clientHeight } = this.canvas;
    return Math.min(room(clientWidth) / this.masks.width, room(clientHeight) / this.masks.height);
  }

  private resize(): void {
    this.canvas.width = Math.max(1, Math.round(this.canvas.clientWidth * devicePixelRatio));
    this.canvas.height = Math.max(1, Math.round(this.canvas.clientHeight * devicePixelRatio));
    if (this.isFitted) this.fit();
    else this.pan(0, 0);
    // Resizing empties the canvas, which must not show until the next frame.
    this.compose();
  }

  private moveTo(view: View): void {
    this.view = view;
    this.isFitted = false;
    this.redraw();
    this.repaintAtRest(REST_MILLISECONDS);
    if (!this.detail) this.paintAtOnce();
  }

  private repaintAtRest(delay: number): void {
    this.canvas.ariaBusy = 'true';
    clearTimeout(this.restTimer);
    this.restTimer = window.setTimeout(() => void this.repaint(), delay);
  }

  /** The first picture waits for no timer, so that a page which gets only one frame, to be printed or captured, has it. */
  private paintAtOnce(): void {
    clearTimeout(this.restTimer);
    void this.repaint(FIRST_PAINT_MILLISECONDS);
  }

  private async repaint(slice?: number): Promise<void> {
    const { restTimer, view, masks, canvas } = this;
    const isWanted = (): boolean => this.restTimer === restTimer;
    const sharp = make('canvas', { width: canvas.width, height: canvas.height });
    const ratio = devicePixelRatio;
    const inPixels = { scale: ratio * view.scale, x: ratio * view.x, y: ratio * view.y };
    if (!(await runSteps(paint(sharp, this.shown, inPixels), isWanted, slice))) return;
    this.detail = { canvas: sharp, view: inPixels };
    this.compose();
    await nextFrame();

    if (!this.overview) {
      const { side, all } = OVERVIEW_PIXELS;
      const { width, height } = masks;
      const scale = Math.min(side / Math.max(width, height), Math.sqrt(all / (width * height)));
      const whole = make('canvas', { width: Math.ceil(scale * width), height: Math.ceil(scale * height) });
      const wholeView = { scale, x: 0, y: 0 };
      if (!(await runSteps(paint(whole, this.shown, wholeView), isWanted))) return;
      this.overview = { canvas: whole, view: wholeView };
    }
    if (isWanted()) canvas.ariaBusy = 'false';
  }

  private compose(): void {
    const { view } = this;
    const pen = penOf(this.canvas);
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    for (const picture of [this.overview, this.detail]) {
      if (!picture) continue;
      const ratio = view.scale / picture.view.scale;
      const [x, y] = [view.x - ratio * picture.view.x, view.y - ratio * picture.view.y];
      pen.drawImage(picture.canvas, x, y, ratio * picture.canvas.width, ratio * picture.canvas.height);
    }
    this.annotate(pen, view);
  }
}
