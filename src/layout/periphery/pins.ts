import type { PinShape } from '../../api/masks.js';
import type { Scope } from '../../tech/formula.js';
import { contactPads } from '../../tech/pads.js';
import { layerOf, type CmosTech } from '../../tech/tech.js';
import { box, centred } from '../geometry/geometry.js';
import type { Sketch } from '../geometry/sketch.js';

/** Nets leave a bank on this layer. Where there are two, it is not the pins', which is then clear behind them. */
export function exitLayer({ pins, layers }: CmosTech): string {
  return pins.layer === 'metal1' && layers.metal2 && pins.sides ? 'metal2' : 'metal1';
}

/** How far a pin may jog toward the wire of the next column. */
function freeJog(dimension: Scope): number {
  return dimension('columnPitch') - dimension('trackWidth') - dimension('metal1.space');
}

/** Whether a jog to the nearest track may be longer than that. */
function jogsMeet({ pins }: CmosTech, dimension: Scope): boolean {
  return pins.pitch !== dimension('columnPitch') && pins.pitch / 2 > freeJog(dimension);
}

/** Such a pin jogs a row later, once its neighbour has moved on. That serves unless two neighbours must both wait. */
function staggersJogs(tech: CmosTech, dimension: Scope): boolean {
  const { pitch } = tech.pins;
  const isAlone = dimension('columnPitch') - pitch >= pitch / 2 - freeJog(dimension);
  return jogsMeet(tech, dimension) && isAlone;
}

/** The columns that a pin takes, if each is to have a routing track of its own, and room. */
export function pinStep(tech: CmosTech, dimension: Scope): number {
  const { pins } = tech;
  const ratio = pins.pitch / dimension('columnPitch');
  const isTight = pins.pitch < dimension(`${pins.layer}.padShort`) + dimension(`${pins.layer}.space`);
  const isCrowded = isTight || (jogsMeet(tech, dimension) && !staggersJogs(tech, dimension));
  return ratio <= 1 ? 1 + Number(isCrowded) : Math.ceil(ratio) + 1;
}

/** From a bank's last row to the wire that jogs to a track, and to the via on that track. */
function jogDistances(tech: CmosTech, dimension: Scope): { jog: number; via: number } {
  const layer = exitLayer(tech);
  const [space, half] = [dimension(`${layer}.space`), dimension('trackWidth') / 2];
  // The vias of the last row lie along it.
  const jog = Math.ceil(dimension(`${layer}.padShort`) / 2) + space + half;
  const last = jog + (staggersJogs(tech, dimension) ? dimension('trackPitch') : 0);
  return { jog, via: last + half + space + Math.ceil(contactPads(tech, 'via1').pads[0].long / 2) };
}

const jogsToVia = (tech: CmosTech, dimension: Scope): boolean =>
  tech.pins.layer !== exitLayer(tech) && tech.pins.pitch !== dimension('columnPitch');

/** The distance from a bank's last row to the outline that its pins need. */
export function pinRoom(tech: CmosTech, dimension: Scope): number {
  const { pins } = tech;
  if (jogsToVia(tech, dimension)) {
    const halfPad = Math.ceil(dimension(`${pins.layer}.padLong`) / 2);
    // All wiring must lie under the obstruction, which keeps the space of wide metal from the pins.
    const { space = 0, wideSpace = space } = layerOf(tech, pins.layer);
    const behind = halfPad + wideSpace + pins.length;
    return Math.max(
      behind,
      jogDistances(tech, dimension).via + Math.ceil(contactPads(tech, 'via1').pads[0].long / 2),
    );
  }
  const rows = pins.pitch === dimension('columnPitch') ? 0 : 1 + Number(staggersJogs(tech, dimension));
  const jog = rows * dimension('trackPitch');
  const toJog = dimension('metal1.space') + dimension('trackWidth') / 2;
  const isStraight = pins.layer === exitLayer(tech) && jog === 0;
  return pins.length + jog + (isStraight ? toJog + dimension('trackWidth') / 2 : toJog);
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
  const tight = jogsToVia(sketch.tech, dimension) ? jogDistances(sketch.tech, dimension) : undefined;
  const waits = staggersJogs(sketch.tech, dimension) && Math.abs(track - x) > freeJog(dimension);
  const jogY =
    track === x
      ? y
      : y + outward * ((tight?.jog ?? dimension('trackPitch')) + (waits ? dimension('trackPitch') : 0));
  const innerEnd = outline.edge - outward * length;
  const inPin = outward * (innerEnd - y) + Math.ceil(dimension(`${layer}.padLong`) / 2);
  const toEdge =
    outward * (outline.edge - y) - (tight ? Math.ceil(contactPads(sketch.tech, 'via1').pads[1].long / 2) : 0);
  const landing = y + outward * Math.min(toEdge, Math.max(inPin, tight?.via ?? 0));
  const exit = exitLayer(sketch.tech);
  sketch.wire(exit, width, [x, x], [y, jogY]);
  sketch.wire(exit, width, [x, track], [jogY, jogY]);
  sketch.rect(exit, centred(track, width), [jogY, landing]);
  if (layer !== exit) sketch.contact('via1', track, landing, 'y');
  return { name, layer, ...box(centred(track, dimension(`${layer}.padShort`)), [outline.edge, innerEnd]) };
}
