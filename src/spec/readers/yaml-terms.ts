import type { Spec, ValuedTerm } from '../../api/spec.js';
import { checkLimit, LIMITS } from '../limits.js';
import { plural, quote } from '../../base/messages.js';
import { columnCount, DONT_CARE } from '../spec.js';
import { contentLines, type Source } from './source.js';
import { columnFinder } from './yaml-choices.js';
import type { YamlNode, YamlShapes } from './yaml-tree.js';

/**
 * For each output digit, terms such as `2[01][3]`: a constant, or `-` for don't care, then each input's
 * digits. `[1-3]` is a window and `[-]` any digit. With one output digit its name may be left out.
 */
export function readYamlTerms(
  yaml: YamlShapes,
  node: YamlNode,
  { radix, inputs, outputs }: Pick<Spec, 'radix' | 'inputs' | 'outputs'>,
): ValuedTerm[] {
  const { source } = yaml;
  if (radix === 2) source.fail('terms are for a radix above 2. Give a radix, or write a table.', node.line);
  const find = columnFinder(yaml, outputs, 'output');
  const inputCount = columnCount(inputs);
  const entries =
    node.kind !== 'map' && columnCount(outputs) === 1
      ? [{ key: outputs[0].name, value: node, line: node.line }]
      : yaml.entries(node, 'terms', 'f: 2[01][3] + 1[2][-]');
  const terms: ValuedTerm[] = [];
  for (const entry of entries) {
    const [output, ...others] = find(entry.key, entry.line);
    if (others.length > 0) {
      source.fail(`give the terms of each digit apart, as for ${quote(`${entry.key}[0]`)}`, entry.line);
    }
    for (const item of yaml.items(entry.value)) {
      for (const { text, line } of contentLines(yaml.text(item, 'a term'), item.line)) {
        for (const written of text.split('+', LIMITS.expressionNodes + 1).map((part) => part.trim())) {
          if (written === '' || written === '0') continue;
          checkLimit((terms.length + 1) * inputCount, LIMITS.expressionNodes, 'literals', source.at(line));
          terms.push({ output, ...parseTerm(written, radix, inputCount, source, line) });
        }
      }
    }
  }
  return terms;
}

function parseTerm(
  written: string,
  radix: number,
  inputCount: number,
  source: Source,
  line: number,
): Omit<ValuedTerm, 'output'> {
  const fail = (problem: string): never => source.fail(`the term ${quote(written)} ${problem}`, line);
  const match = /^([\dxX-])\[(.*)\]$/.exec(written.replace(/\s+/g, ''));
  if (!match) return fail('is not of the form 2[01][3]. Join terms with +.');
  const literals = match[2].split('][');
  if (literals.length !== inputCount) {
    fail(`has ${plural(literals.length, 'literal')} for ${plural(inputCount, 'input digit')}`);
  }
  if (new RegExp(`[${radix}-9]`).test(written)) fail(`has a digit above ${radix - 1}`);
  const all = '01234567'.slice(0, radix);
  const digits = literals.map((literal) => {
    if (/^[xX-]$/.test(literal)) return all;
    const window = /^(\d)-(\d)$/.exec(literal);
    if (window && window[1] <= window[2]) return all.slice(Number(window[1]), Number(window[2]) + 1);
    if (!/^\d+$/.test(literal)) fail(`has the literal ${quote(literal)}. Write [013], [1-3] or [-].`);
    return [...all].filter((digit) => literal.includes(digit)).join('');
  });
  return { constant: /\d/.test(match[1]) ? Number(match[1]) : DONT_CARE, digits };
}
