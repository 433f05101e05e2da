/** Steps a machine's wrapper through every row of its table. */
import { Random } from '../base/random.js';
import { specEvaluator } from '../spec/evaluate.js';
import { DONT_CARE } from '../spec/spec.js';
import { encodeRow, isSymbolic } from '../spec/symbolic/encode.js';
import { binaryLiteral, wordName, type MachineModel, wrapperPorts } from './machine.js';
import { declaration } from './verilog.js';

/** For each state's code, the input vectors of the macro that are to be applied in it. */
function vectorsByState({ spec, ports, state, states }: MachineModel): Map<string, string[]> {
  const vectors = new Map(states.codes.map((code) => [code, new Set<string>()]));
  if (!isSymbolic(spec) || !spec.symbolic.machine) return new Map();
  const { rows, machine, inputSets, sets } = spec.symbolic;
  const random = new Random(1);
  const first = ports.inputs.indexOf(state[0]);
  for (const row of rows) {
    const choices = row.inputs.map((entry, word) => {
      const set = inputSets[word];
      return typeof entry === 'string' && set !== null ? [...sets[set].values.keys()] : entry;
    });
    for (const present of choices[machine.state]) {
      const inputs = choices.map((entry, word) => {
        if (typeof entry === 'string') return entry;
        return [word === machine.state ? Number(present) : entry[random.below(entry.length)]];
      });
      const [cube] = encodeRow(spec, { ...row, inputs })[0].split(' ');
      // Two opposite corners try both values of every input that the row leaves free.
      const corner = cube.replace(/-/g, () => String(random.below(2)));
      const opposite = cube.replace(/-/g, (_, at: number) => String(1 - Number(corner[at])));
      vectors
        .get(cube.slice(first, first + state.length))
        ?.add(corner)
        .add(opposite);
    }
  }
  return new Map([...vectors].map(([code, own]) => [code, [...own]]));
}

/** Walks from reset for as long as the state that it comes to has a vector left, and then jumps to one that has. */
function stepsOf(model: MachineModel): string[] {
  const { ports, resetCode } = model;
  const evaluate = specEvaluator(model.spec);
  const pending = vectorsByState(model);
  const [stateAt, nextAt] = [ports.inputs.indexOf(model.state[0]), ports.outputs.indexOf(model.next[0])];
  const width = resetCode.length;
  const without = (bits: string, at: number): string =>
    binaryLiteral(`0${bits.slice(0, at)}${bits.slice(at + width)}`);
  const steps = ['_reset;'];
  let present = resetCode;
  for (const [code, own] of pending) {
    while (own.length > 0) {
      const vector = pending.get(present)?.pop();
      if (vector === undefined) {
        steps.push(code === resetCode ? '_reset;' : `_jump(${binaryLiteral(code)});`);
        present = code;
        continue;
      }
      const wanted = Array.from(evaluate(Array.from(vector, Number)), (bit) =>
        bit === DONT_CARE ? 'x' : bit,
      ).join('');
      present = wanted.slice(nextAt, nextAt + width);
      steps.push(
        `_step(${without(vector, stateAt)}, ${without(wanted, nextAt)}, ${binaryLiteral(present)});`,
      );
    }
  }
  return [...steps, '_reset;'];
}

export function writeMachineTestbench(model: MachineModel): string {
  const { name, ports, clock, reset, isRegistered } = model;
  const { inputs, outputs } = wrapperPorts(model);
  const width = model.state.length;
  const state = wordName(model.state);
  // A spare high bit keeps these lists from being empty, as a counter's inputs are.
  const applied = ports.inputs.filter((port) => !model.state.includes(port)).map((port) => port.name);
  const found = ports.outputs.filter((port) => !model.next.includes(port)).map((port) => port.name);
  const steps = stepsOf(model);
  const count = steps.filter((step) => step.startsWith('_step')).length;
  const widest = Math.max(found.length, width);
  return [
    `// Self-checking testbench for ${name}_fsm, written by plagen. An x is a bit that the table leaves free.`,
    `module ${name}_fsm_tb;`,
    `  reg ${clock} = 1, ${reset} = 0, _spare;`,
    ...inputs.map((port) => `  reg ${declaration(port)};`),
    ...outputs.map((port) => `  wire ${declaration(port)};`),
    ...ports.supplies.map((port) => `  ${port.use === 'power' ? 'supply1' : 'supply0'} ${port.name};`),
    '  integer _errors = 0, _steps = 0, _bit;',
    ...(isRegistered ? [`  reg [${width - 1}:0] _forced;`] : []),
    '',
    `  ${name}_fsm _machine (`,
    '`ifdef USE_POWER_PINS',
    ...ports.supplies.map((port) => `    .${port.name}(${port.name}),`),
    '`endif',
    [clock, reset, ...[...inputs, ...outputs].map((port) => port.name)]
      .map((pin) => `    .${pin}(${pin})`)
      .join(',\n'),
    '  );',
    '',
    `  task _compare(input [55:0] _what, input [${widest}:0] _found, input [${widest}:0] _wanted);`,
    `    for (_bit = 0; _bit <= ${widest}; _bit = _bit + 1)`,
    "      if (_wanted[_bit] !== 1'bx && _found[_bit] !== _wanted[_bit]) begin",
    '        _errors = _errors + 1;',
    '        $display("step %0d: %0s %b, but the table says %b", _steps, _what, _found, _wanted);',
    `        _bit = ${widest};`,
    '      end',
    '  endtask',
    '',
    `  task _cycle(input [${found.length}:0] _outputs, input [${width - 1}:0] _next);`,
    '    begin',
    `      #100 ${clock} = 0;`,
    ...(isRegistered ? [`      #100 ${clock} = 1;`] : []),
    `      #100 _compare("outputs", {${["1'b0", ...found].join(', ')}}, _outputs);`,
    isRegistered ? `      release _machine.${state};` : `      ${clock} = 1;`,
    `      #100 _compare("state", ${state}, _next);`,
    '    end',
    '  endtask',
    '',
    `  task _step(input [${applied.length}:0] _inputs, input [${found.length}:0] _outputs, input [${width - 1}:0] _next);`,
    '    begin',
    '      _steps = _steps + 1;',
    `      {${['_spare', ...applied].join(', ')}} = _inputs;`,
    '      _cycle(_outputs, _next);',
    '    end',
    '  endtask',
    '',
    '  task _reset;',
    '    begin',
    `      ${reset} = 1;`,
    `      _cycle(${found.length + 1}'bx, ${binaryLiteral(model.resetCode)});`,
    `      ${reset} = 0;`,
    '    end',
    '  endtask',
    '',
    `  task _jump(input [${width - 1}:0] _code);`,
    ...(isRegistered
      ? ['    begin', '      _forced = _code;', `      force _machine.${state} = _forced;`, '    end']
      : [`    _machine.${state} = _code;`]),
    '  endtask',
    '',
    '  initial begin',
    ...steps.map((step) => `    ${step}`),
    `    if (_errors != 0) $fatal(1, "FAIL: %0d errors in ${count} steps", _errors);`,
    `    $display("PASS: ${count} steps");`,
    '    $finish;',
    '  end',
    'endmodule',
    '',
  ].join('\n');
}
