import type { Literal, Network } from '../../api/spec.js';
import { GateBuilder } from '../gates.js';
import { formatCount, LIMITS, TooLargeError } from '../limits.js';
import { quote } from '../../base/messages.js';
import { columnCount } from '../spec.js';
import type { Program, Statement } from './program.js';
import type { Node } from './syntax.js';
import { type Bits, WordGates } from './word-gates.js';

/** Constant bits make no gates but still take time, so their number has a bound too. */
const BIT_OPERATIONS = 32 * LIMITS.gates;

/** Binary word-level logic as gates. */
export function logicNetwork(program: Program): Network {
  const { words, inputWords, outputWords } = program;
  const gates = new GateBuilder(columnCount(words.slice(0, inputWords)));
  let firstColumn = 0;
  const values = words.map(({ width }) => {
    const last = (firstColumn += width) - 1;
    // Outputs and wires are overwritten before they are read.
    return Array.from({ length: width }, (_, bit) => gates.input(last - bit));
  });

  let bitOperations = 0;
  const run = ({ expression, widths, label, location }: Statement): Bits => {
    const operators = new WordGates(gates, (bits) => {
      if (gates.gates.length <= LIMITS.gates && (bitOperations += bits) <= BIT_OPERATIONS) return;
      const problem = `${quote(label)} takes the logic past ${formatCount(LIMITS.gates)} gates`;
      throw new TooLargeError(`${problem}, far more than a PLA can hold. Use narrower words.`, location);
    });
    const results: Bits[] = [];
    expression.forEach((node, position) => {
      const operands = node.operands.map((operand) => results[operand]);
      results.push(operators.resize(gatesOf(node, operands, values, operators), widths.used[position]));
    });
    return results[results.length - 1];
  };

  const lines = words.map(({ width }) => new Array<number | undefined>(width));
  for (const statement of program.assignments) {
    const result = run(statement);
    let next = 0;
    for (const { word, low, width } of statement.targets.toReversed()) {
      for (let bit = low; bit < low + width; bit++) values[word][bit] = result[next++];
      lines[word].fill(statement.location.line, low, low + width);
    }
  }
  const free = words.map(({ width }) => new Array<Literal>(width).fill(gates.zero));
  for (const statement of program.dontCares) {
    const holds = gates.any(run(statement));
    for (const { word, low, width } of statement.targets) {
      for (let bit = low; bit < low + width; bit++) free[word][bit] = gates.or(free[word][bit], holds);
    }
  }
  const outputs = values.slice(inputWords, inputWords + outputWords).flatMap((bits, output) => {
    const word = inputWords + output;
    return bits.map((value, bit) => ({ value, dontCare: free[word][bit], line: lines[word][bit] })).reverse();
  });
  return { kind: 'network', gates: gates.gates, outputs };
}

function gatesOf(node: Node, operands: readonly Bits[], words: readonly Bits[], operators: WordGates): Bits {
  const [first, second, third] = operands;
  switch (node.kind) {
    case 'constant':
      return operators.constant(node.value);
    case 'slice':
      return words[node.slice.word].slice(node.slice.low, node.slice.low + node.slice.width);
    case 'index':
      return operators.binary('>>', first, second).slice(0, 1);
    case 'join':
      return new Array<Bits>(node.copies).fill(operands.toReversed().flat()).flat();
    case 'unary':
      return operators.unary(node.operator, first);
    case 'binary':
      return operators.binary(node.operator, first, second);
    case 'choice':
      return operators.choose(operators.unary('|', first)[0], second, third);
  }
}
