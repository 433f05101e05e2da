import { InputError } from '../../../base/errors.js';
import { quote } from '../../../base/messages.js';
import { attributeOf, type Group } from './syntax.js';

/** What a 1 in the library stands for. Liberty has no default for the two that may be absent. */
export interface Units {
  readonly ns: number;
  readonly volts: number;
  readonly pf?: number;
  readonly leakageUw?: number;
}

const PREFIXES: Readonly<Record<string, number>> = { f: -15, p: -12, n: -9, u: -6, m: -3, '': 0 };

export function unitsOf(library: Group): Units {
  const unit = (name: string, symbol: string, prefix: string): number | undefined => {
    const attribute = attributeOf(library, name);
    if (!attribute) return undefined;
    const text = attribute.values.join(' ').trim();
    const match = new RegExp(`^(\\d+(?:\\.\\d*)?) *([fpnum]?)${symbol}$`, 'i').exec(text);
    if (!match || Number(match[1]) === 0)
      throw new InputError(
        `${name} is ${quote(text)}, and not a unit like 1 ${prefix}${symbol}`,
        attribute.at,
      );
    return Number(match[1]) * 10 ** (PREFIXES[match[2].toLowerCase()] - PREFIXES[prefix]);
  };
  return {
    ns: unit('time_unit', 's', 'n') ?? 1,
    volts: unit('voltage_unit', 'V', '') ?? 1,
    pf: unit('capacitive_load_unit', 'f', 'p'),
    leakageUw: unit('leakage_power_unit', 'W', 'u'),
  };
}
