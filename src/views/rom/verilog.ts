import type { Contents } from '../../rom/contents.js';
import { hexOf } from './words.js';

/** About the most bits of one constant. Simulators and linters refuse very long ones. */
const PAGE_BITS = 256;
const CHOICES_BITS = 4;

/**
 * Declares the wire `result` as the word at the address that the `inputs` make. Nested cases pick a page of words, so a
 * simulator takes few steps, and a synthesiser sees plain logic.
 */
export function tableLookUp(
  { inputCount, outputs }: Contents,
  inputs: readonly string[],
  result: string,
): string[] {
  const width = outputs.length;
  const within = Math.max(0, Math.min(inputCount - 1, Math.floor(Math.log2(PAGE_BITS / width))));
  const pageWidth = width << within;
  const page = (first: number): string => {
    const words = Array.from({ length: 2 ** within }, (_, k) => outputs.map((values) => values[first + k]));
    return `${pageWidth}'h${hexOf(words.reverse().flat())}`;
  };
  const cases = (first: number, open: number, indent: string): string[] => {
    const rest = Math.max(within, open - CHOICES_BITS);
    const choices = Array.from({ length: 2 ** (open - rest) }, (_, value) => {
      const [label, start] = [`${indent}  ${open - rest}'d${value}:`, first + (value << rest)];
      return rest === within
        ? [`${label} _page = ${page(start)};`]
        : [label, ...cases(start, rest, `${indent}    `)];
    });
    const unknown = `${indent}  default: _page = {${pageWidth}{1'bx}};`;
    return [`${indent}case (_at[${open - 1}:${rest}])`, ...choices.flat(), unknown, `${indent}endcase`];
  };
  const range = (bits: number): string => `[${bits - 1}:0]`;
  return [
    `  wire ${range(inputCount)} _address = {${inputs.join(', ')}};`,
    `  function ${range(pageWidth)} _page(input [${inputCount - 1}:${within}] _at);`,
    ...cases(0, inputCount, '    '),
    '  endfunction',
    `  wire ${range(pageWidth)} _words = _page(_address[${inputCount - 1}:${within}]);`,
    `  wire ${range(width)} ${result} = _words${within > 0 ? `[_address${range(within)} * ${width} +: ${width}]` : ''};`,
  ];
}
