import { depthOf, type FloorPlan, type Side } from './floor-plan.js';
import { box, centred, widened, type Span } from '../geometry/geometry.js';
import type { Region, Trace } from '../geometry/layout.js';
import { farEnd } from '../plane/plane-frame.js';
import { gateExtent, pullUpPositions, wireExtent, type PlaneEdges } from '../plane/plane.js';

/**
 * The macro's blocks. A plane's outline takes in its straps and taps. The width of the ground wire that
 * the two planes share is charged to the AND plane.
 */
export function regionsOf(plan: FloorPlan): Region[] {
  const { and, or, link, orX, railX, outline } = plan;
  const { dimension } = and;
  const end = dimension('diffusionEnd');
  const [left, border] = [and.contacts[0] - end, link.ground + or.dimension('halfTap')];
  const right = and.contacts[and.contacts.length - 1] + end + or.dimension('groundInsert');
  const andRows = [and.grounds[0] - dimension('halfTap'), farEnd(and)] as const;
  const orRows = widened([or.contacts[0], or.contacts[or.contacts.length - 1]], end);
  const orColumns = [border, orX + farEnd(or)] as const;
  return [
    { name: 'AND plane', ...box([left, right], andRows), sites: and.gates.length * and.wires.length },
    { name: 'OR plane', ...box(orColumns, orRows), sites: or.gates.length * or.wires.length },
    { name: 'link', ...box([right, border], andRows) },
    { name: 'pull-ups', ...box([railX, left], andRows) },
    ...plan.sides.flatMap((side) => [
      ...(or.plane.wires.some((wire) => wire.reversed === side.outward > 0)
        ? [{ name: 'pull-ups', ...box(orColumns, [orRows[Number(side.outward > 0)], side.railY]) }]
        : []),
      ...bankRegions(side, [outline.x0, outline.x1]),
    ]),
  ];
}

/** The D plane's tiers are charged whole, with the wiring between their blocks. */
function bankRegions({ railY, outward, bank }: Side, across: Span): Region[] {
  const railsOfBlocks = bank.tiers
    .filter(({ span }) => span > 0)
    .flatMap(({ centre, direction, nRail, pRail }) => [
      centre - direction * nRail,
      centre + direction * pRail,
    ]);
  const inner = railsOfBlocks.length > 0 ? [Math.min(...railsOfBlocks), Math.max(...railsOfBlocks)] : [];
  const limits = [0, ...inner, depthOf(bank)].map((depth) => railY + outward * depth);
  return limits
    .slice(1)
    .flatMap((limit, k) =>
      limit === limits[k]
        ? []
        : { name: k === 1 ? 'D plane' : 'buffers and decoders', ...box(across, [limits[k], limit]) },
    );
}

/** A wire of the D plane goes by the name of its line. */
function blockTraces({ railY, outward, bank }: Side, bankX: number, width: number): Trace[] {
  return bank.blocks.flatMap(({ shape: { block, frame, wireX, gateDepth }, tier, column }) => {
    const { centre, direction, span } = bank.tiers[tier];
    const x = bankX + column * frame.gatePitch;
    const y = (depth: number): number => railY + outward * (centre - direction * depth);
    return [
      ...block.wires.map(({ slot }, k) => ({
        net: block.feeds[k],
        ...box(centred(x + wireX + frame.wires[slot], width), [y(0), y(span)]),
      })),
      ...block.gates.map((gate) => ({
        net: gate.net,
        ...box(
          [x, x + wireX + gateExtent(frame, gate, [0, 0])[1]],
          centred(y(gateDepth + frame.gates[gate.slot]), width),
        ),
      })),
    ];
  });
}

export function tracesOf(
  { and, or, orX, bankX, sides }: FloorPlan,
  edges: Record<'and' | 'or', PlaneEdges>,
): Trace[] {
  const width = (pitch: number): number => Math.ceil(0.75 * pitch);
  const [lineWidth, wireWidth] = [width(and.gatePitch), width(or.gatePitch)];
  const orGates = new Map(or.plane.gates.map((gate) => [gate.net, gate]));
  return [
    ...sides.flatMap((side) => blockTraces(side, bankX, lineWidth)),
    ...and.plane.gates.map((gate) => ({
      net: gate.net,
      ...box(centred(and.gates[gate.slot], lineWidth), gateExtent(and, gate, edges.and.feeds)),
    })),
    ...and.plane.wires.map(({ net, slot }) => {
      const gate = orGates.get(net);
      const right = gate ? orX + gateExtent(or, gate, edges.or.feeds)[1] : edges.and.wireEnds[1];
      return { net, ...box([pullUpPositions(and)[0], right], centred(and.wires[slot], wireWidth)) };
    }),
    ...or.plane.wires.map((wire) => ({
      net: wire.net,
      ...box(centred(orX + or.wires[wire.slot], wireWidth), wireExtent(or, wire, edges.or.wireEnds)),
    })),
  ];
}
