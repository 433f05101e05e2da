import { CheckError } from '../../base/errors.js';
import type { CmosTech } from '../../tech/tech.js';

export interface Device {
  readonly type: 'n' | 'p';
  readonly drain: string;
  readonly gate: string;
  readonly source: string;
  readonly bulk: string;
  readonly lengthNm: number;
}

export interface Subcircuit {
  readonly name: string;
  readonly ports: readonly string[];
  readonly devices: readonly Device[];
}

const SCALES: Readonly<Record<string, number>> = { '': 1, m: 1e-3, u: 1e-6, n: 1e-9, p: 1e-12, f: 1e-15 };

export function spiceNumber(text: string): number {
  const [, digits, suffix] = /^([-+.\d]+(?:e[-+]?\d+)?)([munpf]?)/i.exec(text) ?? ['', 'NaN', ''];
  return Number(digits) * SCALES[suffix.toLowerCase()];
}

/** The words of each statement, with continuation lines joined and comments dropped. */
export function spiceStatements(text: string): string[][] {
  return text
    .replace(/\r?\n\+/g, ' ')
    .split(/\r?\n/)
    .map((line) => line.trim().split(/\s+/))
    .filter(([first]) => first !== '' && !first.startsWith('*'));
}

/** Reads a flat subcircuit of transistors, as Magic and the SPICE view write them. */
export function parseSubcircuit(text: string, { devices }: CmosTech): Subcircuit {
  const statements = spiceStatements(text);
  const head = statements.find(([first]) => first.toLowerCase() === '.subckt');
  if (!head) throw new CheckError('the netlist has no subcircuit with ports');
  const toNm = devices.sizeSuffix === 'u' ? 1e9 : 1e3;
  const transistors = statements.filter(([first]) => /^[MX]/i.test(first));
  return {
    name: head[1],
    ports: head.slice(2),
    devices: transistors.map(([, drain, gate, source, bulk, model, ...sizes]): Device => {
      if (model !== devices.n && model !== devices.p) throw new CheckError(`unexpected device ${model}`);
      const length = sizes.find((size) => /^l=/i.test(size)) ?? '';
      const lengthNm = Math.round(spiceNumber(length.slice(2)) * toNm);
      return { type: model === devices.n ? 'n' : 'p', drain, gate, source, bulk, lengthNm };
    }),
  };
}
