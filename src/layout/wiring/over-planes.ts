/** The router's rows over the planes, through which nets pass from array to array and from bank to bank. */
import type { Cell, Rect } from '../../api/masks.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import { contactPads } from '../../tech/pads.js';
import type { CmosTech } from '../../tech/tech.js';
import { forEachRect, shifted, type Span } from '../geometry/geometry.js';
import { crossingRules } from './layers.js';
import { nodeAt } from './router.js';

export interface OverPlanes {
  /** Their y, in the macro. */
  readonly rows: readonly number[];
  /** What the planes and the supplies have on the two layers, with the first column at x = 0. */
  readonly obstacles: readonly Rect[];
}

const CROSSING = { metal2: 2, metal3: 3 } as const;

/** `between` are the terminals' rows, or the top of the planes. */
export function overPlanes(drawn: Cell, [low, high]: Span, firstColumnX: number, tech: CmosTech): OverPlanes {
  const count = Math.floor((high - low) / crossingRules(tech).pitch);
  const rows = Array.from(
    { length: count - 1 },
    (_, k) => low + Math.floor(((k + 1) * (high - low)) / count),
  );
  const obstacles: Rect[] = [];
  forEachRect(drawn, (rect, x, y) => {
    if (rect.layer in CROSSING) obstacles.push(shifted(rect, x - firstColumnX, y));
  });
  return { rows, obstacles };
}

/** Frees the nodes over the planes and at their terminals, but for those at which a via would be too near an obstacle. */
export function blockOverPlanes(
  blocked: Uint8Array,
  over: OverPlanes,
  grid: { readonly columns: number; readonly rows: readonly number[]; readonly gateways: readonly number[] },
  tech: CmosTech,
): void {
  const { columns, rows, gateways } = grid;
  const dimension = dimensionsOf(tech);
  const pitch = dimension('columnPitch');
  const own = over.rows.map((y) => rows.indexOf(y));
  const open = { metal2: [...gateways, ...own], metal3: own };
  const [[, riser], [lower]] = (['via1', 'via2'] as const).map((via) => contactPads(tech, via).pads);
  const { width, viaHeight } = crossingRules(tech);
  const pads = { metal2: [Math.max(riser.long, lower.short), lower.long], metal3: [width, viaHeight] };

  for (const layer of ['metal2', 'metal3'] as const) {
    const mark = (row: number, [first, last]: Span, value: number): void => {
      for (let column = Math.max(0, first); column <= Math.min(columns - 1, last); column++)
        blocked[nodeAt(columns, column, row, CROSSING[layer])] = value;
    };
    for (const row of open[layer]) mark(row, [0, columns - 1], 0);
    const [reachX, reachY] = pads[layer].map(
      (size) => Math.ceil(size / 2) + dimension(`${layer}.spaceIfWide`),
    );
    for (const { x0, y0, x1, y1 } of over.obstacles.filter((rect) => rect.layer === layer)) {
      const across: Span = [Math.floor((x0 - reachX) / pitch) + 1, Math.ceil((x1 + reachX) / pitch) - 1];
      for (const row of open[layer])
        if (rows[row] > y0 - reachY && rows[row] < y1 + reachY) mark(row, across, 1);
    }
  }
}
