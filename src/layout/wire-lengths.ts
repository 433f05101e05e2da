import type { BankWiring } from '../circuit/loads.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import type { FloorPlan } from './floor-plan.js';

export function bankWiring({ sides, and }: FloorPlan, tech: CmosTech): BankWiring {
  // Rows and columns have nearly one pitch, and a via loads a net about as a step of wire does.
  const step = micrometres(tech, and.gatePitch);
  const lengths = new Map<string, number>();
  for (const { net, paths } of sides.flatMap(({ bank }) => bank.nets)) {
    lengths.set(net, (lengths.get(net) ?? 0) + step * paths.reduce((sum, path) => sum + path.length, 0));
  }
  // What spreading the AND plane adds to its rows.
  const spread = micrometres(tech, and.gates[and.gates.length - 1] - (and.gates.length - 1) * and.gatePitch);
  if (spread > 0) for (const { net } of and.plane.wires) lengths.set(net, (lengths.get(net) ?? 0) + spread);
  return lengths;
}
