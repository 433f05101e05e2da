import type { Column, PlaArray } from '../api/array.js';

/** The first promise of PlaArray that an array breaks, in words, or nothing. */
export function arrayFault(array: PlaArray): string | undefined {
  return shapeFault(array) ?? groupFault(array) ?? foldingFault(array);
}

function shapeFault({ inputCount, lines, terms, inverted }: PlaArray): string | undefined {
  const malformed = lines.findIndex((line) => line.length !== inputCount || /[^01-]/.test(line));
  if (malformed >= 0) return `line ${malformed} needs a 0, 1 or - for each input`;
  const ascends = (list: readonly number[], end: number): boolean =>
    list.every((item, at) => item < (list[at + 1] ?? end));
  const used = new Uint8Array(lines.length);
  for (const [row, term] of terms.entries()) {
    if (!ascends(term.lines, lines.length)) return `term ${row} must list existing lines in ascending order`;
    if (!ascends(term.outputs, inverted.length))
      return `term ${row} must list existing outputs in ascending order`;
    for (const line of term.lines) used[line] = 1;
  }
  return used.includes(0) ? `no term uses line ${used.indexOf(0)}` : undefined;
}

function inputsOf(line: string): number[] {
  return [...line.matchAll(/[01]/g)].map((match) => match.index);
}

function groupFault({ inputCount, architecture, groups, lines }: PlaArray): string | undefined {
  const grouped = groups.flat();
  if (new Set(grouped).size < grouped.length || grouped.some((input) => input >= inputCount)) {
    return 'groups must be disjoint sets of inputs';
  }
  if (architecture === 'two-level' && groups.length > 0) return 'a two-level array has no groups';
  if (architecture === 'pairs' && groups.some((group) => group.length > 2)) return 'a pair has two inputs';
  // Each input's decoder, known by its first member.
  const decoders = Array.from({ length: inputCount }, (_, input) => input);
  for (const group of groups) for (const input of group) decoders[input] = group[0];
  const lastLines = new Map(groups.map((group): [number, number | undefined] => [group[0], undefined]));
  for (const [position, line] of lines.entries()) {
    const [decoder, ...others] = new Set(inputsOf(line).map((input) => decoders[input]));
    if (decoder === undefined) return `line ${position} depends on no input`;
    if (others.length > 0) return `line ${position} mixes inputs that are not decoded together`;
    if (!lastLines.has(decoder)) continue;
    if ((lastLines.get(decoder) ?? position - 1) !== position - 1)
      return `line ${position} is apart from its group`;
    lastLines.set(decoder, position);
  }
  return undefined;
}

function foldingFault({ folding, lines, terms, inverted }: PlaArray): string | undefined {
  if (!folding) return undefined;
  const planeFault = (
    columns: readonly Column[],
    plane: 'lines' | 'outputs',
    count: number,
  ): string | undefined => {
    const placed = columns.flatMap(({ top, bottom }) => [top, bottom]).filter((item) => item !== null);
    if (placed.length !== count || new Set(placed).size !== count || placed.some((item) => item >= count)) {
      return `the folding must place each of the ${plane} once`;
    }
    const firstRows = new Array<number>(count).fill(Infinity);
    const lastRows = new Array<number>(count).fill(-1);
    terms.forEach((term, row) => {
      for (const item of term[plane])
        [firstRows[item], lastRows[item]] = [Math.min(firstRows[item], row), row];
    });
    const crossed = columns.findIndex(
      ({ top, bottom }) => top !== null && bottom !== null && lastRows[top] >= firstRows[bottom],
    );
    return crossed < 0 ? undefined : `the two ${plane} of column ${crossed} overlap`;
  };
  return (
    planeFault(folding.lines, 'lines', lines.length) ??
    planeFault(folding.outputs, 'outputs', inverted.length)
  );
}

/** Whether some input has lines on both edges, so that a wire must carry it from one to the other. */
export function hasTornInput({ folding, lines }: PlaArray): boolean {
  const inputsAt = (edge: keyof Column): number[] =>
    (folding?.lines ?? []).flatMap(({ [edge]: line }) => (line === null ? [] : inputsOf(lines[line])));
  const atTop = new Set(inputsAt('top'));
  return inputsAt('bottom').some((input) => atTop.has(input));
}
