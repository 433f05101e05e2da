import type { Scope } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';
import { box, centred } from '../geometry/geometry.js';
import type { PinShape } from '../geometry/layout.js';
import type { Sketch } from '../geometry/sketch.js';

/** Nets leave a bank on this layer. A pin on the layer above has a via, so its own layer is clear behind it. */
export const EXIT_LAYER = 'metal1';

/** The columns that a pin takes, if each is to have a routing track of its own. */
export function pinStep(tech: CmosTech, dimension: Scope): number {
  const ratio = tech.pins.pitch / dimension('columnPitch');
  return ratio <= 1 ? 1 : Math.ceil(ratio) + 1;
}

/** The distance from a bank's last row to the outline that its pins need. */
export function pinRoom({ pins }: CmosTech, dimension: Scope): number {
  const jog = pins.pitch === dimension('columnPitch') ? 0 : dimension('trackPitch');
  const toJog = dimension('metal1.space') + dimension('trackWidth') / 2;
  return (
    pins.length + jog + (pins.layer === EXIT_LAYER && jog === 0 ? toJog + dimension('trackWidth') / 2 : toJog)
  );
}

export interface Exit {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

/** Leads a net from a bank's last row to the nearest routing track on the outline. */
export function drawPin(
  sketch: Sketch,
  dimension: Scope,
  { name, x, y }: Exit,
  outline: { readonly left: number; readonly edge: number },
): PinShape {
  const { layer, pitch, offset, length } = sketch.tech.pins;
  const width = dimension('trackWidth');
  const outward = Math.sign(outline.edge - y);
  const firstTrack = outline.left + offset;
  const track = firstTrack + Math.round((x - firstTrack) / pitch) * pitch;
  const jogY = track === x ? y : y + outward * dimension('trackPitch');
  const innerEnd = outline.edge - outward * length;
  const landing = innerEnd + outward * Math.ceil(dimension(`${layer}.padLong`) / 2);
  sketch.wire(EXIT_LAYER, width, [x, x], [y, jogY]);
  sketch.wire(EXIT_LAYER, width, [x, track], [jogY, jogY]);
  sketch.rect(EXIT_LAYER, centred(track, width), [jogY, landing]);
  if (layer !== EXIT_LAYER) sketch.contact('via1', track, landing, 'y');
  return { name, layer, ...box(centred(track, dimension(`${layer}.padShort`)), [outline.edge, innerEnd]) };
}
