// Reads a Liberty library's gates, for their power. The mapper and the timer read the text for themselves.

import { readFileSync } from 'node:fs';
import { InputError } from '../../../base/errors.js';
import { decodeText } from '../../../spec/decode.js';
import { readCell, type Cell, type Defaults } from './cell.js';
import { groupsOf, numberOf, parseLiberty, textOf, type Group } from './syntax.js';
import { unitsOf, type Units } from './units.js';

export interface Library {
  readonly name: string;
  /** With plain line breaks and no byte-order mark, as the outside tools need it. */
  readonly text: string;
  readonly units: Units;
  /** The supply, in the library's own unit. */
  readonly voltage?: number;
  readonly gates: ReadonlyMap<string, Cell>;
}

/** Throws an InputError that names the line at fault. */
export function readLibrary(content: Uint8Array | string, file: string): Library {
  const text = decoded(content, file);
  const library = parseLiberty(text, file);
  const byName = (kind: string): Map<string, Group> =>
    new Map(groupsOf(library, kind).map((group) => [group.values[0], group]));
  const defaults: Defaults = {
    slewTemplates: byName('lu_table_template'),
    energyTemplates: byName('power_lut_template'),
    capacitance: numberOf(library, 'default_input_pin_cap'),
    // Libraries with no leakage data still state a default of 0.
    leakage: numberOf(library, 'default_cell_leakage_power') || undefined,
  };
  const gates = new Map<string, Cell>();
  for (const [name, group] of byName('cell')) {
    const cell = readCell(group, defaults);
    if (cell) gates.set(name, cell);
  }
  const conditions = byName('operating_conditions').get(
    textOf(library, 'default_operating_conditions') ?? '',
  );
  const voltage = (conditions && numberOf(conditions, 'voltage')) ?? numberOf(library, 'nom_voltage');
  return { name: library.values[0] ?? file, text, units: unitsOf(library), voltage, gates };
}

/** The decoder's own advice is for specs. */
function decoded(content: Uint8Array | string, file: string): string {
  try {
    return decodeText(content, file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError('this is not a text file. If it is compressed, unpack it first.', error.location);
  }
}

/** A kit's library takes a second to read, and each spec asks for the same two: typical and slow. */
const recent: { readonly bytes: Buffer; readonly library: Library }[] = [];
const KEPT = 2;

export function loadLibrary(file: string): Library {
  const bytes = bytesOf(file);
  const known = recent.find((entry) => entry.bytes.equals(bytes));
  if (known) return known.library;
  const library = readLibrary(bytes, file);
  if (recent.push({ bytes, library }) > KEPT) recent.shift();
  return library;
}

function bytesOf(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(code === 'ENOENT' ? 'there is no such Liberty file' : `cannot be read (${code})`, {
      file,
    });
  }
}
