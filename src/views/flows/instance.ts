import { groupPorts, signalPorts, type Ports } from '../../netlist/ports.js';
import { wrapperPorts, type MachineModel } from '../machine.js';
import type { Macro } from '../macro.js';

/** An instance of a macro, or of a state machine's wrapper, under the name that the flows' files give it. */
export function instanceLines(
  { name, ports }: { readonly name: string; readonly ports: Ports },
  machine: MachineModel | undefined,
  netOf: (port: string) => string,
): string[] {
  const wrapped = machine && wrapperPorts(machine);
  const names =
    machine && wrapped
      ? [machine.clock, machine.reset, ...[...wrapped.inputs, ...wrapped.outputs].map((port) => port.name)]
      : groupPorts(signalPorts(ports)).map((port) => port.name);
  return [
    `  ${machine ? `${name}_fsm` : name} u_${name} (`,
    '`ifdef USE_POWER_PINS',
    ...ports.supplies.map((port) => `    .${port.name}(${port.name}),`),
    '`endif',
    names.map((port) => `    .${port}(${netOf(port)})`).join(',\n'),
    '  );',
  ];
}

export function writeInstance(macro: Macro, machine: MachineModel | undefined): string {
  return [
    `  // Paste this into your top module. The flow's files know it as u_${macro.name}.`,
    ...instanceLines(macro, machine, (port) => port),
    '',
  ].join('\n');
}
