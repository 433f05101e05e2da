import type { Spec, Word } from '../api/spec.js';
import { isKeyword } from './keywords.js';
import { columnNames } from './spec.js';

export interface Pin {
  /** What every view calls it: `cin` or `a[3]`. */
  readonly name: string;
  /** Present for a bit of a bus. A bus's indices form a range, which need not start at 0. */
  readonly bus?: { readonly name: string; readonly index: number };
  /** What the user wrote. */
  readonly original: string;
}

/** One pin a column, in the spec's order. */
export interface Pins {
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
}

/** Long names overflow the label records of older mask tools. */
const LONGEST_NAME = 64;
const INDEXED = /^(.+?)(?:\[(\d{1,6})\]|<(\d{1,6})>)$/s;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** A scalar or a whole bus: the unit that needs a name of its own. */
interface Port {
  readonly wanted: string;
  readonly bits: readonly { readonly column: number; readonly index?: number }[];
}

/**
 * Names that are legal in Verilog, SPICE, LEF, Liberty, CIF, Magic and Tcl, and differ from each other
 * and from `reservedNames` even when case is ignored. A name that is fine as it stands is kept.
 */
export function pinsOf(spec: Pick<Spec, 'inputs' | 'outputs'>, reservedNames: readonly string[] = []): Pins {
  const originals = [...columnNames(spec.inputs), ...columnNames(spec.outputs)];
  const inputCount = columnNames(spec.inputs).length;
  const ports = [...portsOf(spec.inputs, 0), ...portsOf(spec.outputs, inputCount)];
  const taken = new Set(reservedNames.map((name) => name.toLowerCase()));
  const claim = (name: string): string | undefined => {
    if (isKeyword(name) || taken.has(name.toLowerCase())) return undefined;
    taken.add(name.toLowerCase());
    return name;
  };

  // Legal names choose first, so that a repaired name never displaces one of them.
  const kept = ports.map(({ wanted }) => (identifier(wanted, 'p') === wanted ? claim(wanted) : undefined));
  const pins = new Array<Pin>(originals.length);
  ports.forEach(({ wanted, bits }, position) => {
    const first = bits[0].column;
    const stem = identifier(wanted, first < inputCount ? 'x' : 'y');
    let name = kept[position] ?? claim(stem);
    for (let copy = 1; name === undefined; copy++) name = claim(`${stem}_${copy}`);
    for (const { column, index } of bits) {
      const original = originals[column];
      pins[column] =
        index === undefined
          ? { name, original }
          : { name: `${name}[${index}]`, bus: { name, index }, original };
    }
  });
  return { inputs: pins.slice(0, inputCount), outputs: pins.slice(inputCount) };
}

/** A name for the top cell, subcircuit and module that is also a plain file name on any system. */
export function macroName(name: string, reservedNames: readonly string[] = []): string {
  const legal = identifier(name, 'pla');
  const reserved = reservedNames.some((other) => other.toLowerCase() === legal.toLowerCase());
  return reserved || isKeyword(legal) || WINDOWS_DEVICE.test(legal) ? `${legal}_pla` : legal;
}

/** ASCII letters, digits and underscores, starting with a letter: `prefix` supplies one if need be. */
function identifier(text: string, prefix: string): string {
  if (/^[A-Za-z]\w*$/.test(text) && text.length <= LONGEST_NAME) return text;
  const plain = text
    .slice(0, 4 * LONGEST_NAME)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/ß/g, 'ss')
    // An active-low mark must survive, or `/CS` would pass for `CS`.
    .replace(/^[/~!¬](.+)$|^(.+)['#*]$/s, '$1$2_n')
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '');
  const lettered = /^[A-Za-z]/.test(plain) ? plain : plain === '' ? prefix : `${prefix}_${plain}`;
  return lettered.slice(0, LONGEST_NAME);
}

/** Words are buses. So are single columns such as `a[3]` or `a<3>` whose indices form a range. */
function portsOf(words: readonly Word[], firstColumn: number): Port[] {
  const ports: Port[] = [];
  const indexed = new Map<string, { column: number; index: number; name: string }[]>();
  let column = firstColumn;
  for (const { name, width } of words) {
    const match = width === 1 ? INDEXED.exec(name) : null;
    if (match) {
      const bits = indexed.get(match[1]) ?? [];
      bits.push({ column, index: Number(match[2] ?? match[3]), name });
      indexed.set(match[1], bits);
    } else if (width === 1) {
      ports.push({ wanted: name, bits: [{ column }] });
    } else {
      const bits = Array.from({ length: width }, (_, k) => ({ column: column + k, index: width - 1 - k }));
      ports.push({ wanted: name, bits });
    }
    column += width;
  }
  for (const [wanted, bits] of indexed) {
    const indices = bits.map((bit) => bit.index).sort((a, b) => a - b);
    const isRange = bits.length > 1 && indices.every((index, k) => index === indices[0] + k);
    if (isRange) ports.push({ wanted, bits });
    else ports.push(...bits.map((bit) => ({ wanted: bit.name, bits: [{ column: bit.column }] })));
  }
  return ports.sort((a, b) => a.bits[0].column - b.bits[0].column);
}
