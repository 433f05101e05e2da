/** Chooses the transistor models that ngspice is given. */
import { existsSync } from 'node:fs';
import type { Corner } from '../../tech/corners.js';
import type { CmosTech } from '../../tech/tech.js';
import { MissingError, processFile, type Workspace } from './tool.js';

export interface Models {
  /** Only the process's `own` can judge timing. A `stand-in` or `generic` ones can still judge function. */
  readonly kind: 'own' | 'stand-in' | 'generic';
  readonly lines: readonly string[];
  /** The OSDI files to load first. */
  readonly compiled: readonly string[];
}

export function modelsAt(tech: CmosTech, { key }: Corner, { pdkRoot }: Workspace): Models {
  const { corners, generic, standIn, osdi = [] } = tech.signoff.spice ?? {};
  const pathOf = (file: string): string => file.replace('$PDK_ROOT', () => pdkRoot ?? '$PDK_ROOT');
  const isPresent = (file?: string): file is string => file !== undefined && existsSync(pathOf(file));
  const model = corners?.[key];
  const compiled = osdi.filter(isPresent).map(pathOf);
  const linesOf = (file: string): string[] => [
    model?.section ? `.lib "${file}" ${model.section}` : `.include "${file}"`,
  ];
  if (!isPresent(model?.file) || (osdi.length > 0 && compiled.length === 0)) {
    if (isPresent(standIn)) return { kind: 'stand-in', lines: linesOf(pathOf(standIn)), compiled: [] };
    if (generic) return { kind: 'generic', lines: generic, compiled: [] };
  }
  if (!model) throw new MissingError(`${tech.name} names no device models: add signoff.spice to it`);
  const lines = linesOf(processFile(model.file, pdkRoot));
  if (compiled.length === 0) for (const file of osdi) processFile(file, pdkRoot);
  return { kind: 'own', lines, compiled };
}

/** Other models will do for timing only where the process has none of its own. */
export function requireTimingModels(tech: CmosTech, corner: Corner, workspace: Workspace): void {
  const [{ signoff }, { key }, { pdkRoot }] = [tech, corner, workspace];
  const own = signoff.spice?.corners?.[key];
  if (own) processFile(own.file, pdkRoot);
  if (own && modelsAt(tech, corner, workspace).kind !== 'own')
    for (const file of signoff.spice?.osdi ?? []) processFile(file, pdkRoot);
}
