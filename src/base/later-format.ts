/** What to say of a file whose `format` is beyond this release's. Undefined for any other value. */
export function laterFormat(what: string, format: unknown, known: number): string | undefined {
  if (typeof format !== 'number' || !Number.isInteger(format) || format <= known) return undefined;
  return `this ${what} has format ${format}, and this plagen reads format ${known}. It is from a later release: update plagen`;
}
