import type { DatasheetData, Patch, Signal } from './data.js';
import type { Pixel } from './gestures.js';
import type { View } from './paint.js';

const INK_COLOUR = '#1c2330';
const KIND_COLOURS = ['#0072f0', '#f08000', '#00a050', '#c0209c', '#7050d0'];
const PIN_FONT_PIXELS = 11;
const LEAST_PIN_PIXELS = 6;
const MOST_NAME_SHIFT = 16;
/** Traces are thinner than their pitch, and the pointer should not fall between two. */
const TRACE_REACH = 1.3;

/** What is drawn over the masks: the lit nets, the pins' names and whatever is pointed at. */
export class Overlay {
  values: ReadonlyMap<string, number> = new Map();
  isLighting = true;
  pointedAt: readonly Patch[] = [];
  readonly colours: ReadonlyMap<string, string>;
  private readonly signals: ReadonlyMap<string, Signal>;
  private readonly titles: ReadonlyMap<string, string>;
  private readonly pinsLeftToRight: readonly Patch[];

  constructor(private readonly data: DatasheetData) {
    const kinds = [...new Set(data.signals.map(({ kind }) => kind))];
    this.colours = new Map(kinds.map((kind, k) => [kind, KIND_COLOURS[k % KIND_COLOURS.length]]));
    this.signals = new Map(data.signals.map((signal) => [signal.net, signal]));
    this.titles = new Map(data.titles);
    this.pinsLeftToRight = data.pins.toSorted((a, b) => a.x - b.x);
  }

  /** Notes the nets under a pixel, and gives a heading and a detail for each, and for the block. */
  point(at: Pixel | undefined, view: View): (readonly [heading: string, detail: string])[] {
    const isHit = (patch: Patch, leastPixels: number): boolean => {
      const [x, y, width, height] = inView(patch, view, leastPixels);
      return at !== undefined && at.x >= x && at.x < x + width && at.y >= y && at.y < y + height;
    };
    this.pointedAt = [
      ...this.data.traces.filter((trace) =>
        isHit(trace, TRACE_REACH * view.scale * Math.min(trace.width, trace.height)),
      ),
      ...this.data.pins.filter((pin) => isHit(pin, LEAST_PIN_PIXELS)),
    ];
    const nets = [...new Set(this.pointedAt.map(({ name }) => name))].map((net) => {
      const [signal, value] = [this.signals.get(net), this.values.get(net)];
      const title = signal?.title ?? this.titles.get(net) ?? net;
      return [value === undefined ? title : `${title} = ${value}`, signal?.detail ?? ''] as const;
    });
    const block = this.data.regions.find((region) => isHit(region, 0));
    return block ? [...nets, ['', block.name]] : nets;
  }

  draw(pen: CanvasRenderingContext2D, view: View): void {
    const outline = inView({ ...this.data.masks, x: 0, y: 0 }, view, 0);
    if (this.isLighting) {
      pen.fillStyle = 'rgb(255 255 255 / 45%)';
      pen.fillRect(...outline);
      this.light(pen, view, this.data.traces, 1.5);
      this.light(pen, view, this.data.pins, LEAST_PIN_PIXELS);
    }
    pen.strokeStyle = INK_COLOUR;
    pen.strokeRect(...outline);
    pen.lineWidth = 2;
    for (const patch of this.pointedAt) pen.strokeRect(...inView(patch, view, 2));
    this.namePins(pen, view);
  }

  private colourOf(net: string): string {
    return this.colours.get(this.signals.get(net)?.kind ?? '') ?? INK_COLOUR;
  }

  private light(
    pen: CanvasRenderingContext2D,
    view: View,
    patches: readonly Patch[],
    leastPixels: number,
  ): void {
    pen.globalAlpha = 0.7;
    for (const patch of patches) {
      if (!this.values.get(patch.name)) continue;
      pen.fillStyle = this.colourOf(patch.name);
      pen.fillRect(...inView(patch, view, leastPixels));
    }
    pen.globalAlpha = 1;
  }

  /** Above or below the outline, whichever is nearer. A name with no room waits for a closer zoom. */
  private namePins(pen: CanvasRenderingContext2D, view: View): void {
    const { height } = this.data.masks;
    const freeFrom = { above: -Infinity, below: -Infinity };
    pen.rotate(-Math.PI / 2);
    pen.lineWidth = 0.5;
    pen.textBaseline = 'middle';
    for (const pin of this.pinsLeftToRight) {
      const side = 2 * pin.y + pin.height > height ? 'below' : 'above';
      const pinX = view.x + view.scale * (pin.x + pin.width / 2);
      const x = Math.max(pinX, freeFrom[side]);
      if (x > pinX + MOST_NAME_SHIFT) continue;
      freeFrom[side] = x + PIN_FONT_PIXELS - 1;
      const isLit = this.isLighting && Boolean(this.values.get(pin.name));
      pen.font = `${isLit ? 'bold ' : ''}${PIN_FONT_PIXELS}px monospace`;
      pen.fillStyle = isLit ? this.colourOf(pin.name) : '#667085';
      pen.textAlign = side === 'below' ? 'right' : 'left';
      const [edge, outward] = side === 'below' ? [-(view.y + view.scale * height), -1] : [-view.y, 1];
      pen.fillText(pin.name, edge + 10 * outward, x);
      pen.beginPath();
      pen.moveTo(edge, pinX);
      pen.lineTo(edge + 8 * outward, x);
      pen.stroke();
    }
  }
}

/** In pixels, grown about its centre if it is too small to see. */
function inView(
  patch: Omit<Patch, 'name'>,
  view: View,
  leastPixels: number,
): [x: number, y: number, width: number, height: number] {
  const [width, height] = [patch.width, patch.height].map((side) => Math.max(view.scale * side, leastPixels));
  const [x, y] = [patch.x + patch.width / 2, patch.y + patch.height / 2];
  return [view.x + view.scale * x - width / 2, view.y + view.scale * y - height / 2, width, height];
}
