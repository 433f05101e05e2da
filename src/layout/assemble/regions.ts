import type { Region, Trace } from '../../api/masks.js';
import { box, centred, widened, type Span } from '../geometry/geometry.js';
import { depthOf, type BankPlan } from '../periphery/bank-model.js';
import { farEnd } from '../plane/plane-frame.js';
import { gateExtent, pullUpPositions, wireExtent } from '../plane/plane.js';
import type { CorePlan, FloorPlan, Side } from './plan.js';
import { romRegions, romTraces } from './rom-strip.js';
import { planeEdges } from './strip.js';
import { sumsAt } from './terminals.js';

/** The macro's blocks. The arrays come in the network's order. */
export function regionsOf({ cores, rom, sides, banks, across }: FloorPlan): Region[] {
  return [
    ...(rom ? romRegions(rom) : []),
    ...cores
      .toSorted((a, b) => a.core.index - b.core.index)
      .flatMap((plan) => coreRegions(plan, sides).map((region) => ({ ...region, array: plan.core.index }))),
    ...banks.flatMap((bank) => bankRegions(bank, across)),
  ];
}

/**
 * A plane's outline takes in its straps and taps. The width of the ground wire that
 * the two planes share is charged to the AND plane.
 */
function coreRegions(plan: CorePlan, sides: readonly Side[]): Region[] {
  const { and, or, link, andX, orX, railX } = plan;
  const { dimension } = and;
  const end = dimension('diffusionEnd');
  const [left, border] = [andX + and.contacts[0] - end, link.ground + or.dimension('halfTap')];
  const right = andX + and.contacts[and.contacts.length - 1] + end + or.dimension('groundInsert');
  const andRows = [and.grounds[0] - dimension('halfTap'), farEnd(and)] as const;
  const orRows = widened([or.contacts[0], or.contacts[or.contacts.length - 1]], end);
  const orColumns = [border, orX + farEnd(or)] as const;
  return [
    { name: 'AND plane', ...box([left, right], andRows), sites: and.gates.length * and.wires.length },
    { name: 'OR plane', ...box(orColumns, orRows), sites: or.gates.length * or.wires.length },
    { name: 'link', ...box([right, border], andRows) },
    { name: 'pull-ups', ...box([railX, left], andRows) },
    ...sides
      .filter(({ outward }) => sumsAt(plan, outward).length > 0)
      .map(({ outward, railY }) => ({
        name: 'pull-ups',
        ...box(orColumns, [orRows[Number(outward > 0)], railY]),
      })),
  ];
}

/** The D plane's tiers are charged whole, with the wiring between their blocks. */
function bankRegions(bank: BankPlan, across: Span): Region[] {
  const { railY, outward } = bank;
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
function blockTraces(bank: BankPlan, bankX: number, width: number): Trace[] {
  const { railY, outward } = bank;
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

const traceWidth = (pitch: number): number => Math.ceil(0.75 * pitch);

export function tracesOf({ cores, rom, first, sides, banks, bankX }: FloorPlan): Trace[] {
  const width = traceWidth(first.and.gatePitch);
  return [
    ...(rom ? romTraces(rom, sides, width) : []),
    ...banks.flatMap((bank) => blockTraces(bank, bankX, width)),
    ...cores.flatMap((plan) => coreTraces(plan, sides)),
  ];
}

function coreTraces(plan: CorePlan, sides: readonly Side[]): Trace[] {
  const { and, or, link, andX, orX } = plan;
  const edges = planeEdges(plan, sides);
  const [lineWidth, wireWidth] = [traceWidth(and.gatePitch), traceWidth(or.gatePitch)];
  const orGates = new Map(or.plane.gates.map((gate) => [gate.net, gate]));
  return [
    ...and.plane.gates.map((gate) => ({
      net: gate.net,
      ...box(centred(andX + and.gates[gate.slot], lineWidth), gateExtent(and, gate, edges.and.feeds)),
    })),
    ...and.plane.wires.map(({ net, slot }) => {
      const gate = orGates.get(net);
      const right = gate ? orX + gateExtent(or, gate, edges.or.feeds)[1] : link.feed;
      return { net, ...box([andX + pullUpPositions(and)[0], right], centred(and.wires[slot], wireWidth)) };
    }),
    ...or.plane.wires.map((wire) => ({
      net: wire.net,
      ...box(centred(orX + or.wires[wire.slot], wireWidth), wireExtent(or, wire, edges.or.wireEnds)),
    })),
  ];
}
