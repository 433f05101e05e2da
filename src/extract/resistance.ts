import { grouped, groupOf } from '../base/grouped.js';
import type { CmosTech } from '../tech/tech.js';
import type { Connections } from './connect.js';

/** The wires of some nets as resistors between nodes, with a node wherever anything meets a strip. */
export interface Mesh {
  readonly netOf: readonly number[];
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Two nodes for each of `ohms`. */
  readonly ends: readonly number[];
  readonly ohms: readonly number[];
  /** The length of wire that belongs to each node, in grid steps, by which to share out a net's capacitance. */
  readonly lengths: Float64Array;
  /** The nodes of each device's gate, drain and source, or -1 on a net that is left out. */
  readonly terminals: Int32Array;
  readonly pins: ReadonlyMap<string, number>;
}

/** Ohms a square, or a cut. */
export function ohmsOf(tech: CmosTech, role: string): number {
  return tech.layers[role]?.ohms ?? (role === 'poly' ? tech.electrical.polyOhms : 0);
}

export function meshOf(connections: Connections, tech: CmosTech, isWanted: (net: number) => boolean): Mesh {
  const { conductors, cuts, devices, netOf: stripNets } = connections;
  const [netOf, ends, ohms, spotStrip, spotX, spotY, spotNode] = Array.from(
    { length: 7 },
    (): number[] => [],
  );
  const meet = (strip: number, x: number, y: number, known?: number): number => {
    if (!isWanted(stripNets[strip])) return -1;
    const node = known ?? netOf.push(stripNets[strip]) - 1;
    spotStrip.push(strip);
    spotX.push(x);
    spotY.push(y);
    spotNode.push(node);
    return node;
  };
  const resistor = (a: number, b: number, value: number): void => {
    if (a < 0) return;
    ends.push(a, b);
    ohms.push(value);
  };

  for (const { boxes, joints, first } of conductors) {
    for (let k = 0; k < joints.length; k += 2) {
      const [lower, upper] = [4 * joints[k], 4 * joints[k + 1]];
      const x = (Math.max(boxes[lower], boxes[upper]) + Math.min(boxes[lower + 2], boxes[upper + 2])) >> 1;
      meet(first + joints[k + 1], x, boxes[upper + 1], meet(first + joints[k], x, boxes[upper + 1]));
    }
  }
  for (const [role, list] of cuts) {
    const perCut = ohmsOf(tech, role);
    for (let k = 0; k < list.length; k += 4)
      resistor(meet(list[k], list[k + 2], list[k + 3]), meet(list[k + 1], list[k + 2], list[k + 3]), perCut);
  }
  const terminals = new Int32Array(3 * devices.length);
  devices.forEach(({ gate, drain, source, x, y }, k) =>
    terminals.set([meet(gate, x, y), meet(drain, x, y), meet(source, x, y)], 3 * k),
  );
  const pins = new Map([...connections.pins].map(([name, { strip, x, y }]) => [name, meet(strip, x, y)]));

  const lengths = new Float64Array(netOf.length);
  const byStrip = grouped(spotStrip, stripNets.length);
  for (const { role, boxes, first } of conductors) {
    const perSquare = ohmsOf(tech, role);
    for (let at = 0; at < boxes.length; at += 4) {
      const spots = groupOf(byStrip, first + at / 4);
      if (spots.length < 2) continue;
      const [width, height] = [boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]];
      const along = width > height ? spotX : spotY;
      if (spots.length > 2) spots.sort((a, b) => along[a] - along[b]);
      for (let k = 1; k < spots.length; k++) {
        const [a, b] = [spots[k - 1], spots[k]];
        const [dx, dy] = [Math.abs(spotX[a] - spotX[b]), Math.abs(spotY[a] - spotY[b])];
        resistor(spotNode[a], spotNode[b], perSquare * (dx / height + dy / width));
        lengths[spotNode[a]] += (dx + dy) / 2;
        lengths[spotNode[b]] += (dx + dy) / 2;
      }
    }
  }
  const [x, y] = [new Array<number>(netOf.length).fill(0), new Array<number>(netOf.length).fill(0)];
  spotNode.forEach((node, spot) => {
    x[node] = spotX[spot];
    y[node] = spotY[spot];
  });
  return { netOf, x, y, ends, ohms, lengths, terminals, pins };
}
