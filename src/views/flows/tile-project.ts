/** The top module of a Tiny Tapeout project round one macro, and its cocotb test. */
import { testVectors } from '../../array/vectors.js';
import { spread } from '../../netlist/plane.js';
import { CLOCK, ENABLE, groupPorts, type Port, type PortGroup } from '../../netlist/ports.js';
import { networkSimulator } from '../../network/evaluate.js';
import { wrapperPorts, type MachineModel } from '../machine.js';
import type { Macro } from '../macro.js';
import { instanceLines } from './instance.js';

export const TOP_MODULE = 'tt_um_example';
const [BYTE, MOST_TEST_VECTORS] = [8, 256];

/** How the project's pins reach the macro. Bits count from the last of its inputs, or of its outputs. */
export interface Pinout {
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** With too few pins, the inputs are shifted in a byte at a time, and a byte of the outputs is chosen. */
  readonly isSerial: boolean;
}

export function pinoutOf({ ports }: Macro, machine: MachineModel | undefined): Pinout {
  const own = machine && wrapperPorts(machine);
  const [inputs, outputs] = own
    ? [own.inputs, own.outputs].map((groups) => groups.flatMap(({ bits }) => bits))
    : [ports.inputs, ports.outputs];
  const beyond = (bits: readonly Port[]): number => Math.max(0, bits.length - BYTE);
  return {
    inputs: inputs.toReversed(),
    outputs: outputs.toReversed(),
    isSerial: beyond(inputs) + beyond(outputs) > BYTE,
  };
}

/** The name of each pin of the project. Further inputs take the two-way pins from the lowest up, and further outputs the rest. */
export function pinNames({ inputs, outputs, isSerial }: Pinout): Record<'ui' | 'uo' | 'uio', string[]> {
  const byte = (name: (bit: number) => string | undefined): string[] =>
    Array.from({ length: BYTE }, (_, bit) => name(bit) ?? '');
  if (isSerial)
    return {
      ui: byte((bit) => `input byte, bit ${bit}`),
      uo: byte((bit) => `output byte, bit ${bit}`),
      uio: byte((bit) =>
        bit === BYTE - 1 ? 'shift the input byte in' : `choose the output byte, bit ${bit}`,
      ),
    };
  const shared = [...inputs.slice(BYTE), ...outputs.slice(BYTE)];
  return {
    ui: byte((bit) => inputs.at(bit)?.name),
    uo: byte((bit) => outputs.at(bit)?.name),
    uio: byte((bit) => shared.at(bit)?.name),
  };
}

export function writeTopModule(macro: Macro, machine: MachineModel | undefined): string {
  const { name, ports, circuit } = macro;
  const { inputs, outputs, isSerial } = pinoutOf(macro, machine);
  const isDynamic = circuit.options.style === 'dynamic' && !machine;
  const [inBits, outBits] = [inputs, outputs].map(
    ({ length }) => BYTE * Math.max(2, Math.ceil(length / BYTE)),
  );
  const moreInputs = Math.max(0, inputs.length - BYTE);
  const moreOutputs = (2 ** Math.max(0, outputs.length - BYTE) - 1) << moreInputs;
  // A dynamic macro evaluates while the clock is low, between two registers.
  const [taken, given] = isDynamic ? ['taken', 'given'] : ['inputs', 'outputs'];
  const bitsOf = ({ bits }: PortGroup, all: readonly Port[], bus: string): string =>
    `{${bits.map((bit) => `${bus}[${all.indexOf(bit)}]`).join(', ')}}`;
  const nets = new Map([
    ...groupPorts(inputs.toReversed()).map((port) => [port.name, bitsOf(port, inputs, taken)] as const),
    ...groupPorts(outputs.toReversed()).map((port) => [port.name, bitsOf(port, outputs, given)] as const),
  ]);
  const controls = new Map(
    machine
      ? [
          [machine.clock, 'clk'],
          [machine.reset, '~rst_n'],
        ]
      : [
          [CLOCK, isDynamic ? '~clk' : 'clk'],
          [ENABLE, 'ena'],
        ],
  );
  return [
    `// A Tiny Tapeout project round the macro ${name}, written by plagen. info.yaml names the pins.`,
    '`default_nettype none',
    '',
    `module ${TOP_MODULE} (`,
    '`ifdef USE_POWER_PINS',
    ...ports.supplies.map((port) => `  inout wire ${port.name},`),
    '`endif',
    ...['ui_in', 'uio_in'].map((pin) => `  input wire [7:0] ${pin},`),
    ...['uo_out', 'uio_out', 'uio_oe'].map((pin) => `  output wire [7:0] ${pin},`),
    ['ena', 'clk', 'rst_n'].map((pin) => `  input wire ${pin}`).join(',\n'),
    ');',
    ...(isSerial
      ? [
          `  reg [${inBits - 1}:0] inputs;`,
          `  always @(posedge clk) if (uio_in[7]) inputs <= {inputs[${inBits - BYTE - 1}:0], ui_in};`,
        ]
      : ['  wire [15:0] inputs = {uio_in, ui_in};']),
    ...(isDynamic
      ? [
          `  reg [${inBits - 1}:0] taken;`,
          `  wire [${outBits - 1}:0] given;`,
          `  reg [${outBits - 1}:0] outputs;`,
          '  always @(posedge clk) {taken, outputs} <= {inputs, given};',
        ]
      : [`  wire [${outBits - 1}:0] outputs;`]),
    ...(outputs.length < outBits ? [`  assign ${given}[${outBits - 1}:${outputs.length}] = 0;`] : []),
    '',
    ...instanceLines(macro, machine, (port) => nets.get(port) ?? controls.get(port) ?? port),
    '',
    ...(isSerial
      ? [
          `  wire [${outBits - 1}:0] chosen = outputs >> {uio_in[6:0], 3'b000};`,
          '  assign uo_out = chosen[7:0];',
          '  assign uio_out = 0;',
          '  assign uio_oe = 0;',
        ]
      : [
          '  assign uo_out = outputs[7:0];',
          `  assign uio_out = outputs[15:8] << ${moreInputs};`,
          `  assign uio_oe = 8'b${moreOutputs.toString(2).padStart(BYTE, '0')};`,
        ]),
    `  wire _unused = &{ena, clk, rst_n, ${taken}, ${isSerial ? 'chosen, ' : ''}1'b0};`,
    'endmodule',
    '',
  ].join('\n');
}

