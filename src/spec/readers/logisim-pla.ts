/** The program of Logisim's PLA component. Unlike an array's rows, only the first of its rows that matches counts. */
import type { Literal } from '../../api/spec.js';
import { plural, quote } from '../../base/messages.js';
import { GateBuilder, not } from '../gates.js';
import { checkColumns, checkLimit, LIMITS } from '../limits.js';
import { contentLines, type Draft, type Source } from './source.js';

export function readLogisimPla(text: string, source: Source): Draft {
  const rows = Array.from(contentLines(text, 1, /#/), ({ text: own, line }) => {
    const [, inputs, outputs] =
      /^([01x]+)\s+([01]+)$/i.exec(own) ??
      source.fail(
        `expected inputs of 0, 1 and x, a space, and outputs of 0 and 1, but found ${quote(own)}`,
        line,
      );
    return { inputs: inputs.replace(/x/gi, '-'), outputs, line };
  });
  const first = rows.at(0) ?? source.fail('the table has no rows', 1);
  const [inputCount, outputCount] = [first.inputs.length, first.outputs.length];
  checkColumns(inputCount, 'inputs', source.at(first.line));
  checkColumns(outputCount, 'outputs', source.at(first.line));
  checkLimit(rows.length * (inputCount + outputCount), LIMITS.gates, 'table entries', source.at(first.line));
  const gates = new GateBuilder(inputCount);
  const terms = Array.from({ length: outputCount }, (): Literal[] => []);
  let earlier = gates.zero;
  for (const { inputs, outputs, line } of rows) {
    if (inputs.length !== inputCount || outputs.length !== outputCount)
      source.fail(
        `this row must have ${plural(inputCount, 'input')} and ${plural(outputCount, 'output')}, as line ${first.line} has`,
        line,
      );
    const matches = gates.product(inputs);
    const isFirst = gates.and(matches, not(earlier));
    terms.forEach((own, output) => outputs[output] === '1' && own.push(isFirst));
    earlier = gates.or(earlier, matches);
  }
  const outputs = terms.map((own) => ({ value: gates.any(own), line: first.line }));
  return {
    inputs: [{ name: 'x', width: inputCount }],
    outputs: [{ name: 'y', width: outputCount }],
    behaviour: { kind: 'network', gates: gates.gates, outputs },
    readAs: 'a Logisim PLA table, whose first matching row counts',
  };
}
