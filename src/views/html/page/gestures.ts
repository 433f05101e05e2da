import { find } from './dom.js';
import type { Viewer } from './viewer.js';

const ZOOM_STEP = 1.5;
const KEY_PAN_PIXELS = 80;
const WHEEL_PIXELS_TO_DOUBLE = 300;
const PIXELS_PER_WHEEL_LINE = 33;

export interface Pixel {
  readonly x: number;
  readonly y: number;
}

/** Drag, pinch, wheel, keys and buttons. `onPoint` hears where the pointer rests, or that it has gone. */
export function connectGestures(viewer: Viewer, onPoint: (at?: Pixel) => void): void {
  const { canvas } = viewer;
  const pressed = new Map<number, Pixel>();
  const pixelOf = (event: MouseEvent): Pixel => ({ x: event.offsetX, y: event.offsetY });

  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    onPoint(pixelOf(event));
  });
  canvas.addEventListener('lostpointercapture', (event) => pressed.delete(event.pointerId));
  canvas.addEventListener('pointerleave', (event) => event.pointerType === 'mouse' && onPoint());
  canvas.addEventListener('pointermove', (event) => {
    const [from, to] = [pressed.get(event.pointerId), pixelOf(event)];
    onPoint(from ? undefined : to);
    if (!from) return;
    pressed.set(event.pointerId, to);
    const pivot = [...pressed.values()].find((finger) => finger !== to);
    if (!pivot) return viewer.pan(to.x - from.x, to.y - from.y);
    const reach = ({ x, y }: Pixel): number => Math.max(1, Math.hypot(x - pivot.x, y - pivot.y));
    viewer.zoom(reach(to) / reach(from), pivot.x, pivot.y);
  });
  canvas.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
      viewer.zoom(2 ** (-pixels / WHEEL_PIXELS_TO_DOUBLE), event.offsetX, event.offsetY);
    },
    { passive: false },
  );

  const keys: Readonly<Record<string, (() => void) | undefined>> = {
    '+': () => viewer.zoom(ZOOM_STEP),
    '=': () => viewer.zoom(ZOOM_STEP),
    '-': () => viewer.zoom(1 / ZOOM_STEP),
    '0': () => viewer.fit(),
    ArrowLeft: () => viewer.pan(KEY_PAN_PIXELS, 0),
    ArrowRight: () => viewer.pan(-KEY_PAN_PIXELS, 0),
    ArrowUp: () => viewer.pan(0, KEY_PAN_PIXELS),
    ArrowDown: () => viewer.pan(0, -KEY_PAN_PIXELS),
  };
  canvas.addEventListener('keydown', (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    onPoint();
    action();
  });
  find('#zoom-in').onclick = () => viewer.zoom(ZOOM_STEP);
  find('#zoom-out').onclick = () => viewer.zoom(1 / ZOOM_STEP);
  find('#fit').onclick = () => viewer.fit();
}
