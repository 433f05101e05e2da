import type { DatasheetData } from './data.js';
import { embeddedData, find, findAll, make } from './dom.js';
import { connectGestures, type Pixel } from './gestures.js';
import { evaluate } from './logic.js';
import { Overlay } from './overlay.js';
import { showScale } from './paint.js';
import { Viewer } from './viewer.js';
import { wordControl } from './words.js';

const TIP_OFFSET = 14;

function connectInputs(data: DatasheetData, overlay: Overlay, viewer: Viewer): void {
  const given = new Map<string, number>();
  const set = (pins: readonly string[], digits: readonly number[]): void => {
    pins.forEach((pin, k) => given.set(pin, digits[k]));
    update();
  };
  const inputs = data.inputWords.map((word) => wordControl(word, data.radix, set));
  const outputs = data.outputWords.map((word) => wordControl(word, data.radix));
  const personalityRows = findAll('#personality [data-net]');

  function update(): void {
    const values = evaluate(data, given);
    for (const word of [...inputs, ...outputs]) word.show(values);
    for (const row of personalityRows)
      row.classList.toggle('lit', Boolean(values.get(row.dataset.net ?? '')));
    const counts = [...overlay.colours].map(([kind, colour]) => {
      const ofKind = data.signals.filter((signal) => signal.kind === kind);
      const swatch = make('i', { className: 'swatch' });
      swatch.style.background = colour;
      return make(
        'li',
        {},
        swatch,
        `${ofKind.filter(({ net }) => values.get(net)).length} of ${ofKind.length} ${kind}`,
      );
    });
    find('#active').replaceChildren(...counts);
    overlay.values = values;
    viewer.redraw();
  }

  find('#inputs').append(...inputs.map(({ element }) => element));
  find('#outputs').append(...outputs.map(({ element }) => element));
  update();
}

function connectSwitches(overlay: Overlay, viewer: Viewer): void {
  const layers = findAll<HTMLInputElement>('#layers input').reverse();
  find('#layers').onchange = () => viewer.showLayers(layers.map(({ checked }) => checked));
  const lighting = find<HTMLInputElement>('#lighting');
  lighting.onchange = () => {
    overlay.isLighting = lighting.checked;
    viewer.redraw();
  };
}

function showTip(at: Pixel | undefined, overlay: Overlay, viewer: Viewer): void {
  const tip = find('#tip');
  const entries = overlay.point(at, viewer.view);
  viewer.redraw();
  tip.hidden = entries.length === 0;
  if (!at) return;
  tip.replaceChildren(...entries.map(([heading, detail]) => make('p', {}, make('b', {}, heading), detail)));
  const beside = (pointer: number, size: number, room: number): number =>
    pointer + TIP_OFFSET + size < room ? pointer + TIP_OFFSET : Math.max(0, pointer - TIP_OFFSET - size);
  const { clientWidth, clientHeight } = viewer.canvas;
  tip.style.translate = `${beside(at.x, tip.offsetWidth, clientWidth)}px ${beside(at.y, tip.offsetHeight, clientHeight)}px`;
}

function startDatasheet(data: DatasheetData): void {
  const overlay = new Overlay(data);
  const viewer = new Viewer(find<HTMLCanvasElement>('#layout'), data.masks, (pen, view) => {
    overlay.draw(pen, view);
    showScale(find('.scale'), view.scale / data.masks.stepUm);
  });
  connectGestures(viewer, (at) => showTip(at, overlay, viewer));
  connectSwitches(overlay, viewer);
  connectInputs(data, overlay, viewer);
}

startDatasheet(embeddedData() as DatasheetData);
