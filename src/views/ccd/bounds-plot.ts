import type { Container } from '@svgdotjs/svg.js';
import { cellCount, nonZeroCount } from '../../multivalued/bounds/any-radix.js';
import { meanBounds, rescaled, type Population } from '../../multivalued/bounds/estimate.js';
import { formatCount } from '../../spec/limits.js';
import { addText, newDrawing } from '../svg.js';

const PAGE = { width: 760, height: 480 };
const FRAME = { left: 90, right: 730, top: 80, bottom: 420 };
const COLOURS = { upper: '#c2410c', lower: '#1d4ed8', ink: '#222222', grid: '#dddddd', band: '#94a3b8' };
const POINTS = 48;
/** A sparse function would be lost in the corner of a plot that ran to the last cell. */
const REACH = 4;

/** Round values from 0 up to the first that is at least `most`. */
function ticksTo(most: number): number[] {
  const decade = 10 ** Math.max(0, Math.floor(Math.log10(most / 6)));
  const step = decade * ([1, 2, 5].find((factor) => most / (factor * decade) <= 8) ?? 10);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, k) => k * step);
}

function rule(parent: Container, [x1, y1, x2, y2]: readonly number[], stroke: string, dashes = 'none'): void {
  parent.element('line').attr({ x1, y1, x2, y2, stroke, 'stroke-dasharray': dashes });
}

/** Both bounds against the count of non-zero cells, for the population's mix of values, with its own marked. */
export function writeBoundsPlot(population: Population, rows?: number): string {
  const own = nonZeroCount(population);
  const last = Math.min(cellCount(population), REACH * Math.max(own, rows ?? 0, POINTS / REACH));
  const spaced = Array.from({ length: POINTS + 1 }, (_, k) => Math.round((last * k) / POINTS));
  const curve = [...new Set([...spaced, own])]
    .sort((a, b) => a - b)
    .map((cells) => ({ cells, ...meanBounds(rescaled(population, cells)) }));
  const xTicks = ticksTo(last).filter((tick) => tick <= last);
  const yTicks = ticksTo(Math.max(rows ?? 0, ...curve.map(({ upper }) => upper)));
  const { left, right, top, bottom } = FRAME;
  const x = (cells: number): number => Number((left + ((right - left) * cells) / last).toFixed(1));
  const y = (terms: number): number =>
    Number((bottom - ((bottom - top) * terms) / yTicks[yTicks.length - 1]).toFixed(1));

  const drawing = newDrawing().size(PAGE.width, PAGE.height).viewbox(0, 0, PAGE.width, PAGE.height);
  drawing.attr({ 'font-family': 'sans-serif', 'font-size': 13, fill: COLOURS.ink });
  const title = `Mean terms of a random function: radix ${population.radix}, ${population.inputs} inputs, MAX form`;
  drawing.element('title').words(title);
  drawing.element('rect').attr({ ...PAGE, fill: '#ffffff' });
  addText(drawing, title, { x: left, y: 30, 'font-size': 16, 'font-weight': 'bold' });
  for (const tick of xTicks) {
    rule(drawing, [x(tick), top, x(tick), bottom], COLOURS.grid);
    addText(drawing, tickLabel(tick), { x: x(tick), y: bottom + 18, 'text-anchor': 'middle' });
  }
  for (const tick of yTicks) {
    rule(drawing, [left, y(tick), right, y(tick)], COLOURS.grid);
    addText(drawing, tickLabel(tick), { x: left - 8, y: y(tick) + 4, 'text-anchor': 'end' });
  }
  addText(drawing, 'cells that are not 0', {
    x: (left + right) / 2,
    y: bottom + 42,
    'text-anchor': 'middle',
  });
  addText(drawing, 'terms', {
    transform: `translate(22 ${(top + bottom) / 2}) rotate(-90)`,
    'text-anchor': 'middle',
  });

  const points = (bound: 'lower' | 'upper'): string[] => curve.map((at) => `${x(at.cells)},${y(at[bound])}`);
  const band = [...points('upper'), ...points('lower').reverse()].join(' ');
  drawing.element('polygon').attr({ points: band, fill: COLOURS.band, 'fill-opacity': 0.25 });
  const mine = meanBounds(population);
  (['upper', 'lower'] as const).forEach((bound, k) => {
    const colour = COLOURS[bound];
    drawing
      .element('polyline')
      .attr({ id: bound, points: points(bound).join(' '), fill: 'none', stroke: colour, 'stroke-width': 2 });
    drawing.element('circle').attr({ cx: x(own), cy: y(mine[bound]), r: 4, fill: colour });
    const legend = `● ${bound} bound: ${mine[bound].toFixed(1)} at ${formatCount(own)} cells`;
    addText(drawing, legend, { x: left + (k * (right - left)) / 2, y: 58, fill: colour });
  });
  if (rows !== undefined) {
    rule(drawing, [left, y(rows), right, y(rows)], COLOURS.ink, '6 4');
    addText(drawing, `${formatCount(rows)} rows`, { x: left + 6, y: y(rows) - 6 });
  }
  return `${drawing.svg()}\n`;
}

function tickLabel(value: number): string {
  return value < 1e6 ? formatCount(value) : value.toExponential(1);
}
