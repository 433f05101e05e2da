import { selectNet } from '../../netlist/nets.js';
import type { RomCore } from '../../netlist/rom/core.js';
import { offsetsOf, productAt } from '../../rom/contents.js';
import { lineLabel } from '../labels.js';
import type { Rule, Signal } from './page/data.js';

/** The word lines, the select lines, each wire from the bit lines to the sense wires, and the output pins. */
export function romSignals(core: RomCore, inputs: readonly string[], outputs: readonly string[]): Signal[] {
  const { rom, wordLines, multiplexer, senses } = core;
  const signals: Signal[] = [];
  const operands = new Map<string, number>();
  const add = (net: string, kind: string, title: string, rule: Rule, detail?: string): number => {
    operands.set(net, inputs.length + signals.push({ net, kind, title, detail, rule }) - 1);
    return operandOf(net);
  };
  const operandOf = (net: string): number => operands.get(net) ?? 0;
  const when = (product: string): Rule => ({
    when: [...product].flatMap((digit, input) => (digit === '-' ? [] : [[input, digit] as const])),
    gives: 1,
  });

  for (const { net, line } of wordLines) {
    if (line === undefined) continue;
    const products = rom.wordLines[line];
    const parts =
      products.length > 1
        ? products.map((product, k) => add(`${net}_${k}`, 'gates', 'gate', when(product)))
        : [];
    const detail = products.map((product) => lineLabel(product, inputs)).join(' | ');
    add(
      net,
      'word lines',
      `word line ${line}`,
      parts.length > 0 ? { sum: parts } : when(products[0]),
      detail,
    );
  }
  rom.selects.forEach((own, level) =>
    offsetsOf(own, rom.inputCount).forEach((offset, way) => {
      const product = productAt(offset, own, rom.inputCount);
      add(
        selectNet(level, way),
        'select lines',
        `select line ${way} of level ${level + 1}`,
        when(product),
        lineLabel(product, inputs),
      );
    }),
  );
  multiplexer.rows.forEach((row, k) => {
    const ones = wordLines.flatMap(({ net, line }) =>
      line !== undefined && row?.bits[line] ? operandOf(net) : [],
    );
    if (row) add(row.net, 'bit lines', `bit line ${k}`, { sum: ones }, 'It is pulled low when this is 1.');
  });
  const gathered = (net: string): number => {
    if (operands.has(net)) return operandOf(net);
    const passed = multiplexer.switches.flatMap(({ gate, from, to, row }) =>
      to === net && from
        ? add(`${gate}_${row}`, 'switches', 'switch', {
            when: [gathered(from), operandOf(gate)].map((operand) => [operand, '1']),
            gives: 1,
          })
        : [],
    );
    const column = senses.indexOf(net);
    return add(
      net,
      'sense wires',
      column < 0 ? 'branch' : `sense wire ${column}`,
      { sum: passed },
      'It is pulled low when this is 1.',
    );
  };
  rom.outputs.forEach((output, k) => {
    const stored =
      'column' in output
        ? gathered(senses[output.column])
        : add(`_product${k}`, 'gates', 'gate', when(output.product));
    add(outputs[k], 'outputs', `output ${outputs[k]}`, {
      when: [[stored, output.isInverted ? '0' : '1']],
      gives: 1,
    });
  });
  return signals;
}
