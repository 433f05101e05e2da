import type { CodeTable } from '../../api/report.js';
import type { Spec } from '../../api/spec.js';

export function codeTables({ inputs, outputs, symbolic }: Spec): CodeTable[] {
  if (!symbolic) return [];
  const { sets, inputSets, outputSets, machine } = symbolic;
  const setOfWord = [...inputSets, ...outputSets];
  return sets.map(({ values, codes }, set) => ({
    words: [...inputs, ...outputs].filter((_, word) => setOfWord[word] === set).map(({ name }) => name),
    codes: Object.fromEntries(values.map((value, at) => [value, codes[at]])),
    ...(machine && inputSets[machine.state] === set && { reset: values[machine.reset] }),
  }));
}
