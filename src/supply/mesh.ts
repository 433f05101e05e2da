import { Partition } from '../base/partition.js';
import { POWER, type Connections } from '../extract/connect.js';
import type { PinLabel } from '../extract/masks.js';
import { ohmsOf } from '../extract/resistance.js';
import type { CmosTech } from '../tech/tech.js';
import { Sheet, type Landing } from './sheet.js';
import type { Resistors } from '../extract/solve.js';

/** A cut, or a line across a wire: a place whose current has a limit. Lengths are in grid steps. */
export interface Passage {
  readonly role: string;
  readonly net: number;
  readonly place: { readonly x: number; readonly y: number; readonly width?: number };
}

/** Some nets as resistors. Each cut is one, wires are grids of them, and a piece of diffusion is a single node. */
export interface SupplyMesh extends Resistors {
  /** By node. Those of wires come first. */
  readonly netOf: readonly number[];
  readonly wireNodes: number;
  /** The nodes under the supplies' pins. */
  readonly held: ReadonlySet<number>;
  readonly passages: readonly Passage[];
  /** By resistor, or -1 where its layer has no limit. Resistors side by side in a wire share a passage. */
  readonly passageOf: readonly number[];
  /** The nodes of each transistor's drain and source, or -1 on a net that is left out. */
  readonly channelEnds: Int32Array;
}

/** For a layer whose resistance the process does not give. */
const LEAST_OHMS = 1e-3;

export function supplyMesh(
  connections: Connections,
  labels: readonly PinLabel[],
  tech: CmosTech,
  isWanted: (net: number) => boolean,
): SupplyMesh {
  const { conductors, netOf: stripNets } = connections;
  const [netOf, ends, ohms, passageOf]: number[][] = [[], [], [], []];
  const passages: Passage[] = [];
  const resistor = (a: number, b: number, value: number, passage: number): void => {
    ends.push(a, b);
    ohms.push(value || LEAST_OHMS);
    passageOf.push(passage);
  };
  const isLimited = (role: string): boolean => tech.layers[role]?.milliamps !== undefined;
  const cuts = cutsOf(connections, tech, isWanted);
  const held = new Set<number>();

  for (const { role, boxes, first, find } of conductors.slice(1)) {
    const isOwn = (strip: number): boolean => strip >= first && strip < first + boxes.length / 4;
    const places = new Int32Array(boxes.length / 4);
    const kept: number[] = [];
    places.forEach((_, k) => isWanted(stripNets[first + k]) && (places[k] = kept.push(k) - 1));
    if (kept.length === 0) continue;
    const pins = labels
      .filter((label) => label.role === role)
      .map((label) => ({ ...label, strip: find(label.x, label.y), reach: 1, node: -1 }))
      .filter(({ strip }) => stripNets[strip] <= POWER);
    const landings = [...cuts.flatMap(({ sides }) => sides.filter(({ strip }) => isOwn(strip))), ...pins];
    const sheet = new Sheet(
      new Int32Array(4 * kept.length).map((_, k) => boxes[4 * kept[k >> 2] + (k & 3)]),
      landings.map(({ strip, x, y, reach }) => ({ strip: places[strip - first], x, y, reach })),
    );
    const offset = netOf.length;
    for (const strip of sheet.stripOfCell) netOf.push(stripNets[first + kept[strip]]);
    landings.forEach((landing, k) => (landing.node = offset + sheet.landed[k]));
    for (const { node, shape } of pins) {
      held.add(node);
      for (const cell of shape ? sheet.cellsIn(shape) : []) held.add(offset + cell);
    }
    const [perSquare, hasLimit, firstPassage] = [ohmsOf(tech, role), isLimited(role), passages.length];
    sheet.forEachLink((from, to, squares, place) => {
      const passage = hasLimit ? firstPassage + place.number : -1;
      if (hasLimit) passages[passage] ??= { role, net: netOf[offset + from], place };
      resistor(offset + from, offset + to, perSquare * squares, passage);
    });
  }

  // Diffusion gets a node only at a transistor, so that no tap carries current past the metal over it.
  const wireNodes = netOf.length;
  const [{ boxes, joints }] = conductors;
  const pieces = new Partition(boxes.length / 4);
  for (let k = 0; k < joints.length; k += 2) pieces.join(joints[k], joints[k + 1]);
  const pieceNodes = new Int32Array(boxes.length / 4).fill(-1);
  const channelEnds = new Int32Array(2 * connections.devices.length).map((_, k) => {
    const piece = pieces.find(connections.devices[k >> 1][k & 1 ? 'source' : 'drain']);
    if (pieceNodes[piece] < 0 && isWanted(stripNets[piece]))
      pieceNodes[piece] = netOf.push(stripNets[piece]) - 1;
    return pieceNodes[piece];
  });
  for (const {
    role,
    sides: [lower, upper],
  } of cuts) {
    const isContact = role === 'diffusionCut';
    const below = isContact ? pieceNodes[pieces.find(lower.strip)] : lower.node;
    // Timing counts a contact to diffusion as part of its transistor, so a process may give only that to poly.
    const value = ohmsOf(tech, role) || (isContact ? ohmsOf(tech, 'polyCut') : 0);
    if (below < 0) continue;
    resistor(
      below,
      upper.node,
      value,
      isLimited(role) ? passages.push({ role, net: netOf[below], place: upper }) - 1 : -1,
    );
  }
  return { nodeCount: netOf.length, ends, ohms, netOf, wireNodes, held, passages, passageOf, channelEnds };
}

interface Cut {
  readonly role: string;
  /** The lower one first. */
  readonly sides: readonly (Landing & { node: number })[];
}

/** A cut that is drawn twice is still one. */
function cutsOf({ cuts, netOf }: Connections, tech: CmosTech, isWanted: (net: number) => boolean): Cut[] {
  const found: Cut[] = [];
  for (const [role, list] of cuts) {
    const reach = (tech.layers[role]?.width ?? 0) >> 1;
    const seen = new Set<string>();
    for (let k = 0; k < list.length; k += 4) {
      if (!isWanted(netOf[list[k]])) continue;
      const [x, y] = [list[k + 2], list[k + 3]];
      if (seen.size === seen.add(`${x} ${y}`).size) continue;
      found.push({ role, sides: [list[k], list[k + 1]].map((strip) => ({ strip, x, y, reach, node: -1 })) });
    }
  }
  return found;
}
