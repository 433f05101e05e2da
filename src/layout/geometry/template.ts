import { keyError } from '../../tech/data-file.js';
import { dimensionsOf, type Parameters } from '../../tech/dimensions.js';
import type { Formula } from '../../tech/formula.js';
import type { Tech } from '../../tech/tech.js';
import type { TileElement } from '../../tech/template.js';
import type { Span } from './geometry.js';

/** Makes the error for a problem, at the tile's place in the template's file. */
export type Fault = (problem: string) => Error;

/** Draws the shapes of a tile. What a layer or a contact means is up to the kind of process. */
export interface Pen {
  rect(layer: string, x: Span, y: Span, fault: Fault): void;
  contact(kind: string, x: number, y: number | Span, along: TileElement['along'], fault: Fault): void;
}

/** A tile may contain itself under a condition, but no deeper than this. */
const DEEPEST_TILE = 16;

/** Works out a tile of the process's template, with the tiles inside it, and hands each shape to the pen. */
export function drawTile(tech: Tech, tile: string, values: Parameters, pen: Pen): void {
  const { tiles, source } = tech.template;
  const draw = (name: string, parameters: Parameters, origin: Span, depth: number): void => {
    const fault: Fault = (problem) => keyError(source, ['tiles', name], problem);
    if (!Object.hasOwn(tiles, name)) throw fault('is used but not defined');
    if (depth > DEEPEST_TILE) throw fault('contains itself');
    const scope = dimensionsOf(tech, parameters);
    const span = ([a, b]: readonly Formula[], offset: number): Span => [offset + a(scope), offset + b(scope)];

    for (const element of tiles[name]) {
      if (element.when && !element.when(scope)) continue;
      const [x, y] = origin.map((offset, axis) => offset + (element.at?.[axis](scope) ?? 0));
      if (element.tile) {
        const given = Object.entries(element.with ?? {}).map(([key, value]) => [key, value(scope)]);
        draw(element.tile, { ...parameters, ...Object.fromEntries(given) }, [x, y], depth + 1);
      } else if (element.rect && element.x && element.y) {
        pen.rect(element.rect, span(element.x, x), span(element.y, y), fault);
      } else if (element.contact) {
        pen.contact(element.contact, x, element.y ? span(element.y, y) : y, element.along, fault);
      }
    }
  };
  draw(tile, values, [0, 0], 0);
}