/** Pairs of the inputs and the outputs, as numbers. A machine's are those of its reset state, where it is held. */
export function testCases(macro: Macro, machine: MachineModel | undefined): [bigint, bigint][] {
  const { ports, array, network } = macro;
  const { inputs, outputs } = pinoutOf(macro, machine);
  const simulate = networkSimulator(network);
  return spread(testVectors(array).vectors, MOST_TEST_VECTORS - 1).map((given) => {
    const vector = given.slice();
    machine?.state.forEach(
      (port, bit) => (vector[ports.inputs.indexOf(port)] = Number(machine.resetCode[bit])),
    );
    const results = simulate(vector).outputs;
    const levelOf = (port: Port): number =>
      port.direction === 'input' ? vector[ports.inputs.indexOf(port)] : results[ports.outputs.indexOf(port)];
    const numberOf = (bits: readonly Port[]): bigint =>
      bits.reduce((sum, port, bit) => sum | (BigInt(levelOf(port)) << BigInt(bit)), 0n);
    return [numberOf(inputs), numberOf(outputs)];
  });
}

export function writeCocotbTest(macro: Macro, machine: MachineModel | undefined): string {
  const { inputs, outputs, isSerial } = pinoutOf(macro, machine);
  const bytes = ({ length }: readonly Port[]): number => Math.ceil(length / BYTE);
  const moreInputs = Math.max(0, inputs.length - BYTE);
  const apply = isSerial
    ? [
        '        dut.uio_in.value = 128',
        `        for byte in given.to_bytes(${Math.max(1, bytes(inputs))}, "big"):`,
        '            dut.ui_in.value = byte',
        '            await cycles(dut, 1)',
        '        found = 0',
        `        for byte in range(${bytes(outputs)}):`,
        '            dut.uio_in.value = byte',
        '            await cycles(dut, 3)',
        '            found |= int(dut.uo_out.value) << 8 * byte',
      ]
    : [
        '        dut.ui_in.value = given & 255',
        '        dut.uio_in.value = given >> 8',
        '        await cycles(dut, 3)',
        `        found = int(dut.uo_out.value) | int(dut.uio_out.value) >> ${moreInputs} << 8`,
      ];
  return [
    `# Checks the project's pins against the macro ${macro.name}. Written by plagen.`,
    'import cocotb',
    'from cocotb.triggers import Timer',
    '',
    'CASES = [',
    ...testCases(macro, machine).map(
      (pair) => `    (${pair.map((value) => `0x${value.toString(16)}`).join(', ')}),`,
    ),
    ']',
    '',
    '',
    'async def cycles(dut, count):',
    '    for level in [1, 0] * count:',
    '        await Timer(1, "us")',
    '        dut.clk.value = level',
    '    await Timer(1, "us")',
    '',
    '',
    '@cocotb.test()',
    'async def test_macro(dut):',
    '    dut.clk.value = 0',
    '    dut.ena.value = 1',
    ...(machine ? ['    # The machine is held in its reset state.'] : []),
    `    dut.rst_n.value = ${machine ? 0 : 1}`,
    '    for given, wanted in CASES:',
    ...apply,
    '        assert found == wanted, f"input {given:#x} gives {found:#x}, not {wanted:#x}"',
    '',
  ].join('\n');
}

/** The template's own bench, but for the macro's model, which both of its simulations need. */
export function writeCocotbBench({ name, ports }: Macro, machine: MachineModel | undefined): string {
  const pins = ['ui_in', 'uio_in', 'uo_out', 'uio_out', 'uio_oe', 'ena', 'clk', 'rst_n'];
  return [
    '// What test.py drives. Written by plagen.',
    '`timescale 1ns / 1ps',
    `\`include "${name}.v"`,
    ...(machine ? ['`ifndef GL_TEST', `\`include "${name}_fsm.v"`, '`endif'] : []),
    '',
    'module tb;',
    '  reg [7:0] ui_in, uio_in;',
    '  wire [7:0] uo_out, uio_out, uio_oe;',
    '  reg ena, clk, rst_n;',
    ...ports.supplies.map((port) => `  ${port.use === 'power' ? 'supply1' : 'supply0'} ${port.name};`),
    '',
    `  ${TOP_MODULE} user_project (`,
    '`ifdef USE_POWER_PINS',
    ...ports.supplies.map((port) => `    .${port.name}(${port.name}),`),
    '`endif',
    pins.map((pin) => `    .${pin}(${pin})`).join(',\n'),
    '  );',
    '',
    '  initial begin',
    '    $dumpfile("tb.fst");',
    '    $dumpvars(0, tb);',
    '  end',
    'endmodule',
    '',
  ].join('\n');
}
