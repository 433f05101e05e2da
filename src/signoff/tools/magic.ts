import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CheckError } from '../../base/errors.js';
import type { CmosTech } from '../../tech/tech.js';
import { MissingError, processFile, runTool, stoppedEarly, type Tool, type Workspace } from './tool.js';

const MAGIC: Tool = { commands: ['magic'], debianPackage: 'magic' };

/** The name of the flattened copy, and so of the extracted subcircuit. */
export const extractedName = (top: string): string => `${top}_flat`;

/** Names reach the script through the environment, so none is ever read as Tcl. */
const SCRIPT = `
drc off
drc euclidean on
cif istyle $env(PLAGEN_INPUT_STYLE)
gds read layout.gds
load $env(PLAGEN_TOP)
select top cell
flatten $env(PLAGEN_FLAT)
load $env(PLAGEN_FLAT)
select top cell
puts "PLAGEN box [box values]"
if {$env(PLAGEN_DRC_STYLE) ne ""} {drc style $env(PLAGEN_DRC_STYLE)}
drc on
drc check
drc catchup
set microns [cif scale out]
foreach {rule places} [drc listall why] {
  set first [lindex $places 0]
  puts "PLAGEN rule [llength $places] [expr {[lindex $first 0] * $microns}] [expr {[lindex $first 1] * $microns}] $rule"
}
port makeall
if {!$env(PLAGEN_PARASITICS)} {extract no coupling; extract no capacitance}
extract all
ext2spice lvs
ext2spice -o devices.spice
puts "PLAGEN finished"
quit -noprompt
`;

export interface Violation {
  readonly rule: string;
  readonly count: number;
  /** The first place, in micrometres. */
  readonly at: readonly [number, number];
}

export interface Extraction {
  readonly violations: readonly Violation[];
  /** The extracted subcircuit, transistors only. */
  readonly devices: string;
  /** Magic's own record of it, with the capacitances. */
  readonly record?: string;
}

/** Checks the design rules on the flattened layout, and extracts it. */
export async function runMagic(
  gds: Uint8Array,
  top: string,
  tech: CmosTech,
  workspace: Workspace,
  withParasitics = false,
): Promise<Extraction> {
  const { magic } = tech.signoff;
  if (!magic) throw new MissingError(`${tech.name} names no Magic rule file: add signoff.magic to it`);
  const rules = processFile(magic.tech, workspace.pdkRoot, magic.install);
  const path = (file: string): string => join(workspace.folder, file);
  await writeFile(path('layout.gds'), gds);
  await writeFile(path('check.tcl'), SCRIPT);
  const output = await runTool(MAGIC, ['-dnull', '-noconsole', '-T', rules, 'check.tcl'], workspace, {
    PLAGEN_TOP: top,
    PLAGEN_FLAT: extractedName(top),
    PLAGEN_INPUT_STYLE: magic.inputStyle,
    PLAGEN_DRC_STYLE: magic.drcStyle ?? '',
    PLAGEN_PARASITICS: withParasitics ? '1' : '0',
  });
  if (!output.includes('PLAGEN finished')) throw stoppedEarly(MAGIC, output);
  if (output.includes('PLAGEN box 0 0 1 1'))
    throw new CheckError(`Magic found no cell ${top} in the GDS file`);

  const read = (file: string): Promise<string> => readFile(path(file), 'utf8');
  return {
    violations: [...output.matchAll(/^PLAGEN rule (\d+) (\S+) (\S+) (.*)$/gm)].map(
      ([, count, x, y, rule]) => ({
        rule,
        count: Number(count),
        at: [Number(x), Number(y)],
      }),
    ),
    devices: await read('devices.spice'),
    record: withParasitics ? await read(`${extractedName(top)}.ext`) : undefined,
  };
}

export function describeViolations(violations: readonly Violation[]): string[] {
  return violations.map(({ rule, count, at }) => {
    const [x, y] = at.map((value) => value.toFixed(2));
    return `${rule}: ${count} found, the first at (${x}, ${y}) um`;
  });
}
