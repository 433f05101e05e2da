import type { Masks } from './data.js';
import { embeddedData, find, findAll } from './dom.js';
import { flatten, paint, runSteps, showScale } from './paint.js';

async function paintLayouts(section: HTMLElement, isWanted: () => boolean): Promise<void> {
  for (const figure of findAll('figure:has(script)', section)) {
    if (!isWanted()) return;
    const canvas = find<HTMLCanvasElement>('canvas', figure);
    const masks = embeddedData(figure) as Masks;
    const { width, height } = canvas.getBoundingClientRect();
    [canvas.width, canvas.height] = [width, height].map((side) => Math.ceil(side * devicePixelRatio));
    await runSteps(
      paint(canvas, flatten(masks), { scale: canvas.height / masks.height, x: 0, y: 0 }),
      isWanted,
    );
  }
  if (isWanted()) section.ariaBusy = 'false';
}

/** A page may hold hundreds of layouts, so a spec's are painted only once they scroll into view. */
function connectGallery(section: HTMLElement): void {
  const slider = find<HTMLInputElement>('input', section);
  let paintings = 0;
  const resize = (): void => {
    section.style.setProperty('--zoom', slider.value);
    showScale(find('.scale', section), Number(section.dataset.pixelsPerUm) * slider.valueAsNumber);
  };
  const repaint = (): void => {
    const painting = ++paintings;
    section.ariaBusy = 'true';
    void paintLayouts(section, () => painting === paintings);
  };
  slider.oninput = resize;
  slider.onchange = repaint;
  resize();
  new IntersectionObserver((sightings) => {
    if (paintings === 0 && sightings.some(({ isIntersecting }) => isIntersecting)) repaint();
  }).observe(section);
}

findAll('.layouts').forEach(connectGallery);
