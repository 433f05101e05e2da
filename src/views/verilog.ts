import { CLOCK, ENABLE, groupPorts, signalPorts, type PortGroup, type Ports } from '../netlist/ports.js';
import type { Macro } from './macro.js';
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

/** The array, line by line and term by term. */
export function writeVerilog({ name, tech, ports, array, circuit }: Macro): string {
  const { style, enable } = circuit.options;
  const joined = (operands: readonly string[], operator: string, empty: string): string =>
    operands.length === 0 ? empty : wrapped(operands.join(` ${operator} `).split(' '), '\n      ');
  const lines = array.lines.map((line, k) => {
    const literals = [...line].flatMap((entry, input) =>
      entry === '-' ? [] : `${entry === '0' ? '~' : ''}${ports.inputs[input].name}`,
    );
    return `  wire _line${k} = ${joined(literals, '&', "1'b1")};`;
  });
  const termsOf = array.inverted.map((): string[] => []);
  const terms = array.terms.map((term, k) => {
    for (const output of term.outputs) termsOf[output].push(`_term${k}`);
    return `  wire _term${k} = ~(${joined(
      term.lines.map((line) => `_line${line}`),
      '|',
      "1'b0",
    )});`;
  });
  const sums = termsOf.map((list, k) => `  wire _sum${k} = ${joined(list, '|', "1'b0")};`);
  const outputs = ports.outputs.map(({ name: pin }, k) => {
    const evaluated = style === 'dynamic' ? `(${CLOCK} & _held${k})` : `_sum${k}`;
    return `  assign ${pin} = ${enable ? `${ENABLE} & ` : ''}${array.inverted[k] ? '~' : ''}${evaluated};`;
  });
  return [
    `// ${name}: a ${style} NOR-NOR PLA in ${tech.name}, written by plagen.`,
    '// For a black box, define PLAGEN_BLACKBOX, or in Yosys read it with -lib.',
    ...(style === 'dynamic'
      ? [`// Inputs settle before ${CLOCK} rises, and outputs are valid until it falls.`]
      : []),
    '/// sta-blackbox',
    '`ifdef PLAGEN_BLACKBOX',
    '(* blackbox *)',
    '`endif',
    ...moduleHead(name, ports),
    ...lines,
    ...terms,
    ...sums,
    ...(style === 'dynamic' ? heldSums(sums.length) : []),
    ...outputs,
    'endmodule',
    '',
  ].join('\n');
}

/** Once the planes have evaluated, their result stands until the clock falls. */
function heldSums(count: number): string[] {
  const each = (value: (k: number) => string): string[] =>
    Array.from({ length: count }, (_, k) => `  wire _held${k} = ${value(k)};`);
  return [
    '`ifdef SYNTHESIS',
    ...each((k) => `_sum${k}`),
    '`else',
    ...each((k) => `${CLOCK} === 1'b1 && _held${k} !== 1'bx && _held${k} !== 1'bz ? _held${k} : _sum${k}`),
    '`endif',
  ];
}
