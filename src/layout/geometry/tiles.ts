import type { Cell } from '../../api/masks.js';
import type { Parameters } from '../../tech/dimensions.js';
import type { CmosTech, Contact } from '../../tech/tech.js';
import { isDoped, Sketch } from './sketch.js';
import { drawTile, type Pen } from './template.js';

/** Draws the template's tiles in one process, each variant once. */
export class Tiles {
  private readonly cells = new Map<string, Cell>();
  private readonly variants = new Map<string, number>();

  constructor(
    readonly tech: CmosTech,
    readonly prefix: string,
  ) {}

  get(name: string, parameters: Parameters = {}): Cell {
    return this.made(name, parameters, (sketch) => drawTile(this.tech, name, parameters, penOn(sketch)));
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
}

function penOn(sketch: Sketch): Pen {
  const { layers, contacts } = sketch.tech;
  return {
    rect(layer, x, y, fault) {
      if (!isDoped(layer) && !layers[layer]) throw fault(`no layer ${layer}`);
      sketch.rect(layer, x, y);
    },
    contact(kind, x, y, along, fault) {
      if (!isDoped(kind) && !Object.hasOwn(contacts, kind)) throw fault(`no contact ${kind}`);
      sketch.contact(kind as Contact, x, y, along);
    },
  };
}
