import { keyError } from '../../tech/data-file.js';
import { dimensionsOf, type Parameters } from '../../tech/dimensions.js';
import type { Scope } from '../../tech/formula.js';
import type { CcdTech } from '../../tech/tech.js';
import {
  box,
  oriented,
  shifted,
  type Cell,
  type Instance,
  type Rect,
  type Span,
} from '../geometry/geometry.js';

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
      rects: this.rects([name], parameters),
      instances: [],
    };
    this.cells.set(cellName, cell);
    return cell;
  }

  /** For a channel that runs along x. */
  transposed(name: string, parameters: Parameters = {}): Cell {
    return oriented(this.get(name, parameters), 'transposed');
  }

  /** `path` is the tile to draw, then those that it lies within. */
  private rects(path: readonly string[], parameters: Parameters): Rect[] {
    const [name] = path;
    const { layers, template } = this.tech;
    const fault = (problem: string): Error => keyError(template.source, ['tiles', name], problem);
    if (!Object.hasOwn(template.tiles, name)) throw fault('is used but not defined');
    if (path.includes(name, 1)) throw fault('contains itself');
    const scope = dimensionsOf(this.tech, { ...parameters, radix: this.radix });
    return template.tiles[name].flatMap(({ rect: layer, tile, x, y, at, when, with: given = {} }) => {
      if (when && !when(scope)) return [];
      const place = (shape: Rect): Rect => shifted(shape, at?.[0](scope) ?? 0, at?.[1](scope) ?? 0);
      if (tile) {
        const values = Object.entries(given).map(([key, formula]) => [key, formula(scope)] as const);
        return this.rects([tile, ...path], { ...parameters, ...Object.fromEntries(values) }).map(place);
      }
      if (!layer || !x || !y) throw fault('a CCD template draws its contacts as tiles');
      if (!Object.hasOwn(layers, layer)) throw fault(`no layer ${layer}`);
      return place({ layer, ...box([x[0](scope), x[1](scope)], [y[0](scope), y[1](scope)]) });
    });
  }
}
