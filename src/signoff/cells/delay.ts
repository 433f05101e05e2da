import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { stoppedEarly, type Tool, type Workspace } from '../tools/tool.js';
import type { Library } from './liberty/library.js';
import { CELL_NETLIST } from './map.js';
import { runBriefly } from './run.js';

/** The slew at every input, and the load on every output. */
export interface Conditions {
  readonly slewNs: number;
  readonly loadFf: number;
}

const STA: Tool = { commands: ['sta'], debianPackage: 'opensta' };
/** OpenSTA would load every net by these, and the delay is to be without wires. */
const DEFAULT_WIRES = /\bdefault_wire_load(_selection)?\s*:\s*("[^"\n]*"|[\w.]+)\s*;?/g;

/**
 * The slowest path through the netlist that the mapper left in the workspace, if there is any path. `corner`
 * names the files. Throws a CheckError if OpenSTA is missing or fails.
 */
export async function cellDelayNs(
  library: Library,
  corner: string,
  { slewNs, loadFf }: Conditions,
  workspace: Workspace,
): Promise<number | undefined> {
  const script = [
    `read_liberty ${corner}.lib`,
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
  await writeFile(join(workspace.folder, `${corner}.lib`), library.text.replace(DEFAULT_WIRES, ''));
  await writeFile(join(workspace.folder, `${corner}.tcl`), `${script.join('\n')}\n`);
  const log = await runBriefly(STA, ['-no_init', '-no_splash', `${corner}.tcl`], workspace);
  const arrival = /^\s*(-?[\d.]+)\s+data arrival time/m.exec(log);
  // After an error it goes on, with whatever part of the library it had read.
  const error = /^Error.*/m.exec(log);
  if (error || !(arrival || log.includes('No paths found'))) throw stoppedEarly(STA, error?.[0] ?? log);
  return arrival ? Number(arrival[1]) : undefined;
}
