import type { Scope } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';
import { box, centred } from '../geometry/geometry.js';
import type { PinShape } from '../geometry/layout.js';
import type { Sketch } from '../geometry/sketch.js';

/**
 * The width of a pin that a net reaches on the pin's own layer, so that it keeps its spacing from the net in the next
 * column. Undefined where the pins' tracks leave no room for that.
 */
function directWidth({ pins }: CmosTech, dimension: Scope): number | undefined {
  if (pins.pitch >= dimension('columnPitch')) return undefined;
  const [wire, space] = [dimension('trackWidth'), dimension(`${pins.layer}.space`)];
  const beside = 2 * (dimension('columnPitch') - Math.ceil(pins.pitch / 2) - space) - wire;
  const width = Math.min(dimension(`${pins.layer}.padShort`), beside, pins.pitch - space);
  return width >= wire ? width : undefined;
}

/** Nets leave a bank on this layer. A pin on the layer above has a via, so its own layer is clear behind it. */
export function exitLayer(tech: CmosTech, dimension: Scope): string {
  return directWidth(tech, dimension) ? tech.pins.layer : 'metal1';
}

/** From the last row to where a direct pin is clear of the vias on that row. */
function pastVias(layer: string, dimension: Scope): number {
  return Math.ceil(dimension(`${layer}.padLong`) / 2) + dimension(`${layer}.space`);
}

/** The columns that a pin takes, if each is to have a routing track of its own. */
export function pinStep(tech: CmosTech, dimension: Scope): number {
  const ratio = tech.pins.pitch / dimension('columnPitch');
  return ratio <= 1 ? 1 : Math.ceil(ratio) + 1;
}

/** The distance from a bank's last row to the outline that its pins need. */
export function pinRoom(tech: CmosTech, dimension: Scope): number {
  const { pins } = tech;
  if (directWidth(tech, dimension)) return pastVias(pins.layer, dimension) + pins.length;
  const jog = pins.pitch === dimension('columnPitch') ? 0 : dimension('trackPitch');
  const toJog = dimension('metal1.space') + dimension('trackWidth') / 2;
  return (
    pins.length + jog + (pins.layer === 'metal1' && jog === 0 ? toJog + dimension('trackWidth') / 2 : toJog)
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
  const direct = directWidth(sketch.tech, dimension);
  if (direct) {
    const clear = y + outward * pastVias(layer, dimension);
    const turn = clear + outward * (width / 2);
    sketch.wire(layer, width, [x, x], [y, turn]);
    sketch.wire(layer, width, [x, track], [turn, turn]);
    sketch.rect(layer, centred(track, direct), [clear, outline.edge]);
    return { name, layer, ...box(centred(track, direct), [outline.edge, innerEnd]) };
  }
  const landing = innerEnd + outward * Math.ceil(dimension(`${layer}.padLong`) / 2);
  sketch.wire('metal1', width, [x, x], [y, jogY]);
  sketch.wire('metal1', width, [x, track], [jogY, jogY]);
  sketch.rect('metal1', centred(track, width), [jogY, landing]);
  if (layer !== 'metal1') sketch.contact('via1', track, landing, 'y');
  return { name, layer, ...box(centred(track, dimension(`${layer}.padShort`)), [outline.edge, innerEnd]) };
}
