import type { Spec } from '../api/spec.js';
import { pinsOf, type Pin } from '../spec/pins.js';

export const CLOCK = 'clk';
export const ENABLE = 'en';

export interface Port extends Pin {
  readonly direction: 'input' | 'output' | 'inout';
  readonly use: 'signal' | 'clock' | 'power' | 'ground';
}

/** The one list that every view takes its ports from. */
export interface Ports {
  /** In the spec's order. */
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly controls: readonly Port[];
  /** Power, then ground. */
  readonly supplies: readonly Port[];
}

/** A scalar port, or all the bits of a bus in the spec's order. */
export interface PortGroup {
  readonly name: string;
  readonly bits: readonly Port[];
  readonly range?: readonly [left: number, right: number];
}

export function portsOf(
  spec: Pick<Spec, 'inputs' | 'outputs'>,
  controls: readonly string[],
  power: { readonly vdd: string; readonly gnd: string },
): Ports {
  // ngspice ties any node called gnd to ground, whatever the process calls its supplies.
  const pins = pinsOf(spec, [...controls, power.vdd, power.gnd, 'gnd']);
  const own = (name: string, direction: Port['direction'], use: Port['use']): Port => ({
    name,
    original: name,
    direction,
    use,
  });
  return {
    inputs: pins.inputs.map((pin) => ({ ...pin, direction: 'input', use: 'signal' })),
    outputs: pins.outputs.map((pin) => ({ ...pin, direction: 'output', use: 'signal' })),
    controls: controls.map((name) => own(name, 'input', name === ENABLE ? 'signal' : 'clock')),
    supplies: [own(power.vdd, 'inout', 'power'), own(power.gnd, 'inout', 'ground')],
  };
}

export function signalPorts(ports: Ports): Port[] {
  return [...ports.inputs, ...ports.controls, ...ports.outputs];
}

export function allPorts(ports: Ports): Port[] {
  return [...signalPorts(ports), ...ports.supplies];
}

export function groupPorts(ports: readonly Port[]): PortGroup[] {
  const groups = new Map<string, Port[]>();
  for (const port of ports) {
    const name = port.bus?.name ?? port.name;
    groups.set(name, [...(groups.get(name) ?? []), port]);
  }
  return [...groups].map(([name, bits]): PortGroup => {
    const indices = bits.flatMap((bit) => (bit.bus ? [bit.bus.index] : []));
    if (indices.length === 0) return { name, bits };
    const [low, high] = [Math.min(...indices), Math.max(...indices)];
    return { name, bits, range: indices[0] === low ? [low, high] : [high, low] };
  });
}
