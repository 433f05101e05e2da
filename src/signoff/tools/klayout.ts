import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Violation } from './magic.js';
import { runTool, stoppedEarly, type Tool, type Workspace } from './tool.js';

export const KLAYOUT: Tool = { commands: ['klayout'], debianPackage: 'klayout' };

/** Runs a deck that `Deck` wrote on a GDS file. */
export async function runKlayout(
  gds: Uint8Array,
  top: string,
  deck: string,
  workspace: Workspace,
): Promise<Violation[]> {
  const path = (file: string): string => join(workspace.folder, file);
  await writeFile(path('masks.gds'), gds);
  await writeFile(path('rules.drc'), deck);
  const variables = [`input=${path('masks.gds')}`, `top=${top}`, `report=${path('drc.xml')}`];
  const args = ['-b', '-r', 'rules.drc', ...variables.flatMap((variable) => ['-rd', variable])];
  const output = await runTool(KLAYOUT, args, workspace);
  if (!output.includes('PLAGEN finished')) throw stoppedEarly(KLAYOUT, output);
  return violationsIn(await readFile(path('drc.xml'), 'utf8'));
}

/** Reads a KLayout report database. */
export function violationsIn(report: string): Violation[] {
  const byRule = new Map<string, Violation>();
  for (const item of report.split('<item>').slice(1)) {
    const rule = /<category>'?(.*?)'?<\/category>/.exec(item)?.[1] ?? 'unnamed rule';
    const [, x, y] = /\((-?[\d.]+),(-?[\d.]+)/.exec(item) ?? [];
    const known = byRule.get(rule);
    byRule.set(rule, { rule, count: (known?.count ?? 0) + 1, at: known?.at ?? [Number(x), Number(y)] });
  }
  return [...byRule.values()];
}
