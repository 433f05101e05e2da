import { z } from 'zod';
import type { InputEntry, OutputEntry, Symbolic, Word } from '../../api/spec.js';
import { LIMITS } from '../limits.js';
import { encodeTable, type SymbolicSpec } from './encode.js';
import { LONGEST_CODE, MOST_VALUES } from './model.js';

const index = z.int().min(0);

export const symbolicSchema = z.object({
  sets: z.array(
    z.object({
      values: z.array(z.string().min(1)).min(1).max(MOST_VALUES),
      codes: z.array(
        z
          .string()
          .max(LONGEST_CODE)
          .regex(/^[01]+$/),
      ),
      fixed: z.enum(['codes', 'width']).optional(),
    }),
  ),
  inputSets: z.array(index.nullable()),
  outputSets: z.array(index.nullable()),
  rows: z
    .array(
      z.object({
        inputs: z.array(z.union([z.string().regex(/^[01-]+$/), z.array(index).min(1)])),
        outputs: z.array(z.union([z.string().regex(/^[01~-]+$/), index])),
      }),
    )
    .max(LIMITS.rows),
  unlisted: z.enum(['0', '1', '-']),
  machine: z.object({ state: index, next: index, reset: index }).optional(),
}) satisfies z.ZodType<Symbolic>;

const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

/** What is wrong with a stored symbolic table, if anything. Its binary rows must be the ones its codes give. */
export function symbolicFault(spec: SymbolicSpec): string | undefined {
  const { symbolic, behaviour } = spec;
  const { sets, inputSets, outputSets, rows, machine } = symbolic;
  const isCoded = sets.every(
    ({ values, codes }, set) =>
      codes.length === values.length &&
      isDistinct(values) &&
      isDistinct(codes) &&
      [...inputSets, ...outputSets].includes(set),
  );
  if (!isCoded) return 'each named value needs a word, and a code of its own';
  const wordsFit = (words: readonly Word[], setOf: readonly (number | null)[]): boolean =>
    setOf.length === words.length &&
    setOf.every(
      (set, word) => set === null || sets.at(set)?.codes.every((code) => code.length === words[word].width),
    );
  if (!wordsFit(spec.inputs, inputSets) || !wordsFit(spec.outputs, outputSets))
    return 'the codes do not fit their words';

  const entriesFit = (
    entries: readonly (InputEntry | OutputEntry)[],
    words: readonly Word[],
    setOf: readonly (number | null)[],
  ): boolean =>
    entries.length === words.length &&
    entries.every((entry, word) => {
      const set = setOf[word];
      if (typeof entry === 'string')
        return set === null ? entry.length === words[word].width : /^[~-]$/.test(entry);
      const values = [entry].flat();
      return set !== null && isDistinct(values) && values.every((value) => value < sets[set].values.length);
    });
  const malformed = rows.findIndex(
    (row) =>
      !entriesFit(row.inputs, spec.inputs, inputSets) || !entriesFit(row.outputs, spec.outputs, outputSets),
  );
  if (malformed >= 0) return `symbolic row ${malformed} does not fit its words`;
  if (machine) {
    const set = inputSets.at(machine.state) ?? null;
    if (set === null || set !== outputSets[machine.next] || machine.reset >= sets[set].values.length)
      return 'the machine needs a state, a next state and a reset state from one set';
  }
  const coded = encodeTable(spec);
  const agrees =
    spec.radix === 2 &&
    behaviour.kind === 'rows' &&
    behaviour.unlisted === coded.unlisted &&
    behaviour.rows.join() === coded.rows.join();
  return agrees ? undefined : 'its rows are not its symbolic table under its codes';
}
