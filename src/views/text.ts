const LINE_WIDTH = 100;

/** Joins words with spaces, putting `lineBreak` in place of one where a line would grow too long. */
export function wrapped(words: readonly string[], lineBreak: string): string {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= LINE_WIDTH) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines.join(lineBreak);
}

/** Four significant digits, with no trailing zeros. */
export function figure(value: number): number {
  return Number(value.toPrecision(4));
}
