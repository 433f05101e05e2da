import type { Figures, Skipped } from '../api/comparison.js';
import type { CellOptions } from '../api/options.js';
import { CheckError, InputError } from '../base/errors.js';
import { cellDelayNs, type Conditions } from '../signoff/cells/delay.js';
import { loadLibrary, type Library } from '../signoff/cells/liberty/library.js';
import { mapToCells, type CellJob } from '../signoff/cells/map.js';
import { link, type CellNetlist } from '../signoff/cells/netlist.js';
import { cellPower } from '../signoff/cells/power.js';
import { processFile, type Workspace } from '../signoff/tools/tool.js';
import type { CmosTech } from '../tech/tech.js';
import { STANDARD_CELLS } from '../views/compare/comparison.js';
import { figure } from '../views/text.js';
import { inWorkspace } from './workspace.js';

const USUAL_DENSITY = 0.7;

export function checkCellOptions({ liberty, slowLiberty, density = USUAL_DENSITY }: CellOptions): void {
  if (!(density > 0 && density <= 1))
    throw new InputError(`--density takes a share above 0 and up to 1, such as ${USUAL_DENSITY}`);
  // ABC crashes on a malformed library, or misreads it, so it is read here before any work is done.
  for (const file of [liberty, slowLiberty]) if (file !== undefined) loadLibrary(file);
}

/** The standard-cell entry, or why there is none. The arrays' figures stand without it. */
export async function cellFigures(
  job: CellJob & Conditions,
  tech: CmosTech,
  options: CellOptions,
): Promise<Figures | Skipped> {
  const architecture = STANDARD_CELLS;
  try {
    return await inWorkspace(options, (workspace) => measure(job, tech, options, workspace));
  } catch (error) {
    if (options.signal?.aborted) return { architecture, reason: 'the mapping was interrupted' };
    return { architecture, reason: reasonOf(error) };
  }
}

async function measure(
  job: CellJob & Conditions,
  tech: CmosTech,
  options: CellOptions,
  workspace: Workspace,
): Promise<Figures> {
  const { density = USUAL_DENSITY } = options;
  const library = typicalLibrary(tech, options, workspace);
  const { netlist, areaUm2 } = await mapToCells(job, library, workspace);

  const notes: string[] = [];
  const orNote = async <Value>(
    what: string,
    work: () => Value | Promise<Value>,
  ): Promise<Value | undefined> => {
    try {
      return await work();
    } catch (error) {
      notes.push(`The cells have no ${what}: ${reasonOf(error)}.`);
      return undefined;
    }
  };
  const delayNs = await orNote('delay', () => cellDelayNs(library, 'typical', job, workspace));
  const slow =
    delayNs === undefined
      ? undefined
      : await orNote('slow delay', async () => {
          const corner = slowLibrary(tech, options, workspace);
          // OpenSTA would take a cell that it lacks for a black box, and time the paths that remain.
          link(netlist, corner);
          return { name: corner.name, delayNs: await cellDelayNs(corner, 'slow', job, workspace) };
        });
  const power = await orNote('power figures', () => powerFigures(netlist, library, job));
  return {
    architecture: STANDARD_CELLS,
    kind: 'cells',
    tech: tech.name,
    genericRules: false,
    areaUm2: Number((areaUm2 / density).toFixed(2)),
    delayNs,
    slowDelayNs: slow?.delayNs,
    ...power,
    cells: { count: netlist.instances.length, areaUm2, density, slowLibrary: slow?.name },
    notes: [...notes, ...(power?.notes ?? [])],
  };
}

function typicalLibrary(tech: CmosTech, { liberty }: CellOptions, { pdkRoot }: Workspace): Library {
  if (liberty !== undefined) return loadLibrary(liberty);
  const named = tech.signoff.cells?.liberty;
  if (!named) throw new CheckError(`${tech.name} names no cell library. Give one with --liberty`);
  return loadLibrary(processFile(named, pdkRoot));
}

function slowLibrary(tech: CmosTech, { liberty, slowLiberty }: CellOptions, { pdkRoot }: Workspace): Library {
  if (slowLiberty !== undefined) return loadLibrary(slowLiberty);
  if (liberty !== undefined) throw new CheckError('give --slow-liberty to go with --liberty');
  const named = tech.signoff.cells?.slowLiberty;
  if (!named) throw new CheckError(`${tech.name} names no slow library. Give one with --slow-liberty`);
  return loadLibrary(processFile(named, pdkRoot));
}

function powerFigures(
  netlist: CellNetlist,
  library: Library,
  conditions: Conditions,
): Pick<Figures, 'staticUw' | 'energyPj' | 'energyIsLowerBound' | 'notes'> {
  const { switchingPj, internalPj, withoutTables, leakageUw } = cellPower(netlist, library, conditions);
  const note =
    withoutTables === netlist.instances.length && internalPj === 0
      ? "The cells' energy is switching energy alone, a lower bound: their library has no internal_power tables."
      : `The cells' energy is a lower bound: the library lacks internal_power tables for ${withoutTables} of them.`;
  return {
    staticUw: leakageUw && figure(leakageUw),
    energyPj: figure(switchingPj + internalPj),
    energyIsLowerBound: withoutTables > 0,
    notes: withoutTables > 0 ? [note] : [],
  };
}

/** A fault in the process's own library costs its figures, as a missing tool does, and not the comparison. */
function reasonOf(error: unknown): string {
  if (error instanceof CheckError || error instanceof InputError) return error.message;
  throw error;
}
