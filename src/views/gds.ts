/**
 * Writes GDSII stream files: rectangles, shifted cell references and pin texts, in 1 nm units.
 * It is no general writer, and reads nothing.
 */
import type { Box, Layout, Process } from '../api/masks.js';
import { cellsOf } from '../layout/geometry/geometry.js';
import { layerOf } from '../tech/tech.js';

/** Record type in the high byte, data type in the low one. */
const RECORD = {
  header: 0x0002,
  beginLibrary: 0x0102,
  libraryName: 0x0206,
  units: 0x0305,
  endLibrary: 0x0400,
  beginStructure: 0x0502,
  structureName: 0x0606,
  endStructure: 0x0700,
  boundary: 0x0800,
  reference: 0x0a00,
  text: 0x0c00,
  layer: 0x0d02,
  dataType: 0x0e02,
  points: 0x1003,
  endElement: 0x1100,
  referenceName: 0x1206,
  textType: 0x1602,
  string: 0x1906,
} as const;

const STREAM_VERSION = 600;
/** A fixed date, twice, so that equal layouts give equal bytes. */
const DATES = [2000, 1, 1, 0, 0, 0, 2000, 1, 1, 0, 0, 0];

export function writeGds(layout: Layout, process: Process): Uint8Array {
  const stream = new RecordStream();
  const nm = (steps: number): number => steps * process.gridNm;
  const rectangle = ([layer, type]: readonly number[], { x0, y0, x1, y1 }: Box): void => {
    stream.shorts(RECORD.boundary).shorts(RECORD.layer, layer).shorts(RECORD.dataType, type);
    stream.longs(RECORD.points, [x0, y0, x1, y0, x1, y1, x0, y1, x0, y0].map(nm)).shorts(RECORD.endElement);
  };

  stream.shorts(RECORD.header, STREAM_VERSION).shorts(RECORD.beginLibrary, ...DATES);
  stream.text(RECORD.libraryName, layout.top.name).longs(RECORD.units, [1e-3, 1e-9].flatMap(excess64));
  for (const cell of cellsOf(layout.top)) {
    stream.shorts(RECORD.beginStructure, ...DATES).text(RECORD.structureName, cell.name);
    for (const rect of cell.rects) rectangle(layerOf(process, rect.layer).gds, rect);
    for (const { cell: child, x, y } of cell.instances) {
      stream.shorts(RECORD.reference).text(RECORD.referenceName, child.name);
      stream.longs(RECORD.points, [nm(x), nm(y)]).shorts(RECORD.endElement);
    }
    for (const pin of cell === layout.top ? layout.pins : []) {
      const layer = layerOf(process, pin.layer);
      const [number, type] = layer.label ?? layer.gds;
      if (layer.pin) rectangle(layer.pin, pin);
      stream.shorts(RECORD.text).shorts(RECORD.layer, number).shorts(RECORD.textType, type);
      stream.longs(RECORD.points, [nm((pin.x0 + pin.x1) >> 1), nm((pin.y0 + pin.y1) >> 1)]);
      stream.text(RECORD.string, pin.name).shorts(RECORD.endElement);
    }
    stream.shorts(RECORD.endStructure);
  }
  return stream.shorts(RECORD.endLibrary).bytes();
}

/** A positive number as GDSII's real: a base-16 exponent plus 64, then a 56-bit fraction, in two words. */
function excess64(value: number): number[] {
  const exponent = Math.floor(Math.log2(value) / 4) + 1;
  const fraction = BigInt(Math.round((value / 16 ** exponent) * 2 ** 56));
  const bits = (BigInt(exponent + 64) << 56n) | fraction;
  return [bits >> 32n, bits].map((word) => Number(BigInt.asIntN(32, word)));
}

class RecordStream {
  private buffer = Buffer.alloc(1 << 16);
  private length = 0;

  shorts(record: number, ...values: number[]): this {
    const at = this.begin(record, 2 * values.length);
    values.forEach((value, k) => this.buffer.writeInt16BE(value, at + 2 * k));
    return this;
  }

  longs(record: number, values: readonly number[]): this {
    const at = this.begin(record, 4 * values.length);
    values.forEach((value, k) => this.buffer.writeInt32BE(value, at + 4 * k));
    return this;
  }

  text(record: number, value: string): this {
    const at = this.begin(record, value.length + (value.length % 2));
    this.buffer.write(value, at, 'latin1');
    return this;
  }

  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  /** Writes a record's head, and returns where its data go. */
  private begin(record: number, dataLength: number): number {
    const start = this.length;
    this.length += 4 + dataLength;
    if (this.length > this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * this.length);
    this.buffer.writeUInt16BE(4 + dataLength, start);
    this.buffer.writeUInt16BE(record, start + 2);
    return start + 4;
  }
}
