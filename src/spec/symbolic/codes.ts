import type { Spec } from '../spec.js';

/** One set of named values, as a report or a listing gives it. */
export interface CodeTable {
  /** The inputs and outputs that hold these values. */
  readonly words: readonly string[];
  /** High bit first. */
  readonly codes: Readonly<Record<string, string>>;
  /** Present for the states of a machine. */
  readonly reset?: string;
}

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
