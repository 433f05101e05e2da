import type { Circuit } from '../netlist/circuit.js';
import { allPorts } from '../netlist/ports.js';
import { transistorsOf } from '../netlist/transistors.js';
import { micrometres, type CmosTech } from '../tech/tech.js';
import { wrapped } from './text.js';

/** The transistor netlist without parasitics: the reference for LVS. */
export function writeSpice(name: string, circuit: Circuit, tech: CmosTech): string {
  const { card, sizeSuffix } = tech.devices;
  const size = (steps: number): string => `${micrometres(tech, steps)}${sizeSuffix}`;
  const ports = allPorts(circuit.ports).map((port) => port.name);
  const lines = [
    `* ${name}: ${circuit.options.style} NOR-NOR PLA in ${tech.name}, written by plagen`,
    wrapped(['.subckt', name, ...ports], '\n+ '),
  ];
  let count = 0;
  for (const { title, transistors } of transistorsOf(circuit, tech)) {
    lines.push(`* ${title}`);
    for (const { type, drain, gate, source, width, length } of transistors) {
      const nodes = [drain, gate, source, type === 'n' ? tech.power.gnd : tech.power.vdd].join(' ');
      lines.push(`${card}${count++} ${nodes} ${tech.devices[type]} w=${size(width)} l=${size(length)}`);
    }
  }
  lines.push(`.ends ${name}`, '');
  return lines.join('\n');
}
