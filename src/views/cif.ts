/** Writes CIF 2.0 with the usual extensions for cell names (9) and labels (94): rectangles and shifted calls only. */
import type { Box, Layer } from '../api/masks.js';
import { cellsOf } from '../layout/geometry/geometry.js';
import { layerOf } from '../tech/tech.js';
import type { Drawn } from './macro.js';

/** CIF counts in hundredths of a micrometre. Each symbol is scaled so that we count grid steps. */
const CIF_UNIT_NM = 10;

export function writeCif({ name, layout, tech, cifLayers }: Drawn): string {
  const isNamed = (layer: Layer): boolean => layer.cif !== undefined && cifLayers !== 'numbers';
  const cifName = (layer: Layer): string => (isNamed(layer) && layer.cif) || numbered(layer.gds);
  const common = greatestCommonDivisor(tech.gridNm, CIF_UNIT_NM);
  const scale = `${tech.gridNm / common} ${CIF_UNIT_NM / common}`;
  const cells = cellsOf(layout.top);
  const numbers = new Map(cells.map((cell, k) => [cell.name, k + 1]));

  const symbols = cells.map((cell) => {
    const byLayer = new Map<string, string[]>();
    const add = (layer: string, line: string): void => {
      const lines = byLayer.get(layer) ?? [`L ${layer};`];
      byLayer.set(layer, lines);
      lines.push(line);
    };
    for (const rect of cell.rects) add(cifName(layerOf(tech, rect.layer)), boxLine(rect));
    for (const pin of cell === layout.top ? layout.pins : []) {
      const layer = layerOf(tech, pin.layer);
      const [x, y] = [pin.x0 + pin.x1, pin.y0 + pin.y1].map((twice) => twice >> 1);
      // A short name has no counterpart for pins and labels, so those lie on the metal itself.
      if (layer.pin && !isNamed(layer)) add(numbered(layer.pin), boxLine(pin));
      add(
        layer.label && !isNamed(layer) ? numbered(layer.label) : cifName(layer),
        `94 ${pin.name} ${x} ${y};`,
      );
    }
    const calls = cell.instances.map(({ cell: child, x, y }) => `C ${numbers.get(child.name)} T ${x} ${y};`);
    const head = [`DS ${numbers.get(cell.name)} ${scale};`, `9 ${cell.name};`];
    return [head, ...byLayer.values(), calls, ['DF;']].flat().join('\n');
  });
  return [`(${name} in ${tech.name}, written by plagen);`, ...symbols, `C ${cells.length};`, 'E', ''].join(
    '\n',
  );
}

/** A box is given by its centre, so one whose centre is off the grid is written as a polygon. */
function boxLine({ x0, y0, x1, y1 }: Box): string {
  const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
  if (Number.isInteger(x) && Number.isInteger(y)) return `B ${x1 - x0} ${y1 - y0} ${x} ${y};`;
  return `P ${x0} ${y0} ${x1} ${y0} ${x1} ${y1} ${x0} ${y1};`;
}

/** KLayout reads such a name as its GDS layer and datatype. */
function numbered([layer, type]: readonly number[]): string {
  return `L${layer}D${type}`;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
