import { CLOCK, ENABLE, groupPorts, signalPorts, type PortGroup, type Ports } from '../netlist/ports.js';
import { literalName } from '../network/names.js';
import { readBack, type Rom } from '../rom/model.js';
import { howToClock } from './clocking.js';
import type { Macro } from './macro.js';
import { type NamedArray, type NamedGate, type NamedNetwork, namedNetwork } from './named-network.js';
import { tableLookUp } from './rom/verilog.js';
import { wrapped } from './text.js';

export function declaration({ name, range }: PortGroup): string {
  return range ? `[${range.join(':')}] ${name}` : name;
}

/** The head of a module, with its supplies where `USE_POWER_PINS` is defined. */
export function moduleHead(name: string, ports: Ports): string[] {
  const signals = groupPorts(signalPorts(ports)).map(
    (port) => `  ${port.bits[0].direction} wire ${declaration(port)}`,
  );
  return [
    `module ${name} (`,
    '`ifdef USE_POWER_PINS',
    ...ports.supplies.map((port) => `  inout wire ${port.name},`),
    '`endif',
    signals.join(',\n'),
    ');',
  ];
}

/** Each array line by line and term by term, and the gates that join them. */
export function writeVerilog({ name, tech, ports, network, circuit }: Macro): string {
  const { style, enable } = circuit.options;
  const named = namedNetwork(network, ports);
  const isClocked = style === 'dynamic';
  const { wires, values } = circuit.rom
    ? romBody(circuit.rom.rom, ports, isClocked)
    : (named.isSplit ? splitBody : singleBody)(named, isClocked);
  const outputs =
    style === 'synchronous'
      ? registered(ports, values)
      : ports.outputs.map(
          ({ name: pin }, k) => `  assign ${pin} = ${enable ? `${ENABLE} & ` : ''}${values[k]};`,
        );
  return [
    `// ${name}: a ${style} ${circuit.rom ? 'ROM' : 'NOR-NOR PLA'} in ${tech.name}, written by plagen.`,
    '// For a black box, define PLAGEN_BLACKBOX, or in Yosys read it with -lib.',
    ...howToClock(style, tech.electrical.longestHighNs).map((line) => `// ${line}`),
    '/// sta-blackbox',
    '`ifdef PLAGEN_BLACKBOX',
    '(* blackbox *)',
    '`endif',
    ...moduleHead(name, ports),
    ...wires,
    ...outputs,
    'endmodule',
    '',
  ].join('\n');
}

function registered({ outputs }: Ports, values: readonly string[]): string[] {
  return [
    ...outputs.map((_, k) => `  reg _held${k};`),
    `  always @(posedge ${CLOCK}) begin`,
    ...values.map((value, k) => `    _held${k} <= ${value};`),
    '  end',
    ...outputs.map(({ name }, k) => `  assign ${name} = _held${k};`),
  ];
}

/** Declarations, and an expression for each output. */
interface Body {
  readonly wires: readonly string[];
  readonly values: readonly string[];
}

function romBody(rom: Rom, { inputs }: Ports, isClocked: boolean): Body {
  const { length } = rom.outputs;
  const stored = { ...rom, outputs: rom.outputs.map((output) => ({ ...output, isInverted: false })) };
  const wires = [
    ...tableLookUp(
      readBack(stored),
      inputs.map(({ name }) => name),
      '_word',
    ),
    ...rom.outputs.map((_, k) => wire(`_sum${k}`, `_word[${length - 1 - k}]`)),
    ...(isClocked ? heldSums('', length) : []),
  ];
  return {
    wires,
    values: sumOutputs(
      rom.outputs.map(({ isInverted }) => isInverted),
      '',
      isClocked,
    ),
  };
}

function singleBody({ arrays: [only] }: NamedNetwork, isClocked: boolean): Body {
  return { wires: planeWires(only, isClocked), values: arrayOutputs(only, isClocked) };
}

/**
 * In the dynamic style an array waits for those before it, so it reads their settled values. The pins see the
 * precharge too, and so have their own copy of the signals that lead to them.
 */
