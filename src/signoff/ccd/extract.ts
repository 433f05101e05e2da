/** Finds the electrodes along every channel, and the nets that drive them. It knows nothing of the floor plan. */
import type { Box } from '../../api/masks.js';
import { CheckError } from '../../base/errors.js';
import { layerOf, type CcdTech } from '../../tech/tech.js';
import type { FlatMasks } from '../tools/read-gds.js';
import { coveredArea, Partition, Shapes } from './shapes.js';

/** A stretch of channel: under poly1, under poly2 alone, or bare and doped. Bare, undoped channel is dead. */
export interface Site {
  readonly id: number;
  readonly kind: 'well' | 'barrier' | 'junction';
  /** Of its gate, or for a junction its own. */
  readonly net: number;
  /** The units of charge that a well holds. */
  readonly units: number;
  /** Whether the barrier implant lies under all of a barrier. */
  readonly implanted: boolean;
  readonly neighbours: readonly Site[];
  /** Where it lies, for a message. */
  readonly place: string;
}

export interface ChargeNetwork {
  readonly sites: readonly Site[];
  readonly netCount: number;
  /** The net of each pin. */
  readonly pins: ReadonlyMap<string, number>;
}

export function extractNetwork(flat: FlatMasks, tech: CcdTech, pinNames: readonly string[]): ChargeNetwork {
  const drawn = new Map(
    Object.keys(tech.layers).map((role) => {
      const layer = layerOf(tech, role).gds.join();
      return [role, new Shapes(flat.rects.filter((rect) => rect.layer === layer))];
    }),
  );
  const mask = (role: string): Shapes => drawn.get(role) as Shapes;
  const pastWells = mask('channel').minus(mask('poly1'));
  const areas = {
    well: mask('channel').and(mask('poly1')),
    barrier: pastWells.and(mask('poly2')),
    junction: pastWells.minus(mask('poly2')).and(mask('nImplant')),
  };
  const conductors = { well: mask('poly1'), barrier: mask('poly2'), junction: areas.junction };
  const nets = new Nets(mask('metal'), Object.values(conductors), mask('cut'));

  const unitArea = tech.devices.unitWidth * tech.devices.wellLength * tech.gridNm ** 2;
  const sites: (Site & { neighbours: Site[] })[] = [];
  const pieces: { box: Box; site: (typeof sites)[number] }[] = [];
  for (const kind of ['well', 'barrier', 'junction'] as const) {
    for (const boxes of islandsOf(areas[kind])) {
      const site = {
        id: sites.length,
        kind,
        net: nets.netOf(conductors[kind], conductors[kind].over(boxes[0])[0]),
        units: kind === 'well' ? coveredArea(boxes) / unitArea : 0,
        implanted: kind === 'barrier' && isImplanted(boxes, mask('barrier')),
        neighbours: [],
        place: placeOf(boxes[0]),
      };
      sites.push(site);
      for (const box of boxes) pieces.push({ box, site });
    }
  }
  const all = new Shapes(pieces.map(({ box }) => box));
  for (const { box, site } of pieces) {
    const beside = all.touching(box).map((position) => pieces[position].site);
    for (const other of new Set([...site.neighbours.splice(0), ...beside]))
      if (other !== site) site.neighbours.push(other);
  }
  return { sites, pins: pinNets(flat, tech, pinNames, mask('metal'), nets), netCount: nets.count };
}

function placeOf({ x0, y0, x1, y1 }: Box): string {
  return `(${(x0 + x1) / 2000}, ${(y0 + y1) / 2000}) um`;
}

function isImplanted(boxes: readonly Box[], implant: Shapes): boolean {
  if (boxes.every((box) => implant.over(box).length === 0)) return false;
  if (boxes.every((box) => implant.uncovered(box).length === 0)) return true;
  throw new CheckError(`the barrier implant lies under only part of the gate at ${placeOf(boxes[0])}`);
}

function islandsOf(shapes: Shapes): Box[][] {
  const partition = new Partition(shapes.boxes.length);
  shapes.connect(partition, 0);
  const islands = new Map<number, Box[]>();
  shapes.boxes.forEach((box, position) => {
    const root = partition.rootOf(position);
    if (!islands.get(root)?.push(box)) islands.set(root, [box]);
  });
  return [...islands.values()];
}

/** Conductors that touch are one net, and a cut joins metal to whatever lies under it. */
class Nets {
  private readonly firsts = new Map<Shapes, number>();
  private readonly partition: Partition;
  private readonly numbers = new Map<number, number>();

  constructor(metal: Shapes, below: readonly Shapes[], cuts: Shapes) {
    let total = 0;
    for (const layer of [metal, ...below]) {
      this.firsts.set(layer, total);
      total += layer.boxes.length;
    }
    this.partition = new Partition(total);
    for (const [layer, first] of this.firsts) layer.connect(this.partition, first);
    for (const cut of cuts.boxes) {
      if (metal.over(cut).length === 0) continue;
      const met = [...this.firsts].flatMap(([layer, first]) => layer.over(cut).map((k) => first + k));
      for (const member of met) this.partition.join(met[0], member);
    }
  }

  /** Of the nets that have been asked for. */
  get count(): number {
    return this.numbers.size;
  }

  netOf(layer: Shapes, position: number): number {
    const root = this.partition.rootOf((this.firsts.get(layer) as number) + position);
    const net = this.numbers.get(root) ?? this.numbers.size;
    this.numbers.set(root, net);
    return net;
  }
}

function pinNets(
  { labels }: FlatMasks,
  { layers }: CcdTech,
  names: readonly string[],
  metal: Shapes,
  nets: Nets,
): Map<string, number> {
  const labelLayer = (layers.metal.label ?? layers.metal.gds).join();
  const byNet = new Map<number, string>();
  for (const name of names) {
    const [x, y] = labels.find(({ text, layer }) => text === name && layer === labelLayer)?.at ?? [];
    const under = x === undefined || y === undefined ? [] : metal.near({ x0: x, y0: y, x1: x, y1: y });
    if (under.length === 0) throw new CheckError(`pin ${name} has no label on ${layers.metal.name}`);
    const net = nets.netOf(metal, under[0]);
    if (byNet.has(net)) throw new CheckError(`pins ${byNet.get(net)} and ${name} are shorted`);
    byNet.set(net, name);
  }
  return new Map([...byNet].map(([net, name]) => [name, net]));
}
