/**
 * Holds flat masks to each layer's least space. The template keeps different nets apart, but with rules that it was not
 * drawn for, the pads of one net can leave notches, and implants or wells can fall just short of each other.
 */
import type { Box, Cell, Process, Rect } from '../../api/masks.js';
import { Partition } from '../../base/partition.js';
import { box, forEachRect, grown, shifted } from './geometry.js';

export interface Spacing {
  /** What closes the notches and the gaps. */
  readonly fills: readonly Rect[];
  /** For each layer on which separate shapes are too near, the first such gap. */
  readonly crowded: readonly Rect[];
}

/** Any two shapes of these may be joined. */
const BLANKETS = ['nwell', 'pwell', 'nImplant', 'pImplant', 'polyOpening'];
/** A fill can leave a smaller notch. */
const MOST_ROUNDS = 3;
/** The side of a square in which neighbours are sought, in spaces. */
const BUCKET_SPACES = 12;

export function spacingOf(top: Cell, { layers }: Process): Spacing {
  // Roles on one GDS layer are one mask.
  const masks = new Map<string, Map<string, Rect>>();
  forEachRect(top, (rect, x, y) => {
    const [mask, placed] = [String(layers[rect.layer]?.gds), shifted(rect, x, y)];
    const own = masks.get(mask) ?? new Map<string, Rect>();
    masks.set(mask, own.set(`${placed.x0} ${placed.y0} ${placed.x1} ${placed.y1}`, placed));
  });
  const [fills, crowded]: Rect[][] = [[], []];
  for (const own of masks.values()) {
    const rects = [...own.values()];
    const [{ layer }] = rects;
    const space = layers[layer]?.space;
    for (let round = 0; space !== undefined && round < MOST_ROUNDS; round++) {
      const { notches, clash } = gapsIn(rects, space, BLANKETS.includes(layer));
      if (clash && round === 0) crowded.push({ ...clash, layer });
      if (notches.length === 0 || /diffusion|tap|Cut|via/.test(layer)) break;
      for (const notch of notches) fills.push(rects[rects.push({ ...notch, layer }) - 1]);
    }
  }
  return { fills, crowded };
}

function gapsIn(rects: readonly Box[], space: number, mayJoin: boolean): { notches: Box[]; clash?: Box } {
  const shapes = new Partition(rects.length);
  const near: { a: number; b: number; gap: Box; isFacing: boolean }[] = [];
  const buckets = bucketsOf(rects, space);
  for (const { members, corner } of buckets) {
    members.forEach((a, k) => {
      for (const b of members.slice(k + 1)) {
        const [one, other] = [rects[a], rects[b]];
        const [left, right] = [Math.min(one.x1, other.x1), Math.max(one.x0, other.x0)];
        const [low, high] = [Math.min(one.y1, other.y1), Math.max(one.y0, other.y0)];
        const [dx, dy] = [right - left, high - low];
        if (dx >= space || dy >= space || !corner(right, high)) continue;
        if (dx <= 0 && dy <= 0 && dx + dy < 0) shapes.join(a, b);
        else if (Math.hypot(Math.max(0, dx), Math.max(0, dy)) < space) {
          const [gap, isFacing] = [box([left, right], [low, high]), dx < 0 || dy < 0];
          const covers = members.map((member) => rects[member]);
          if (!isFacing || !isCovered(gap, covers)) near.push({ a, b, gap, isFacing });
        }
      }
    });
  }
  const isOne = ({ a, b }: (typeof near)[number]): boolean => mayJoin || shapes.find(a) === shapes.find(b);
  const open = near.filter((pair) => pair.isFacing && isOne(pair)).map(({ gap }) => gap);
  return {
    notches: open.filter((gap) => !isCovered(gap, rects)),
    clash: near.find((pair) => !isOne(pair))?.gap,
  };
}

/** Each has the shapes that come near one square, and says whether a point is in it, so that a pair is looked at once. */
function bucketsOf(
  rects: readonly Box[],
  space: number,
): { members: number[]; corner: (x: number, y: number) => boolean }[] {
  const placeOf = (length: number): number => Math.floor(length / (BUCKET_SPACES * space));
  const buckets = new Map<string, ReturnType<typeof bucketsOf>[number]>();
  rects.forEach((rect, member) => {
    const { x0, y0, x1, y1 } = grown(rect, space);
    for (let column = placeOf(x0); column <= placeOf(x1); column++) {
      for (let row = placeOf(y0); row <= placeOf(y1); row++) {
        const bucket = buckets.get(`${column} ${row}`) ?? {
          members: [],
          corner: (x: number, y: number) => placeOf(x) === column && placeOf(y) === row,
        };
        bucket.members.push(member);
        buckets.set(`${column} ${row}`, bucket);
      }
    }
  });
  return [...buckets.values()];
}

function isCovered(area: Box, covers: readonly Box[]): boolean {
  const { x0, y0, x1, y1 } = area;
  if (x0 >= x1 || y0 >= y1) return true;
  const meeting = covers.filter((own) => own.x0 < x1 && own.x1 > x0 && own.y0 < y1 && own.y1 > y0);
  const [first, ...others] = meeting;
  if (meeting.length === 0) return false;
  const between = { x0: Math.max(x0, first.x0), x1: Math.min(x1, first.x1) };
  return [
    { ...area, x1: first.x0 },
    { ...area, x0: first.x1 },
    { ...area, ...between, y1: first.y0 },
    { ...area, ...between, y0: first.y1 },
  ].every((rest) => isCovered(rest, others));
}