function splitBody({ nodes, names, arrays, gates, outputs }: NamedNetwork, isClocked: boolean): Body {
  const toPins = throughGates(
    gates,
    outputs.map(({ literal }) => literal >> 1),
  );
  const toArrays = throughGates(
    gates,
    arrays.flatMap(({ reads }) => reads),
  );
  const shown = [...names];
  const wires = nodes.flatMap((node) => {
    const first = node.kind === 'gate' ? node.signal : node.first;
    const valuesOf = (known: readonly string[], clocked: boolean): string[] =>
      node.kind === 'array'
        ? arrayOutputs(node, clocked)
        : [
            joined(
              node.operands.map((literal) => literalName(known, literal, '~')),
              '&',
              "1'b1",
            ),
          ];
    const [settled, clocked] = [valuesOf(names, false), valuesOf(shown, isClocked)];
    const own = settled.flatMap((value, k) => {
      const signal = first + k;
      if (value === clocked[k]) return wire(names[signal], value);
      shown[signal] = `${names[signal]}_now`;
      return [
        ...(toArrays.has(signal) ? [wire(names[signal], value)] : []),
        ...(toPins.has(signal) ? [wire(shown[signal], clocked[k])] : []),
      ];
    });
    return node.kind === 'gate'
      ? own
      : ['', `  // Array ${node.index}`, ...planeWires(node, isClocked), ...own, ''];
  });
  return {
    wires: wires.filter((line, k) => line !== '' || wires[k - 1] !== ''),
    values: outputs.map(({ literal }) => literalName(shown, literal, '~')),
  };
}

/** Some signals, and all that reach them through gates alone. */
function throughGates(gates: readonly NamedGate[], signals: readonly number[]): Set<number> {
  const reached = new Set(signals);
  for (const { signal, operands } of gates.toReversed())
    if (reached.has(signal)) for (const operand of operands) reached.add(operand >> 1);
  return reached;
}

function wire(name: string, value: string): string {
  return `  wire ${name} = ${value};`;
}

function joined(operands: readonly string[], operator: string, empty: string): string {
  return operands.length === 0 ? empty : wrapped(operands.join(` ${operator} `).split(' '), '\n      ');
}

function planeWires({ array, inputs, prefix }: NamedArray, isClocked: boolean): string[] {
  const lines = array.lines.map((line, k) => {
    const literals = [...line].flatMap((entry, input) =>
      entry === '-' ? [] : `${entry === '0' ? '~' : ''}${inputs[input]}`,
    );
    return wire(`${prefix}_line${k}`, joined(literals, '&', "1'b1"));
  });
  const termsOf = array.inverted.map((): string[] => []);
  const terms = array.terms.map((term, k) => {
    for (const output of term.outputs) termsOf[output].push(`${prefix}_term${k}`);
    const own = term.lines.map((line) => `${prefix}_line${line}`);
    return wire(`${prefix}_term${k}`, `~(${joined(own, '|', "1'b0")})`);
  });
  const sums = termsOf.map((list, k) => wire(`${prefix}_sum${k}`, joined(list, '|', "1'b0")));
  return [...lines, ...terms, ...sums, ...(isClocked ? heldSums(prefix, sums.length) : [])];
}

function arrayOutputs({ array, prefix }: NamedArray, isClocked: boolean): string[] {
  return sumOutputs(array.inverted, prefix, isClocked);
}

function sumOutputs(inverted: readonly boolean[], prefix: string, isClocked: boolean): string[] {
  return inverted.map(
    (isInverted, k) =>
      (isInverted ? '~' : '') + (isClocked ? `(${CLOCK} & ${prefix}_held${k})` : `${prefix}_sum${k}`),
  );
}

/** Once the planes have evaluated, their result stands until the clock falls. */
function heldSums(prefix: string, count: number): string[] {
  const each = (line: (held: string, sum: string) => string): string[] =>
    Array.from({ length: count }, (_, k) => line(`${prefix}_held${k}`, `${prefix}_sum${k}`));
  return [
    '`ifdef SYNTHESIS',
    ...each(wire),
    '`else',
    ...each((held) => `  reg ${held};`),
    ...each((held, sum) => `  always @(posedge ${CLOCK}) ${held} <= ${sum};`),
    '`endif',
  ];
}
