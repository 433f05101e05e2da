/** Once the wires' lengths are known, the gates that drive long ones grow into the room that their tiers have anyway. */
import type { Circuit } from '../../netlist/circuit.js';
import type { Widths } from '../../netlist/gates.js';
import { widenGates } from '../../netlist/widen-gates.js';
import { CROSSING_LOAD } from '../../netlist/pull-ups.js';
import { dimensionsOf } from '../../tech/dimensions.js';
import type { CmosTech } from '../../tech/tech.js';
import { columnOf, rowOf } from '../wiring/router.js';
import type { FloorPlan } from './plan.js';

/** With two metals the wiring uses the layers beside the devices. The dynamic style's self-timing counts on the sizes. */
export function mayStrengthen({ options }: Circuit, { layers }: CmosTech): boolean {
  return layers.metal2 !== undefined && options.style !== 'dynamic' && options.sizing !== 'thrifty';
}

export function strengthened(
  circuit: Circuit,
  plan: FloorPlan,
  tech: CmosTech,
): { circuit: Circuit; plan: FloorPlan } {
  if (!mayStrengthen(circuit, tech)) return { circuit, plan };
  const dimension = dimensionsOf(tech);
  const loads = new Map(circuit.loads);
  for (const [net, length] of lengthsOf(plan, dimension('columnPitch')))
    loads.set(net, (loads.get(net) ?? 0) + (CROSSING_LOAD * length) / dimension('wirePitch'));
  const beyond = dimension('railToDiffusion');
  const rooms = new Map<string, Widths>();
  for (const { placed, tiers } of plan.banks) {
    for (const { part, tier } of placed) {
      // Twins have one size, which must fit them all.
      const { n = Infinity, p = Infinity } = rooms.get(part.output) ?? {};
      rooms.set(part.output, {
        n: Math.min(n, tiers[tier].nRail - dimension('nInner') - beyond),
        p: Math.min(p, tiers[tier].pRail - dimension('pInner') - beyond),
      });
    }
  }
  const gates = widenGates(circuit, loads, rooms, tech);
  const widths = new Map(gates.map((gate) => [gate.output, gate.widths]));
  const banks = plan.banks.map((bank) => ({
    ...bank,
    placed: bank.placed.map((member) => ({
      ...member,
      part: { ...member.part, widths: widths.get(member.part.output) },
    })),
  }));
  return { circuit: { ...circuit, gates }, plan: { ...plan, banks } };
}

function lengthsOf({ wirings }: FloorPlan, pitch: number): [string, number][] {
  return wirings.flatMap(({ columns, rows, routes, nets }) =>
    routes.map((paths, k): [string, number] => {
      let length = 0;
      for (const path of paths) {
        for (let step = 1; step < path.length; step++) {
          const [from, to] = [path[step - 1], path[step]];
          length += pitch * Math.abs(columnOf(from, columns) - columnOf(to, columns));
          length += Math.abs(rows[rowOf(from, columns)] - rows[rowOf(to, columns)]);
        }
      }
      return [nets[k], length];
    }),
  );
}
