import { strapSlots } from '../../netlist/arrange.js';
import { isSource, type Plane } from '../../netlist/plane.js';
import { dimensionsOf, innerGroundWidth } from '../../tech/dimensions.js';
import { roundUp, type Scope } from '../../tech/formula.js';
import type { CmosTech } from '../../tech/tech.js';

/** The positions of a plane's wires, and of what is inserted between them. Wire slot 0 is at zero. */
export interface WireAxis {
  readonly wires: readonly number[];
  /** Ground wires, with the taps. The first lies before wire 0. */
  readonly grounds: readonly number[];
  /** Contacts from the gates to their metal straps. */
  readonly straps: readonly number[];
  /** Wires that join the sources to the foot. */
  readonly feet: readonly number[];
}

/** A plane in its own frame: wires run along x, and gates along y. Gate slot 0 is at zero. */
export interface PlaneFrame extends WireAxis {
  readonly plane: Plane;
  readonly gatePitch: number;
  readonly innerGroundWidth: number;
  readonly dimension: Scope;
  readonly gates: readonly number[];
  readonly contacts: readonly number[];
}

/**
 * A plane at the tightest gate pitch, but for the `spread`: the further pitches that each gate slot is to take.
 * Those are added at source contacts, where longer diffusion loads no wire.
 */
export function andFrame(plane: Plane, tech: CmosTech, spread: readonly number[] = []): PlaneFrame {
  const gatePitch = dimensionsOf(tech)('columnPitch');
  let [owed, added] = [0, 0];
  const gates = Array.from({ length: plane.gateSlots }, (_, slot) => {
    if (slot > 1 && isSource(plane.foot !== undefined, slot)) added = Math.round(owed);
    owed += spread[slot] ?? 0;
    return (slot + added) * gatePitch;
  });
  return { ...frame(plane, tech, gatePitch, gates, true), innerGroundWidth: innerGroundWidth(tech) };
}

/** A block of the D plane is narrow enough for one ground wire. */
export function blockFrame(plane: Plane, tech: CmosTech): PlaneFrame {
  const gatePitch = dimensionsOf(tech)('columnPitch');
  const gates = Array.from({ length: plane.gateSlots }, (_, slot) => slot * gatePitch);
  const block = frame(plane, tech, gatePitch, gates, false);
  // Its ground wire lies on a column, and so may its wires have to.
  const step = block.dimension('insertStep');
  return step === gatePitch ? { ...block, grounds: [-roundUp(-block.grounds[0], step)] } : block;
}

/** The OR plane, whose gates continue the AND plane's wires. */
export function orFrame(plane: Plane, tech: CmosTech, and: PlaneFrame): PlaneFrame {
  // A few wires past the last ground wire are as near to it as any between two are to theirs.
  const { groundEvery } = plane;
  const overhang = ((plane.wireSlots - 1) % groundEvery) + 1;
  return frame(plane, tech, and.dimension('wirePitch'), and.wires, overhang >= groundEvery / 2);
}

function frame(
  plane: Plane,
  tech: CmosTech,
  gatePitch: number,
  gates: readonly number[],
  closed: boolean,
): PlaneFrame {
  const dimension = dimensionsOf(tech, { gatePitch, groundCuts: plane.groundCuts });
  const half = Math.floor(gatePitch / 2);
  const between = gates.slice(1).map((gate, k) => Math.floor((gates[k] + gate) / 2));
  const contacts = [-half, ...between, gates[gates.length - 1] + half];
  const axis = wireAxis(plane, tech, dimension, closed);
  return {
    plane,
    gatePitch,
    dimension,
    gates,
    contacts,
    ...axis,
    innerGroundWidth: dimension('groundWidth'),
  };
}

/** A replica's idle drain stands alone, and is so much longer than a site is wide, for its least area. */
export function loadExcess({ layers, devices }: CmosTech, dimension: Scope): number {
  return Math.max(
    0,
    Math.ceil((layers.diffusion.area ?? 0) / (2 * dimension('diffusionEnd'))) - devices.planeWidth,
  );
}

/** From a wire to a ground wire with its taps, where what lies beyond need not keep to the columns. */
export function leastToGround(tech: CmosTech, dimension: Scope): number {
  const insert = dimensionsOf(tech, { gatePitch: dimension('gatePitch'), insertStep: 2 })('groundInsert');
  return Math.max(
    Math.ceil((dimension('wirePitch') + insert) / 2),
    Math.ceil((dimension('groundWidth') + dimension('metal1.padLong')) / 2) + dimension('metal1.spaceIfWide'),
  );
}

function wireAxis(plane: Plane, tech: CmosTech, dimension: Scope, closed: boolean): WireAxis {
  const { groundEvery, footEvery } = plane;
  const count = plane.wireSlots;
  const pitch = dimension('wirePitch');
  const toGround = leastToGround(tech, dimension);
  const [cuts, straps] = [new Set(plane.cuts), new Set(strapSlots(tech, plane))];
  const loaded = new Set(plane.wires.flatMap(({ slot, loads }) => (loads.length > 0 ? slot : [])));
  const loadInsert = roundUp(loadExcess(tech, dimension), dimension('insertStep'));
  const axis = { wires: [0], grounds: [-toGround], straps: [] as number[], feet: [] as number[] };

  for (let slot = 1, sinceFoot = Infinity; slot < count; slot++, sinceFoot++) {
    const strap = straps.has(slot);
    const ground = slot % groundEvery === 0;
    const isDue = sinceFoot >= (slot === count - 1 ? footEvery / 2 : footEvery);
    const foot = plane.foot && isDue && !ground && !strap;
    // A strap breaks the source lines, so what lies beyond it needs a wire of its own.
    if (foot || strap) sinceFoot = foot ? 0 : Infinity;
    const [list, name] = ground
      ? [axis.grounds, 'groundInsert']
      : strap
        ? [axis.straps, 'strapInsert']
        : [foot ? axis.feet : undefined, 'footInsert'];
    const insert = Math.max(
      list ? dimension(name) + (loaded.has(slot) && !ground ? loadInsert : 0) : 0,
      cuts.has(slot) ? dimension('cutInsert') : 0,
      loaded.has(slot) ? loadInsert : 0,
    );
    const previous = axis.wires[slot - 1];
    list?.push(previous + Math.floor((pitch + insert) / 2));
    axis.wires.push(previous + pitch + insert);
  }
  if (closed) axis.grounds.push(axis.wires[count - 1] + toGround);
  return axis;
}

/** Runs of wire positions that none of the `dividers` separates. */
export function sections(positions: readonly number[], dividers: readonly number[]): [number, number][] {
  const sorted = positions.toSorted((a, b) => a - b);
  const limits = dividers.toSorted((a, b) => a - b);
  const runs: [number, number][] = [];
  let passed = 0;
  for (const position of sorted) {
    const before = passed;
    while (passed < limits.length && limits[passed] < position) passed++;
    if (runs.length === 0 || passed > before) runs.push([position, position]);
    else runs[runs.length - 1][1] = position;
  }
  return runs;
}

/** How far the plane reaches along its gates, to the edge of its last wire or tap. */
export function farEnd({ wires, grounds, dimension }: PlaneFrame): number {
  const lastWire = wires[wires.length - 1] + dimension('halfSite');
  return Math.max(lastWire, grounds[grounds.length - 1] + dimension('halfTap'));
}
