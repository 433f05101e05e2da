// The same function in standard cells, mapped by ABC, which comes with Yosys. One default mapping can be
// several times too large, which would flatter the PLA, so several are tried and the smallest is kept.

import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PlaArray } from '../../api/array.js';
import type { Spec } from '../../api/spec.js';
import { CheckError } from '../../base/errors.js';
import { specNetwork } from '../../spec/network.js';
import { columnCount } from '../../spec/spec.js';
import { stoppedEarly, type Tool, type Workspace } from '../tools/tool.js';
import { arrayBlif, networkBlif } from './blif.js';
import type { Library } from './liberty/library.js';
import { readMappedBlif, type CellNetlist } from './netlist.js';
import { MOST_SECONDS_A_RUN, runBriefly } from './run.js';

export interface CellJob {
  /** Binary. */
  readonly spec: Spec;
  /** Proven arrays of the spec to start from, the plainest first. They settle its don't cares. */
  readonly arrays: readonly PlaArray[];
}

export interface MappedCells {
  readonly netlist: CellNetlist;
  /** The sum of the Liberty areas, with no wires, taps or white space. */
  readonly areaUm2: number;
}

/** The netlist that is left in the workspace. */
export const CELL_NETLIST = 'cells.v';

const ABC: Tool = { commands: ['yosys-abc', 'berkeley-abc'], debianPackage: 'yosys' };

const AS_WRITTEN = 'strash';
const FACTORED = 'fx; strash';
/** These give up on a function whose diagram or cover is large. */
const REFACTORED = 'strash; collapse -B 100000; sop -C 5000; fx; strash';
const MULTIPLEXED = 'strash; collapse -B 100000; muxes; strash';
const POLISHED = 'strash; dc2; resub -K 8; dc2 -b';
const MAP_FOR_AREA = 'dc2; dc2; dch; amap -m -F 20';
/** Without a limit on fan-out, small gates would drive loads that no real flow leaves on them. */
const BUFFER = 'topo; buffer -p -N 10';

interface Mapping {
  readonly areaUm2: number;
  /** The files that hold it, and the logic that it came from. */
  readonly file: string;
  readonly source: string;
}

/** Throws a CheckError if ABC is missing or fails, or cannot show that its result equals what it was given. */
export async function mapToCells(job: CellJob, library: Library, workspace: Workspace): Promise<MappedCells> {
  await writeFile(join(workspace.folder, 'cells.lib'), library.text);
  let best: Mapping | undefined;
  let log = '';
  const attempt = async (source: string, from: string, recipe: string, file: string): Promise<void> => {
    log = await abc(
      `read_blif ${from}; ${recipe}; ${MAP_FOR_AREA}; ${BUFFER}; write_blif ${file}; print_stats`,
      workspace,
    );
    const areaUm2 = Number(/\bnd *=.*\barea *= *([\d.]+)/.exec(log)?.[1] ?? Infinity);
    if (areaUm2 < (best?.areaUm2 ?? Infinity)) best = { areaUm2, file, source };
  };
  for (const [k, { blif, recipes }] of startsOf(job).entries()) {
    const source = `source${k}.blif`;
    await writeFile(join(workspace.folder, source), blif);
    for (const [r, recipe] of recipes.entries())
      await attempt(source, source, recipe, `mapped${k}_${r}.blif`);
  }
  if (!best) throw stoppedEarly(ABC, log);
  await attempt(best.source, best.file, POLISHED, 'polished.blif');

  const proof = await abc(
    `read_blif ${best.file}; write_verilog ${CELL_NETLIST}; cec -T ${MOST_SECONDS_A_RUN} ${best.source}`,
    workspace,
  );
  if (!proof.includes('Networks are equivalent'))
    throw new CheckError('ABC could not prove its mapping right');
  const netlist = readMappedBlif(await readFile(join(workspace.folder, best.file), 'utf8'));
  return { netlist, areaUm2: best.areaUm2 };
}

function startsOf({ spec, arrays }: CellJob): { blif: string; recipes: string[] }[] {
  const starts = [...new Set(arrays.map(arrayBlif))].map((blif, k) => ({
    blif,
    recipes: k === 0 ? [FACTORED, AS_WRITTEN, REFACTORED, MULTIPLEXED] : [FACTORED, AS_WRITTEN],
  }));
  // A table has no structure of its own that its minimised arrays lack.
  if (spec.behaviour.kind === 'rows') return starts;
  return [
    ...starts,
    { blif: networkBlif(specNetwork(spec), columnCount(spec.inputs)), recipes: [AS_WRITTEN] },
  ];
}

function abc(script: string, workspace: Workspace): Promise<string> {
  return runBriefly(ABC, ['-s', '-q', `read_lib -w cells.lib; ${script}`], workspace);
}
