/** The Verilog wrapper that closes a state machine's loop: the macro, its state register and a reset. */
import type { SymbolSet, Word } from '../api/spec.js';
import { CLOCK, ENABLE, groupPorts, type Port, type PortGroup, signalPorts } from '../netlist/ports.js';
import { columnCount } from '../spec/spec.js';
import type { Macro } from './macro.js';
import { declaration } from './verilog.js';

/** The macro's instance within the wrapper. */
export const MACRO_IN_WRAPPER = '_macro';

/** A machine's macro, as its wrapper and testbench see it. */
export interface MachineModel extends Pick<Macro, 'name' | 'ports' | 'spec'> {
  readonly states: SymbolSet;
  readonly resetCode: string;
  /** The macro's pins for the state and the next state, high bit first. */
  readonly state: readonly Port[];
  readonly next: readonly Port[];
  /** The wrapper's own pins, whose names yield to the user's. */
  readonly clock: string;
  readonly reset: string;
  /** Whether the macro's own latches hold the state, and its other outputs too. */
  readonly isRegistered: boolean;
}

export function machineOf({
  name,
  ports,
  spec,
  circuit,
}: Pick<Macro, 'name' | 'ports' | 'spec' | 'circuit'>): MachineModel | undefined {
  const { symbolic } = spec;
  const machine = symbolic?.machine;
  const states = machine && symbolic.sets[symbolic.inputSets[machine.state] ?? -1];
  if (!machine || !states) return undefined;
  const pinsOfWord = (pins: readonly Port[], words: readonly Word[], word: number): Port[] =>
    pins.slice(columnCount(words.slice(0, word)), columnCount(words.slice(0, word + 1)));
  const taken = new Set(
    groupPorts([...ports.inputs, ...ports.outputs, ...ports.supplies]).map((port) => port.name),
  );
  const free = (wanted: string): string => (taken.has(wanted) ? free(`fsm_${wanted}`) : wanted);
  return {
    name,
    ports,
    spec,
    states,
    resetCode: states.codes[machine.reset],
    state: pinsOfWord(ports.inputs, spec.inputs, machine.state),
    next: pinsOfWord(ports.outputs, spec.outputs, machine.next),
    clock: free(CLOCK),
    reset: free('rst'),
    isRegistered: circuit.options.style === 'synchronous',
  };
}

export function wordName(pins: readonly Port[]): string {
  return groupPorts(pins)[0].name;
}

export function binaryLiteral(bits: string): string {
  return `${bits.length}'b${bits}`;
}

/** The wrapper's ports after its clock and reset. The state is an output, so that it can be watched. */
export function wrapperPorts({ ports, state, next }: MachineModel): {
  inputs: PortGroup[];
  outputs: PortGroup[];
} {
  return {
    inputs: groupPorts(ports.inputs.filter((port) => !state.includes(port))),
    outputs: groupPorts([...ports.outputs.filter((port) => !next.includes(port)), ...state]),
  };
}

export function writeMachine(model: MachineModel): string {
  const { name, ports, states, clock, reset, isRegistered } = model;
  const { inputs, outputs } = wrapperPorts(model);
  const isDynamic = !isRegistered && ports.controls.some((port) => port.name === CLOCK);
  const controls = new Map(
    ports.controls.map((port) => [port, port.name === ENABLE ? "1'b1" : isDynamic ? '_evaluate' : clock]),
  );
  const signals = [
    `input wire ${clock}`,
    `input wire ${reset}`,
    ...inputs.map((port) => `input wire ${declaration(port)}`),
    ...outputs.map(
      (port) =>
        `output ${!isRegistered && model.state.includes(port.bits[0]) ? 'reg' : 'wire'} ${declaration(port)}`,
    ),
  ];
  return [
    `// ${name}_fsm: the macro ${name} with ${isRegistered ? 'its state fed back' : 'its state register'}, written by plagen.`,
    `// The state changes when ${clock} rises. ${reset} is synchronous and active high.`,
    ...(isRegistered
      ? [`// The outputs are registered: after an edge, they are those of the step that it took.`]
      : []),
    ...(isDynamic
      ? [
          `// The array precharges while ${clock} is high. Inputs settle before it falls, and outputs are valid until it rises.`,
        ]
      : []),
    ...states.values.map((value, at) => `//   ${states.codes[at]}  ${commentText(value)}`),
    `module ${name}_fsm (`,
    '`ifdef USE_POWER_PINS',
    ...ports.supplies.map((port) => `  inout wire ${port.name},`),
    '`endif',
    signals.map((signal) => `  ${signal}`).join(',\n'),
    ');',
    ...groupPorts(model.next).map((port) => `  wire ${declaration(port)};`),
    ...(isDynamic
      ? [
          '  // An inverter. Nonblocking, so that in simulation too the register samples before the precharge.',
          '  reg _evaluate;',
          `  always @(${clock}) _evaluate <= ~${clock};`,
        ]
      : []),
    '',
    `  ${name} ${MACRO_IN_WRAPPER} (`,
    '`ifdef USE_POWER_PINS',
    ...ports.supplies.map((port) => `    .${port.name}(${port.name}),`),
    '`endif',
    groupPorts(signalPorts(ports))
      .map((port) => `    .${port.name}(${controls.get(port.bits[0]) ?? port.name})`)
      .join(',\n'),
    '  );',
    '',
    ...stateLines(model),
    'endmodule',
    '',
  ].join('\n');
}

function stateLines({ state, next, clock, reset, resetCode, isRegistered }: MachineModel): string[] {
  const chosen = (flag: string): string => `${flag} ? ${binaryLiteral(resetCode)} : ${wordName(next)}`;
  if (!isRegistered) return [`  always @(posedge ${clock}) ${wordName(state)} <= ${chosen(reset)};`];
  return [
    '  reg _wasReset;',
    `  always @(posedge ${clock}) _wasReset <= ${reset};`,
    `  assign ${wordName(state)} = ${chosen('_wasReset')};`,
  ];
}

/** A user's name, in ASCII and in quotes, so that nothing in it can end the comment or pass for a directive. */
function commentText(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]|`/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
