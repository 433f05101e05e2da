import type { Comparison, Entry } from '../../api/comparison.js';
import type { Picture } from '../../api/masks.js';
import { embed, markup, pageFrame, tableOf, type Markup } from '../html/markup.js';
import { masksOf } from '../html/masks.js';
import { barChart, type Bar } from './chart.js';
import { STANDARD_CELLS } from './comparison.js';
import type { ComparisonFormat } from './format.js';
import { SMALLEST_PLA, type Summary } from './summary.js';
import {
  entryGrid,
  footnotes,
  headline,
  labelOf,
  summaryGrid,
  summaryHeadline,
  verdicts,
  type Grid,
} from './wording.js';

const TITLE = 'PLA architectures compared';
/** The room in pixels that a spec's layouts share before they are zoomed. */
const GALLERY = { width: 1100, height: 440 };

function table(title: string, { head, rows }: Grid): Markup {
  const withUnits = head.map((heading) => heading.replace('(u', '(µ').replace('m2', 'm²'));
  return tableOf({ title, head: withUnits, rows, allFigures: true });
}

/** Areas in two processes say little about the arrays, so then the sites are charted too. */
function charts({ entries, smallest }: Comparison): Markup[] {
  const roleOf = ({ genericRules, cells, architecture }: Entry): Bar['role'] =>
    genericRules ? 'generic' : cells ? 'cells' : architecture === smallest ? 'best' : 'plain';
  const bars = (key: 'areaUm2' | 'sites', unit: string): Bar[] =>
    entries.flatMap((entry) => {
      const value = entry[key];
      return value === undefined
        ? []
        : { label: labelOf(entry), value, text: value.toFixed(0) + unit, role: roleOf(entry) };
    });
  const area = barChart('Area', bars('areaUm2', ' µm²'));
  return entries.some(({ genericRules }) => genericRules)
    ? [area, barChart('Sites', bars('sites', ''))]
    : [area];
}

/** Standard cells are not placed, so they stand as a square of their area. */
function sidesOf({ widthUm, heightUm, areaUm2 }: Entry): [width: number, height: number] {
  return [widthUm ?? Math.sqrt(areaUm2), heightUm ?? Math.sqrt(areaUm2)];
}

function gallery({ entries }: Comparison, pictures: ReadonlyMap<string, Picture>): Markup {
  const sides = entries.map(sidesOf);
  const pixelsPerUm = Math.min(
    GALLERY.width / sides.reduce((total, [width]) => total + width, 0),
    GALLERY.height / Math.max(...sides.map(([, height]) => height)),
  );
  const figures = entries.map((entry, k) => {
    const picture = pictures.get(entry.architecture);
    const [width, height] = sides[k].map(
      (side) => `calc(var(--zoom) * ${(side * pixelsPerUm).toFixed(2)}px)`,
    );
    const size = entry.cells
      ? 'a square of their area'
      : `${sides[k].map((side) => side.toFixed(1)).join(' × ')} µm`;
    return markup`<figure><canvas role="img" aria-label="${entry.architecture}" style="width:${width};height:${height}"></canvas>
<figcaption><b>${labelOf(entry)}</b><br>${size}</figcaption>${picture && embed(masksOf(picture))}</figure>\n`;
  });
  return markup`<section class="card layouts" data-pixels-per-um="${pixelsPerUm}"><h2>Layouts, at one scale</h2>
<label>Zoom <input type="range" min="1" max="8" step="0.5" value="1" autocomplete="off"></label>
<div class="gallery">\n${figures}</div><div class="scale"></div></section>\n`;
}

function summarySection(summary: Summary): Markup {
  const roles: Readonly<Record<string, Bar['role'] | undefined>> = {
    [SMALLEST_PLA]: 'best',
    [STANDARD_CELLS]: 'cells',
  };
  const bars = summary.architectures.flatMap(({ architecture: label, overTwoLevel: value }): Bar[] =>
    value === undefined ? [] : [{ label, value, text: value.toFixed(2), role: roles[label] ?? 'plain' }],
  );
  return markup`<article class="spec first">
${table(summaryHeadline(summary), summaryGrid(summary))}${barChart('Area over that of two-level', bars)}</article>\n`;
}

/** The summary is written last, and the style sheet shows it first. */
export const htmlFormat: ComparisonFormat = {
  opening: () => `${pageFrame(TITLE, 'gallery').opening}<header><h1>${TITLE}</h1></header>\n`,
  spec(result, _, pictures) {
    if ('error' in result)
      return markup`<p class="warning"><b>${result.file}</b> was not compared. ${result.error}</p>\n`.source;
    return markup`<article class="spec"><header><h2>${headline(result)}</h2><p>${verdicts(result).join(' ')}</p></header>
${table('Figures', entryGrid(result))}${charts(result)}${gallery(result, pictures)}
<p class="note">${footnotes(result).map((note) => markup`${note}<br>`)}</p></article>\n`.source;
  },
  closing: (summary) => (summary ? summarySection(summary).source : '') + pageFrame(TITLE, 'gallery').closing,
};
