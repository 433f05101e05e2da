/** A functional model. Verilog has no multiple-valued wire, so each pin is a binary-coded digit. */
import { groupPorts, type Port, type Ports } from '../../netlist/ports.js';
import { blocks, stepsOf, type ValuedArray } from '../../multivalued/array.js';
import { sampleCells } from '../../multivalued/sample.js';
import { specEvaluator } from '../../spec/evaluate.js';
import { bitsPerDigit } from '../../spec/radix.js';
import { DONT_CARE } from '../../spec/spec.js';
import { writeTestbench } from '../testbench.js';
import { wrapped } from '../text.js';
import { moduleHead } from '../verilog.js';
import type { CcdMacro } from './macro.js';

const MOST_VECTORS = 4096;

/** The bits of each digit, the high one first, in the order of the pins. */
function codedPins(pins: readonly Port[], { radix }: ValuedArray): Port[][] {
  const bits = bitsPerDigit(radix);
  const ascending = new Set(
    groupPorts(pins).flatMap(({ name, range }) => (range && range[0] < range[1] ? name : [])),
  );
  return pins.map((pin) => {
    const { name, index } = pin.bus ?? { name: pin.name, index: 0 };
    return Array.from({ length: bits }, (_, bit) => {
      const bus = { name, index: index * bits + (ascending.has(name) ? bit : bits - 1 - bit) };
      return { ...pin, name: `${name}[${bus.index}]`, bus };
    });
  });
}

function codedPorts({ ports, array }: CcdMacro): Ports {
  const [inputs, outputs] = [ports.inputs, ports.outputs].map((pins) => codedPins(pins, array).flat());
  return { ...ports, inputs, outputs, controls: [] };
}

export function writeCcdVerilog(macro: CcdMacro): string {
  const { name, array, ports } = macro;
  const [bits, top] = [bitsPerDigit(array.radix), array.radix - 1];
  const digit = (value: number): string => `${bits}'d${value}`;
  const [inputs, outputs] = [ports.inputs, ports.outputs].map((pins) =>
    codedPins(pins, array).map((coded) => `{${coded.map((bit) => bit.name).join(', ')}}`),
  );
  const joined = (operands: readonly string[], operator: string): string =>
    wrapped(operands.join(` ${operator} `).split(' '), '\n      ');
  const steps = stepsOf(array);
  const packets = array.terms.map((term, k) => {
    const gates = steps.flatMap((step, row) => (blocks(step, term) ? `_step${row}` : []));
    const blocked = gates.length > 0 ? `${joined(gates, '|')} ? ${digit(0)} : ` : '';
    return `  wire [${bits - 1}:0] _packet${k} = ${blocked}${digit(term.constant)};`;
  });
  const sums = outputs.flatMap((pin, output) => {
    const own = array.terms.flatMap((term, k) => (term.output === output ? `_packet${k}` : []));
    const width = (top * Math.max(1, own.length)).toString(2).length;
    return [
      `  wire [${width - 1}:0] _sum${output} = ${joined(own, '+') || digit(0)};`,
      `  assign ${pin} = _sum${output} > ${top} ? ${digit(top)} : _sum${output}[${bits - 1}:0];`,
    ];
  });
  return [
    `// ${name}: a radix-${array.radix} CCD PLA, written by plagen.`,
    `// Each multiple-valued pin is ${bits} bits here. The model gives the result of one whole clock cycle,`,
    '// so it has no clock or bias pins.',
    ...moduleHead(name, codedPorts(macro)),
    ...steps.map(
      ({ input, relation, threshold }, row) =>
        `  wire _step${row} = ${inputs[input]} ${relation} ${digit(threshold)};`,
    ),
    ...packets,
    ...sums,
    'endmodule',
    '',
  ].join('\n');
}

export function writeCcdTestbench(macro: CcdMacro): string {
  const bits = bitsPerDigit(macro.array.radix);
  const coded = (digits: ArrayLike<number>): Int8Array =>
    Int8Array.from({ length: bits * digits.length }, (_, at) => {
      const digit = digits[Math.floor(at / bits)];
      return digit === DONT_CARE ? DONT_CARE : (digit >> (bits - 1 - (at % bits))) & 1;
    });
  const evaluate = specEvaluator(macro.digitSpec);
  const answers = new Map<ArrayLike<number>, Int8Array>(
    sampleCells(macro.array, MOST_VECTORS).map((digits) => [coded(digits), coded(evaluate(digits))]),
  );
  const model = { name: macro.name, ports: codedPorts(macro) };
  return writeTestbench(model, [...answers.keys()], (vector) => answers.get(vector) as Int8Array);
}
