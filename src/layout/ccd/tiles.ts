import type { Cell, Instance, Rect } from '../../api/masks.js';
import { dimensionsOf, type Parameters } from '../../tech/dimensions.js';
import type { Scope } from '../../tech/formula.js';
import type { CcdTech } from '../../tech/tech.js';
import { box, oriented, type Span } from '../geometry/geometry.js';
import { drawTile } from '../geometry/template.js';

/** The shapes and subcells of a cell in the making. */
export class Canvas {
  private readonly rects: Rect[] = [];
  private readonly instances: Instance[] = [];

  rect(layer: keyof CcdTech['layers'], x: Span, y: Span): void {
    this.rects.push({ layer, ...box(x, y) });
  }

  place(cell: Cell, x: number, y: number): void {
    this.instances.push({ cell, x, y });
  }

  cell(name: string): Cell {
    return { name, rects: this.rects, instances: this.instances };
  }
}

/** The template's dimensions and tiles for one process and radix. These tiles hold only rectangles. */
export class CcdTiles {
  readonly dimension: Scope;
  private readonly cells = new Map<string, Cell>();

  constructor(
    readonly tech: CcdTech,
    private readonly radix: number,
    private readonly prefix: string,
  ) {
    this.dimension = dimensionsOf(tech, { radix });
  }

  /** For a channel that runs along y. */
  get(name: string, parameters: Parameters = {}): Cell {
    const cellName = [this.prefix, name, ...Object.values(parameters)].join('_');
    const cell = this.cells.get(cellName) ?? {
      name: cellName,
      rects: this.rects(name, parameters),
      instances: [],
    };
    this.cells.set(cellName, cell);
    return cell;
  }

  /** For a channel that runs along x. */
  transposed(name: string, parameters: Parameters = {}): Cell {
    return oriented(this.get(name, parameters), 'transposed');
  }

  private rects(name: string, parameters: Parameters): Rect[] {
    const { tech, radix } = this;
    const rects: Rect[] = [];
    drawTile(
      tech,
      name,
      { ...parameters, radix },
      {
        rect(layer, x, y, fault) {
          if (!Object.hasOwn(tech.layers, layer)) throw fault(`no layer ${layer}`);
          rects.push({ layer, ...box(x, y) });
        },
        contact(_kind, _x, _y, _along, fault) {
          throw fault('a CCD template draws its contacts as tiles');
        },
      },
    );
    return rects;
  }
}
