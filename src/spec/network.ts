import type { Literal, Network, NetworkOutput, Rows, Spec } from '../api/spec.js';
import { GateBuilder, not } from './gates.js';
import { logicNetwork } from './logic/network.js';
import { compileLogic } from './logic/program.js';
import { columnCount } from './spec.js';

/** Any binary spec as gates: the form that diagrams and proofs start from. */
export function specNetwork(spec: Spec): Network {
  const { behaviour } = spec;
  if (spec.radix !== 2 || behaviour.kind === 'terms') {
    throw new RangeError(`a spec of radix ${spec.radix} has no gates: pass it through binaryCoded first`);
  }
  if (behaviour.kind === 'network') return behaviour;
  if (behaviour.kind === 'logic') return logicNetwork(compileLogic(spec, behaviour));
  return rowsNetwork(behaviour, columnCount(spec.inputs), columnCount(spec.outputs));
}

function rowsNetwork({ rows, unlisted }: Rows, inputCount: number, outputCount: number): Network {
  const gates = new GateBuilder(inputCount);
  const products = new Array<Literal | undefined>(rows.length);
  const outputs = Array.from({ length: outputCount }, (_, output): NetworkOutput => {
    const listed = (entry: string): Literal => {
      const operands: Literal[] = [];
      rows.forEach((row, at) => {
        if (row[inputCount + 1 + output] === entry) operands.push((products[at] ??= gates.product(row)));
      });
      return gates.any(operands);
    };
    const free = listed('-');
    if (unlisted === '0' && free === gates.zero) return { value: listed('1') };
    const off = listed('0');
    if (unlisted === '1') return { value: not(off), dontCare: gates.and(free, not(off)) };
    const on = listed('1');
    return { value: on, dontCare: gates.and(unlisted === '-' ? gates.or(free, not(on)) : free, not(off)) };
  });
  return { kind: 'network', gates: gates.gates, outputs };
}
