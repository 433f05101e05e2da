import { testVectors } from '../array/vectors.js';
import { CLOCK, ENABLE, groupPorts, signalPorts, type Port } from '../netlist/ports.js';
import { networkSimulator } from '../network/evaluate.js';
import { type Evaluator, specEvaluator } from '../spec/evaluate.js';
import { binaryCoded } from '../spec/radix.js';
import { DONT_CARE } from '../spec/spec.js';
import type { Drawn, Macro } from './macro.js';
import { wrapped } from './text.js';
import { declaration } from './verilog.js';

/**
 * The production vectors, and then others that try the spec more widely. Some faults show only where the spec
 * does not care, so there a production vector expects what a good macro gives.
 */
export function writeCmosTestbench(macro: Macro, production: readonly Uint8Array[]): string {
  const [evaluate, simulate] = [specEvaluator(binaryCoded(macro.spec)), networkSimulator(macro.network)];
  const keys = new Set(production.map((vector) => vector.join('')));
  const others = testVectors(macro.array).vectors.filter((vector) => !keys.has(vector.join('')));
  const strict = new Set<ArrayLike<number>>(production);
  return writeTestbench(macro, [...production, ...others], (vector) => {
    const wanted = evaluate(vector);
    if (!strict.has(vector) || !wanted.includes(DONT_CARE)) return wanted;
    const { outputs } = simulate(vector);
    return wanted.map((value, output) => (value === DONT_CARE ? outputs[output] : value));
  });
}

/** Applies the vectors and compares with what the spec says. It prints PASS, or FAIL and stops with an error. */
export function writeTestbench(
  { name, ports }: Pick<Drawn, 'name' | 'ports'>,
  vectors: readonly ArrayLike<number>[],
  expected: Evaluator,
): string {
  const groups = groupPorts(signalPorts(ports));
  const has = (control: string): boolean => ports.controls.some((port) => port.name === control);
  const bits = (list: readonly Port[]): string =>
    `{${wrapped(
      list
        .map((port) => port.name)
        .join(', ')
        .split(' '),
      '\n        ',
    )}}`;
  const literal = (values: ArrayLike<number>): string =>
    `${values.length}'b${Array.from(values, (value) => (value === DONT_CARE ? 'x' : value)).join('')}`;
  const [inputs, outputs] = [ports.inputs.length, ports.outputs.length];
  return [
    `// Self-checking testbench for ${name}, written by plagen. An x is an output that the spec leaves free.`,
    `module ${name}_tb;`,
    ...groups.map((port) => `  ${port.bits[0].direction === 'input' ? 'reg' : 'wire'} ${declaration(port)};`),
    ...ports.supplies.map((port) => `  ${port.use === 'power' ? 'supply1' : 'supply0'} ${port.name};`),
    `  wire [${outputs - 1}:0] _found = ${bits(ports.outputs)};`,
    '  integer _errors = 0, _bit;',
    '',
    `  ${name} _macro (`,
    '`ifdef USE_POWER_PINS',
    ...ports.supplies.map((port) => `    .${port.name}(${port.name}),`),
    '`endif',
    groups.map((port) => `    .${port.name}(${port.name})`).join(',\n'),
    '  );',
    '',
    `  task _check(input [${inputs - 1}:0] _vector, input [${outputs - 1}:0] _wanted);`,
    '    begin',
    ...(has(ENABLE) ? [`      ${ENABLE} = 1;`] : []),
    ...(has(CLOCK) ? [`      ${CLOCK} = 0;`] : []),
    `      ${bits(ports.inputs)} = _vector;`,
    ...(has(CLOCK) ? [`      #100 ${CLOCK} = 1;`] : []),
    '      #100;',
    `      for (_bit = 0; _bit < ${outputs}; _bit = _bit + 1)`,
    "        if (_wanted[_bit] !== 1'bx && _found[_bit] !== _wanted[_bit]) begin",
    '          _errors = _errors + 1;',
    '          $display("input %b gives %b, but the spec says %b", _vector, _found, _wanted);',
    `          _bit = ${outputs};`,
    '        end',
    '    end',
    '  endtask',
    '',
    '  initial begin',
    ...vectors.map((vector) => `    _check(${literal(vector)}, ${literal(expected(vector))});`),
    `    if (_errors != 0) $fatal(1, "FAIL: %0d of ${vectors.length} vectors", _errors);`,
    `    $display("PASS: ${vectors.length} vectors");`,
    '    $finish;',
    '  end',
    'endmodule',
    '',
  ].join('\n');
}
