import { dimensionsOf } from '../tech/dimensions.js';
import { squareMicrometres, type CmosTech } from '../tech/tech.js';
import { netOf, planesOf, type Circuit } from './circuit.js';
import { widthsOf } from './gates.js';
import { romGateCounts } from './rom/core.js';

/** The gate and junction areas on each pin, in square micrometres. A junction counts at its least. */
export function antennaAreas(
  circuit: Circuit,
  tech: CmosTech,
): (pin: string) => { gate: number; diffusion: number } {
  const dimension = dimensionsOf(tech);
  const junction = dimension('columnPitch') / 2 - dimension('halfGate') + dimension('diffusionEnd');
  const [gates, drains] = [new Map<string, number>(), new Map<string, number>()];
  for (const { inputs, output, ...sizes } of circuit.gates.filter((gate) => gate.kind !== 'keeper')) {
    const { n, p } = widthsOf(sizes, tech);
    for (const input of inputs) gates.set(input, (gates.get(input) ?? 0) + n + p);
    drains.set(output, n + p);
  }
  const onLines = circuit.rom
    ? [...romGateCounts(circuit.rom)]
    : planesOf(circuit).flatMap((plane) =>
        plane.gates.map(({ net, devices, dummies }) => [net, devices.length + dummies.length] as const),
      );
  for (const [line, devices] of onLines) {
    const net = netOf(circuit, line);
    gates.set(net, (gates.get(net) ?? 0) + devices * tech.devices.planeWidth);
  }
  return (pin) => ({
    gate: squareMicrometres(tech, (gates.get(pin) ?? 0) * tech.devices.length),
    diffusion: squareMicrometres(tech, (drains.get(pin) ?? 0) * junction),
  });
}
