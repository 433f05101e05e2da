/** Reads flat, rectilinear masks from a GDSII stream. It is for checking plagen's own macros, even edited ones. */
import { parseGDS, RecordType } from 'gdsii';
import type { Rect } from '../../api/masks.js';
import { CheckError } from '../../base/errors.js';
import { box, shifted, type Span } from '../../layout/geometry/geometry.js';

/** In nanometres. A layer is its GDS number and type, with a comma between. */
export interface FlatMasks {
  readonly rects: readonly Rect[];
  /** The top cell's texts. */
  readonly labels: readonly Label[];
}

export interface Label {
  readonly text: string;
  readonly layer: string;
  readonly at: Span;
}

interface Structure {
  readonly rects: Rect[];
  readonly labels: Label[];
  readonly calls: { readonly name: string; readonly at: Span }[];
}

/** The records of one element, by their type. */
type Element = Map<RecordType, unknown>;

const DEEPEST_CELL = 32;

function unreadable(problem: string): CheckError {
  return new CheckError(`the GDS file cannot be read: ${problem}`);
}

export function readGds(bytes: Uint8Array, top: string): FlatMasks {
  const structures = structuresOf(bytes);
  const rects: Rect[] = [];
  const flatten = (name: string, x: number, y: number, depth: number): Structure => {
    const structure = structures.get(name);
    if (!structure) throw unreadable(`it has no cell ${name}`);
    if (depth > DEEPEST_CELL) throw unreadable(`cell ${name} contains itself`);
    for (const rect of structure.rects) rects.push(shifted(rect, x, y));
    for (const call of structure.calls) flatten(call.name, x + call.at[0], y + call.at[1], depth + 1);
    return structure;
  };
  return { labels: flatten(top, 0, 0, 0).labels, rects };
}

function structuresOf(bytes: Uint8Array): Map<string, Structure> {
  const structures = new Map<string, Structure>();
  let structure: Structure = { rects: [], labels: [], calls: [] };
  let element: Element = new Map();
  let unitNm = 1;
  try {
    // The parser reads from the start of the underlying buffer, so it gets a copy of its own.
    for (const record of parseGDS(Uint8Array.from(bytes))) {
      if (record.tag === RecordType.ENDLIB) return structures;
      if (record.tag === RecordType.UNITS) {
        unitNm = record.data.metersPerUnit * 1e9;
      } else if (record.tag === RecordType.STRNAME) {
        structures.set(record.data, (structure = { rects: [], labels: [], calls: [] }));
      } else if (record.tag === RecordType.ENDEL) {
        addElement(structure, element, unitNm);
        element = new Map();
      } else {
        element.set(record.tag, record.data);
      }
    }
  } catch (error) {
    throw error instanceof CheckError ? error : unreadable((error as Error).message);
  }
  throw unreadable('it ends early');
}

function addElement({ rects, labels, calls }: Structure, element: Element, unitNm: number): void {
  const points = (element.get(RecordType.XY) as Span[]).map(([x, y]): Span => [
    Math.round(x * unitNm),
    Math.round(y * unitNm),
  ]);
  const type = element.get(RecordType.DATATYPE) ?? element.get(RecordType.TEXTTYPE);
  const layer = `${element.get(RecordType.LAYER)},${type}`;
  if (element.has(RecordType.TEXT)) {
    labels.push({ text: String(element.get(RecordType.STRING)), layer, at: points[0] });
  } else if (element.has(RecordType.BOUNDARY)) {
    rects.push(...slabsOf(points, layer));
  } else if (element.has(RecordType.SNAME)) {
    const name = String(element.get(RecordType.SNAME));
    if (
      element.get(RecordType.STRANS) ||
      element.get(RecordType.ANGLE) ||
      (element.get(RecordType.MAG) ?? 1) !== 1
    )
      throw unreadable(`cell ${name} is turned, mirrored or scaled. Flatten the layout first`);
    for (const at of placesOf(element, points)) calls.push({ name, at });
  } else if (element.has(RecordType.PATH)) {
    throw unreadable(`layer ${layer} has a path. Convert it to a polygon first`);
  }
}

function placesOf(element: Element, [origin, columnEnd, rowEnd]: readonly Span[]): Span[] {
  const array = element.get(RecordType.COLROW) as { columns: number; rows: number } | undefined;
  if (!array) return [origin];
  const { columns, rows } = array;
  return Array.from({ length: columns * rows }, (_, k): Span => {
    const along = (axis: 0 | 1): number =>
      origin[axis] +
      ((columnEnd[axis] - origin[axis]) * (k % columns)) / columns +
      ((rowEnd[axis] - origin[axis]) * Math.floor(k / columns)) / rows;
    return [along(0), along(1)];
  });
}

/** Cuts a closed outline into rectangles, at the height of each corner. */
function slabsOf(points: readonly Span[], layer: string): Rect[] {
  const edges = points.slice(1).map(([x, y], k) => box([points[k][0], x], [points[k][1], y]));
  if (edges.some(({ x0, y0, x1, y1 }) => x0 !== x1 && y0 !== y1))
    throw unreadable(`layer ${layer} has a slanting edge`);
  const ascending = (a: number, b: number): number => a - b;
  const heights = [...new Set(points.map(([, y]) => y))].sort(ascending);
  return heights.slice(1).flatMap((y1, k) => {
    const y0 = heights[k];
    const sides = edges.flatMap((edge) => (edge.y0 <= y0 && edge.y1 >= y1 ? edge.x0 : [])).sort(ascending);
    return sides.flatMap((x0, side) =>
      side % 2 === 0 && x0 < sides[side + 1] ? { layer, x0, y0, x1: sides[side + 1], y1 } : [],
    );
  });
}
