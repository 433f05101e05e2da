/** Where a macro stands in a Tiny Tapeout project. Lengths are in micrometres. */
import { flowsOf, roomIn } from '../../tech/flows.js';
import { micrometres, type CmosTech } from '../../tech/tech.js';

export interface TilePlace {
  /** The smallest that holds it, as the project's `tiles` names it. */
  readonly tiles: string;
  /** Of that area, and of one tile. */
  readonly share: number;
  readonly shareOfOne: number;
  readonly location: readonly [number, number];
  /** Rows are cut so far to its sides, since a piece of a row that no pair of straps crosses would have no supply. */
  readonly sideHalo: number;
}

/** Undefined if no tile holds it. */
export function placeInTile(
  { widthUm, heightUm, areaUm2 }: Readonly<Record<'widthUm' | 'heightUm' | 'areaUm2', number>>,
  tech: CmosTech,
): TilePlace | undefined {
  const { tinytapeout, rowHalo = 0 } = flowsOf(tech) ?? {};
  if (!tinytapeout) return undefined;
  const { straps, margins } = tinytapeout;
  const all = Object.entries(tinytapeout.tiles);
  const found = all.find(([, outline]) => {
    const room = roomIn(outline, margins, tech);
    return widthUm <= room.width && heightUm <= room.height;
  });
  if (!found) return undefined;
  const [tiles, [width, height]] = found;
  const site = tech.outline.site.map((steps) => micrometres(tech, steps));
  const onGrid = (length: number, axis: number, round: (sites: number) => number): number =>
    Number((margins[axis] + round((length - margins[axis]) / site[axis]) * site[axis]).toFixed(3));

  const [left, right] = [margins[0], width - margins[0]];
  const pairs = Math.floor((right - left - straps.offset - straps.gap - straps.width / 2) / straps.pitch);
  const afterFirstPair = onGrid(left + straps.offset + straps.gap + straps.width / 2 + rowHalo, 0, Math.ceil);
  const beforeLastPair = left + straps.offset + pairs * straps.pitch - straps.width / 2 - rowHalo;
  const hasRowsBeside = afterFirstPair + widthUm <= beforeLastPair;
  const x = hasRowsBeside ? afterFirstPair : onGrid((width - widthUm) / 2, 0, Math.round);
  const [[, [oneWidth, oneHeight]]] = all;
  return {
    tiles,
    share: areaUm2 / (width * height),
    shareOfOne: areaUm2 / (oneWidth * oneHeight),
    // The project's own pins are along the top, and so most of the free rows are.
    location: [x, onGrid(Math.min(margins[1] + 3 * site[1], (height - heightUm) / 2), 1, Math.round)],
    sideHalo: hasRowsBeside ? rowHalo : Number(Math.max(rowHalo, x - left, right - x - widthUm).toFixed(3)),
  };
}
