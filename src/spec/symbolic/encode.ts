/** Puts codes in place of names. Proofs rest on this, so it only substitutes, and minimises nothing. */
import type { Rows, Spec, Symbolic, SymbolicRow, Word } from '../../api/spec.js';
import { checkLimit, LIMITS } from '../limits.js';
import { findDisagreement } from '../row-index.js';
import { columnCount } from '../spec.js';

export type SymbolicSpec = Spec & { readonly symbolic: Symbolic };
export type SymbolicTable = Pick<SymbolicSpec, 'file' | 'inputs' | 'outputs' | 'symbolic'>;

export function isSymbolic(spec: Spec): spec is SymbolicSpec {
  return spec.symbolic !== undefined;
}

/** Disjoint cubes that hold exactly these codes, or with `others` exactly the rest. */
export function codeCubes(codes: readonly string[], width: number, others = false, prefix = ''): string[] {
  const isFull = codes.length === 2 ** (width - prefix.length);
  if (isFull || codes.length === 0) return isFull === others ? [] : [prefix.padEnd(width, '-')];
  if (codes.length === 1 && !others) return [...codes];
  return ['0', '1'].flatMap((bit) => {
    const half = codes.filter((code) => code[prefix.length] === bit);
    return codeCubes(half, width, others, prefix + bit);
  });
}

/** The binary rows that one row stands for. */
export function encodeRow({ file, inputs, outputs, symbolic }: SymbolicTable, row: SymbolicRow): string[] {
  const codesOf = (set: number | null): readonly string[] => (set === null ? [] : symbolic.sets[set].codes);
  const said = row.outputs.map((entry, word) =>
    typeof entry === 'number'
      ? codesOf(symbolic.outputSets[word])[entry]
      : entry.padEnd(outputs[word].width, entry),
  );
  let heads = [''];
  row.inputs.forEach((entry, word) => {
    const { width } = inputs[word];
    const codes = codesOf(symbolic.inputSets[word]);
    const cubes =
      typeof entry === 'string'
        ? [entry.padEnd(width, entry)]
        : codeCubes(
            entry.map((value) => codes[value]),
            width,
          );
    checkLimit(heads.length * cubes.length, LIMITS.rows, 'rows with codes in place of names', { file });
    heads = heads.flatMap((head) => cubes.map((cube) => head + cube));
  });
  return heads.map((head) => `${head} ${said.join('')}`);
}

/** The table under its codes. An input code that stands for no value is don't care. */
export function encodeTable(table: SymbolicTable): Rows {
  const { file, inputs, outputs, symbolic } = table;
  const { unlisted } = symbolic;
  const [inputCount, outputCount] = [columnCount(inputs), columnCount(outputs)];
  let rows: string[] = [];
  for (const row of symbolic.rows) {
    for (const coded of encodeRow(table, row)) rows.push(coded);
    checkLimit(rows.length, LIMITS.rows, 'rows with codes in place of names', { file });
  }
  if (unlisted === '-') return { kind: 'rows', rows, unlisted };

  // A written 0 would override the unused codes. It is needed only against the table's own don't cares.
  if (unlisted === '0' && findDisagreement(rows, inputCount, '0-') === undefined)
    rows = rows.map((row) => row.slice(0, inputCount) + row.slice(inputCount).replaceAll('0', '~'));
  symbolic.inputSets.forEach((set, word) => {
    if (set === null) return;
    const before = '-'.repeat(columnCount(inputs.slice(0, word)));
    for (const unused of codeCubes(symbolic.sets[set].codes, inputs[word].width, true))
      rows.push(`${(before + unused).padEnd(inputCount, '-')} ${'-'.repeat(outputCount)}`);
  });
  return { kind: 'rows', rows, unlisted };
}

/** The same table under other codes, one list for each set. Groups and phases stay with their bits. */
export function withCodes(spec: SymbolicSpec, codes: readonly (readonly string[])[]): SymbolicSpec {
  const sets = spec.symbolic.sets.map((set, at) => ({ ...set, codes: codes[at] }));
  const symbolic = { ...spec.symbolic, sets };
  const resized = (words: readonly Word[], setOf: readonly (number | null)[]): Word[] =>
    words.map((word, at) => (setOf[at] === null ? word : { ...word, width: codes[setOf[at]][0].length }));
  const inputs = resized(spec.inputs, symbolic.inputSets);
  const outputs = resized(spec.outputs, symbolic.outputSets);
  const oldInputs = formerColumns(spec.inputs, inputs);
  return {
    ...spec,
    inputs,
    outputs,
    symbolic,
    behaviour: encodeTable({ file: spec.file, inputs, outputs, symbolic }),
    groups: spec.groups.map((group) => group.map((column) => oldInputs.indexOf(column))),
    inverted: formerColumns(spec.outputs, outputs).map((column) => spec.inverted[column] ?? null),
  };
}

/** For each column of the resized words, the one that it was, or -1. */
function formerColumns(before: readonly Word[], after: readonly Word[]): number[] {
  let end = 0;
  return before.flatMap(({ width }, word) => {
    const start = (end += width) - width;
    return Array.from({ length: after[word].width }, (_, bit) => (bit < width ? start + bit : -1));
  });
}
