import { CheckError } from '../base/errors.js';
import { Partition } from '../base/partition.js';
import type { CmosTech } from '../tech/tech.js';
import { IntList, type Boxes, type Masks } from './masks.js';
import { finderOf, stripsOf, type Strips } from './strips.js';

/** The supplies are the first two nets. */
export const [GROUND, POWER] = [0, 1];

/** A point on a strip. Strips are numbered through all the conductors. */
export interface Spot {
  readonly strip: number;
  readonly x: number;
  readonly y: number;
}

export interface Conductor extends Strips {
  readonly role: string;
  /** The number of its first strip. */
  readonly first: number;
  readonly find: (x: number, y: number) => number;
}

/** A transistor, at the centre of its gate. Sizes are in grid steps. */
export interface FoundDevice {
  readonly type: 'n' | 'p';
  readonly width: number;
  readonly length: number;
  readonly x: number;
  readonly y: number;
  /** Strips. The channel's ends are alike. */
  readonly gate: number;
  readonly drain: number;
  readonly source: number;
}

/** What the masks join, and the transistors between. */
export interface Connections {
  /** Diffusion without the channels, poly, then the metals. */
  readonly conductors: readonly Conductor[];
  readonly devices: readonly FoundDevice[];
  /** By role, the lower strip, the upper strip, x and y of each cut. */
  readonly cuts: ReadonlyMap<string, Int32Array>;
  readonly pins: ReadonlyMap<string, Spot>;
  readonly netCount: number;
  readonly netOf: Int32Array;
  readonly channels: Boxes;
}

export function metalsOf({ layers }: CmosTech): string[] {
  return Object.keys(layers)
    .filter((role) => /^metal\d$/.test(role))
    .sort();
}

export function connect(masks: Masks, tech: CmosTech): Connections {
  const [active, polyBoxes] = [masks.boxes('diffusion', 'tap'), masks.boxes('poly')];
  const conductors: Conductor[] = [];
  let stripCount = 0;
  const conductor = (role: string, strips: Strips): Conductor => {
    const [first, find] = [stripCount, finderOf(strips.boxes)];
    const numbered = (x: number, y: number): number => {
      const strip = find(x, y);
      return strip < 0 ? strip : first + strip;
    };
    stripCount += strips.boxes.length / 4;
    conductors.push({ ...strips, role, first, find: numbered });
    return conductors[conductors.length - 1];
  };
  const diffusion = conductor('diffusion', stripsOf(active, 'outside', polyBoxes));
  const poly = conductor('poly', stripsOf(polyBoxes));
  const metals = metalsOf(tech).map((role) => conductor(role, stripsOf(masks.boxes(role))));
  const contacts = masks.boxes('diffusionCut', 'polyCut');
  const cuts = new Map([
    ['diffusionCut', cutsBetween(contacts, diffusion, metals[0])],
    ['polyCut', cutsBetween(contacts, poly, metals[0])],
    ...metals
      .slice(1)
      .map((upper, k) => [`via${k}`, cutsBetween(masks.boxes(`via${k}`), metals[k], upper)] as const),
  ]);

  const joined = new Partition(stripCount);
  for (const { joints, first } of conductors)
    for (let k = 0; k < joints.length; k += 2) joined.join(first + joints[k], first + joints[k + 1]);
  for (const list of cuts.values())
    for (let k = 0; k < list.length; k += 4) joined.join(list[k], list[k + 1]);

  const pins = new Map<string, Spot>();
  for (const { name, role, x, y } of masks.labels) {
    const strip = metals.find((metal) => metal.role === role)?.find(x, y) ?? -1;
    if (strip < 0) throw new CheckError(`the pin ${name} lies on no metal`);
    joined.join(strip, pins.get(name)?.strip ?? strip);
    pins.set(name, { strip, x, y });
  }
  const numbers = new Int32Array(stripCount).fill(-1);
  [tech.power.gnd, tech.power.vdd].forEach((name, net) => {
    const pin = pins.get(name);
    if (!pin) throw new CheckError(`the masks have no pin ${name}`);
    numbers[joined.find(pin.strip)] = net;
  });
  let netCount = POWER + 1;
  const netOf = numbers.map((_, strip) => {
    const root = joined.find(strip);
    return numbers[root] < 0 ? (numbers[root] = netCount++) : numbers[root];
  });

  const channels = stripsOf(active, 'inside', poly.boxes).boxes;
  const devices = devicesAt(channels, diffusion, poly, finderOf(stripsOf(masks.boxes('nwell')).boxes));
  return { conductors, devices, cuts, pins, netCount, netOf, channels };
}

function cutsBetween(cuts: Boxes, lower: Conductor, upper: Conductor): Int32Array {
  const found = new IntList();
  for (let at = 0; at < cuts.length; at += 4) {
    const [x, y] = [(cuts[at] + cuts[at + 2]) >> 1, (cuts[at + 1] + cuts[at + 3]) >> 1];
    const below = lower.find(x, y);
    const above = below < 0 ? below : upper.find(x, y);
    if (above < 0) continue;
    found.push(below, above);
    found.push(x, y);
  }
  return found.array;
}

function devicesAt(
  channels: Boxes,
  diffusion: Conductor,
  poly: Conductor,
  findWell: Conductor['find'],
): FoundDevice[] {
  return Array.from({ length: channels.length / 4 }, (_, k): FoundDevice => {
    const [x0, y0, x1, y1] = channels.subarray(4 * k, 4 * k + 4);
    const [x, y] = [(x0 + x1) >> 1, (y0 + y1) >> 1];
    const left = diffusion.find(x0, y);
    const upright = left >= 0;
    const [drain, source] = upright
      ? [left, diffusion.find(x1, y)]
      : [diffusion.find(x, y0), diffusion.find(x, y1)];
    if (drain < 0 || source < 0) throw new CheckError('a gate in the masks has no diffusion on one side');
    const [width, length] = upright ? [y1 - y0, x1 - x0] : [x1 - x0, y1 - y0];
    return {
      type: findWell(x, y) < 0 ? 'n' : 'p',
      width,
      length,
      x,
      y,
      gate: poly.find(x, y),
      drain,
      source,
    };
  });
}
