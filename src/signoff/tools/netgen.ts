import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { CmosTech } from '../../tech/tech.js';
import { extractedName } from './magic.js';
import { parseSubcircuit } from './netlist.js';
import { runTool, stoppedEarly, type Tool, type Workspace } from './tool.js';

const NETGEN: Tool = { commands: ['netgen-lvs', 'netgen'], debianPackage: 'netgen-lvs' };

function setup({ devices }: CmosTech): string {
  // Devices that are subcircuits must be told what a plain transistor knows: that its ends may swap.
  const asSubcircuit = 'permute $device 1 3; property $device tolerance {w 0.01} {l 0.01}';
  return `
permute default
property default
foreach circuit {1 2} {
  foreach name {${devices.n} ${devices.p}} {
    if {[lsearch [cells list -all -circuit$circuit] $name] < 0} continue
    set device "-circuit$circuit $name"
    ${devices.card === 'X' ? asSubcircuit : ''}
    property $device remove ad pd as ps
  }
}
`;
}

/** The only verdict that passes. A longer one, such as "… uniquely with port errors.", does not. */
const MATCH = 'Circuits match uniquely.';

/** It follows `Result:` on the same line or, since 2022, `Final result:` on the next. */
function verdictIn(output: string): string {
  const verdict = /^(?:Final r|R)esult:\s*(\S.*)$/m.exec(output)?.[1];
  // A property error is told after the verdict, so a log that breaks off there proves nothing.
  if (!verdict || !/^LVS Done/m.test(output)) throw stoppedEarly(NETGEN, output);
  return verdict.trim();
}

/** Compares the extracted netlist with the reference. Returns what differs: nothing, if they match. */
export async function runLvs(
  extracted: string,
  reference: string,
  top: string,
  tech: CmosTech,
  workspace: Workspace,
): Promise<string[]> {
  const path = (file: string): string => join(workspace.folder, file);
  await writeFile(path('extracted.spice'), extracted);
  await writeFile(path('reference.spice'), reference);
  await writeFile(path('setup.tcl'), setup(tech));
  const circuits = [`extracted.spice ${extractedName(top)}`, `reference.spice ${top}`];
  const output = await runTool(NETGEN, ['-batch', 'lvs', ...circuits, 'setup.tcl', 'lvs.txt'], workspace);
  const verdict = verdictIn(output);

  // netgen says "match uniquely" in spite of wrong sizes, and an old one in spite of wrong pins too.
  const report = await readFile(path('lvs.txt'), 'utf8');
  const [found, wanted] = [extracted, reference].map((text) => parseSubcircuit(text, tech).ports);
  return [
    ...(verdict === MATCH ? [] : [verdict]),
    ...(/Property errors/i.test(output + report) ? ['device sizes differ'] : []),
    ...wanted.filter((port) => !found.includes(port)).map((port) => `the layout has no pin ${port}`),
    ...found.filter((port) => !wanted.includes(port)).map((port) => `the netlist has no pin ${port}`),
    ...report
      .split('\n')
      .filter((line) => line.includes('**Mismatch**'))
      .slice(0, 4)
      .map((line) => line.replace(/\s+/g, ' ').trim()),
  ];
}
