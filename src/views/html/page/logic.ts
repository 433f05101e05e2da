import type { DatasheetData, Rule } from './data.js';

/** The digit on every input and signal, by net. An input that is not given is 0. */
export function evaluate(
  { radix, inputs, signals }: Pick<DatasheetData, 'radix' | 'inputs' | 'signals'>,
  given: ReadonlyMap<string, number>,
): Map<string, number> {
  const values = inputs.map((pin) => given.get(pin) ?? 0);
  const apply = (rule: Rule): number => {
    if ('when' in rule) {
      return rule.when.every(([operand, digits]) => digits.includes(String(values[operand])))
        ? rule.gives
        : 0;
    }
    if ('max' in rule) return rule.max.reduce((most, operand) => Math.max(most, values[operand]), 0);
    return rule.sum.reduce((total, operand) => Math.min(total + values[operand], radix - 1), 0);
  };
  for (const { rule } of signals) values.push(apply(rule));
  return new Map([...inputs, ...signals.map(({ net }) => net)].map((net, k) => [net, values[k]]));
}

/** Digits come most significant first. */
export function wordValue(digits: readonly number[], radix: number): bigint {
  return digits.reduce((value, digit) => value * BigInt(radix) + BigInt(digit), 0n);
}

/** The digits of a decimal, 0x or 0b number. Undefined if it is none, or does not fit. */
export function wordDigits(text: string, count: number, radix: number): number[] | undefined {
  if (!/^\s*(\d+|0x[\da-f]+|0b[01]+)\s*$/i.test(text)) return undefined;
  const digits = BigInt(text).toString(radix).padStart(count, '0');
  return digits.length === count ? [...digits].map(Number) : undefined;
}
