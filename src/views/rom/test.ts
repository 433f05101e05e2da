/** A ROM is tested by reading every address. */
import { plural } from '../../base/messages.js';
import { contentsOfNetwork, everyAddress } from '../../rom/contents.js';
import { specEvaluator } from '../../spec/evaluate.js';
import { binaryCoded } from '../../spec/radix.js';
import type { Macro } from '../macro.js';
import { writeTestbench } from '../testbench.js';
import { howToApply } from '../vectors.js';

export function writeRomVectors({ name, ports, network }: Macro): string {
  const { inputCount, outputs } = contentsOfNetwork(network);
  const head = [
    `${name}: ${plural(2 ** inputCount, 'test vector')}, one for each address, written by plagen.`,
    'Each is the inputs, then _, then the outputs of a good ROM. They find every fault that changes a word.',
    ...howToApply(ports),
  ];
  const body = everyAddress(inputCount).map(
    (vector, address) => `${vector.join('')}_${outputs.map((values) => values[address]).join('')}`,
  );
  return [...head.map((line) => `// ${line}`), ...body, ''].join('\n');
}

export function writeRomTestbench(macro: Macro): string {
  return writeTestbench(
    macro,
    everyAddress(macro.network.inputCount),
    specEvaluator(binaryCoded(macro.spec)),
  );
}
