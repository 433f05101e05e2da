// The same function in standard cells, mapped by ABC, which comes with Yosys. One default mapping can be
// several times too large, which would flatter the PLA, so several are tried and the smallest is kept.

import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PlaArray } from '../../array/model.js';
import { CheckError } from '../../base/errors.js';
import { specNetwork } from '../../spec/network.js';
import { columnCount, type Spec } from '../../spec/spec.js';
import { arrayBlif, networkBlif } from './blif.js';
import { MissingError, runTool, stoppedEarly, type Tool, type Workspace } from '../tool.js';

export interface CellJob {
  /** Binary. */
  readonly spec: Spec;
  /** Proven arrays of the spec to start from, the plainest first. They settle its don't cares. */
  readonly arrays: readonly PlaArray[];
  readonly liberty: string;
  readonly slewNs: number;
  readonly loadFf: number;
}

export interface MappedCells {
  readonly count: number;
  /** The sum of the Liberty areas, with no wires, taps or white space. */
  readonly areaUm2: number;
  /** With no wire loads. Absent without OpenSTA. */
  readonly delayNs?: number;
}

/** The netlist that is left in the workspace. */
export const CELL_NETLIST = 'cells.v';

const ABC: Tool = { commands: ['yosys-abc', 'berkeley-abc'], debianPackage: 'yosys' };
const STA: Tool = { commands: ['sta'], debianPackage: 'opensta' };
const MOST_SECONDS_A_RUN = 300;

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
export async function mapToCells(job: CellJob, workspace: Workspace): Promise<MappedCells> {
  await copyFile(job.liberty, join(workspace.folder, 'cells.lib'));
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
  // ABC's stand-ins for constants start with an underscore, and are no cells.
  const cells = (await readFile(join(workspace.folder, best.file), 'utf8')).match(/^\.gate [^_]/gm);
  return { count: cells?.length ?? 0, areaUm2: best.areaUm2, delayNs: await delayOf(job, workspace) };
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

async function delayOf({ slewNs, loadFf }: CellJob, workspace: Workspace): Promise<number | undefined> {
  const script = [
    'read_liberty cells.lib',
    `read_verilog ${CELL_NETLIST}`,
    'link_design logic',
    'set_cmd_units -time ns -capacitance fF',
    'create_clock -name virtual -period 1000',
    'set_input_delay 0 -clock virtual [all_inputs]',
    'set_output_delay 0 -clock virtual [all_outputs]',
    `set_input_transition ${slewNs} [all_inputs]`,
    `set_load ${loadFf} [all_outputs]`,
    'report_checks -digits 4',
    'exit',
  ];
  await writeFile(join(workspace.folder, 'delay.tcl'), `${script.join('\n')}\n`);
  try {
    const log = await runBriefly(STA, ['-no_init', '-no_splash', 'delay.tcl'], workspace);
    const arrival = /^\s*([\d.]+)\s+data arrival time/m.exec(log);
    return arrival ? Number(arrival[1]) : undefined;
  } catch (error) {
    if (error instanceof MissingError) return undefined;
    throw error;
  }
}

/** One hard function must not hold up a long list of specs. */
async function runBriefly(tool: Tool, args: readonly string[], workspace: Workspace): Promise<string> {
  const timeout = AbortSignal.timeout(1000 * MOST_SECONDS_A_RUN);
  const signal = workspace.signal ? AbortSignal.any([workspace.signal, timeout]) : timeout;
  try {
    return await runTool(tool, args, { ...workspace, signal });
  } catch (error) {
    if (timeout.aborted) throw new CheckError(`${tool.commands[0]} took over ${MOST_SECONDS_A_RUN} s`);
    throw error;
  }
}
