import { keyError } from '../../tech/data-file.js';
import { dimensionsOf, type Parameters } from '../../tech/dimensions.js';
import type { Formula } from '../../tech/formula.js';
import type { CmosTech, Contact } from '../../tech/tech.js';
import type { Cell, Span } from './geometry.js';
import { isDoped, Sketch } from './sketch.js';

const DEEPEST_TILE = 16;

/** Draws the template's tiles in one process, each variant once. */
export class Tiles {
  private readonly cells = new Map<string, Cell>();
  private readonly variants = new Map<string, number>();

  constructor(
    readonly tech: CmosTech,
    readonly prefix: string,
  ) {}

  get(name: string, parameters: Parameters = {}): Cell {
    return this.made(name, parameters, (sketch) => this.draw(sketch, name, parameters, [0, 0], 0));
  }

  /** A cell that is drawn by code and repeated like a tile. */
  made(name: string, parameters: Parameters, draw: (sketch: Sketch) => void): Cell {
    const key = `${name} ${Object.values(parameters).join()}`;
    const known = this.cells.get(key);
    if (known) return known;
    const variant = (this.variants.get(name) ?? 0) + 1;
    const sketch = new Sketch(this.tech);
    draw(sketch);
    const cell = sketch.cell(`${this.prefix}_${name}${variant > 1 ? `_${variant}` : ''}`);
    this.variants.set(name, variant);
    this.cells.set(key, cell);
    return cell;
  }

  private draw(sketch: Sketch, name: string, parameters: Parameters, origin: Span, depth: number): void {
    const { tiles, source } = this.tech.template;
    const fault = (problem: string): Error => keyError(source, ['tiles', name], problem);
    if (!Object.hasOwn(tiles, name)) throw fault('is used but not defined');
    if (depth > DEEPEST_TILE) throw fault('contains itself');
    const scope = dimensionsOf(this.tech, parameters);

    for (const element of tiles[name]) {
      if (element.when && !element.when(scope)) continue;
      const [x, y] = origin.map((offset, axis) => offset + (element.at?.[axis](scope) ?? 0));
      const span = ([a, b]: readonly Formula[], offset: number): Span => [
        offset + a(scope),
        offset + b(scope),
      ];
      if (element.tile) {
        const given = Object.entries(element.with ?? {}).map(([key, value]) => [key, value(scope)]);
        this.draw(sketch, element.tile, { ...parameters, ...Object.fromEntries(given) }, [x, y], depth + 1);
      } else if (element.rect && element.x && element.y) {
        if (!isDoped(element.rect) && !this.tech.layers[element.rect])
          throw fault(`no layer ${element.rect}`);
        sketch.rect(element.rect, span(element.x, x), span(element.y, y));
      } else if (element.contact) {
        const kind = element.contact;
        if (!isDoped(kind) && !Object.hasOwn(this.tech.contacts, kind)) throw fault(`no contact ${kind}`);
        sketch.contact(kind as Contact, x, element.y ? span(element.y, y) : y, element.along);
      }
    }
  }
}
