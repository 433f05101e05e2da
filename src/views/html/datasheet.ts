// The datasheet of any macro, as one file that needs nothing else. What differs between kinds of macro
// comes in as plain data, in which every string is shown as text.

import type { Box } from '../../api/masks.js';
import { allPorts, groupPorts, type Port } from '../../netlist/ports.js';
import { layerOf, micrometres } from '../../tech/tech.js';
import type { Drawn } from '../macro.js';
import { blockName, reportBase } from '../report.js';
import { figure } from '../text.js';
import { embed, markup, pageFrame, shareBar, tableOf, type Markup, type Table } from './markup.js';
import { masksOf } from './masks.js';
import type { DatasheetData, MaskLayer, Patch, PinWord, Signal } from './page/data.js';

export type { Rule, Signal } from './page/data.js';
export type { Table } from './markup.js';

export interface Sheet {
  /** One line under the name. */
  readonly description: string;
  /** Shown above the layout. */
  readonly warning?: string;
  /** The first rows of the summary. The size is added. */
  readonly facts: readonly (readonly [name: string, value: string | number])[];
  /** Such as timing. The pins and the areas are made from the layout. */
  readonly tables: readonly Table[];
  /** Its lines of text. One with a net lights up with it. */
  readonly personality: readonly { readonly text: string; readonly net?: string }[];
  /** How many values a pin takes. */
  readonly radix: number;
  /** How the inputs light things up, in the order of evaluation. */
  readonly signals: readonly Signal[];
  /** What the lighting takes for granted, such as a high clock. */
  readonly lightingNote?: string;
  /** What hovering calls the traces that are no signal, by net. */
  readonly titles?: Readonly<Record<string, string>>;
}

export function writeDatasheet(drawn: Drawn, sheet: Sheet): string {
  const { size } = reportBase(drawn);
  const data = pageData(drawn, sheet);
  const facts = [
    ...sheet.facts,
    ['Size', `${size.widthUm} × ${size.heightUm} µm, ${figure(size.areaUm2)} µm²`],
  ];
  const tables = [{ title: 'Summary', rows: facts }, areaTable(drawn), pinTable(drawn), ...sheet.tables];
  const personality = sheet.personality.map(({ text, net }) =>
    net === undefined ? markup`${text}\n` : markup`<span data-net="${net}">${text}</span>\n`,
  );
  const { opening, closing } = pageFrame(`${drawn.name} datasheet`, 'datasheet');
  const body = markup`<header><h1>${drawn.name}</h1><p>${sheet.description}</p></header>
${sheet.warning && markup`<p class="warning">${sheet.warning}</p>`}
<noscript><p class="warning">The layout is drawn by a script, and scripts are off.</p></noscript>
${bench(data.masks.layers, sheet.lightingNote)}
<div class="cards">\n${tables.map(tableOf)}</div>
<section class="card"><h2>Personality</h2><pre id="personality">${personality}</pre></section>
${embed(data)}\n`;
  return opening + body.source + closing;
}

function bench(layers: readonly MaskLayer[], lightingNote: string | undefined): Markup {
  const switches = layers
    .toReversed()
    .map(
      ({ name, colour }) =>
        markup`<label><input type="checkbox" checked autocomplete="off"> <i class="swatch" style="background:${colour}"></i>${name}</label>\n`,
    );
  return markup`<div class="bench">
<div class="card stage">
<canvas id="layout" tabindex="0" role="img" aria-label="The layout" aria-busy="true"></canvas>
<div class="tools"><button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button><button id="fit">Fit</button></div>
<div class="scale"></div><div id="tip" role="tooltip" hidden></div>
</div>
<aside class="card">
<h2>Inputs</h2><div id="inputs"></div>
<h2>Outputs</h2><div id="outputs"></div>
<h2>Active</h2>
<label><input id="lighting" type="checkbox" checked autocomplete="off"> Light them in the layout</label>
<ul id="active"></ul>${lightingNote && markup`<p class="note">${lightingNote}</p>`}
<h2>Layers</h2><div id="layers">\n${switches}</div>
<p class="note">Drag or use the arrow keys to pan. The wheel, + and − zoom, and 0 fits. Point at a wire for its name.</p>
</aside>
</div>`;
}

function pageData(drawn: Drawn, { radix, signals, titles = {} }: Sheet): DatasheetData {
  const { layout, ports } = drawn;
  const patch = (name: string, { x0, y0, x1, y1 }: Box): Patch => ({
    name,
    x: x0,
    y: layout.height - y1,
    width: x1 - x0,
    height: y1 - y0,
  });
  return {
    masks: masksOf(drawn),
    traces: layout.traces.map((trace) => patch(trace.net, trace)),
    pins: layout.pins.map((pin) => patch(pin.name, pin)),
    regions: layout.regions.map((region) => patch(blockName(region, layout), region)),
    radix,
    inputs: ports.inputs.map(({ name }) => name),
    inputWords: wordsOf(ports.inputs),
    outputWords: wordsOf(ports.outputs),
    signals,
    titles: [
      ...allPorts(ports).map((port) => [port.name, `${roleOf(port)} ${port.name}`] as const),
      ...Object.entries(titles),
    ],
  };
}

function wordsOf(ports: readonly Port[]): PinWord[] {
  return groupPorts(ports).map(({ name, bits }) => ({
    name,
    pins: bits.toSorted((a, b) => (b.bus?.index ?? 0) - (a.bus?.index ?? 0)).map((bit) => bit.name),
  }));
}

function roleOf({ direction, use }: Port): string {
  return use === 'signal' ? direction : use;
}

function pinTable({ ports, layout, tech }: Drawn): Table {
  const shapes = new Map(layout.pins.toReversed().map((pin) => [pin.name, pin]));
  const rows = allPorts(ports).map((port) => {
    const name = port.name === port.original ? port.name : `${port.name} (${port.original} in the spec)`;
    const shape = shapes.get(port.name);
    if (!shape) return [name, roleOf(port), '', '', ''];
    const centre = [shape.x0 + shape.x1, shape.y0 + shape.y1].map((twice) =>
      micrometres(tech, Math.round(twice / 2)),
    );
    return [name, roleOf(port), layerOf(tech, shape.layer).name, ...centre];
  });
  const note = "Each pin's centre, from the lower left corner.";
  return { title: 'Pins', head: ['Pin', 'Use', 'Layer', 'x (µm)', 'y (µm)'], rows, note };
}

function areaTable(drawn: Drawn): Table {
  const { areas, size, planes } = reportBase(drawn);
  return {
    title: 'Area',
    head: ['Block', 'µm²', '%', ''],
    rows: Object.entries(areas).map(([block, area]) => [
      block,
      figure(area),
      Math.round((100 * area) / size.areaUm2),
      shareBar(area / size.areaUm2),
    ]),
    note: planes
      .map((plane) => ({ ...plane, name: blockName(plane, drawn.layout) }))
      .map(({ name, sites, um2PerSite }) => `${name}: ${sites} sites at ${um2PerSite} µm².`)
      .join(' '),
  };
}
