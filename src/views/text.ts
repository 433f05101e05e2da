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

/** JSON that keeps a value on one line where it fits, or where it is a plain list of numbers. */
export function readableJson(value: unknown, indent = ''): string {
  const flat = JSON.stringify(value);
  const numbers = Array.isArray(value) && value.every((item) => typeof item === 'number');
  if (typeof value !== 'object' || value === null || numbers || (indent && flat.length <= LINE_WIDTH))
    return flat;
  const inner = `${indent}  `;
  const members = Array.isArray(value)
    ? value.map((item) => readableJson(item, inner))
    : Object.entries(value)
        .filter(([, member]) => member !== undefined)
        .map(([key, member]) => `${JSON.stringify(key)}: ${readableJson(member, inner)}`);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}${indent ? '' : '\n'}`;
}
