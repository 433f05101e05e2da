import { CheckError } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import type { Cell } from './liberty/cell.js';
import type { Library } from './liberty/library.js';

export interface Instance {
  readonly cell: string;
  /** By the name of the pin. */
  readonly nets: ReadonlyMap<string, string>;
}

/** A net that is no input and has no driver is a constant. */
export interface CellNetlist {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly instances: readonly Instance[];
  /** The constants that are 1. */
  readonly high: readonly string[];
}

/** Reads the mapped BLIF that ABC writes, and no other. */
export function readMappedBlif(text: string): CellNetlist {
  const lines = text
    .replaceAll('\\\n', ' ')
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const all = (keyword: string): string[][] =>
    lines.filter(([first]) => first === keyword).map((words) => words.slice(1));
  const gates = all('.gate').map(([cell, ...pins]): Instance => ({
    cell,
    nets: new Map(pins.map((pin) => pin.split('=') as [string, string])),
  }));
  return {
    inputs: all('.inputs').flat(),
    outputs: all('.outputs').flat(),
    // ABC's stand-ins for constants are no cells.
    instances: gates.filter(({ cell }) => !/^_const[01]_$/.test(cell)),
    high: gates.flatMap(({ cell, nets }) => (cell === '_const1_' ? [...nets.values()] : [])),
  };
}

/** An instance with its cell looked up, and its nets in the order of that cell's pins. */
export interface Gate {
  readonly cell: Cell;
  readonly inputs: readonly string[];
  readonly output: string;
}

/** Each gate comes after those that drive it. Throws a CheckError if the library lacks one, or its pins. */
export function link({ instances }: CellNetlist, library: Library): Gate[] {
  const drivers = new Map<string, Gate>();
  for (const { cell: name, nets } of instances) {
    const cell = library.gates.get(name);
    const inputs = cell?.inputs.flatMap((pin) => nets.get(pin.name) ?? []) ?? [];
    const output = cell && nets.get(cell.output);
    if (
      !cell ||
      output === undefined ||
      inputs.length !== cell.inputs.length ||
      nets.size > inputs.length + 1
    )
      throw new CheckError(`${quote(library.name)} has no gate ${quote(name)} with the mapped pins`);
    drivers.set(output, { cell, inputs, output });
  }
  const ordered = new Set<Gate>();
  const visit = (net: string): void => {
    const gate = drivers.get(net);
    if (!gate || ordered.has(gate)) return;
    gate.inputs.forEach(visit);
    ordered.add(gate);
  };
  for (const net of drivers.keys()) visit(net);
  return [...ordered];
}
