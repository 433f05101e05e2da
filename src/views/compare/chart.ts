import { markup, type Markup } from '../html/markup.js';

export interface Bar {
  readonly label: string;
  readonly value: number;
  /** Written at its end. */
  readonly text: string;
  readonly role: keyof typeof COLOURS;
}

const COLOURS = { plain: '#9db7e3', best: '#2f66c4', cells: '#8a93a3', generic: '#e3b25c' } as const;
const [LABEL_WIDTH, BAR_WIDTH, TEXT_WIDTH] = [170, 520, 170];
const [ROW_HEIGHT, BAR_HEIGHT, BASELINE] = [24, 17, 13];

/** Horizontal bars from zero. */
export function barChart(title: string, bars: readonly Bar[]): Markup {
  const longest = Math.max(Number.MIN_VALUE, ...bars.map(({ value }) => value));
  const rows = bars.map(({ label, value, text, role }, row) => {
    const length = Math.round(BAR_WIDTH * (value / longest));
    return markup`<g transform="translate(${LABEL_WIDTH} ${row * ROW_HEIGHT})">
<text x="-8" y="${BASELINE}" text-anchor="end">${label}</text>
<rect width="${length}" height="${BAR_HEIGHT}" fill="${COLOURS[role]}"/>
<text x="${length + 6}" y="${BASELINE}">${text}</text></g>\n`;
  });
  const view = `0 0 ${LABEL_WIDTH + BAR_WIDTH + TEXT_WIDTH} ${bars.length * ROW_HEIGHT}`;
  return markup`<section class="card"><h2>${title}</h2>
<svg class="chart" viewBox="${view}" role="img" aria-label="${title}">\n${rows}</svg></section>\n`;
}
