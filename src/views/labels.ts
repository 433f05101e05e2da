export function lineLabel(line: string, inputs: readonly string[]): string {
  const literals = [...line].flatMap((entry, input) =>
    entry === '-' ? [] : `${entry === '0' ? '!' : ''}${inputs[input]}`,
  );
  return literals.join(' ') || '1';
}

/** A line of a personality, and the net that it shows, if one. */
export interface PersonalityLine {
  readonly text: string;
  readonly net?: string;
}

export const plain = (texts: readonly string[]): PersonalityLine[] => texts.map((text) => ({ text }));
