import { registerWindow, SVG, type Container, type Svg } from '@svgdotjs/svg.js';
import { createSVGWindow } from 'svgdom';
import type { Layout, Process } from '../api/masks.js';
import { forEachRect } from '../layout/geometry/geometry.js';
import { micrometres } from '../tech/tech.js';
import type { Drawn } from './macro.js';

/** One mask, flattened into a single path so that its overlaps are painted once. y points down. */
export interface LayerPicture {
  readonly name: string;
  readonly colour: string;
  readonly opacity: number;
  readonly path: string;
}

const INK = '#222222';
/** A glyph's width in the monospace font, as a share of its size. */
const GLYPH = 0.62;
const LONGER_SIDE_PIXELS = 1000;

export function layerPictures(layout: Layout, process: Process): LayerPicture[] {
  const paths = new Map<string, string[]>();
  forEachRect(layout.top, ({ layer, x0, y0, x1, y1 }, x, y) => {
    const parts = paths.get(layer) ?? [];
    paths.set(layer, parts);
    parts.push(`M${x0 + x} ${layout.height - y1 - y}h${x1 - x0}v${y1 - y0}h${x0 - x1}z`);
  });
  const pictures = new Map<string, LayerPicture>();
  for (const [role, layer] of Object.entries(process.layers)) {
    if (!layer || role === 'boundary' || !paths.has(role)) continue;
    const path = (pictures.get(layer.name)?.path ?? '') + [...new Set(paths.get(role))].join('');
    pictures.set(layer.name, { name: layer.name, colour: layer.colour, opacity: layer.opacity ?? 0.6, path });
  }
  return [...pictures.values()];
}

export function newDrawing(): Svg {
  const window = createSVGWindow();
  registerWindow(window, window.document);
  return SVG(window.document.documentElement) as unknown as Svg;
}

export function drawLayers(parent: Container, pictures: readonly LayerPicture[]): void {
  for (const { name, colour, opacity, path } of pictures) {
    parent.element('path').attr({ 'data-layer': name, fill: colour, 'fill-opacity': opacity, d: path });
  }
}

/** svg.js escapes the words, so they stay text. */
export function addText(parent: Container, words: string, attributes: Record<string, string | number>): void {
  parent.element('text').words(words).attr(attributes);
}

/** The layout in its layers' colours, with pin names, a legend and a scale bar. Units are grid steps. */
export function writeSvg({ name, layout, tech }: Drawn): string {
  const { width, height } = layout;
  const pictures = layerPictures(layout, tech);
  const size = Math.max(width, height) / 55;
  const pinSize = Math.min(size, 0.9 * closestPins(layout));
  const signalPins = layout.pins.filter((pin) => pin.y1 - pin.y0 < height);
  const nameRoom = (atBottom: boolean): number =>
    pinSize *
    (1 +
      GLYPH * Math.max(0, ...signalPins.map((pin) => ((pin.y0 === 0) === atBottom ? pin.name.length : 0))));
  const title = `${name}  ${tech.name}  ${micrometres(tech, width)} x ${micrometres(tech, height)} um`;
  const legendX = width + 3 * size;
  const legendWidth = size * (3 + GLYPH * Math.max(10, ...pictures.map((picture) => picture.name.length)));
  const [left, top] = [-2.5 * size, -nameRoom(false) - 3 * size];
  const right = Math.max(legendX + legendWidth, size * (1 + GLYPH * title.length));
  const bottom = Math.max(height + nameRoom(true), 1.6 * size * (pictures.length + 3)) + size;
  const view = { x: left, y: top, width: right - left, height: bottom - top };

  const drawing = newDrawing();
  const pixels = LONGER_SIDE_PIXELS / Math.max(view.width, view.height);
  drawing.size(Math.ceil(view.width * pixels), Math.ceil(view.height * pixels));
  drawing
    .viewbox(left, top, view.width, view.height)
    .attr({ 'font-family': 'monospace', 'font-size': size, fill: INK });
  drawing.element('title').words(title);
  drawing.element('rect').attr({ ...view, fill: '#ffffff' });
  addText(drawing, title, { x: 0, y: top + 1.8 * size, 'font-weight': 'bold' });
  drawLayers(drawing.group().id('layers'), pictures);
  drawing.element('rect').attr({ width, height, fill: 'none', stroke: INK, 'stroke-width': size / 16 });
  drawPinNames(drawing.group().id('pins'), layout, pinSize, size);

  const legend = drawing.group().id('legend');
  pictures.toReversed().forEach(({ name: layer, colour, opacity }, row) => {
    const y = 1.6 * size * row;
    legend
      .element('rect')
      .attr({ x: legendX, y, width: 1.4 * size, height: size, fill: colour, 'fill-opacity': opacity });
    addText(legend, layer, { x: legendX + 2 * size, y: y + 0.85 * size });
  });
  drawScale(
    drawing.group().id('scale'),
    tech,
    legendX,
    1.6 * size * (pictures.length + 1),
    legendWidth - size,
    size,
  );
  return `${drawing.svg()}\n`;
}

function closestPins({ pins }: Layout): number {
  const sorted = pins.toSorted((a, b) => a.y0 - b.y0 || a.y1 - b.y1 || a.x0 - b.x0);
  const gaps = sorted
    .slice(1)
    .map((pin, k) => (pin.y0 === sorted[k].y0 && pin.y1 === sorted[k].y1 ? pin.x0 - sorted[k].x0 : Infinity));
  return Math.min(Infinity, ...gaps);
}

function drawPinNames(
  parent: Container,
  { pins, width, height }: Layout,
  pinSize: number,
  size: number,
): void {
  for (const { name, x0, y0, x1, y1 } of pins) {
    const isBar = y1 - y0 === height;
    const [x, y] = isBar
      ? [x0 + x1 < width ? -0.6 * size : width + 1.3 * size, height / 2]
      : [(x0 + x1) / 2 + 0.3 * pinSize, y0 === 0 ? height + pinSize / 2 : -pinSize / 2];
    addText(parent, name, {
      transform: `translate(${x} ${y}) rotate(-90)`,
      'font-size': isBar ? size : pinSize,
      'text-anchor': isBar ? 'middle' : y0 === 0 ? 'end' : 'start',
    });
  }
}

function drawScale(
  parent: Container,
  process: Process,
  x: number,
  y: number,
  room: number,
  size: number,
): void {
  const most = micrometres(process, room);
  const decade = 10 ** Math.floor(Math.log10(most));
  const length = [5, 2, 1].map((step) => step * decade).find((candidate) => candidate <= most) ?? decade;
  parent.element('rect').attr({ x, y, width: (length * 1000) / process.gridNm, height: size / 3 });
  addText(parent, `${Number(length.toPrecision(1))} um`, { x, y: y + 1.5 * size });
}
