import type { Circuit } from '../../netlist/circuit.js';
import { roundUp } from '../../tech/formula.js';
import { implantMargins, type CmosTech } from '../../tech/tech.js';
import { farEnd, orFrame, type PlaneFrame } from '../plane/plane-frame.js';
import { pullUpPositions } from '../plane/plane.js';
import type { CorePlan, Link } from './plan.js';

/** Stands the arrays side by side, given their AND planes' frames. Every AND plane's gates lie on the banks' columns. */
export function placeCores(circuit: Circuit, frames: readonly PlaneFrame[], tech: CmosTech): CorePlan[] {
  const { wellToDiffusion, wellPastDiffusion, wellPastTap } = tech.rules;
  const implant = implantMargins(tech);
  const carriesClock = circuit.d.some(({ edge, foot }) => edge === 'top' && foot);
  const plans: CorePlan[] = [];
  circuit.cores.forEach((core, k) => {
    const and = frames[k];
    const or = orFrame(core.or, tech, and);
    const { dimension } = and;
    const rail = pullUpPositions(and)[0] - dimension('pullUpRail');
    const toRail =
      Math.max(
        Math.max(wellToDiffusion, tech.layers.pwell ? wellPastDiffusion : 0) + wellPastTap,
        implant.diffusion + implant.tap + (tech.layers.nImplant?.space ?? 0),
      ) + Math.ceil(dimension('tap.padShort') / 2);
    const before = plans.at(-1);
    const andX = before ? roundUp(rightEdgeOf(before) + toRail - rail, dimension('columnPitch')) : 0;
    const link = linkOf(and, or, andX, carriesClock);
    plans.push({ core, and, or, railX: andX + rail, andX, orX: link.ground - or.grounds[0], link });
  });
  return plans;
}

export function rightEdgeOf({ or, orX }: CorePlan): number {
  return orX + farEnd(or);
}

function linkOf(and: PlaneFrame, or: PlaneFrame, andX: number, carriesClock: boolean): Link {
  const pitch = and.dimension('columnPitch');
  const first = andX + and.contacts[and.contacts.length - 1] + and.dimension('planeToFeed');
  const toGround = or.dimension('groundToFeed');
  // It is the OR plane's wires that may have to lie on columns.
  const onGrid = (x: number): number =>
    and.dimension('insertStep') === pitch ? roundUp(x - or.grounds[0], pitch) + or.grounds[0] : x;
  if (or.plane.foot || carriesClock) {
    // Wires go down to the bank here, each on a column of its own.
    const clock = carriesClock ? roundUp(first, pitch) : undefined;
    const replica = roundUp(first, pitch) + (carriesClock ? pitch : 0);
    return {
      clock,
      replica,
      feed: replica + pitch,
      ground: onGrid(replica + pitch + roundUp(toGround, pitch)),
    };
  }
  const ground = onGrid(roundUp(first + toGround, 2));
  return { replica: first, feed: ground - toGround, ground };
}
